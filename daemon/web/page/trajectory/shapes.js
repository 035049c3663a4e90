// Computes the positions along a trajectory in the same way as the daemon does (see "Paths" in the
// manual).

import {
  add, distanceBetween, fromPolar, multiply, radians, rotate, subtract, toPolar, unrotate, vectorOf,
} from "../stage/geometry.js";

/** @import { Store } from "../network/store.js" */
/** @import { Vector } from "../stage/geometry.js" */

/**
 * A keyframe is a time in seconds and three coordinates. The trajectory's `form` says whether they
 * are x, y and z, or azimuth, elevation and distance.
 * @typedef {number[]} Keyframe
 */

/** @typedef {ReturnType<typeof readTrajectory>} Trajectory */

export const MAX_KEYFRAMES = 64;
const STEPS_PER_SEGMENT = 12;
const STEPS_PER_FIGURE = 480;
const SAME_POSITION_METRES = 1e-3;

/**
 * Reads a trajectory's settings from the store.
 * @param {Store} store
 * @param {string} base Gives their parent address, such as /source/1/path.
 */
export function readTrajectory(store, base) {
  const numbers = store.latest(`${base}/points`).filter((each) => typeof each === "number");
  /** @param {string} name */
  const vector = (name) => vectorOf(store.get(`${base}/${name}`));
  return {
    shape: store.text(`${base}/shape`),
    form: store.text(`${base}/form`) || "xyz",
    file: store.text(`${base}/file`),
    isSpline: store.text(`${base}/curve`) === "spline",
    loops: store.text(`${base}/mode`) === "loop",
    keyframes: numbers.flatMap((_, i) => (i % 4 === 0 ? [numbers.slice(i, i + 4)] : [])),
    turns: store.number(`${base}/turns`),
    spiral: [0, 1, 2, 3].map((index) => store.number(`${base}/spiral`, index)),
    ratios: vector("ratios"),
    phases: vector("phases"),
    scale: vector("scale"),
    angles: vector("ypr"),
    shift: vector("shift"),
  };
}

/**
 * Scales, rotates and shifts a position from the trajectory's own coordinates to the stage's.
 * @param {Trajectory} trajectory @param {Vector} local
 */
function transform(trajectory, local) {
  return add(rotate(multiply(local, trajectory.scale), trajectory.angles), trajectory.shift);
}

/**
 * Returns a keyframe's x, y and z before the trajectory is scaled, rotated and shifted.
 * @param {Trajectory} trajectory @param {Keyframe} keyframe
 */
function localPosition(trajectory, keyframe) {
  const coordinates = vectorOf(keyframe.slice(1));
  return trajectory.form === "aed" ? fromPolar(coordinates) : coordinates;
}

/** @param {Trajectory} trajectory @param {Keyframe} keyframe */
export function positionOf(trajectory, keyframe) {
  return transform(trajectory, localPosition(trajectory, keyframe));
}

/**
 * Returns a keyframe that has the time of `old` and lies at this position on the stage. Its azimuth
 * keeps the number of whole turns that `old` has.
 * @param {Trajectory} trajectory @param {Keyframe} old @param {Vector} position
 */
export function movedKeyframe(trajectory, old, position) {
  const scaled = unrotate(subtract(position, trajectory.shift), trajectory.angles);
  const oldLocal = localPosition(trajectory, old);
  const local = vectorOf(scaled.map((value, axis) =>
    trajectory.scale[axis] === 0 ? oldLocal[axis] : value / trajectory.scale[axis]));
  const coordinates = trajectory.form === "aed" ? toPolar(local) : local;
  if (trajectory.form === "aed") {
    coordinates[0] += 360 * Math.round((old[1] - coordinates[0]) / 360);
  }
  return [old[0], ...coordinates.map((value) => Number(value.toFixed(3)))];
}

/** @param {Trajectory} trajectory */
export function isClosed(trajectory) {
  const ends = [0, trajectory.keyframes.length - 1].map((index) => trajectory.keyframes[index]);
  const gap = () =>
    distanceBetween(localPosition(trajectory, ends[0]), localPosition(trajectory, ends[1]));
  return trajectory.keyframes.length > 2 && gap() < SAME_POSITION_METRES;
}

/**
 * Returns the duration of the segment from a keyframe to the next, and the slope of one column in
 * units per second. Before the first keyframe and after the last, the source is at rest, unless the
 * trajectory is a closed loop, which wraps around.
 * @param {Trajectory} trajectory @param {number} index @param {number} column
 */
function segmentAt(trajectory, index, column) {
  const count = trajectory.keyframes.length - 1;
  const isOutOfRange = index < 0 || index >= count;
  if (isOutOfRange &&
      !(trajectory.loops && trajectory.keyframes[0][0] === 0 && isClosed(trajectory))) {
    return { seconds: 0, slope: 0 };
  }
  const [from, to] = trajectory.keyframes.slice((index + count) % count);
  return { seconds: to[0] - from[0], slope: (to[column] - from[column]) / (to[0] - from[0]) };
}

/**
 * Returns the spline's slope where two segments meet. It is Fritsch and Butland's weighted harmonic
 * mean of their slopes, with which the spline never overshoots.
 * @param {{seconds: number, slope: number}} segment @param {{seconds: number, slope: number}} other
 */
function tangent(segment, other) {
  if (segment.slope * other.slope <= 0) {
    return 0;
  }
  const segmentWeight = 2 * other.seconds + segment.seconds;
  const otherWeight = other.seconds + 2 * segment.seconds;
  return (segmentWeight + otherWeight) /
    (segmentWeight / segment.slope + otherWeight / other.slope);
}

/**
 * Returns the time and the coordinates partway from a keyframe to the next.
 * @param {Trajectory} trajectory @param {number} index
 * @param {number} fraction Runs from 0 at this keyframe to 1 at the next.
 * @returns {Keyframe}
 */
function interpolate(trajectory, index, fraction) {
  return trajectory.keyframes[index].map((start, column) => {
    const segment = segmentAt(trajectory, index, column);
    let bend = 0;
    if (trajectory.isSpline && column > 0) {
      const leaving = tangent(segment, segmentAt(trajectory, index - 1, column)) - segment.slope;
      const arriving = tangent(segment, segmentAt(trajectory, index + 1, column)) - segment.slope;
      bend = (1 - fraction) * ((1 - fraction) * leaving - fraction * arriving);
    }
    return start + fraction * segment.seconds * (segment.slope + bend);
  });
}

/**
 * Returns closely spaced steps along the trajectory, as keyframes. They include its own keyframes.
 * @param {Trajectory} trajectory
 */
export function subdivide(trajectory) {
  return trajectory.keyframes.flatMap((keyframe, index) => {
    const next = trajectory.keyframes[index + 1];
    const degrees = next && trajectory.form === "aed" ? Math.abs(next[1] - keyframe[1]) : 0;
    const count = Math.min(STEPS_PER_FIGURE, STEPS_PER_SEGMENT + Math.floor(degrees / 4));
    return next
      ? Array.from({ length: count }, (_, step) => interpolate(trajectory, index, step / count))
      : [keyframe];
  });
}

/**
 * Each function returns a figure's position after a fraction, from 0 to 1, of one pass.
 * @type {Record<string, (trajectory: Trajectory, fraction: number) => Vector>}
 */
const FIGURES = {
  circle: (_, fraction) => fromPolar([360 * fraction, 0, 1]),
  spiral: ({ turns, spiral: [first, last, low, high] }, fraction) => add(
    fromPolar([360 * turns * fraction, 0, first + fraction * (last - first)]),
    [0, 0, low + fraction * (high - low)],
  ),
  lissajous: ({ ratios, phases }, fraction) =>
    vectorOf(ratios.map((ratio, axis) => Math.sin(radians(360 * ratio * fraction + phases[axis])))),
};

/**
 * Returns the positions of one pass along the trajectory, to draw as a line. The result is empty
 * for a file or a random trajectory, because only the daemon knows their positions.
 * @param {Trajectory} trajectory
 */
export function outlineOf(trajectory) {
  if (trajectory.shape === "points") {
    return subdivide(trajectory).map((keyframe) => positionOf(trajectory, keyframe));
  }
  const figure = FIGURES[trajectory.shape];
  const length = trajectory.shape in FIGURES ? STEPS_PER_FIGURE + 1 : 0;
  return Array.from({ length }, (_, step) =>
    transform(trajectory, figure(trajectory, step / (length - 1))));
}
