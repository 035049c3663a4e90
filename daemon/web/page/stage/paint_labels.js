// Writes the sources' names where there is room, the topmost first. The rest are left out.

import { FONT, write } from "./canvas.js";
import { INK } from "./colours.js";
import { DOT_PIXELS, MOST_DETAILED } from "./paint_sources.js";

/** @import { Picture } from "./model.js" */
/** @import { Spot, View } from "./view.js" */
/** @typedef {{x: number, y: number, width: number, height: number}} Box about its middle */

const LONGEST_NAME = 22;
const LINE_PIXELS = 14;
const PADDING_PIXELS = 8;
const GAP_PIXELS = DOT_PIXELS + 4;

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

/** @param {Box} first @param {Box} second */
function overlap(first, second) {
  return 2 * Math.abs(first.x - second.x) < first.width + second.width &&
    2 * Math.abs(first.y - second.y) < first.height + second.height;
}

/**
 * To the right of a dot, to its left, above and below, as far as those are in view.
 * @param {View} view @param {Spot} dot @param {number} width
 * @returns {Box[]}
 */
function placesBeside(view, { x, y }, width) {
  const across = GAP_PIXELS + width / 2;
  const down = GAP_PIXELS + LINE_PIXELS / 2;
  return [[across, 0], [-across, 0], [0, -down], [0, down]]
    .map(([right, below]) => ({ x: x + right, y: y + below, width, height: LINE_PIXELS }))
    .filter((box) => Math.min(box.x, view.width - box.x) > width / 2)
    .filter((box) => Math.min(box.y, view.height - box.y) > LINE_PIXELS / 2);
}

/** @param {View} view @param {Picture} picture */
export function paintNames(view, { layers, selected, speakers, listener }) {
  const { pen } = view;
  const size = { width: 2 * DOT_PIXELS, height: 2 * DOT_PIXELS };
  const sources = layers.slice(-MOST_DETAILED).reverse();
  const dots = sources.map(({ place }) => ({ ...view.pinnedSpotOf(place), ...size }));
  const house = [listener, ...speakers].map(({ place }) => ({ ...view.spotOf(place), ...size }));
  /** @type {Box[]} */
  const taken = [...dots, ...house];
  pen.font = FONT;
  sources.forEach((source, index) => {
    const { x, y } = dots[index];
    const isCovered = dots.findIndex((dot) => Math.hypot(dot.x - x, dot.y - y) < 3) < index;
    if (source.name === "" || isCovered) {
      return;
    }
    const text = shortened(source.name);
    const places = placesBeside(view, dots[index], pen.measureText(text).width + PADDING_PIXELS);
    const free = places.find((box) => !taken.some((other) => overlap(box, other)));
    const box = free ?? (source === selected ? places[0] : undefined);
    if (box) {
      taken.push(box);
      write(pen, text, box, source.isInUse || source === selected ? INK.text : INK.faint);
    }
  });
}
