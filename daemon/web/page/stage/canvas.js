// Provides the few drawing operations that everything on the stage is painted with.

/** @import { Vector } from "./geometry.js" */
/** @import { ScreenPoint, View } from "./view.js" */
/** @typedef {CanvasRenderingContext2D} Context */

export const FONT = "12px system-ui, sans-serif";
export const SMALL_FONT = "11px system-ui, sans-serif";

/**
 * Starts a canvas path with a circle, for `fill` or `stroke` to paint. The radius is in CSS pixels.
 * @param {Context} context @param {ScreenPoint} point @param {number} radius
 */
export function circle(context, { x, y }, radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/**
 * Starts a canvas path with a line through positions on the stage, for `stroke` to paint.
 * @param {View} view @param {Vector[]} positions
 */
export function polyline(view, positions) {
  view.context.beginPath();
  for (const position of positions) {
    const { x, y } = view.toScreen(position);
    view.context.lineTo(x, y);
  }
}

/** @param {Context} context @param {string} colour */
export function fill(context, colour, opacity = 1) {
  context.globalAlpha = opacity;
  context.fillStyle = colour;
  context.fill();
}

/** @param {Context} context @param {string} colour */
export function stroke(context, colour, opacity = 1, width = 1) {
  context.globalAlpha = opacity;
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

/**
 * @param {Context} context @param {string} text @param {ScreenPoint} point @param {string} colour
 * @param {CanvasTextAlign} align
 */
export function paintText(context, text, { x, y }, colour, align = "center") {
  context.globalAlpha = 1;
  context.fillStyle = colour;
  context.textAlign = align;
  context.textBaseline = "middle";
  context.fillText(text, x, y);
}
