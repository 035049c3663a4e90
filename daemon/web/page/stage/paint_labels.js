// Paints the sources' names where there is free space, beginning with the topmost source. A name
// that does not fit is left out, unless its source is selected.

import { FONT, paintText } from "./canvas.js";
import { THEME } from "./colours.js";
import { DOT_PIXELS, MAX_DETAILED_SOURCES } from "./paint_sources.js";

/** @import { StageModel } from "./model.js" */
/** @import { ScreenPoint, View } from "./view.js" */

/**
 * A box is a rectangle in CSS pixels, with its centre at x and y.
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 */

const MAX_NAME_LENGTH = 22;
const LINE_PIXELS = 14;
const PADDING_PIXELS = 8;
const GAP_PIXELS = DOT_PIXELS + 4;

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  return letters.length > MAX_NAME_LENGTH
    ? `${letters.slice(0, MAX_NAME_LENGTH - 1).join("")}…`
    : name;
}

/** @param {Box} first @param {Box} second */
function overlaps(first, second) {
  return 2 * Math.abs(first.x - second.x) < first.width + second.width &&
    2 * Math.abs(first.y - second.y) < first.height + second.height;
}

/**
 * Returns the boxes where a label could go: to the right of a dot, to its left, above it and below
 * it. Boxes that are not wholly inside the view are left out.
 * @param {View} view @param {ScreenPoint} dot @param {number} width
 * @returns {Box[]}
 */
function boxesBeside(view, { x, y }, width) {
  const offsetX = GAP_PIXELS + width / 2;
  const offsetY = GAP_PIXELS + LINE_PIXELS / 2;
  return [[offsetX, 0], [-offsetX, 0], [0, -offsetY], [0, offsetY]]
    .map(([right, below]) => ({ x: x + right, y: y + below, width, height: LINE_PIXELS }))
    .filter((box) => Math.min(box.x, view.width - box.x) > width / 2)
    .filter((box) => Math.min(box.y, view.height - box.y) > LINE_PIXELS / 2);
}

/** @param {View} view @param {StageModel} model */
export function paintLabels(view, { drawOrder, selected, speakers, listener }) {
  const { context } = view;
  const size = { width: 2 * DOT_PIXELS, height: 2 * DOT_PIXELS };
  const sources = drawOrder.slice(-MAX_DETAILED_SOURCES).reverse();
  const dots = sources.map(({ position }) => ({ ...view.toScreenClamped(position), ...size }));
  const venue = [listener, ...speakers]
    .map(({ position }) => ({ ...view.toScreen(position), ...size }));
  /** @type {Box[]} */
  const occupied = [...dots, ...venue];
  context.font = FONT;
  sources.forEach((source, index) => {
    const { x, y } = dots[index];
    const isCovered = dots.findIndex((dot) => Math.hypot(dot.x - x, dot.y - y) < 3) < index;
    if (source.name === "" || isCovered) {
      return;
    }
    const text = shortened(source.name);
    const candidates =
      boxesBeside(view, dots[index], context.measureText(text).width + PADDING_PIXELS);
    const free = candidates.find((box) => !occupied.some((other) => overlaps(box, other)));
    const box = free ?? (source === selected ? candidates[0] : undefined);
    if (box) {
      occupied.push(box);
      paintText(
        context, text, box, source.isInUse || source === selected ? THEME.text : THEME.secondary,
      );
    }
  });
}
