// The few strokes that everything on the stage is drawn with.

/** @import { Vector } from "./geometry.js" */
/** @import { Spot, View } from "./view.js" */
/** @typedef {CanvasRenderingContext2D} Pen */

export const FONT = "12px system-ui, sans-serif";
export const SMALL_FONT = "11px system-ui, sans-serif";

/** @param {Pen} pen @param {Spot} spot @param {number} radius */
export function circle(pen, { x, y }, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** @param {View} view @param {Vector[]} places */
export function polyline(view, places) {
  view.pen.beginPath();
  for (const place of places) {
    const { x, y } = view.spotOf(place);
    view.pen.lineTo(x, y);
  }
}

/** @param {Pen} pen @param {string} colour */
export function fill(pen, colour, opacity = 1) {
  pen.globalAlpha = opacity;
  pen.fillStyle = colour;
  pen.fill();
}

/** @param {Pen} pen @param {string} colour */
export function stroke(pen, colour, opacity = 1, width = 1) {
  pen.globalAlpha = opacity;
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

/**
 * @param {Pen} pen @param {string} text @param {Spot} spot @param {string} colour
 * @param {CanvasTextAlign} align
 */
export function write(pen, text, { x, y }, colour, align = "center") {
  pen.globalAlpha = 1;
  pen.fillStyle = colour;
  pen.textAlign = align;
  pen.textBaseline = "middle";
  pen.fillText(text, x, y);
}
