// Tracks each finger, or the mouse, on one view. Several fingers can move several sources at once.

import { gestureAt, isEmptyAt, panOrTap } from "./gestures.js";
import { pixelsBetween } from "./view.js";

/** @import { Gesture } from "./gestures.js" */
/** @import { Stage } from "./stage.js" */
/** @import { ScreenPoint, View } from "./view.js" */

/**
 * @typedef {object} Pointer
 * @property {Gesture} gesture
 * @property {number} time Says when the pointer was pressed, in milliseconds.
 * @property {ScreenPoint} start Says where it was pressed.
 * @property {ScreenPoint} point Says where it is now.
 * @property {boolean} hasMoved
 */

const DRAG_THRESHOLD_PIXELS = { mouse: 3, finger: 7 };
const PINCH_MS = 300;
const ZOOM_PER_WHEEL_PIXEL = 1.0015;
const PIXELS_PER_WHEEL_LINE = 30;

/** @param {ScreenPoint} first @param {ScreenPoint} second */
function midpoint(first, second) {
  return { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 };
}

export class PointerTracker {
  /** @type {Map<number, Pointer>} */
  #pointers = new Map();
  #stage;
  #view;

  /** @param {Stage} stage @param {View} view */
  constructor(stage, view) {
    this.#stage = stage;
    this.#view = view;
    const { canvas } = view;
    canvas.addEventListener("pointerdown", (event) => this.#onDown(event));
    canvas.addEventListener("pointermove", (event) => this.#onMove(event));
    canvas.addEventListener("pointerup", (event) => this.#release(event.pointerId, true));
    canvas.addEventListener("lostpointercapture", (event) => this.#release(event.pointerId, false));
    canvas.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
  }

  get isEditingTrajectory() {
    return [...this.#pointers.values()].some(({ gesture }) => gesture.editsTrajectory);
  }

  cancelAll() {
    [...this.#pointers.keys()].forEach((id) => this.#release(id, false));
  }

  /**
   * Returns true if a new pointer is the second finger of a pinch. The two fingers touch one after
   * the other, so the first may have grabbed something. Its gesture is then cancelled.
   * @param {ScreenPoint} point @param {number} time
   */
  #startsPinch(point, time) {
    const [first, ...others] = this.#pointers.values();
    const isFirstRecent = Boolean(first) && others.length === 0 && time - first.time < PINCH_MS &&
      (!first.hasMoved || this.#stage.app.tool === "draw");
    if (!isFirstRecent || !isEmptyAt(this.#stage, this.#view, point)) {
      return false;
    }
    first.gesture.cancel?.();
    first.gesture = panOrTap(this.#stage, this.#view, first.point);
    first.hasMoved = true;
    return true;
  }

  /** @param {PointerEvent} event */
  #onDown(event) {
    const stage = this.#stage;
    const view = this.#view;
    const point = view.pointOfEvent(event);
    const time = event.timeStamp;
    const isPinch = this.#startsPinch(point, time);
    if (event.button !== 0 || stage.isEditingTrajectory) {
      return;
    }
    view.canvas.setPointerCapture(event.pointerId);
    // Move the focus before a source is selected. A name that is being typed is then committed to
    // the source that it was typed for.
    view.canvas.focus({ preventScroll: true });
    const gesture = isPinch
      ? panOrTap(stage, view, point)
      : gestureAt(stage, view, point, time / 1000);
    this.#pointers.set(event.pointerId, { gesture, time, start: point, point, hasMoved: isPinch });
    stage.requestRedraw();
  }

  /** @param {PointerEvent} event */
  #onMove(event) {
    const pointer = this.#pointers.get(event.pointerId);
    if (!pointer) {
      return;
    }
    const point = this.#view.pointOfEvent(event);
    const threshold =
      event.pointerType === "mouse" ? DRAG_THRESHOLD_PIXELS.mouse : DRAG_THRESHOLD_PIXELS.finger;
    const others = [...this.#pointers.values()].filter((other) => other !== pointer);
    const from = pointer.hasMoved ? pointer.point : pointer.start;
    pointer.hasMoved ||= pixelsBetween(point, pointer.start) > threshold;
    if (!pointer.gesture.startedOnEmptyStage || others.length === 0) {
      if (pointer.hasMoved) {
        pointer.gesture.move(from, point, event.timeStamp / 1000);
      }
    } else if (others.length === 1 && others[0].gesture.startedOnEmptyStage) {
      this.#pinch(pointer, others[0], point);
    }
    pointer.point = point;
    this.#stage.requestRedraw();
  }

  /** @param {Pointer} moving @param {Pointer} other @param {ScreenPoint} point */
  #pinch(moving, other, point) {
    const factor = pixelsBetween(point, other.point) / pixelsBetween(moving.point, other.point);
    moving.hasMoved = true;
    other.hasMoved = true;
    this.#view.pan(midpoint(moving.point, other.point), midpoint(point, other.point));
    this.#view.zoom(
      Number.isFinite(factor) && factor > 0 ? factor : 1,
      midpoint(point, other.point),
    );
  }

  /** @param {number} id @param {boolean} isCompleted */
  #release(id, isCompleted) {
    const pointer = this.#pointers.get(id);
    this.#pointers.delete(id);
    if (isCompleted) {
      pointer?.gesture.finish?.(pointer.hasMoved);
    } else {
      pointer?.gesture.cancel?.();
    }
    this.#stage.requestRedraw();
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_WHEEL_LINE);
    event.preventDefault();
    this.#view.zoom(ZOOM_PER_WHEEL_PIXEL ** -pixels, this.#view.pointOfEvent(event));
    this.#stage.requestRedraw();
  }
}
