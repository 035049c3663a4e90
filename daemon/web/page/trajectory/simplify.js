// From the many places of a drawn line to the few keyframes of a path.

import { distanceBetween, mix } from "../stage/geometry.js";
import { MAX_POINTS } from "./shapes.js";

/** @import { Vector } from "../stage/geometry.js" */
/** @typedef {{seconds: number, place: Vector}} Sample */

// A flick of the hand would make the source a blur.
const SHORTEST_SECONDS = 1;
const LEAST_STEP_SECONDS = 0.01;

/**
 * The sample that is furthest from where the kept ones would have the source at its time.
 * @param {Sample[]} samples @param {number[]} kept in rising order
 */
function worstSample(samples, kept) {
  let worst = { index: 0, metres: 0 };
  for (let stretch = 1; stretch < kept.length; stretch++) {
    const from = samples[kept[stretch - 1]];
    const to = samples[kept[stretch]];
    for (let index = kept[stretch - 1] + 1; index < kept[stretch]; index++) {
      const share = (samples[index].seconds - from.seconds) / (to.seconds - from.seconds || 1);
      const metres = distanceBetween(samples[index].place, mix(from.place, to.place, share));
      worst = metres > worst.metres ? { index, metres } : worst;
    }
  }
  return worst;
}

/**
 * Douglas and Peucker's method, in time as well as in space, so that pauses are kept.
 * @param {Sample[]} samples two or more @param {number} toleranceMetres
 */
export function keyframesOf(samples, toleranceMetres) {
  let kept = [0, samples.length - 1];
  let worst = worstSample(samples, kept);
  while (kept.length < MAX_POINTS && worst.metres > toleranceMetres) {
    kept = [...kept, worst.index].sort((first, second) => first - second);
    worst = worstSample(samples, kept);
  }
  const start = samples[0].seconds;
  const length = Math.max(samples[samples.length - 1].seconds - start, LEAST_STEP_SECONDS);
  const stretching = Math.max(1, SHORTEST_SECONDS / length);
  let last = -LEAST_STEP_SECONDS;
  return kept.map((index) => {
    last = Math.max((samples[index].seconds - start) * stretching, last + LEAST_STEP_SECONDS);
    return [last, ...samples[index].place].map((number) => Number(number.toFixed(3)));
  });
}
