// Manages one canvas, and converts between positions on the stage, in metres, and points on the
// canvas, in CSS pixels.

import { clamp, vectorOf } from "./geometry.js";

/** @import { Vector } from "./geometry.js" */

/**
 * A screen point is in CSS pixels, measured from the top left corner of the canvas.
 * @typedef {{x: number, y: number}} ScreenPoint
 */

/**
 * @typedef {object} Projection
 * @property {string} name
 * @property {number} horizontal Says which axis points to the right: 0 for x, 1 for y or 2 for z.
 * @property {number} vertical Says which axis points up.
 * @property {string[]} edgeLabels Names what lies to the left, to the right and at the top.
 */

/** @type {Record<string, Projection>} */
export const PROJECTIONS = {
  top: { name: "From above", horizontal: 0, vertical: 1, edgeLabels: ["left", "right", "front"] },
  side: { name: "From the side", horizontal: 1, vertical: 2, edgeLabels: ["back", "front", "up"] },
  behind: { name: "From behind", horizontal: 0, vertical: 2, edgeLabels: ["left", "right", "up"] },
};

const FIT_MARGIN_PIXELS = 30;
const EDGE_PIXELS = 10;
const MIN_SCALE = 0.01;
const MAX_SCALE = 2000;

/** @param {ScreenPoint} first @param {ScreenPoint} second */
export function pixelsBetween(first, second) {
  return Math.hypot(first.x - second.x, first.y - second.y);
}

export class View {
  width = 0;
  height = 0;
  /** Gives the zoom, in CSS pixels per metre. */
  scale = 50;
  /** @type {Vector} */
  centre = [0, 0, 0];
  /**
   * Holds the positions that the view was last fitted to, until the user pans or zooms.
   * @type {Vector[]}
   */
  #fitted = [];

  /** @param {HTMLCanvasElement} canvas @param {Projection} projection */
  constructor(canvas, projection) {
    this.canvas = canvas;
    this.projection = projection;
    this.context =
      /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  }

  /** @param {number} width @param {number} height */
  resize(width, height) {
    this.width = width;
    this.height = height;
    this.canvas.width = Math.round(width * devicePixelRatio);
    this.canvas.height = Math.round(height * devicePixelRatio);
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.fit(this.#fitted);
  }

  /**
   * Pans and zooms so that all these positions are in view.
   * @param {Vector[]} positions
   */
  fit(positions) {
    this.#fitted = positions;
    if (positions.length === 0) {
      return;
    }
    const lows = [0, 1, 2].map((axis) => Math.min(...positions.map((position) => position[axis])));
    const highs = [0, 1, 2].map((axis) => Math.max(...positions.map((position) => position[axis])));
    /** @param {number} pixels @param {number} axis */
    const scaleFor = (pixels, axis) =>
      (pixels - 2 * FIT_MARGIN_PIXELS) / (highs[axis] - lows[axis]);
    const { horizontal, vertical } = this.projection;
    const scale = Math.min(scaleFor(this.width, horizontal), scaleFor(this.height, vertical));
    this.scale = clamp(scale || MIN_SCALE, MIN_SCALE, MAX_SCALE);
    this.centre = vectorOf(lows.map((low, axis) => (low + highs[axis]) / 2));
  }

  /** @param {Projection} projection */
  setProjection(projection) {
    this.projection = projection;
    this.fit(this.#fitted);
  }

  /** @param {Vector} position @returns {ScreenPoint} */
  toScreen(position) {
    const { horizontal, vertical } = this.projection;
    return {
      x: this.width / 2 + (position[horizontal] - this.centre[horizontal]) * this.scale,
      y: this.height / 2 - (position[vertical] - this.centre[vertical]) * this.scale,
    };
  }

  /**
   * Works like `toScreen`, but puts a position that is outside the view on its edge, in the
   * direction in which it lies.
   * @param {Vector} position
   */
  toScreenClamped(position) {
    const { x, y } = this.toScreen(position);
    const right = x - this.width / 2;
    const down = y - this.height / 2;
    const fraction = Math.min(
      1,
      Math.abs((this.width / 2 - EDGE_PIXELS) / right),
      Math.abs((this.height / 2 - EDGE_PIXELS) / down),
    );
    const isOutside = fraction < 1;
    return {
      x: this.width / 2 + fraction * right, y: this.height / 2 + fraction * down, isOutside,
    };
  }

  /**
   * Returns a position moved by the distance between two screen points. Its depth, along the axis
   * that the view does not show, stays the same.
   * @param {Vector} position @param {ScreenPoint} from @param {ScreenPoint} to
   */
  translate(position, from, to) {
    const result = vectorOf(position);
    result[this.projection.horizontal] += (to.x - from.x) / this.scale;
    result[this.projection.vertical] -= (to.y - from.y) / this.scale;
    return result;
  }

  /**
   * Returns the position on the stage that lies under a screen point.
   * @param {ScreenPoint} point
   * @param {Vector} reference Gives the depth, which the view does not show.
   */
  fromScreen(point, reference) {
    return this.translate(reference, this.toScreen(reference), point);
  }

  /** @param {ScreenPoint} from @param {ScreenPoint} to */
  pan(from, to) {
    this.centre = this.translate(this.centre, to, from);
    this.#fitted = [];
  }

  /** @param {number} factor @param {ScreenPoint} anchor */
  zoom(factor, anchor = { x: this.width / 2, y: this.height / 2 }) {
    const fixed = this.fromScreen(anchor, this.centre);
    this.scale = clamp(this.scale * factor, MIN_SCALE, MAX_SCALE);
    this.pan(this.toScreen(fixed), anchor);
  }

  /** @param {MouseEvent} event @returns {ScreenPoint} */
  pointOfEvent({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }
}
