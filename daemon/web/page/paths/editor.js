// Changes to the selected source's path. The daemon keeps the path; this keeps only what is in
// hand, and what there was before.

import { toMillimetres } from "../stage/geometry.js";
import { isClosed, keyframeAt, MAX_POINTS, outlineOf, placeOf, readPath } from "./shapes.js";

/** @import { Desk } from "../desk.js" */
/** @import { Argument, Message } from "../link/osc.js" */
/** @import { Vector } from "../stage/geometry.js" */
/** @import { Keyframe, Path } from "./shapes.js" */
/** @typedef {Record<string, readonly Argument[]>} Settings by their names below path/ */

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
const MOST_UNDOS = 50;

/** @param {Keyframe[]} keyframes */
function asPoints(keyframes) {
  return keyframes.length > 0 ? keyframes.flat() : ["none"];
}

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
  /** @type {{source: number, settings: Settings}[]} */
  #history = [];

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
    this.#desk.mirror.changedAt = performance.now();
  }

  /** @param {Settings} settings */
  #send(settings) {
    const { link, mirror } = this.#desk;
    link.sendBundle(Object.entries(settings).map(([name, values]) => {
      const address = this.#address(name);
      const glides = link.tree.describe(address).TAGS?.includes("glides");
      return /** @type {Message} */ ([address, ...values, ...(glides ? [GLIDE_SECONDS] : [])]);
    }));
    if (settings.points) {
      mirror.wish(this.#address("points"), settings.points);
    }
    this.refresh();
  }

  /** @param {Settings} settings */
  #change(settings) {
    const { mirror, source } = this.#desk;
    const names = Object.keys(settings).filter((name) => name !== "seek" && name !== "file");
    const old = Object.fromEntries(names.map((name) => [name, mirror.latest(this.#address(name))]));
    if (this.path.file) {
      old.file = [this.path.file];
    }
    this.#history = [...this.#history, { source, settings: old }].slice(-MOST_UNDOS);
    this.#send(settings);
  }

  get canUndo() {
    return this.#history.at(-1)?.source === this.#desk.source;
  }

  undo() {
    if (this.canUndo) {
      this.#send(this.#history.pop()?.settings ?? {});
    }
  }

  /**
   * New points rewind a path, so it is put back to where it had got to.
   * @param {Keyframe[]} keyframes
   */
  #edit(keyframes) {
    const seek = [this.#desk.mirror.number(this.#address("seek"))];
    this.#change({ points: asPoints(keyframes), seek });
  }

  /**
   * An open path goes back and forth, since a loop would leap from its end to its start.
   * @param {Keyframe[]} keyframes in x, y and z @param {boolean} isLoop
   */
  replace(keyframes, isLoop) {
    this.selected = -1;
    this.#change({ ...PLAIN, mode: [isLoop ? "loop" : "bounce"], points: asPoints(keyframes) });
  }

  clear() {
    this.#change({ active: [0], shape: ["points"], file: [""], points: ["none"] });
  }

  /**
   * @param {Vector} place
   * @param {Keyframe} [between] the step of the line that it is on; otherwise it goes at the end
   */
  add(place, between) {
    const { path } = this;
    const last = path.keyframes.at(-1);
    if (path.shape !== "points" || !last) {
      this.replace([[0, ...toMillimetres(place)]], false);
      return;
    }
    const near = between ?? [last[0] + NEW_POINT_SECONDS, ...last.slice(1)];
    const added = keyframeAt(path, near, place);
    added[0] = Number(added[0].toFixed(3));
    const isFree = path.keyframes.every(([seconds]) => Math.abs(seconds - added[0]) > 5e-4);
    if (isFree && path.keyframes.length < MAX_POINTS) {
      const keyframes = [...path.keyframes, added].sort((first, second) => first[0] - second[0]);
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
   * False if that would put the times out of order.
   * @param {number} index @param {number} column @param {number} number
   */
  setNumber(index, column, number) {
    const keyframes = this.path.keyframes.map((keyframe) => [...keyframe]);
    keyframes[index][column] = number;
    const isInOrder = keyframes.every(([seconds], each) =>
      each === 0 ? seconds >= 0 : seconds > keyframes[each - 1][0]);
    if (isInOrder) {
      this.#edit(keyframes);
    }
    return isInOrder;
  }

  /**
   * Shows a keyframe at a new place, and sends nothing yet. The two ends of a loop move as one.
   * @param {number} index @param {Vector} place
   */
  hold(index, place) {
    const { path } = this;
    const last = path.keyframes.length - 1;
    const moved = isClosed(path) && (index === 0 || index === last) ? [0, last] : [index];
    this.#held = path.keyframes.map((keyframe, each) =>
      moved.includes(each) ? keyframeAt(path, keyframe, place) : keyframe);
    this.refresh();
  }

  /** @param {boolean} isKept */
  release(isKept) {
    const held = this.#held;
    this.#held = null;
    if (held && isKept) {
      this.#edit(held);
    }
  }
}
