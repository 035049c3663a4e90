// Provides peak meters, which rise at once and fall slowly.

import { clamp } from "../stage/geometry.js";
import { make } from "./widget.js";

/** @import { AppState } from "../app_state.js" */
/** @import { Widget } from "./widget.js" */

export const SILENCE_DB = -144;
const FLOOR_DB = -60;
const FALL_DB_PER_SECOND = 40;

/**
 * Returns the fraction of a meter, from 0 to 1, that a level in dBFS fills.
 * @param {number} decibels
 */
export function fractionOfLevel(decibels) {
  return clamp(1 - decibels / FLOOR_DB, 0, 1);
}

/**
 * Returns the level to show next. All levels are in dBFS.
 * @param {number} shown Gives the level that was last shown.
 * @param {number} peak
 * @param {number} seconds Gives the time since it was shown.
 */
export function decayLevel(shown, peak, seconds) {
  return Math.max(peak, shown - FALL_DB_PER_SECOND * seconds);
}

/**
 * Returns the peak level in dBFS at a meter's address, or silence if it is not known yet.
 * @param {AppState} app @param {string} address
 */
export function peakOf(app, address) {
  return Number(app.store.get(address)[0] ?? SILENCE_DB);
}

/**
 * @param {string} name @param {() => number} readPeak
 * @returns {Widget}
 */
export function meter(name, readPeak) {
  const cover = make("div");
  const element = make("div", {
    "class": "meter", "role": "meter", "aria-label": name,
    "aria-valuemin": String(FLOOR_DB), "aria-valuemax": "0",
  }, cover);
  let shown = SILENCE_DB;
  let time = 0;
  const update = () => {
    const now = performance.now();
    shown = decayLevel(shown, readPeak(), (now - time) / 1000);
    time = now;
    const decibels = String(Math.round(clamp(shown, FLOOR_DB, 0)));
    if (element.getAttribute("aria-valuenow") !== decibels) {
      element.setAttribute("aria-valuenow", decibels);
      cover.style.transform = `scaleX(${1 - fractionOfLevel(shown)})`;
    }
  };
  return { element, update };
}
