// One canvas, and how the stage falls on it.

import { clamp, vectorOf } from "./geometry.js";

/** @import { Vector } from "./geometry.js" */
/** @typedef {{x: number, y: number}} Spot in CSS pixels, from the canvas's top left */
/** @typedef {{name: string, across: number, up: number, ends: string[]}} Aspect */

/**
 * `ends` names what lies to the left, to the right and at the top.
 * @type {Record<string, Aspect>}
 */
export const ASPECTS = {
  above: { name: "From above", across: 0, up: 1, ends: ["left", "right", "front"] },
  side: { name: "From the side", across: 1, up: 2, ends: ["back", "front", "up"] },
  behind: { name: "From behind", across: 0, up: 2, ends: ["left", "right", "up"] },
};

const FIT_MARGIN_PIXELS = 30;
const EDGE_PIXELS = 10;
const LEAST_SCALE = 0.01;
const MOST_SCALE = 2000;

/** @param {Spot} first @param {Spot} second */
export function pixelsBetween(first, second) {
  return Math.hypot(first.x - second.x, first.y - second.y);
}

export class View {
  width = 0;
  height = 0;
  /** Pixels to the metre. */
  scale = 50;
  /** @type {Vector} */
  middle = [0, 0, 0];
  /** What it was last fitted to, until the user moves it. @type {Vector[]} */
  #fitted = [];

  /** @param {HTMLCanvasElement} canvas @param {Aspect} aspect */
  constructor(canvas, aspect) {
    this.canvas = canvas;
    this.aspect = aspect;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  }

  /** @param {number} width @param {number} height */
  resize(width, height) {
    this.width = width;
    this.height = height;
    this.canvas.width = Math.round(width * devicePixelRatio);
    this.canvas.height = Math.round(height * devicePixelRatio);
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.fit(this.#fitted);
  }

  /** @param {Vector[]} places */
  fit(places) {
    this.#fitted = places;
    if (places.length === 0) {
      return;
    }
    const lows = [0, 1, 2].map((axis) => Math.min(...places.map((place) => place[axis])));
    const highs = [0, 1, 2].map((axis) => Math.max(...places.map((place) => place[axis])));
    /** @param {number} pixels @param {number} axis */
    const scaleFor = (pixels, axis) =>
      (pixels - 2 * FIT_MARGIN_PIXELS) / (highs[axis] - lows[axis]);
    const { across, up } = this.aspect;
    const scale = Math.min(scaleFor(this.width, across), scaleFor(this.height, up));
    this.scale = clamp(scale || LEAST_SCALE, LEAST_SCALE, MOST_SCALE);
    this.middle = vectorOf(lows.map((low, axis) => (low + highs[axis]) / 2));
  }

  /** @param {Aspect} aspect */
  turnTo(aspect) {
    this.aspect = aspect;
    this.fit(this.#fitted);
  }

  /** @param {Vector} place @returns {Spot} */
  spotOf(place) {
    const { across, up } = this.aspect;
    return {
      x: this.width / 2 + (place[across] - this.middle[across]) * this.scale,
      y: this.height / 2 - (place[up] - this.middle[up]) * this.scale,
    };
  }

  /**
   * What lies outside is shown on the edge, in its direction.
   * @param {Vector} place
   */
  pinnedSpotOf(place) {
    const { x, y } = this.spotOf(place);
    const right = x - this.width / 2;
    const down = y - this.height / 2;
    const share = Math.min(
      1,
      Math.abs((this.width / 2 - EDGE_PIXELS) / right),
      Math.abs((this.height / 2 - EDGE_PIXELS) / down),
    );
    const isOutside = share < 1;
    return { x: this.width / 2 + share * right, y: this.height / 2 + share * down, isOutside };
  }

  /**
   * The place that is so many pixels from another. Its depth stays as it is.
   * @param {Vector} place @param {Spot} from @param {Spot} to
   */
  moved(place, from, to) {
    const result = vectorOf(place);
    result[this.aspect.across] += (to.x - from.x) / this.scale;
    result[this.aspect.up] -= (to.y - from.y) / this.scale;
    return result;
  }

  /** @param {Spot} spot @param {Vector} neighbour gives the depth */
  placeAt(spot, neighbour) {
    return this.moved(neighbour, this.spotOf(neighbour), spot);
  }

  /** @param {Spot} from @param {Spot} to */
  pan(from, to) {
    this.middle = this.moved(this.middle, to, from);
    this.#fitted = [];
  }

  /** @param {number} factor @param {Spot} about */
  zoom(factor, about = { x: this.width / 2, y: this.height / 2 }) {
    const fixed = this.placeAt(about, this.middle);
    this.scale = clamp(this.scale * factor, LEAST_SCALE, MOST_SCALE);
    this.pan(this.spotOf(fixed), about);
  }

  /** @param {MouseEvent} event @returns {Spot} */
  spotOfEvent({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }
}
