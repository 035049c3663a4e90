// Keeps an undo history for each source: the settings of its trajectory before each change.

/** @import { Argument } from "../network/osc.js" */

/**
 * Holds the values of settings, by their names below /source/N/path/.
 * @typedef {Record<string, readonly Argument[]>} Settings
 */

/** @typedef {{before: Settings, after: Settings, mergeKey: string}} UndoStep */

/** These settings tell one trajectory from another. */
export const IDENTIFYING_SETTINGS = ["shape", "file", "points"];
const MAX_UNDO_STEPS = 50;

/**
 * Returns a string that identifies a trajectory. Numbers are rounded to 32-bit floats, because that
 * is how the daemon reports them.
 * @param {Settings} settings
 */
function fingerprint(settings) {
  const values = IDENTIFYING_SETTINGS.flatMap((name) => settings[name]);
  return values.map((each) => (typeof each === "number" ? Math.fround(each) : each)).join();
}

export class UndoHistory {
  /** @type {Map<number, UndoStep[]>} */
  #steps = new Map();

  clear() {
    this.#steps.clear();
  }

  /**
   * Returns a source's undo steps. There are none if another client has changed its trajectory
   * since the last step, because this page must not undo that change.
   * @param {number} source @param {Settings} current
   */
  stepsOf(source, current) {
    const steps = this.#steps.get(source) ?? [];
    return steps.length > 0 && fingerprint(steps[steps.length - 1].after) === fingerprint(current)
      ? steps
      : [];
  }

  /**
   * Adds an undo step. Consecutive steps with the same `mergeKey` become one, unless the key is
   * empty.
   * @param {number} source @param {Settings} current @param {UndoStep} step
   */
  add(source, current, step) {
    const steps = this.stepsOf(source, current);
    const last = steps.at(-1);
    if (step.mergeKey !== "" && last?.mergeKey === step.mergeKey) {
      last.after = step.after;
    } else {
      this.#steps.set(source, [...steps, step].slice(-MAX_UNDO_STEPS));
    }
  }
}
