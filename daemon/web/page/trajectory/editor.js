// Edits the selected source's trajectory. The daemon holds the trajectory itself. The editor holds
// the selected keyframe, the preview of a drag, and the undo history.

import { roundToMillimetres } from "../stage/geometry.js";
import { IDENTIFYING_SETTINGS, UndoHistory } from "./history.js";
import {
  isClosed, MAX_KEYFRAMES, movedKeyframe, outlineOf, positionOf, readTrajectory,
} from "./shapes.js";

/** @import { AppState } from "../app_state.js" */
/** @import { Vector } from "../stage/geometry.js" */
/** @import { Keyframe, Trajectory } from "./shapes.js" */
/** @import { Settings } from "./history.js" */

// The outline depends on these settings. Their names are relative to /source/N/path/.
const OUTLINE_SETTINGS = [
  "shape", "form", "file", "curve", "mode", "points", "turns", "spiral", "ratios", "phases",
  "scale", "ypr", "shift",
];
/**
 * With these settings, a keyframe's coordinates are its position on the stage, with no transform.
 * @type {Settings}
 */
const PLAIN_SETTINGS = {
  shape: ["points"], form: ["xyz"], curve: ["spline"], scale: [1, 1, 1], ypr: [0, 0, 0],
  shift: [0, 0, 0], duration: [0], speed: [1],
};
// When an edit moves a source that is on its trajectory, the source glides for this long.
const GLIDE_SECONDS = 0.3;
const NEW_KEYFRAME_SECONDS = 2;
// A keyframe's azimuth, in degrees, also counts whole turns, so it can be far beyond 360.
const AZIMUTH_RANGE = { MIN: -10000, MAX: 10000 };

export class TrajectoryEditor {
  /** Holds the index of the selected keyframe, or -1 if there is none. */
  selected = -1;
  /** @type {Vector[]} */
  outline = [];
  /** @type {Trajectory} */
  trajectory;
  #app;
  /** @type {unknown[]} */
  #lastInputs = [];
  /** Holds the keyframes to show while one of them is being dragged. @type {Keyframe[] | null} */
  #preview = null;
  #history = new UndoHistory();

  /** @param {AppState} app */
  constructor(app) {
    this.#app = app;
    this.trajectory = readTrajectory(app.store, app.sourceAddress("path"));
  }

  /** @param {string} name */
  #address(name) {
    return this.#app.sourceAddress(`path/${name}`);
  }

  /**
   * Reads the trajectory and computes its outline again, if anything that they depend on has
   * changed.
   */
  refresh() {
    const { store, selectedSource: source } = this.#app;
    const inputs = [
      source, this.#preview, ...OUTLINE_SETTINGS.map((name) => store.latest(this.#address(name))),
    ];
    if (inputs.every((value, index) => value === this.#lastInputs[index])) {
      return;
    }
    this.trajectory = readTrajectory(store, this.#app.sourceAddress("path"));
    this.trajectory.keyframes = this.#preview ?? this.trajectory.keyframes;
    this.outline = outlineOf(this.trajectory);
    if (source !== this.#lastInputs[0] || this.selected >= this.trajectory.keyframes.length) {
      this.selected = -1;
    }
    this.#lastInputs = inputs;
  }

  get hasTrajectory() {
    const { shape, keyframes, file } = this.trajectory;
    return shape !== "" && (shape !== "points" || keyframes.length > 0 || file !== "");
  }

  /** Returns the positions of the keyframes that can be edited on the stage. */
  get handles() {
    const isEditing = this.#app.tab === "Path" && this.trajectory.shape === "points";
    return isEditing
      ? this.trajectory.keyframes.map((keyframe) => positionOf(this.trajectory, keyframe))
      : [];
  }

  /** @param {number} index */
  select(index) {
    this.selected = index;
    this.#app.store.markChanged();
  }

  /**
   * Sends settings in one bundle, and stores those that identify the trajectory as pending.
   * @param {Settings} settings
   */
  #send(settings) {
    const { connection, store } = this.#app;
    connection.sendBundle(Object.entries(settings).map(([name, values]) =>
      this.#app.messageFor(this.#address(name), values, GLIDE_SECONDS)));
    /** @type {Settings} */
    const expected = { file: [""], ...settings };
    for (const name of IDENTIFYING_SETTINGS.filter((each) => each in expected)) {
      store.setPending(this.#address(name), expected[name], connection.heartbeatCount);
    }
    this.refresh();
  }

  /** @param {string[]} names @returns {Settings} */
  #read(...names) {
    const { store } = this.#app;
    return Object.fromEntries(names.map((name) => [name, store.latest(this.#address(name))]));
  }

  /**
   * Sends settings, and records an undo step. Setting `points` rewinds a trajectory and clears its
   * file, so the undo step restores `file` and `seek` after `points`.
   * @param {Settings} settings Must include `points`.
   * @param {string[]} others Names more settings that an undo must restore.
   */
  #change(settings, others = [], mergeKey = "") {
    const names = Object.keys(settings).filter((name) => name !== "seek" && name !== "file");
    const before = this.#read(...names, ...(this.trajectory.file ? ["file"] : []), ...others);
    const current = this.#read(...IDENTIFYING_SETTINGS);
    const after = { ...current, file: [""], ...settings };
    this.#history.add(this.#app.selectedSource, current, { before, after, mergeKey });
    this.#send(settings);
  }

  get #undoSteps() {
    return this.#history.stepsOf(this.#app.selectedSource, this.#read(...IDENTIFYING_SETTINGS));
  }

  get canUndo() {
    return this.#undoSteps.length > 0;
  }

  undo() {
    const before = this.#undoSteps.pop()?.before;
    if (before) {
      this.#send("seek" in before ? before : { ...before, ...this.#read("seek") });
    }
  }

  /** Called for each new connection, because the daemon may have restarted with another show. */
  clearHistory() {
    this.#history.clear();
  }

  /**
   * Sends new keyframes. Playback continues from the time that it had reached.
   * @param {Keyframe[]} keyframes
   */
  #setKeyframes(keyframes, mergeKey = "") {
    this.#change({ points: keyframes.flat(), ...this.#read("seek") }, [], mergeKey);
  }

  /**
   * Replaces the trajectory with new keyframes. An open trajectory plays back and forth, because in
   * a loop the source would jump from its end to its start.
   * @param {Keyframe[]} keyframes Their coordinates are x, y and z.
   * @param {boolean} isLoop
   */
  replace(keyframes, isLoop) {
    this.selected = -1;
    const mode = [isLoop ? "loop" : "bounce"];
    this.#change({ ...PLAIN_SETTINGS, mode, points: keyframes.flat() }, ["seek"]);
  }

  /** Removes the trajectory. The source stays where it is. */
  clear() {
    const app = this.#app;
    const own = app.currentValue(app.sourceAddress("xyz"));
    if (app.store.isOn(this.#address("active")) && own.length > 0) {
      app.setValue(app.sourceAddress("xyz"), own, GLIDE_SECONDS);
    }
    this.#change({ shape: ["points"], file: [""], points: ["none"] }, ["seek", "active", "play"]);
  }

  /** Returns false for a figure, such as a circle, and for a trajectory that comes from a file. */
  get canAddKeyframes() {
    return this.trajectory.shape === "points" && this.trajectory.file === "";
  }

  /**
   * Adds a keyframe at a position.
   * @param {Vector} position
   * @param {Keyframe} [between] Gives the step of the outline at whose time the keyframe is
   *   inserted. Without it, the keyframe is added at the end.
   */
  add(position, between) {
    const { trajectory } = this;
    const last = trajectory.keyframes.at(-1);
    if (!this.canAddKeyframes || trajectory.keyframes.length === MAX_KEYFRAMES) {
      return;
    }
    if (!last) {
      this.replace([[0, ...roundToMillimetres(position)]], false);
      return;
    }
    // In a closed trajectory, the new keyframe takes the time of the closing keyframe, and the
    // closing keyframe moves to a later time.
    const later = [last[0] + NEW_KEYFRAME_SECONDS, ...last.slice(1)];
    const closes = !between && isClosed(trajectory);
    const others = closes ? [...trajectory.keyframes.slice(0, -1), later] : trajectory.keyframes;
    const added = movedKeyframe(trajectory, between ?? (closes ? last : later), position);
    added[0] = Number(added[0].toFixed(3));
    if (others.every(([seconds]) => Math.abs(seconds - added[0]) > 5e-4)) {
      const keyframes = [...others, added].sort((first, second) => first[0] - second[0]);
      this.#setKeyframes(keyframes);
      this.select(keyframes.indexOf(added));
    }
  }

  /** @param {number} index */
  remove(index) {
    this.selected = -1;
    if (this.trajectory.keyframes.length > 1) {
      this.#setKeyframes(this.trajectory.keyframes.filter((_, each) => each !== index));
    } else {
      this.clear();
    }
  }

  /**
   * Returns the indices of the keyframes that move with this one, including its own. The two ends
   * of a closed trajectory move together.
   * @param {number} index
   */
  #linkedIndices(index) {
    const ends = [0, this.trajectory.keyframes.length - 1];
    return isClosed(this.trajectory) && ends.includes(index) ? ends : [index];
  }

  /**
   * Sets one number of a keyframe. Returns false, and changes nothing, if the number is out of
   * range or would put the times out of order.
   * @param {number} index
   * @param {number} column Is 0 for the time, or 1 to 3 for a coordinate.
   * @param {number} number
   */
  setNumber(index, column, number) {
    const keyframes = this.trajectory.keyframes.map((keyframe) => [...keyframe]);
    const change = number - keyframes[index][column];
    for (const each of column === 0 ? [index] : this.#linkedIndices(index)) {
      keyframes[each][column] = each === index ? number : keyframes[each][column] + change;
    }
    const { RANGE } =
      this.#app.connection.tree.describe(this.#app.sourceAddress(this.trajectory.form));
    const isAzimuth = this.trajectory.form === "aed" && column === 1;
    const { MIN = 0, MAX = Infinity } = isAzimuth ? AZIMUTH_RANGE : RANGE?.[column - 1] ?? {};
    const isValid = number >= MIN && number <= MAX &&
      keyframes.every(([seconds], each) => each === 0 || seconds > keyframes[each - 1][0]);
    if (isValid) {
      this.#setKeyframes(keyframes);
    }
    return isValid;
  }

  /**
   * Shows a keyframe at a new position, but sends nothing to the daemon yet.
   * @param {number} index @param {Vector} position
   */
  previewMove(index, position) {
    const { trajectory } = this;
    const moved = this.#linkedIndices(index);
    this.#preview = trajectory.keyframes.map((keyframe, each) =>
      moved.includes(each) ? movedKeyframe(trajectory, keyframe, position) : keyframe);
    this.refresh();
  }

  /**
   * Ends the preview, and either sends its keyframes or discards them.
   * @param {boolean} shouldCommit
   * @param {string} mergeKey Consecutive edits with the same key, unless it is empty, are one undo
   *   step.
   */
  endPreview(shouldCommit, mergeKey = "") {
    const preview = this.#preview;
    this.#preview = null;
    if (preview && shouldCommit) {
      this.#setKeyframes(preview, mergeKey);
    }
  }
}
