// Where a path leads, worked out as the daemon does it (see "Paths" in the manual).

import {
  add, distanceBetween, fromPolar, multiply, radians, rotate, subtract, toPolar, unrotate, vectorOf,
} from "../stage/geometry.js";

/** @import { Mirror } from "../network/store.js" */
/** @import { Vector } from "../stage/geometry.js" */
/** @typedef {number[]} Keyframe a time, and three coordinates in the path's form */
/** @typedef {ReturnType<typeof readPath>} Path */

export const MAX_POINTS = 64;
const STEPS_BETWEEN_POINTS = 12;
const STEPS_OF_A_FIGURE = 480;
const SAME_PLACE_METRES = 1e-3;

/** @param {Mirror} mirror @param {string} base as in /source/1/path */
export function readPath(mirror, base) {
  const numbers = mirror.latest(`${base}/points`).filter((each) => typeof each === "number");
  /** @param {string} name */
  const vector = (name) => vectorOf(mirror.get(`${base}/${name}`));
  return {
    shape: mirror.text(`${base}/shape`),
    form: mirror.text(`${base}/form`) || "xyz",
    file: mirror.text(`${base}/file`),
    isSpline: mirror.text(`${base}/curve`) === "spline",
    loops: mirror.text(`${base}/mode`) === "loop",
    keyframes: numbers.flatMap((_, i) => (i % 4 === 0 ? [numbers.slice(i, i + 4)] : [])),
    turns: mirror.number(`${base}/turns`),
    spiral: [0, 1, 2, 3].map((index) => mirror.number(`${base}/spiral`, index)),
    ratios: vector("ratios"),
    phases: vector("phases"),
    scale: vector("scale"),
    angles: vector("ypr"),
    shift: vector("shift"),
  };
}

/** @param {Path} path @param {Vector} point */
function transform(path, point) {
  return add(rotate(multiply(point, path.scale), path.angles), path.shift);
}

/** @param {Path} path @param {Keyframe} keyframe */
function plainPoint(path, keyframe) {
  const coordinates = vectorOf(keyframe.slice(1));
  return path.form === "aed" ? fromPolar(coordinates) : coordinates;
}

/** @param {Path} path @param {Keyframe} keyframe */
export function placeOf(path, keyframe) {
  return transform(path, plainPoint(path, keyframe));
}

/**
 * The keyframe that is like `old`, but at that place. Its azimuth keeps its count of turns.
 * @param {Path} path @param {Keyframe} old @param {Vector} place
 */
export function keyframeAt(path, old, place) {
  const scaled = unrotate(subtract(place, path.shift), path.angles);
  const flattened = plainPoint(path, old);
  const point = vectorOf(scaled.map((value, axis) =>
    path.scale[axis] === 0 ? flattened[axis] : value / path.scale[axis]));
  const coordinates = path.form === "aed" ? toPolar(point) : point;
  if (path.form === "aed") {
    coordinates[0] += 360 * Math.round((old[1] - coordinates[0]) / 360);
  }
  return [old[0], ...coordinates.map((value) => Number(value.toFixed(3)))];
}

/** @param {Path} path */
export function isClosed(path) {
  const ends = [0, path.keyframes.length - 1].map((index) => path.keyframes[index]);
  const gap = () => distanceBetween(plainPoint(path, ends[0]), plainPoint(path, ends[1]));
  return path.keyframes.length > 2 && gap() < SAME_PLACE_METRES;
}

/**
 * The stretch from a keyframe to the next. Beyond the ends it is at rest, unless the path wraps.
 * @param {Path} path @param {number} index @param {number} column
 */
function stretchAt(path, index, column) {
  const count = path.keyframes.length - 1;
  const isBeyond = index < 0 || index >= count;
  if (isBeyond && !(path.loops && path.keyframes[0][0] === 0 && isClosed(path))) {
    return { seconds: 0, slope: 0 };
  }
  const [from, to] = path.keyframes.slice((index + count) % count);
  return { seconds: to[0] - from[0], slope: (to[column] - from[column]) / (to[0] - from[0]) };
}

/**
 * Fritsch and Butland's mean, with which a spline never overshoots.
 * @param {{seconds: number, slope: number}} own @param {{seconds: number, slope: number}} other
 */
function tangent(own, other) {
  if (own.slope * other.slope <= 0) {
    return 0;
  }
  const ownWeight = 2 * other.seconds + own.seconds;
  const otherWeight = other.seconds + 2 * own.seconds;
  return (ownWeight + otherWeight) / (ownWeight / own.slope + otherWeight / other.slope);
}

/**
 * @param {Path} path @param {number} index @param {number} done from 0 to 1
 * @returns {Keyframe}
 */
function keyframeAfter(path, index, done) {
  return path.keyframes[index].map((start, column) => {
    const own = stretchAt(path, index, column);
    let bend = 0;
    if (path.isSpline && column > 0) {
      const leaving = tangent(own, stretchAt(path, index - 1, column)) - own.slope;
      const arriving = tangent(own, stretchAt(path, index + 1, column)) - own.slope;
      bend = (1 - done) * ((1 - done) * leaving - done * arriving);
    }
    return start + done * own.seconds * (own.slope + bend);
  });
}

/**
 * Many keyframes along the way, the path's own among them.
 * @param {Path} path
 */
export function stepsOf(path) {
  return path.keyframes.flatMap((keyframe, index) => {
    const next = path.keyframes[index + 1];
    const degrees = next && path.form === "aed" ? Math.abs(next[1] - keyframe[1]) : 0;
    const count = Math.min(STEPS_OF_A_FIGURE, STEPS_BETWEEN_POINTS + Math.floor(degrees / 4));
    return next
      ? Array.from({ length: count }, (_, step) => keyframeAfter(path, index, step / count))
      : [keyframe];
  });
}

/** @type {Record<string, (path: Path, share: number) => Vector>} */
const FIGURES = {
  circle: (_, share) => fromPolar([360 * share, 0, 1]),
  spiral: ({ turns, spiral: [first, last, low, high] }, share) => add(
    fromPolar([360 * turns * share, 0, first + share * (last - first)]),
    [0, 0, low + share * (high - low)],
  ),
  lissajous: ({ ratios, phases }, share) =>
    vectorOf(ratios.map((ratio, axis) => Math.sin(radians(360 * ratio * share + phases[axis])))),
};

/**
 * One pass, as a line. It is empty for a file or a random path, which only the daemon knows.
 * @param {Path} path
 */
export function outlineOf(path) {
  if (path.shape === "points") {
    return stepsOf(path).map((keyframe) => placeOf(path, keyframe));
  }
  const figure = FIGURES[path.shape];
  const length = path.shape in FIGURES ? STEPS_OF_A_FIGURE + 1 : 0;
  return Array.from({ length }, (_, step) => transform(path, figure(path, step / (length - 1))));
}
