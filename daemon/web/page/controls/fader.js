// A fader that moves by as much as it is dragged, from wherever it is. A stray touch changes
// nothing, and no key takes it to its top: either could blast the hall.

import { clamp } from "../stage/geometry.js";
import { make, setAttribute } from "./widget.js";

/** @import { Widget } from "./widget.js" */

/**
 * @typedef {object} Travel
 * @property {number} low
 * @property {number} high
 * @property {number} step
 * @property {boolean} [isLogarithmic]
 * @property {number} [off] what its very bottom stands for
 */

// So that the start of a scroll is no move.
const SLACK_PIXELS = 4;
// A short fader is no more sensitive than one of this length.
const LEAST_PIXELS = 240;
/** @type {Record<string, number>} */
const STEPS_OF_KEYS = {
  ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 6, PageDown: -6,
};

/** @param {Travel} travel @param {number} value */
function shareOf({ low, high, isLogarithmic }, value) {
  const least = Math.max(value, low);
  return isLogarithmic
    ? Math.log(least / low) / Math.log(high / low)
    : (least - low) / (high - low);
}

/** @param {Travel} travel @param {number} share */
function valueAt({ low, high, isLogarithmic }, share) {
  return isLogarithmic ? low * (high / low) ** share : low + share * (high - low);
}

/**
 * A value that was set beyond the travel is not pulled into it.
 * @param {Travel} travel @param {number} value @param {number} start
 */
function settle({ low, high, step, off }, value, start) {
  if (off !== undefined && value <= low) {
    return off;
  }
  const stepped = Number((Math.round(value / step) * step).toFixed(6));
  return clamp(stepped, Math.min(low, start), Math.max(high, start));
}

/**
 * @param {HTMLElement} element @param {Travel} travel
 * @param {() => number} read @param {(value: number) => void} write
 */
function takeDrags(element, travel, read, write) {
  /** @type {{pointer: number, x: number, start: number, isMoving: boolean} | null} */
  let drag = null;
  element.addEventListener("pointerdown", (event) => {
    if (event.button === 0 && !drag) {
      drag = { pointer: event.pointerId, x: event.clientX, start: read(), isMoving: false };
      element.setPointerCapture(event.pointerId);
    }
  });
  element.addEventListener("lostpointercapture", (event) => {
    drag = event.pointerId === drag?.pointer ? null : drag;
  });
  element.addEventListener("pointermove", (event) => {
    if (event.pointerId !== drag?.pointer || element.closest("[inert]")) {
      return;
    }
    const pixels = event.clientX - drag.x;
    drag.isMoving ||= Math.abs(pixels) > SLACK_PIXELS;
    if (drag.isMoving) {
      const length = Math.max(element.clientWidth, LEAST_PIXELS);
      const share = shareOf(travel, drag.start) + pixels / length;
      write(settle(travel, valueAt(travel, share), drag.start));
    }
  });
}

/**
 * @param {string} name
 * @param {Travel} travel
 * @param {() => number} read NaN while it is not known
 * @param {(value: number) => void} commit
 * @returns {Widget}
 */
export function fader(name, travel, read, commit) {
  const element = make("div", {
    "class": "fader", "role": "slider", "tabindex": "0", "aria-label": name,
    "aria-valuemin": String(travel.off ?? travel.low), "aria-valuemax": String(travel.high),
  });
  /** @param {number} value */
  const write = (value) => {
    if (!Number.isNaN(value) && value !== read()) {
      commit(value);
    }
  };
  takeDrags(element, travel, read, write);
  element.addEventListener("keydown", (event) => {
    const steps = STEPS_OF_KEYS[event.key];
    if (steps) {
      event.preventDefault();
      write(settle(travel, Math.max(read(), travel.low) + steps * travel.step, read()));
    }
  });
  const update = () => {
    const value = Number.isNaN(read()) ? travel.low : Number(read().toFixed(3));
    if (element.getAttribute("aria-valuenow") !== String(value)) {
      setAttribute(element, "aria-valuenow", value);
      element.style.setProperty("--share", `${100 * Math.min(1, shareOf(travel, value))}%`);
    }
  };
  return { element, update };
}
