// A fader that moves by as much as it is dragged, from wherever it is. A stray touch changes
// nothing, and no held key turns a level up: either could blast the hall.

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

/** @typedef {Record<"pointer" | "startX" | "lastX" | "start" | "sent", number>} Drag */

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
  return isLogarithmic
    ? Math.log(Math.max(value, low) / low) / Math.log(high / low)
    : (value - low) / (high - low);
}

/** @param {Travel} travel @param {number} share */
function valueAt({ low, high, isLogarithmic }, share) {
  return isLogarithmic ? low * (high / low) ** share : low + share * (high - low);
}

/**
 * The value that a move from `start` towards `wanted` comes to. It never goes the other way, and
 * one that was set beyond the travel is not pulled into it.
 * @param {Travel} travel @param {number} start @param {number} wanted @param {boolean} isUpward
 */
function settle({ low, high, step, off }, start, wanted, isUpward) {
  if (off !== undefined && wanted <= low && !isUpward) {
    return off;
  }
  const stepped = Number((Math.round(wanted / step) * step).toFixed(6));
  return isUpward
    ? clamp(stepped, start, Math.max(high, start))
    : clamp(stepped, Math.min(low, start), start);
}

/**
 * From silence it rises by way of the bottom of its travel.
 * @param {Travel} travel @param {number} value
 */
function footing({ low, off }, value) {
  return off === undefined ? value : Math.max(value, low);
}

/**
 * @param {HTMLElement} element @param {Travel} travel
 * @param {() => number} read @param {(value: number) => void} write
 */
function takeDrags(element, travel, read, write) {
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
        (Number.isNaN(drag.sent) && Math.abs(clientX - drag.startX) <= SLACK_PIXELS)) {
      return;
    }
    // At the first move, and when someone else has changed it since, it goes on from where it is.
    if (!(Math.abs(read() - drag.sent) < travel.step / 2)) {
      Object.assign(drag, { start: read(), startX: drag.lastX });
    }
    const pixels = clientX - drag.startX;
    const length = Math.max(element.clientWidth, LEAST_PIXELS);
    const wanted = valueAt(travel, shareOf(travel, footing(travel, drag.start)) + pixels / length);
    drag.sent = pixels === 0 ? drag.start : settle(travel, drag.start, wanted, pixels > 0);
    drag.lastX = clientX;
    write(drag.sent);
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
    }
    if (steps < 0 || (steps > 0 && !(event.repeat && travel.off !== undefined))) {
      write(settle(travel, read(), footing(travel, read()) + steps * travel.step, steps > 0));
    }
  });
  const update = () => {
    const value = Number.isNaN(read()) ? travel.low : Number(read().toFixed(3));
    if (element.getAttribute("aria-valuenow") !== String(value)) {
      setAttribute(element, "aria-valuenow", value);
      element.style.setProperty("--share", `${100 * clamp(shareOf(travel, value), 0, 1)}%`);
    }
  };
  return { element, update };
}
