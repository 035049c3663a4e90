// What a finger or the mouse does on the stage, from when it comes down until it lifts.

import { placeOf, stepsOf } from "../trajectory/shapes.js";
import { keyframesOf } from "../trajectory/simplify.js";
import { add, toMillimetres, vectorOf } from "./geometry.js";
import { pixelsBetween } from "./view.js";

/** @import { Sample } from "../trajectory/simplify.js" */
/** @import { Vector } from "./geometry.js" */
/** @import { Source } from "./model.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Spot, View } from "./view.js" */

/**
 * `move` is called only once the pointer has really moved, so that a tap displaces nothing. It
 * gives a step, so that a view that is zoomed meanwhile makes nothing leap.
 * @typedef {object} Gesture
 * @property {(from: Spot, to: Spot, seconds: number) => void} move
 * @property {(hasMoved: boolean) => void} [finish]
 * @property {() => void} [cancel]
 * @property {boolean} [editsPath] then no other may begin, and selecting a source ends it
 * @property {boolean} [isOnEmptyStage] a second such pointer makes it a pinch
 */

const REACH_PIXELS = 22;
const LINE_REACH_PIXELS = 12;
const TOLERANCE_PIXELS = 5;
const SETTING_OFF_SECONDS = 0.15;
// Longer than between two events of a pointer, so that the steps are joined.
const DRAG_GLIDE_SECONDS = 0.05;

/**
 * The index of the nearest within reach, or -1. Of those in one place, the last.
 * @param {Spot[]} spots @param {Spot} spot
 */
function nearest(spots, spot, reach = REACH_PIXELS) {
  const distances = spots.map((each) => Math.round(pixelsBetween(each, spot)));
  const least = Math.min(...distances);
  return least <= reach ? distances.lastIndexOf(least) : -1;
}

/**
 * It is its own position that is moved, by as much as the pointer: an arm or a group comes on top.
 * @param {Stage} stage @param {View} view @param {Source} source
 * @returns {Gesture}
 */
function dragSource({ desk }, view, source) {
  const address = `/source/${source.number}/xyz`;
  desk.selectSource(source.number);
  /** @type {Vector | undefined} */
  let start;
  let shift = vectorOf([]);
  let hasBegun = false;
  /** @type {Gesture["move"]} */
  const move = (from, to) => {
    // Another finger may have selected another source since.
    if (!hasBegun && desk.source !== source.number) {
      desk.askForPlace(source.number);
    }
    hasBegun = true;
    shift = view.moved(shift, from, to);
    desk.withPlace(source.number, (place) => {
      start ??= place;
      desk.steer(address, toMillimetres(add(start, shift)), DRAG_GLIDE_SECONDS);
    });
  };
  // A tap asks about the source. A drag leaves the panel alone, since a cue may be waiting there.
  const finish = (/** @type {boolean} */ hasMoved) => {
    if (!hasMoved && desk.tab !== "Path") {
      desk.selectTab("Source");
    }
  };
  return { move, finish };
}

/** @param {Stage} stage @param {View} view @param {number} index @returns {Gesture} */
function dragHandle({ editor }, view, index) {
  let place = editor.handles[index];
  editor.select(index);
  /** @type {Gesture["move"]} */
  const move = (from, to) => {
    place = view.moved(place, from, to);
    editor.hold(index, place);
  };
  const release = (/** @type {boolean} */ isKept) => () => editor.release(isKept);
  return { move, finish: release(true), cancel: release(false), editsPath: true };
}

/**
 * @param {Stage} stage @param {View} view @param {Spot} start @param {number} startSeconds
 * @returns {Gesture}
 */
function drawPath(stage, view, start, startSeconds) {
  const { desk, editor, picture } = stage;
  const first = view.placeAt(start, picture.selected?.place ?? [0, 0, 0]);
  /** @type {Sample[]} */
  const samples = [];
  const cancel = () => (stage.sketch = []);
  /** @type {Gesture["move"]} */
  const move = (_, spot, seconds) => {
    // The time that the finger rested before it set off is no part of the path.
    if (samples.length === 0) {
      const setOff = Math.max(startSeconds, seconds - SETTING_OFF_SECONDS);
      samples.push({ seconds: setOff, place: first });
    }
    samples.push({ seconds, place: view.placeAt(spot, first) });
    stage.sketch = samples.map(({ place }) => place);
  };
  const finish = () => {
    cancel();
    const reaches = samples.map(({ place }) => pixelsBetween(view.spotOf(place), start));
    if (reaches.some((pixels) => pixels > REACH_PIXELS)) {
      const isLoop = reaches[reaches.length - 1] <= REACH_PIXELS;
      const last = samples[samples.length - 1];
      last.place = isLoop ? first : last.place;
      editor.replace(keyframesOf(samples, TOLERANCE_PIXELS / view.scale), isLoop);
      desk.tool = "move";
    }
  };
  return { move, finish, cancel, editsPath: true };
}

/** @param {Stage} stage @param {View} view @param {Spot} spot */
function addPoint({ editor, picture }, view, spot) {
  const { path } = editor;
  const steps = path.shape === "points" ? stepsOf(path) : [];
  const places = steps.map((step) => placeOf(path, step));
  const spots = places.map((place) => view.spotOf(place));
  const index = nearest(spots, spot, LINE_REACH_PIXELS + widestStep(spots) / 2);
  const neighbour = places.at(index) ?? picture.selected?.place ?? [0, 0, 0];
  editor.add(view.placeAt(spot, neighbour), steps[index]);
}

/** @param {Spot[]} spots */
function widestStep(spots) {
  return Math.max(0, ...spots.slice(1).map((spot, index) => pixelsBetween(spot, spots[index])));
}

/** @param {Stage} stage @param {View} view @param {Spot} spot */
function tapEmptyStage(stage, view, spot) {
  const { desk, editor, picture } = stage;
  const spots = picture.speakers.map(({ place }) => view.spotOf(place));
  const speaker = picture.speakers[nearest(spots, spot)];
  if (desk.tool === "add") {
    addPoint(stage, view, spot);
  } else if (speaker) {
    desk.speaker = speaker.number;
    desk.selectTab("Speakers");
  } else {
    editor.select(-1);
  }
}

/** @param {Stage} stage @param {View} view @param {Spot} start @returns {Gesture} */
export function panOrTap(stage, view, start) {
  return {
    move: (from, to) => view.pan(from, to),
    finish: (hasMoved) => hasMoved || tapEmptyStage(stage, view, start),
    isOnEmptyStage: true,
  };
}

/**
 * Whether a pointer there would take hold of nothing.
 * @param {Stage} stage @param {View} view @param {Spot} spot
 */
export function isEmptyAt({ desk, editor, picture }, view, spot) {
  const places = [...editor.handles, ...picture.layers.map(({ place }) => place)];
  return desk.tool === "draw" || nearest(places.map((one) => view.pinnedSpotOf(one)), spot) < 0;
}

/** @param {Stage} stage @param {View} view @param {Spot} spot @param {number} seconds */
export function gestureAt(stage, view, spot, seconds) {
  const { desk, editor, picture } = stage;
  if (desk.tool === "draw") {
    return drawPath(stage, view, spot, seconds);
  }
  const handle = nearest(editor.handles.map((place) => view.spotOf(place)), spot);
  if (handle >= 0) {
    return dragHandle(stage, view, handle);
  }
  const layer = nearest(picture.layers.map(({ place }) => view.pinnedSpotOf(place)), spot);
  return layer >= 0 && desk.tool === "move"
    ? dragSource(stage, view, picture.layers[layer])
    : panOrTap(stage, view, spot);
}
