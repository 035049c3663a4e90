// The stage's colours. Those with names are the style sheet's.

/** @import { Mirror } from "../network/store.js" */

const style = getComputedStyle(document.documentElement);
/** @param {string} name */
const named = (name) => style.getPropertyValue(`--${name}`).trim();

export const INK = {
  night: named("night"),
  raised: named("raised"),
  line: named("line"),
  faint: named("faint"),
  text: named("text"),
  accent: named("accent"),
  good: named("good"),
  warning: named("warning"),
  danger: named("danger"),
};

// Of about the same lightness, and neighbours far apart in hue.
const PALETTE = [
  "#6fb7d8", "#e0a070", "#9fc97c", "#c79be0", "#e3cd70", "#62c9b8",
  "#e890ae", "#94a5f0", "#c2b29a", "#7fd39a", "#eb9a8c",
];

/** @param {Mirror} mirror @param {number} number of a source */
export function colourOf(mirror, number) {
  return mirror.text(`/source/${number}/colour`) || PALETTE[(number - 1) % PALETTE.length];
}

/** @param {number} decibels */
export function colourOfLevel(decibels) {
  if (decibels > -3) {
    return INK.danger;
  }
  return decibels > -12 ? INK.warning : INK.good;
}
