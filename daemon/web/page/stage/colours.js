// Defines the stage's colours. Those in THEME are read from the custom properties in layout.css.

/** @import { Store } from "../network/store.js" */

const style = getComputedStyle(document.documentElement);
/** @param {string} name */
const cssColour = (name) => style.getPropertyValue(`--${name}`).trim();

export const THEME = {
  background: cssColour("background"),
  raised: cssColour("raised"),
  border: cssColour("border"),
  secondary: cssColour("secondary"),
  text: cssColour("text"),
  accent: cssColour("accent"),
  good: cssColour("good"),
  warning: cssColour("warning"),
  danger: cssColour("danger"),
};

// These are the sources' default colours. They have about the same lightness, and neighbours in the
// list are far apart in hue.
const PALETTE = [
  "#6fb7d8", "#e0a070", "#9fc97c", "#c79be0", "#e3cd70", "#62c9b8",
  "#e890ae", "#94a5f0", "#c2b29a", "#7fd39a", "#eb9a8c",
];

/**
 * Returns the colour that was set for the source with this number, or else its default colour.
 * @param {Store} store @param {number} number
 */
export function colourOf(store, number) {
  return store.text(`/source/${number}/colour`) || PALETTE[(number - 1) % PALETTE.length];
}

/** @param {number} decibels */
export function colourOfLevel(decibels) {
  if (decibels > -3) {
    return THEME.danger;
  }
  return decibels > -12 ? THEME.warning : THEME.good;
}
