// Changes to the selected source's path. The daemon keeps the path; this keeps what is in hand.

import { toMillimetres } from "../stage/geometry.js";
import { History, IDENTITY } from "./history.js";
import { isClosed, keyframeAt, MAX_POINTS, outlineOf, placeOf, readPath } from "./shapes.js";

/** @import { Desk } from "../app_state.js" */
/** @import { Vector } from "../stage/geometry.js" */
/** @import { Keyframe, Path } from "./shapes.js" */
/** @import { Settings } from "./history.js" */

const SHOWN = [
  "shape", "form", "file", "curve", "mode", "points", "turns", "spiral", "ratios", "phases",
  "scale", "ypr", "shift",
];
/** With these, keyframes mean the places on the stage. @type {Settings} */
const PLAIN = {
  shape: ["points"], form: ["xyz"], curve: ["spline"], scale: [1, 1, 1], ypr: [0, 0, 0],
  shift: [0, 0, 0], duration: [0], speed: [1],
};
// A source that is on the path is carried over to its new place.
const GLIDE_SECONDS = 0.3;
const NEW_POINT_SECONDS = 2;
// A keyframe's azimuth counts its turns.
const AZIMUTHS = { MIN: -10000, MAX: 10000 };

export class PathEditor {
  /** The index of a keyframe, or -1. */
  selected = -1;
  /** @type {Vector[]} */
  outline = [];
  /** @type {Path} */
  path;
  #desk;
  /** @type {unknown[]} */
  #seen = [];
  /** The keyframes while one is being dragged. @type {Keyframe[] | null} */
  #held = null;
  #history = new History();

  /** @param {Desk} desk */
  constructor(desk) {
    this.#desk = desk;
    this.path = readPath(desk.mirror, desk.ofSource("path"));
  }

  /** @param {string} name */
  #address(name) {
    return this.#desk.ofSource(`path/${name}`);
  }

  /** Works the line out again, if anything has changed. */
  refresh() {
    const { mirror, source } = this.#desk;
    const seen = [source, this.#held, ...SHOWN.map((name) => mirror.latest(this.#address(name)))];
    if (seen.every((value, index) => value === this.#seen[index])) {
      return;
    }
    this.path = readPath(mirror, this.#desk.ofSource("path"));
    this.path.keyframes = this.#held ?? this.path.keyframes;
    this.outline = outlineOf(this.path);
    if (source !== this.#seen[0] || this.selected >= this.path.keyframes.length) {
      this.selected = -1;
    }
    this.#seen = seen;
  }

  get hasPath() {
    const { shape, keyframes, file } = this.path;
    return shape !== "" && (shape !== "points" || keyframes.length > 0 || file !== "");
  }

  /** The places of the keyframes that can be edited on the stage. */
  get handles() {
    const isEditing = this.#desk.tab === "Path" && this.path.shape === "points";
    return isEditing ? this.path.keyframes.map((keyframe) => placeOf(this.path, keyframe)) : [];
  }

  /** @param {number} index */
  select(index) {
    this.selected = index;
    this.#desk.mirror.touch();
  }

  /** @param {Settings} settings */
  #send(settings) {
    const { link, mirror } = this.#desk;
    link.sendBundle(Object.entries(settings).map(([name, values]) =>
      this.#desk.setting(this.#address(name), values, GLIDE_SECONDS)));
    /** @type {Settings} */
    const expected = { file: [""], ...settings };
    for (const name of IDENTITY.filter((each) => each in expected)) {
      mirror.wish(this.#address(name), expected[name], link.beatCount);
    }
    this.refresh();
  }

  /** @param {string[]} names @returns {Settings} */
  #read(...names) {
    const { mirror } = this.#desk;
    return Object.fromEntries(names.map((name) => [name, mirror.latest(this.#address(name))]));
  }

  /**
   * Setting points rewinds a path and takes its file away, so those come back after them.
   * @param {Settings} settings which have `points` @param {string[]} others to restore as well
   */
  #change(settings, others = [], run = "") {
    const names = Object.keys(settings).filter((name) => name !== "seek" && name !== "file");
    const before = this.#read(...names, ...(this.path.file ? ["file"] : []), ...others);
    const now = this.#read(...IDENTITY);
    const after = { ...now, file: [""], ...settings };
    this.#history.add(this.#desk.source, now, { before, after, run });
    this.#send(settings);
  }

  get #undoable() {
    return this.#history.stepsOf(this.#desk.source, this.#read(...IDENTITY));
  }

  get canUndo() {
    return this.#undoable.length > 0;
  }

  undo() {
    const before = this.#undoable.pop()?.before;
    if (before) {
      this.#send("seek" in before ? before : { ...before, ...this.#read("seek") });
    }
  }

  /** The daemon may have come back with another show. */
  forget() {
    this.#history.clear();
  }

  /**
   * The path goes on from where it had got to.
   * @param {Keyframe[]} keyframes
   */
  #edit(keyframes, run = "") {
    this.#change({ points: keyframes.flat(), ...this.#read("seek") }, [], run);
  }

  /**
   * An open path goes back and forth, since a loop would leap from its end to its start.
   * @param {Keyframe[]} keyframes in x, y and z @param {boolean} isLoop
   */
  replace(keyframes, isLoop) {
    this.selected = -1;
    const mode = [isLoop ? "loop" : "bounce"];
    this.#change({ ...PLAIN, mode, points: keyframes.flat() }, ["seek"]);
  }

  /** The source stays where it is. */
  clear() {
    const desk = this.#desk;
    const own = desk.present(desk.ofSource("xyz"));
    if (desk.mirror.isOn(this.#address("active")) && own.length > 0) {
      desk.steer(desk.ofSource("xyz"), own, GLIDE_SECONDS);
    }
    this.#change({ shape: ["points"], file: [""], points: ["none"] }, ["seek", "active", "play"]);
  }

  /** Points cannot be added to a figure or a file. */
  get takesPoints() {
    return this.path.shape === "points" && this.path.file === "";
  }

  /**
   * @param {Vector} place
   * @param {Keyframe} [between] the step of the line that it is on; otherwise it goes at the end
   */
  add(place, between) {
    const { path } = this;
    const last = path.keyframes.at(-1);
    if (!this.takesPoints || path.keyframes.length === MAX_POINTS) {
      return;
    }
    if (!last) {
      this.replace([[0, ...toMillimetres(place)]], false);
      return;
    }
    // In a loop it takes the time of the closing point, which comes later.
    const later = [last[0] + NEW_POINT_SECONDS, ...last.slice(1)];
    const closes = !between && isClosed(path);
    const others = closes ? [...path.keyframes.slice(0, -1), later] : path.keyframes;
    const added = keyframeAt(path, between ?? (closes ? last : later), place);
    added[0] = Number(added[0].toFixed(3));
    if (others.every(([seconds]) => Math.abs(seconds - added[0]) > 5e-4)) {
      const keyframes = [...others, added].sort((first, second) => first[0] - second[0]);
      this.#edit(keyframes);
      this.select(keyframes.indexOf(added));
    }
  }

  /** @param {number} index */
  remove(index) {
    this.selected = -1;
    if (this.path.keyframes.length > 1) {
      this.#edit(this.path.keyframes.filter((_, each) => each !== index));
    } else {
      this.clear();
    }
  }

  /**
   * The two ends of a loop move as one.
   * @param {number} index
   */
  #movingWith(index) {
    const ends = [0, this.path.keyframes.length - 1];
    return isClosed(this.path) && ends.includes(index) ? ends : [index];
  }

  /**
   * False if it is out of range, or would put the times out of order.
   * @param {number} index @param {number} column @param {number} number
   */
  setNumber(index, column, number) {
    const keyframes = this.path.keyframes.map((keyframe) => [...keyframe]);
    const change = number - keyframes[index][column];
    for (const each of column === 0 ? [index] : this.#movingWith(index)) {
      keyframes[each][column] = each === index ? number : keyframes[each][column] + change;
    }
    const { RANGE } = this.#desk.link.tree.describe(this.#desk.ofSource(this.path.form));
    const isAzimuth = this.path.form === "aed" && column === 1;
    const { MIN = 0, MAX = Infinity } = isAzimuth ? AZIMUTHS : RANGE?.[column - 1] ?? {};
    const isGood = number >= MIN && number <= MAX &&
      keyframes.every(([seconds], each) => each === 0 || seconds > keyframes[each - 1][0]);
    if (isGood) {
      this.#edit(keyframes);
    }
    return isGood;
  }

  /**
   * Shows a keyframe at a new place, and sends nothing yet.
   * @param {number} index @param {Vector} place
   */
  hold(index, place) {
    const { path } = this;
    const moved = this.#movingWith(index);
    this.#held = path.keyframes.map((keyframe, each) =>
      moved.includes(each) ? keyframeAt(path, keyframe, place) : keyframe);
    this.refresh();
  }

  /** @param {boolean} isKept @param {string} run as for the history */
  release(isKept, run = "") {
    const held = this.#held;
    this.#held = null;
    if (held && isKept) {
      this.#edit(held, run);
    }
  }
}
