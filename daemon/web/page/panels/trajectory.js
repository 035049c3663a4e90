// Builds the Path panel, where the user draws, edits and plays the selected source's trajectory.

import { button } from "../controls/buttons.js";
import { numberField } from "../controls/fields.js";
import { faderRow, parameterRow } from "../controls/parameters.js";
import {
  collapsible, container, countTo, hbox, make, note, rebuildOnChange, section, showIf,
} from "../controls/widget.js";
import { MAX_KEYFRAMES } from "../trajectory/shapes.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */
/** @import { TrajectoryEditor } from "../trajectory/editor.js" */

// The source takes this long to glide onto its trajectory, or to another position on it.
const GLIDE_SECONDS = 0.5;
/** @type {Record<string, string[]>} */
const COLUMNS = { xyz: ["time", "x", "y", "z"], aed: ["time", "azimuth", "elevation", "distance"] };
/** @type {Record<string, string[]>} */
const SHAPES_BY_SETTING = {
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

/** @param {AppState} app @param {TrajectoryEditor} editor */
function hintText({ tool }, { trajectory }) {
  if (tool === "draw") {
    return "Draw on the stage, at the speed it should play. End at the start for a loop.";
  }
  if (tool === "add") {
    return trajectory.keyframes.length < MAX_KEYFRAMES
      ? "Tap the stage to add a point at the end, or the line to add one between."
      : `A path has at most ${MAX_KEYFRAMES} points.`;
  }
  if (trajectory.shape === "random" || (trajectory.shape === "points" && trajectory.file)) {
    return "This kind of path shows only as the source's trail.";
  }
  if (trajectory.shape !== "points") {
    return "Draw replaces this figure.";
  }
  return trajectory.keyframes.length > 0 ? "Drag a point to move it." : "It has no path yet.";
}

/** @param {AppState} app @param {TrajectoryEditor} editor */
function toolButtons(app, editor) {
  /** @param {"draw" | "add"} tool @param {string} label */
  const toolButton = (tool, label) =>
    button(label, () => (app.tool = app.tool === tool ? "move" : tool), {
      isOn: () => app.tool === tool,
      isEnabled: () => tool === "draw" || editor.canAddKeyframes,
    });
  return hbox(
    toolButton("draw", "Draw"),
    toolButton("add", "Add points"),
    button("Clear", () => editor.clear(), { isEnabled: () => editor.hasTrajectory }),
    button("Undo", () => editor.undo(), { isEnabled: () => editor.canUndo }),
  );
}

/** @param {AppState} app @param {TrajectoryEditor} editor */
function transport(app, editor) {
  const play = app.sourceAddress("path/play");
  const seek = app.sourceAddress("path/seek");
  const isPlaying = () => app.store.isOn(play);
  const isEnabled = () => editor.hasTrajectory;
  return hbox(
    button("Play", () => app.send(play, 1, GLIDE_SECONDS), { isOn: isPlaying, isEnabled }),
    button("Pause", () => app.send(play, 0), { isEnabled: isPlaying }),
    button("Rewind", () => app.send(seek, 0, GLIDE_SECONDS), { isEnabled }),
  );
}

/** @param {TrajectoryEditor} editor @param {number} index @returns {Widget} */
function keyframeRow(editor, index) {
  const fields = COLUMNS[editor.trajectory.form].map((name, column) => numberField(
    `Point ${index + 1} ${name}`,
    () => editor.trajectory.keyframes[index]?.[column] ?? NaN,
    (number) => editor.setNumber(index, column, number),
  ));
  const select = button(String(index + 1), () => editor.select(index), {
    className: "narrow",
    name: `Point ${index + 1}`,
    focusesStage: true,
    isOn: () => editor.selected === index,
  });
  const remove = button("×", () => editor.remove(index), {
    className: "narrow",
    ignoresDoubleClick: true,
    name: `Remove point ${index + 1}`,
  });
  return hbox(select, ...fields, remove);
}

/** @param {TrajectoryEditor} editor */
function keyframeTable(editor) {
  const count = () => editor.trajectory.keyframes.length;
  const build = () => {
    const names = COLUMNS[editor.trajectory.form].map((name) => make("small", {}, name));
    const margin = () => make("span", { class: "narrow" });
    const heading = container(make("div", { class: "hbox heading" }), margin(), ...names, margin());
    return [heading, ...countTo(count()).map((number) => keyframeRow(editor, number - 1))];
  };
  const key = () => `${count()} ${editor.trajectory.form}`;
  const table = rebuildOnChange(make("section", { class: "group" }), key, build);
  return showIf(
    () => editor.trajectory.shape === "points" && count() > 0,
    section("Points", table),
  );
}

/** @param {AppState} app @param {TrajectoryEditor} editor */
export function trajectoryPanel(app, editor) {
  /** @param {string} name */
  const rowOf = (name) =>
    parameterRow(app, app.sourceAddress(`path/${name}`), name[0].toUpperCase() + name.slice(1));
  const shapeRows = Object.entries(SHAPES_BY_SETTING).map(([name, shapes]) =>
    showIf(() => shapes.includes(editor.trajectory.shape), rowOf(name)));
  return [
    toolButtons(app, editor),
    note(() => hintText(app, editor), "hint"),
    transport(app, editor),
    faderRow(app, app.sourceAddress("path/speed"), "Speed", { low: -4, high: 4, step: 0.05 }),
    rowOf("mode"),
    rowOf("shape"),
    ...shapeRows,
    collapsible("Size, turn and time", () => ["scale", "ypr", "shift", "duration"].map(rowOf)),
    keyframeTable(editor),
  ];
}
