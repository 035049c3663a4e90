// Provides a fader that moves from its present value by the distance that it is dragged. An
// accidental touch changes nothing, and holding a key down does not keep raising a level fader (one
// whose range has `off`). Either could make the sound in the hall dangerously loud.

import { clamp } from "../stage/geometry.js";
import { make, setAttribute } from "./widget.js";

/** @import { Widget } from "./widget.js" */

/**
 * Describes the values that a fader covers, in the unit of its parameter.
 * @typedef {object} FaderRange
 * @property {number} low
 * @property {number} high
 * @property {number} step
 * @property {boolean} [isLogarithmic]
 * @property {number} [off] Gives the value that the very bottom of a level fader stands for.
 */

/**
 * Describes a drag in progress. `pointer` is the pointer's id, and `startX` and `lastX` are in CSS
 * pixels. `start` is the value at `startX`, and `sent` is the last value written. Both are NaN
 * until the first move.
 * @typedef {Record<"pointer" | "startX" | "lastX" | "start" | "sent", number>} Drag
 */

// A drag begins only beyond this distance, so that starting to scroll does not move the fader.
const DRAG_THRESHOLD_PIXELS = 4;
// A shorter fader responds as if it had this length, so that it is not too sensitive.
const MIN_LENGTH_PIXELS = 240;
/** @type {Record<string, number>} */
const STEPS_BY_KEY = {
  ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 6, PageDown: -6,
};

/**
 * Returns where a value lies on the fader: 0 at the bottom of the range, and 1 at the top.
 * @param {FaderRange} range @param {number} value
 */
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
 * Returns the value that results from a move from `start` towards `target`, rounded to a step. The
 * value never moves against the direction of the move, and a value that was set outside the range
 * does not jump into it.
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
 * Returns the value that a move starts from. A level that is below the range, such as silence,
 * starts from the bottom of the range.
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
    // Continue from the present value on the first move, and whenever someone else has changed the
    // value since the last move.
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
 * @param {() => number} read Returns the value, or NaN while it is not known.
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
    // Key repeat may lower any value, but it may not raise a level fader.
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
