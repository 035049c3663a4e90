// Follows each finger, or the mouse, on one view. Several fingers can move several sources.

import { gestureAt, isEmptyAt, panOrTap } from "./gestures.js";
import { pixelsBetween } from "./view.js";

/** @import { Gesture } from "./gestures.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Spot, View } from "./view.js" */

/**
 * @typedef {object} Pointer
 * @property {Gesture} gesture
 * @property {number} time when it came down,
 * @property {Spot} start and where
 * @property {Spot} spot
 * @property {boolean} hasMoved
 */

const SLACK_PIXELS = { mouse: 3, finger: 7 };
const PINCH_MS = 300;
const ZOOM_PER_WHEEL_PIXEL = 1.0015;
const PIXELS_PER_WHEEL_LINE = 30;

/** @param {Spot} first @param {Spot} second */
function between(first, second) {
  return { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 };
}

export class Pointers {
  /** @type {Map<number, Pointer>} */
  #down = new Map();
  #stage;
  #view;

  /** @param {Stage} stage @param {View} view */
  constructor(stage, view) {
    this.#stage = stage;
    this.#view = view;
    const { canvas } = view;
    canvas.addEventListener("pointerdown", (event) => this.#press(event));
    canvas.addEventListener("pointermove", (event) => this.#move(event));
    canvas.addEventListener("pointerup", (event) => this.#lift(event.pointerId, true));
    canvas.addEventListener("lostpointercapture", (event) => this.#lift(event.pointerId, false));
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  get isEditingPath() {
    return [...this.#down.values()].some(({ gesture }) => gesture.editsPath);
  }

  cancelAll() {
    [...this.#down.keys()].forEach((id) => this.#lift(id, false));
  }

  /**
   * The two fingers of a pinch come down one after the other, and the first may have hit something.
   * @param {Spot} spot @param {number} time
   */
  #startsPinch(spot, time) {
    const [first, ...others] = this.#down.values();
    const isYoung = Boolean(first) && others.length === 0 && time - first.time < PINCH_MS &&
      (!first.hasMoved || this.#stage.desk.tool === "draw");
    if (!isYoung || !isEmptyAt(this.#stage, this.#view, spot)) {
      return false;
    }
    first.gesture.cancel?.();
    first.gesture = panOrTap(this.#stage, this.#view, first.spot);
    first.hasMoved = true;
    return true;
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const stage = this.#stage;
    const view = this.#view;
    const spot = view.spotOfEvent(event);
    const time = event.timeStamp;
    const isPinch = this.#startsPinch(spot, time);
    if (event.button !== 0 || stage.isEditingPath) {
      return;
    }
    view.canvas.setPointerCapture(event.pointerId);
    // Before a source is selected, so that a name that is being typed goes to its own.
    view.canvas.focus({ preventScroll: true });
    const gesture = isPinch
      ? panOrTap(stage, view, spot)
      : gestureAt(stage, view, spot, time / 1000);
    this.#down.set(event.pointerId, { gesture, time, start: spot, spot, hasMoved: isPinch });
    stage.wake();
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const pointer = this.#down.get(event.pointerId);
    if (!pointer) {
      return;
    }
    const spot = this.#view.spotOfEvent(event);
    const slack = event.pointerType === "mouse" ? SLACK_PIXELS.mouse : SLACK_PIXELS.finger;
    const others = [...this.#down.values()].filter((other) => other !== pointer);
    const from = pointer.hasMoved ? pointer.spot : pointer.start;
    pointer.hasMoved ||= pixelsBetween(spot, pointer.start) > slack;
    if (!pointer.gesture.isOnEmptyStage || others.length === 0) {
      if (pointer.hasMoved) {
        pointer.gesture.move(from, spot, event.timeStamp / 1000);
      }
    } else if (others.length === 1 && others[0].gesture.isOnEmptyStage) {
      this.#pinch(pointer, others[0], spot);
    }
    pointer.spot = spot;
    this.#stage.wake();
  }

  /** @param {Pointer} moving @param {Pointer} other @param {Spot} spot */
  #pinch(moving, other, spot) {
    const spread = pixelsBetween(spot, other.spot) / pixelsBetween(moving.spot, other.spot);
    moving.hasMoved = true;
    other.hasMoved = true;
    this.#view.pan(between(moving.spot, other.spot), between(spot, other.spot));
    this.#view.zoom(Number.isFinite(spread) && spread > 0 ? spread : 1, between(spot, other.spot));
  }

  /** @param {number} id @param {boolean} isMeant */
  #lift(id, isMeant) {
    const pointer = this.#down.get(id);
    this.#down.delete(id);
    if (isMeant) {
      pointer?.gesture.finish?.(pointer.hasMoved);
    } else {
      pointer?.gesture.cancel?.();
    }
    this.#stage.wake();
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_WHEEL_LINE);
    event.preventDefault();
    this.#view.zoom(ZOOM_PER_WHEEL_PIXEL ** -pixels, this.#view.spotOfEvent(event));
    this.#stage.wake();
  }
}
