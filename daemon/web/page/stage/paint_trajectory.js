// Draws the selected source's path, and where it has been sent.

import { circle, fill, polyline, SMALL_FONT, stroke, write } from "./canvas.js";
import { INK } from "./colours.js";
import { pixelsBetween } from "./view.js";

/** @import { PathEditor } from "../trajectory/editor.js" */
/** @import { Vector } from "./geometry.js" */
/** @import { Source } from "./model.js" */
/** @import { View } from "./view.js" */

const HANDLE_PIXELS = 5;
const GOAL_PIXELS = 6;

/** @param {View} view @param {Vector[]} places @param {string} colour @param {number} opacity */
export function paintLine(view, places, colour, opacity) {
  view.pen.lineJoin = "round";
  polyline(view, places);
  stroke(view.pen, colour, opacity, 1.5);
}

/** @param {View} view @param {PathEditor} editor @param {string} colour */
export function paintHandles(view, { handles, selected }, colour) {
  const { pen } = view;
  pen.font = SMALL_FONT;
  handles.forEach((place, index) => {
    const { x, y } = view.spotOf(place);
    pen.beginPath();
    pen.rect(x - HANDLE_PIXELS, y - HANDLE_PIXELS, 2 * HANDLE_PIXELS, 2 * HANDLE_PIXELS);
    fill(pen, index === selected ? INK.text : INK.night);
    stroke(pen, colour, 1, 1.5);
    if (index === 0 || index === selected) {
      write(pen, index === 0 ? "start" : String(index + 1), { x, y: y - 15 }, INK.faint);
    }
  });
}

/**
 * Its own position, if it is not there: the end of a glide, or the pivot of an arm.
 * @param {View} view @param {Source} source @param {Vector} goal
 */
export function paintGoal(view, source, goal) {
  if (pixelsBetween(view.spotOf(goal), view.spotOf(source.place)) > GOAL_PIXELS) {
    view.pen.setLineDash([2, 4]);
    polyline(view, [source.place, goal]);
    stroke(view.pen, source.colour, 0.6);
    view.pen.setLineDash([]);
    circle(view.pen, view.spotOf(goal), GOAL_PIXELS);
    stroke(view.pen, source.colour, 0.8, 1.5);
  }
}
