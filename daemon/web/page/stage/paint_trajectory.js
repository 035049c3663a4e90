// Paints the selected source's trajectory, its keyframes, and the position that it was sent to.

import { circle, fill, paintText, polyline, SMALL_FONT, stroke } from "./canvas.js";
import { THEME } from "./colours.js";
import { pixelsBetween } from "./view.js";

/** @import { TrajectoryEditor } from "../trajectory/editor.js" */
/** @import { Vector } from "./geometry.js" */
/** @import { Source } from "./model.js" */
/** @import { View } from "./view.js" */

const HANDLE_PIXELS = 5;
const TARGET_PIXELS = 6;

/** @param {View} view @param {Vector[]} positions @param {string} colour @param {number} opacity */
export function paintLine(view, positions, colour, opacity) {
  view.context.lineJoin = "round";
  polyline(view, positions);
  stroke(view.context, colour, opacity, 1.5);
}

/** @param {View} view @param {TrajectoryEditor} editor @param {string} colour */
export function paintHandles(view, { handles, selected }, colour) {
  const { context } = view;
  context.font = SMALL_FONT;
  handles.forEach((position, index) => {
    const { x, y } = view.toScreen(position);
    context.beginPath();
    context.rect(x - HANDLE_PIXELS, y - HANDLE_PIXELS, 2 * HANDLE_PIXELS, 2 * HANDLE_PIXELS);
    fill(context, index === selected ? THEME.text : THEME.background);
    stroke(context, colour, 1, 1.5);
    if (index === 0 || index === selected) {
      paintText(
        context, index === 0 ? "start" : String(index + 1), { x, y: y - 15 }, THEME.secondary,
      );
    }
  });
}

/**
 * Marks the position that was set for a source, if the source is somewhere else. That position is
 * then the end of a glide, or the pivot of the source's arm.
 * @param {View} view @param {Source} source @param {Vector} target
 */
export function paintTarget(view, source, target) {
  if (pixelsBetween(view.toScreen(target), view.toScreen(source.position)) > TARGET_PIXELS) {
    view.context.setLineDash([2, 4]);
    polyline(view, [source.position, target]);
    stroke(view.context, source.colour, 0.6);
    view.context.setLineDash([]);
    circle(view.context, view.toScreen(target), TARGET_PIXELS);
    stroke(view.context, source.colour, 0.8, 1.5);
  }
}
