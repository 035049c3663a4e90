// A fader that moves by as much as it is dragged, from wherever it is. A stray touch changes
// nothing, and no held key turns a level up: either could blast the hall.

import { clamp } from "../stage/geometry.js";
import { make, setAttribute } from "./widget.js";

/** @import { Widget } from "./widget.js" */

/**
 * @typedef {object} FaderRange
 * @property {number} low
 * @property {number} high
 * @property {number} step
 * @property {boolean} [isLogarithmic]
 * @property {number} [off] what its very bottom stands for
 */

/** @typedef {Record<"pointer" | "startX" | "lastX" | "start" | "sent", number>} Drag */

// So that the start of a scroll is no move.
const DRAG_THRESHOLD_PIXELS = 4;
// A short fader is no more sensitive than one of this length.
const MIN_LENGTH_PIXELS = 240;
/** @type {Record<string, number>} */
const STEPS_BY_KEY = {
  ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 6, PageDown: -6,
};

/** @param {FaderRange} range @param {number} value */
function fractionOf({ low, high, isLogarithmic }, value) {
  return isLogarithmic
    ? Math.log(Math.max(value, low) / low) / Math.log(high / low)
    : (value - low) / (high - low);
}

/** @param {FaderRange} range @param {number} fraction */
function valueAt({ low, high, isLogarithmic }, fraction) {
  return isLogarithmic ? low * (high / low) ** fraction : low + fraction * (high - low);
}

/**
 * The value that a move from `start` towards `wanted` comes to. It never goes the other way, and
 * one that was set beyond the travel is not pulled into it.
 * @param {FaderRange} range @param {number} start @param {number} target @param {boolean} isUpward
 */
function constrain({ low, high, step, off }, start, target, isUpward) {
  if (off !== undefined && target <= low && !isUpward) {
    return off;
  }
  const stepped = Number((Math.round(target / step) * step).toFixed(6));
  return isUpward
    ? clamp(stepped, start, Math.max(high, start))
    : clamp(stepped, Math.min(low, start), start);
}

/**
 * From silence it rises by way of the bottom of its travel.
 * @param {FaderRange} range @param {number} value
 */
function startValue({ low, off }, value) {
  return off === undefined ? value : Math.max(value, low);
}

/**
 * @param {HTMLElement} element @param {FaderRange} range
 * @param {() => number} read @param {(value: number) => void} write
 */
function addDragListeners(element, range, read, write) {
  /** @type {Drag | null} */
  let drag = null;
  element.addEventListener("pointerdown", ({ button, pointerId, clientX }) => {
    if (button === 0 && !drag) {
      drag = { pointer: pointerId, startX: clientX, lastX: clientX, start: NaN, sent: NaN };
      element.setPointerCapture(pointerId);
    }
  });
  element.addEventListener("lostpointercapture", ({ pointerId }) => {
    drag = pointerId === drag?.pointer ? null : drag;
  });
  element.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (pointerId !== drag?.pointer || element.closest("[inert]") ||
        (Number.isNaN(drag.sent) && Math.abs(clientX - drag.startX) <= DRAG_THRESHOLD_PIXELS)) {
      return;
    }
    // At the first move, and when someone else has changed it since, it goes on from where it is.
    if (!(Math.abs(read() - drag.sent) < range.step / 2)) {
      Object.assign(drag, { start: read(), startX: drag.lastX });
    }
    const pixels = clientX - drag.startX;
    const length = Math.max(element.clientWidth, MIN_LENGTH_PIXELS);
    const target =
      valueAt(range, fractionOf(range, startValue(range, drag.start)) + pixels / length);
    drag.sent = pixels === 0 ? drag.start : constrain(range, drag.start, target, pixels > 0);
    drag.lastX = clientX;
    write(drag.sent);
  });
}

/**
 * @param {string} name
 * @param {FaderRange} range
 * @param {() => number} read NaN while it is not known
 * @param {(value: number) => void} commit
 * @returns {Widget}
 */
export function fader(name, range, read, commit) {
  const element = make("div", {
    "class": "fader", "role": "slider", "tabindex": "0", "aria-label": name,
    "aria-valuemin": String(range.off ?? range.low), "aria-valuemax": String(range.high),
  });
  /** @param {number} value */
  const write = (value) => {
    if (!Number.isNaN(value) && value !== read()) {
      commit(value);
    }
  };
  addDragListeners(element, range, read, write);
  element.addEventListener("keydown", (event) => {
    const steps = STEPS_BY_KEY[event.key];
    if (steps) {
      event.preventDefault();
    }
    if (steps < 0 || (steps > 0 && !(event.repeat && range.off !== undefined))) {
      write(constrain(range, read(), startValue(range, read()) + steps * range.step, steps > 0));
    }
  });
  const update = () => {
    const value = Number.isNaN(read()) ? range.low : Number(read().toFixed(3));
    if (element.getAttribute("aria-valuenow") !== String(value)) {
      setAttribute(element, "aria-valuenow", value);
      element.style.setProperty("--fraction", `${100 * clamp(fractionOf(range, value), 0, 1)}%`);
    }
  };
  return { element, update };
}
