// What there was before each change to a path, for each source.

/** @import { Argument } from "../network/osc.js" */
/** @typedef {Record<string, readonly Argument[]>} Settings by their names below path/ */
/** @typedef {{before: Settings, after: Settings, run: string}} Step */

/** The settings that say which path it is. */
export const IDENTITY = ["shape", "file", "points"];
const MOST_STEPS = 50;

/**
 * The daemon gives numbers back as 32-bit floats.
 * @param {Settings} settings
 */
function spell(settings) {
  const values = IDENTITY.flatMap((name) => settings[name]);
  return values.map((each) => (typeof each === "number" ? Math.fround(each) : each)).join();
}

export class History {
  /** @type {Map<number, Step[]>} */
  #steps = new Map();

  clear() {
    this.#steps.clear();
  }

  /**
   * None if it has been given another path from elsewhere, for that must not be undone from here.
   * @param {number} source @param {Settings} now
   */
  stepsOf(source, now) {
    const steps = this.#steps.get(source) ?? [];
    return steps.length > 0 && spell(steps[steps.length - 1].after) === spell(now) ? steps : [];
  }

  /**
   * Changes in a row that name the same run count as one.
   * @param {number} source @param {Settings} now @param {Step} step
   */
  add(source, now, step) {
    const steps = this.stepsOf(source, now);
    const last = steps.at(-1);
    if (step.run !== "" && last?.run === step.run) {
      last.after = step.after;
    } else {
      this.#steps.set(source, [...steps, step].slice(-MOST_STEPS));
    }
  }
}
