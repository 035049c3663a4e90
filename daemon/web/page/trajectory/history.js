// What there was before each change to a path, for each source.

/** @import { Argument } from "../network/osc.js" */
/** @typedef {Record<string, readonly Argument[]>} Settings by their names below path/ */
/** @typedef {{before: Settings, after: Settings, mergeKey: string}} UndoStep */

/** The settings that say which path it is. */
export const IDENTIFYING_SETTINGS = ["shape", "file", "points"];
const MAX_UNDO_STEPS = 50;

/**
 * The daemon gives numbers back as 32-bit floats.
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
   * None if it has been given another path from elsewhere, for that must not be undone from here.
   * @param {number} source @param {Settings} current
   */
  stepsOf(source, current) {
    const steps = this.#steps.get(source) ?? [];
    return steps.length > 0 && fingerprint(steps[steps.length - 1].after) === fingerprint(current)
      ? steps
      : [];
  }

  /**
   * Changes in a row that name the same run count as one.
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
