// Handles the keyboard on the stage.

import { add, roundToMillimetres, vectorOf } from "./geometry.js";

/** @import { Vector } from "./geometry.js" */
/** @import { Stage } from "./stage.js" */
/** @import { View } from "./view.js" */

const STEP_METRES = 0.1;
const LONG_STEP_METRES = 1;
const GLIDE_SECONDS = 0.1;
export const ZOOM_STEP = 1.4;

/**
 * Returns the movement in metres for a key, or null if the key is not one that moves. The arrow
 * keys move in the plane of the view. Page Up and Page Down move along the axis that it does not
 * show.
 * @param {View} view @param {KeyboardEvent} event
 */
function stepOf({ projection: { horizontal, vertical } }, { key, shiftKey }) {
  const depthAxis = 3 - horizontal - vertical;
  /** @type {Record<string, [axis: number, sign: number]>} */
  const directions = {
    ArrowRight: [horizontal, 1], ArrowLeft: [horizontal, -1],
    ArrowUp: [vertical, 1], ArrowDown: [vertical, -1],
    PageUp: [depthAxis, 1], PageDown: [depthAxis, -1],
  };
  if (!directions[key]) {
    return null;
  }
  const [axis, sign] = directions[key];
  const step = vectorOf([]);
  step[axis] = sign * (shiftKey ? LONG_STEP_METRES : STEP_METRES);
  return step;
}

/** @param {Stage} stage @param {Vector} step */
function moveSource({ app }, step) {
  const address = app.sourceAddress("xyz");
  app.withPosition(app.selectedSource, (from) => {
    app.setValue(address, roundToMillimetres(add(from, step)), GLIDE_SECONDS);
  });
}

/**
 * Carries out a key's action. Returns false if the key has no action on the stage.
 * @param {Stage} stage @param {View} view @param {KeyboardEvent} event
 */
function handleKey(stage, view, event) {
  const { app, editor } = stage;
  const step = stepOf(view, event);
  const handle = editor.handles[editor.selected];
  if (step && handle) {
    editor.previewMove(editor.selected, add(handle, step));
    editor.endPreview(true, `keys on ${editor.selected}`);
  } else if (step) {
    moveSource(stage, step);
  } else if (handle && (event.key === "Delete" || event.key === "Backspace")) {
    editor.remove(editor.selected);
  } else if (event.key === "," || event.key === ".") {
    app.selectSource(app.selectedSource + (event.key === "." ? 1 : -1));
  } else if (["+", "=", "-"].includes(event.key)) {
    stage.zoom(event.key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
  } else if (event.key === "Escape") {
    stage.cancelGestures();
    editor.select(-1);
  } else {
    return false;
  }
  return true;
}

/**
 * Sends each key to the view that has the focus, or to the top view if nothing has the focus.
 * @param {Stage} stage
 */
export function addKeyListener(stage) {
  document.addEventListener("keydown", (event) => {
    const { views } = stage;
    const isUnfocused = event.target === document.body && !views[0].canvas.closest("[inert]");
    const view = isUnfocused ? views[0] : views.find(({ canvas }) => canvas === event.target);
    const hasNoModifier = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (view && hasNoModifier && handleKey(stage, view, event)) {
      event.preventDefault();
      stage.requestRedraw();
    }
  });
}
