// Defines the gestures on the stage. A gesture is what one finger, or the mouse, does from the
// moment that it is pressed until it is released.

import { positionOf, subdivide } from "../trajectory/shapes.js";
import { simplify } from "../trajectory/simplify.js";
import { add, roundToMillimetres, vectorOf } from "./geometry.js";
import { pixelsBetween } from "./view.js";

/** @import { PointerSample } from "../trajectory/simplify.js" */
/** @import { Vector } from "./geometry.js" */
/** @import { Source } from "./model.js" */
/** @import { Stage } from "./stage.js" */
/** @import { ScreenPoint, View } from "./view.js" */

/**
 * `move` is called only after the pointer has passed the drag threshold, so that a tap moves
 * nothing. It receives one step and not the whole distance, so that nothing jumps if the view is
 * zoomed during the gesture.
 * @typedef {object} Gesture
 * @property {(from: ScreenPoint, to: ScreenPoint, seconds: number) => void} move
 * @property {(hasMoved: boolean) => void} [finish]
 * @property {() => void} [cancel]
 * @property {boolean} [editsTrajectory] No other gesture may begin during such a gesture, and
 *   selecting another source cancels it.
 * @property {boolean} [startedOnEmptyStage] Two such gestures at once make a pinch.
 */

const HIT_RADIUS_PIXELS = 22;
const LINE_HIT_RADIUS_PIXELS = 12;
const TOLERANCE_PIXELS = 5;
const MAX_LEAD_IN_SECONDS = 0.15;
// This is longer than the time between two pointer events, so that the steps join smoothly.
const DRAG_GLIDE_SECONDS = 0.05;

/**
 * Returns the index of the nearest point within the radius, in CSS pixels, or -1 if there is none.
 * Of equally near points it returns the last, which is the one that is drawn on top.
 * @param {ScreenPoint[]} points @param {ScreenPoint} point
 */
function nearest(points, point, radius = HIT_RADIUS_PIXELS) {
  const distances = points.map((each) => Math.round(pixelsBetween(each, point)));
  const smallest = Math.min(...distances);
  return smallest <= radius ? distances.lastIndexOf(smallest) : -1;
}

/**
 * Returns a gesture that moves a source's own position by as much as the pointer moves. The daemon
 * applies the source's arm and group on top of that position.
 * @param {Stage} stage @param {View} view @param {Source} source
 * @returns {Gesture}
 */
function dragSource({ app }, view, source) {
  const address = `/source/${source.number}/xyz`;
  app.selectSource(source.number);
  /** @type {Vector | undefined} */
  let start;
  let offset = vectorOf([]);
  let hasBegun = false;
  /** @type {Gesture["move"]} */
  const move = (from, to) => {
    // Another finger may have selected another source since this one was pressed. The stored
    // position of this source is then out of date.
    if (!hasBegun && app.selectedSource !== source.number) {
      app.requestPosition(source.number);
    }
    hasBegun = true;
    offset = view.translate(offset, from, to);
    app.withPosition(source.number, (position) => {
      start ??= position;
      app.setValue(address, roundToMillimetres(add(start, offset)), DRAG_GLIDE_SECONDS);
    });
  };
  // A tap opens the Source panel, unless the Path panel is open. A drag does not change the panel,
  // because the user may be waiting to run a cue there.
  const finish = (/** @type {boolean} */ hasMoved) => {
    if (!hasMoved && app.tab !== "Path") {
      app.selectTab("Source");
    }
  };
  return { move, finish };
}

/** @param {Stage} stage @param {View} view @param {number} index @returns {Gesture} */
function dragHandle({ editor }, view, index) {
  let position = editor.handles[index];
  editor.select(index);
  /** @type {Gesture["move"]} */
  const move = (from, to) => {
    position = view.translate(position, from, to);
    editor.previewMove(index, position);
  };
  const end = (/** @type {boolean} */ shouldCommit) => () => editor.endPreview(shouldCommit);
  return { move, finish: end(true), cancel: end(false), editsTrajectory: true };
}

/**
 * @param {Stage} stage @param {View} view @param {ScreenPoint} start @param {number} startSeconds
 * @returns {Gesture}
 */
function drawTrajectory(stage, view, start, startSeconds) {
  const { app, editor, model } = stage;
  const first = view.fromScreen(start, model.selected?.position ?? [0, 0, 0]);
  /** @type {PointerSample[]} */
  const samples = [];
  const cancel = () => (stage.sketch = []);
  /** @type {Gesture["move"]} */
  const move = (_, point, seconds) => {
    // Leave out of the trajectory the time for which the finger rested before it began to move.
    if (samples.length === 0) {
      const firstSeconds = Math.max(startSeconds, seconds - MAX_LEAD_IN_SECONDS);
      samples.push({ seconds: firstSeconds, position: first });
    }
    samples.push({ seconds, position: view.fromScreen(point, first) });
    stage.sketch = samples.map(({ position }) => position);
  };
  const finish = () => {
    cancel();
    const distances = samples.map(({ position }) => pixelsBetween(view.toScreen(position), start));
    if (distances.some((pixels) => pixels > HIT_RADIUS_PIXELS)) {
      const isLoop = distances[distances.length - 1] <= HIT_RADIUS_PIXELS;
      const last = samples[samples.length - 1];
      last.position = isLoop ? first : last.position;
      editor.replace(simplify(samples, TOLERANCE_PIXELS / view.scale), isLoop);
      app.tool = "move";
    }
  };
  return { move, finish, cancel, editsTrajectory: true };
}

/** @param {Stage} stage @param {View} view @param {ScreenPoint} point */
function addKeyframe({ editor, model }, view, point) {
  const { trajectory } = editor;
  const steps = trajectory.shape === "points" ? subdivide(trajectory) : [];
  const positions = steps.map((step) => positionOf(trajectory, step));
  const points = positions.map((position) => view.toScreen(position));
  const index = nearest(points, point, LINE_HIT_RADIUS_PIXELS + longestStep(points) / 2);
  const neighbour = positions.at(index) ?? model.selected?.position ?? [0, 0, 0];
  editor.add(view.fromScreen(point, neighbour), steps[index]);
}

/** @param {ScreenPoint[]} points */
function longestStep(points) {
  return Math.max(0, ...points.slice(1).map((point, index) => pixelsBetween(point, points[index])));
}

/** @param {Stage} stage @param {View} view @param {ScreenPoint} point */
function tapEmptyStage(stage, view, point) {
  const { app, editor, model } = stage;
  const points = model.speakers.map(({ position }) => view.toScreen(position));
  const speaker = model.speakers[nearest(points, point)];
  if (app.tool === "add") {
    addKeyframe(stage, view, point);
  } else if (speaker) {
    app.selectedSpeaker = speaker.number;
    app.selectTab("Speakers");
  } else {
    editor.select(-1);
  }
}

/** @param {Stage} stage @param {View} view @param {ScreenPoint} start @returns {Gesture} */
export function panOrTap(stage, view, start) {
  return {
    move: (from, to) => view.pan(from, to),
    finish: (hasMoved) => hasMoved || tapEmptyStage(stage, view, start),
    startedOnEmptyStage: true,
  };
}

/**
 * Returns true if a pointer at this point would grab neither a source nor a keyframe.
 * @param {Stage} stage @param {View} view @param {ScreenPoint} point
 */
export function isEmptyAt({ app, editor, model }, view, point) {
  const positions = [...editor.handles, ...model.drawOrder.map(({ position }) => position)];
  return app.tool === "draw" ||
    nearest(positions.map((one) => view.toScreenClamped(one)), point) < 0;
}

/**
 * Returns the gesture that a pointer starts when it is pressed at this point.
 * @param {Stage} stage @param {View} view @param {ScreenPoint} point @param {number} seconds
 */
export function gestureAt(stage, view, point, seconds) {
  const { app, editor, model } = stage;
  if (app.tool === "draw") {
    return drawTrajectory(stage, view, point, seconds);
  }
  const handle = nearest(editor.handles.map((position) => view.toScreen(position)), point);
  if (handle >= 0) {
    return dragHandle(stage, view, handle);
  }
  const hit = nearest(model.drawOrder.map(({ position }) => view.toScreenClamped(position)), point);
  return hit >= 0 && app.tool === "move"
    ? dragSource(stage, view, model.drawOrder[hit])
    : panOrTap(stage, view, point);
}
