// Paints the sources: their image sources, their trails and their dots.

import { fractionOfLevel } from "../controls/meter.js";
import { circle, fill, paintText, polyline, SMALL_FONT, stroke } from "./canvas.js";
import { THEME } from "./colours.js";
import { imageOf, imagesUpTo, orderOf } from "./geometry.js";

/** @import { Source, StageModel } from "./model.js" */
/** @import { ScreenPoint, View } from "./view.js" */

export const DOT_PIXELS = 10;
const SMALL_DOT_PIXELS = 4;
const GLOW_PIXELS = 20;
// The daemon fades a source's reflections out over this distance outside the walls.
const IMAGE_FADE_METRES = 0.5;
const TRAIL_OPACITIES = [0.1, 0.25, 0.5];
// If there are more sources than this, only the topmost have trails, names and image sources.
export const MAX_DETAILED_SOURCES = 128;

/**
 * Returns whether a source has image sources. As in the daemon, a source outside the room has none.
 * @param {Source} source @param {StageModel["room"]} room
 */
function isReflected({ position, hasImages, isSilenced }, { size, centre }) {
  const isInside = position.every((value, axis) =>
    Math.abs(value - centre[axis]) < size[axis] / 2 + IMAGE_FADE_METRES);
  return hasImages && !isSilenced && isInside;
}

/** @param {View} view @param {StageModel} model */
export function paintImages(view, { drawOrder, room, selected, listener }) {
  const { context, projection } = view;
  // Paint only the images in the plane of the view. Each of the others lies behind one of these, or
  // behind the source.
  const depthAxis = 3 - projection.horizontal - projection.vertical;
  const images = imagesUpTo(room.order).filter((cell) => cell[depthAxis] === 0);
  const sources = drawOrder
    .filter((each) => each.isInUse || each === selected)
    .slice(-MAX_DETAILED_SOURCES);
  for (const source of sources.filter((each) => isReflected(each, room))) {
    for (const cell of images) {
      const position = imageOf(source.position, cell, room);
      if (source === selected && orderOf(cell) === 1) {
        polyline(view, [position, listener.position]);
        stroke(context, source.colour, 0.25);
      }
      circle(context, view.toScreen(position), SMALL_DOT_PIXELS);
      fill(context, source.colour, 0.7 / orderOf(cell));
    }
  }
}

/** @param {View} view @param {StageModel} model */
export function paintTrails(view, { drawOrder }) {
  view.context.lineJoin = "bevel";
  for (const source of drawOrder.filter((each) => each.isMoving).slice(-MAX_DETAILED_SOURCES)) {
    const positions = [...source.trail.map(({ position }) => position), source.position];
    const partLength = (positions.length - 1) / TRAIL_OPACITIES.length;
    TRAIL_OPACITIES.forEach((opacity, part) => {
      polyline(
        view,
        positions.slice(Math.round(part * partLength), Math.round((part + 1) * partLength) + 1),
      );
      stroke(view.context, source.colour, opacity, 2);
    });
  }
}

/** @param {CanvasRenderingContext2D} context @param {Source} source @param {ScreenPoint} point */
function paintDot(context, source, point) {
  const fraction = source.isSilenced ? 0 : fractionOfLevel(source.decibels);
  if (fraction > 0) {
    circle(context, point, DOT_PIXELS + fraction * GLOW_PIXELS);
    fill(context, source.colour, 0.06 + 0.18 * fraction);
  }
  const isLit = source.isInUse && !source.isSilenced;
  circle(context, point, DOT_PIXELS);
  fill(context, isLit ? source.colour : THEME.background);
  if (!isLit) {
    stroke(context, source.colour, source.isSilenced ? 0.5 : 1, 2);
  }
  paintText(context, String(source.number), point, isLit ? THEME.background : THEME.text);
  if (source.isSilenced) {
    context.beginPath();
    context.moveTo(point.x - DOT_PIXELS, point.y + DOT_PIXELS);
    context.lineTo(point.x + DOT_PIXELS, point.y - DOT_PIXELS);
    stroke(context, THEME.danger, 1, 1.5);
  }
}

/** @param {View} view @param {StageModel} model */
export function paintDots(view, { drawOrder, selected }) {
  const { context } = view;
  context.font = SMALL_FONT;
  drawOrder.forEach((source, index) => {
    const point = view.toScreenClamped(source.position);
    if (point.isOutside || index < drawOrder.length - MAX_DETAILED_SOURCES) {
      circle(context, point, SMALL_DOT_PIXELS);
      fill(context, source.colour, source.isInUse ? 0.9 : 0.4);
    } else {
      paintDot(context, source, point);
    }
    if (source === selected) {
      circle(context, point, DOT_PIXELS + 4);
      stroke(context, THEME.text, 0.9, 1.5);
    }
  });
}
