// The keyboard on the stage.

import { add, toMillimetres, vectorOf } from "./geometry.js";

/** @import { Vector } from "./geometry.js" */
/** @import { Stage } from "./stage.js" */
/** @import { View } from "./view.js" */

const STEP_METRES = 0.1;
const LONG_STEP_METRES = 1;
const GLIDE_SECONDS = 0.1;
export const ZOOM_STEP = 1.4;

/**
 * The arrows go as the view lies, and the page keys along the axis that it does not show.
 * @param {View} view @param {KeyboardEvent} event
 */
function stepOf({ aspect: { across, up } }, { key, shiftKey }) {
  const depth = 3 - across - up;
  /** @type {Record<string, [axis: number, sign: number]>} */
  const ways = {
    ArrowRight: [across, 1], ArrowLeft: [across, -1], ArrowUp: [up, 1], ArrowDown: [up, -1],
    PageUp: [depth, 1], PageDown: [depth, -1],
  };
  if (!ways[key]) {
    return null;
  }
  const [axis, sign] = ways[key];
  const step = vectorOf([]);
  step[axis] = sign * (shiftKey ? LONG_STEP_METRES : STEP_METRES);
  return step;
}

/** @param {Stage} stage @param {Vector} step */
function moveSource({ desk }, step) {
  const own = desk.ofSource("xyz");
  desk.withPlace(desk.source, (from) => {
    desk.steer(own, toMillimetres(add(from, step)), GLIDE_SECONDS);
  });
}

/**
 * False if the key means nothing here.
 * @param {Stage} stage @param {View} view @param {KeyboardEvent} event
 */
function obey(stage, view, event) {
  const { desk, editor } = stage;
  const step = stepOf(view, event);
  const handle = editor.handles[editor.selected];
  if (step && handle) {
    editor.hold(editor.selected, add(handle, step));
    editor.release(true, `keys on ${editor.selected}`);
  } else if (step) {
    moveSource(stage, step);
  } else if (handle && (event.key === "Delete" || event.key === "Backspace")) {
    editor.remove(editor.selected);
  } else if (event.key === "," || event.key === ".") {
    desk.selectSource(desk.source + (event.key === "." ? 1 : -1));
  } else if (["+", "=", "-"].includes(event.key)) {
    stage.zoom(event.key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
  } else if (event.key === "Escape") {
    stage.interrupt();
    editor.select(-1);
  } else {
    return false;
  }
  return true;
}

/**
 * While nothing has the focus, the keys are the first view's.
 * @param {Stage} stage
 */
export function takeKeys(stage) {
  document.addEventListener("keydown", (event) => {
    const { views } = stage;
    const isFree = event.target === document.body && !views[0].canvas.closest("[inert]");
    const view = isFree ? views[0] : views.find(({ canvas }) => canvas === event.target);
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (view && isPlain && obey(stage, view, event)) {
      event.preventDefault();
      stage.wake();
    }
  });
}
