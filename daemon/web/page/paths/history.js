// What there was before each change to a path, for each source.

/** @import { Argument } from "../link/osc.js" */
/** @typedef {Record<string, readonly Argument[]>} Settings by their names below path/ */
/** @typedef {{before: Settings, after: readonly Argument[], run: string}} Step */

const MOST_STEPS = 50;

/**
 * The daemon gives numbers back as 32-bit floats.
 * @param {readonly Argument[]} first @param {readonly Argument[]} second
 */
function areSame(first, second) {
  /** @param {readonly Argument[]} values */
  const spell = (values) => values.map((each) => Math.fround(Number(each))).join();
  return spell(first) === spell(second);
}

export class History {
  /** @type {Map<number, Step[]>} */
  #steps = new Map();

  clear() {
    this.#steps.clear();
  }

  /**
   * None if the points have been set from elsewhere since, for that must not be undone from here.
   * @param {number} source @param {readonly Argument[]} points as they are now
   */
  stepsOf(source, points) {
    const steps = this.#steps.get(source) ?? [];
    return steps.length > 0 && areSame(steps[steps.length - 1].after, points) ? steps : [];
  }

  /**
   * Changes in a row that name the same run count as one.
   * @param {number} source @param {Step} step
   */
  add(source, step) {
    const steps = this.stepsOf(source, step.before.points);
    const last = steps.at(-1);
    if (step.run !== "" && last?.run === step.run) {
      last.after = step.after;
    } else {
      this.#steps.set(source, [...steps, step].slice(-MOST_STEPS));
    }
  }
}
