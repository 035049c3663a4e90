// Reduces the many pointer samples of a drawn line to the few keyframes of a trajectory.

import { distanceBetween, lerp } from "../stage/geometry.js";
import { MAX_KEYFRAMES } from "./shapes.js";

/** @import { Vector } from "../stage/geometry.js" */
/** @typedef {{seconds: number, position: Vector}} PointerSample */

// A line that was drawn faster is slowed down to this duration. Otherwise a quick flick of the hand
// would move the source too fast to follow.
const MIN_DURATION_SECONDS = 1;
const MIN_STEP_SECONDS = 0.01;

/**
 * Finds the sample that is furthest from where the kept samples would put the source at its time.
 * Returns its index and that distance.
 * @param {PointerSample[]} samples
 * @param {number[]} kept Lists the indices of the kept samples, in rising order.
 */
function worstSample(samples, kept) {
  let worst = { index: 0, metres: 0 };
  for (let segment = 1; segment < kept.length; segment++) {
    const from = samples[kept[segment - 1]];
    const to = samples[kept[segment]];
    for (let index = kept[segment - 1] + 1; index < kept[segment]; index++) {
      const fraction = (samples[index].seconds - from.seconds) / (to.seconds - from.seconds || 1);
      const metres =
        distanceBetween(samples[index].position, lerp(from.position, to.position, fraction));
      worst = metres > worst.metres ? { index, metres } : worst;
    }
  }
  return worst;
}

/**
 * Returns keyframes that follow the samples. It uses the Douglas-Peucker algorithm, in time as well
 * as in space, so that pauses are kept.
 * @param {PointerSample[]} samples There must be at least two.
 * @param {number} toleranceMetres
 */
export function simplify(samples, toleranceMetres) {
  let kept = [0, samples.length - 1];
  let worst = worstSample(samples, kept);
  while (kept.length < MAX_KEYFRAMES && worst.metres > toleranceMetres) {
    kept = [...kept, worst.index].sort((first, second) => first - second);
    worst = worstSample(samples, kept);
  }
  const start = samples[0].seconds;
  const duration = Math.max(samples[samples.length - 1].seconds - start, MIN_STEP_SECONDS);
  const timeScale = Math.max(1, MIN_DURATION_SECONDS / duration);
  let last = -MIN_STEP_SECONDS;
  return kept.map((index) => {
    last = Math.max((samples[index].seconds - start) * timeScale, last + MIN_STEP_SECONDS);
    return [last, ...samples[index].position].map((number) => Number(number.toFixed(3)));
  });
}
