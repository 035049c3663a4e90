// The selected source's path: drawing it, its points, and playing it.

import { button } from "../controls/buttons.js";
import { numberField } from "../controls/fields.js";
import { faderRow, parameterRow } from "../controls/parameters.js";
import {
  countTo, folded, line, make, note, onlyIf, rebuilding, section, within,
} from "../controls/widget.js";
import { MAX_POINTS } from "../trajectory/shapes.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */
/** @import { PathEditor } from "../trajectory/editor.js" */

// The time to get onto the path, or to another place in it.
const JOINING_SECONDS = 0.5;
/** @type {Record<string, string[]>} */
const COLUMNS = { xyz: ["time", "x", "y", "z"], aed: ["time", "azimuth", "elevation", "distance"] };
/** @type {Record<string, string[]>} */
const SHAPES_OF_ROWS = {
  curve: ["points", "random"],
  file: ["points"],
  turns: ["spiral"],
  spiral: ["spiral"],
  ratios: ["lissajous"],
  phases: ["lissajous"],
  form: ["random"],
  zone: ["random"],
  seed: ["random"],
};

/** @param {Desk} desk @param {PathEditor} editor */
function advice({ tool }, { path }) {
  if (tool === "draw") {
    return "Draw on the stage, at the speed it should play. End at the start for a loop.";
  }
  if (tool === "add") {
    return path.keyframes.length < MAX_POINTS
      ? "Tap the stage to add a point at the end, or the line to add one between."
      : `A path has at most ${MAX_POINTS} points.`;
  }
  if (path.shape === "random" || (path.shape === "points" && path.file)) {
    return "This kind of path shows only as the source's trail.";
  }
  if (path.shape !== "points") {
    return "Draw replaces this figure.";
  }
  return path.keyframes.length > 0 ? "Drag a point to move it." : "It has no path yet.";
}

/** @param {Desk} desk @param {PathEditor} editor */
function tools(desk, editor) {
  /** @param {"draw" | "add"} tool @param {string} label */
  const chooser = (tool, label) =>
    button(label, () => (desk.tool = desk.tool === tool ? "move" : tool), {
      isOn: () => desk.tool === tool,
      isEnabled: () => tool === "draw" || editor.takesPoints,
    });
  return line(
    chooser("draw", "Draw"),
    chooser("add", "Add points"),
    button("Clear", () => editor.clear(), { isEnabled: () => editor.hasPath }),
    button("Undo", () => editor.undo(), { isEnabled: () => editor.canUndo }),
  );
}

/** @param {Desk} desk @param {PathEditor} editor */
function transport(desk, editor) {
  const play = desk.ofSource("path/play");
  const seek = desk.ofSource("path/seek");
  const isPlaying = () => desk.mirror.isOn(play);
  const isEnabled = () => editor.hasPath;
  return line(
    button("Play", () => desk.send(play, 1, JOINING_SECONDS), { isOn: isPlaying, isEnabled }),
    button("Pause", () => desk.send(play, 0), { isEnabled: isPlaying }),
    button("Rewind", () => desk.send(seek, 0, JOINING_SECONDS), { isEnabled }),
  );
}

/** @param {PathEditor} editor @param {number} index @returns {Widget} */
function pointRow(editor, index) {
  const fields = COLUMNS[editor.path.form].map((name, column) => numberField(
    `Point ${index + 1} ${name}`,
    () => editor.path.keyframes[index]?.[column] ?? NaN,
    (number) => editor.setNumber(index, column, number),
  ));
  const choose = button(String(index + 1), () => editor.select(index), {
    kind: "narrow",
    name: `Point ${index + 1}`,
    givesKeysToStage: true,
    isOn: () => editor.selected === index,
  });
  const remove = button("×", () => editor.remove(index), {
    kind: "narrow",
    isOnce: true,
    name: `Remove point ${index + 1}`,
  });
  return line(choose, ...fields, remove);
}

/** @param {PathEditor} editor */
function points(editor) {
  const count = () => editor.path.keyframes.length;
  const build = () => {
    const names = COLUMNS[editor.path.form].map((name) => make("small", {}, name));
    const margin = () => make("span", { class: "narrow" });
    const heading = within(make("div", { class: "line heading" }), margin(), ...names, margin());
    return [heading, ...countTo(count()).map((number) => pointRow(editor, number - 1))];
  };
  const key = () => `${count()} ${editor.path.form}`;
  const table = rebuilding(make("section", { class: "group" }), key, build);
  return onlyIf(() => editor.path.shape === "points" && count() > 0, section("Points", table));
}

/** @param {Desk} desk @param {PathEditor} editor */
export function pathPanel(desk, editor) {
  /** @param {string} name */
  const rowOf = (name) =>
    parameterRow(desk, desk.ofSource(`path/${name}`), name[0].toUpperCase() + name.slice(1));
  const shapeRows = Object.entries(SHAPES_OF_ROWS).map(([name, shapes]) =>
    onlyIf(() => shapes.includes(editor.path.shape), rowOf(name)));
  return [
    tools(desk, editor),
    note(() => advice(desk, editor), "advice"),
    transport(desk, editor),
    faderRow(desk, desk.ofSource("path/speed"), "Speed", { low: -4, high: 4, step: 0.05 }),
    rowOf("mode"),
    rowOf("shape"),
    ...shapeRows,
    folded("Size, turn and time", () => ["scale", "ypr", "shift", "duration"].map(rowOf)),
    points(editor),
  ];
}
