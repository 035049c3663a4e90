// Holds what the stage draws in each frame. It takes the values in the store, and adds smooth
// motion between the daemon's reports, trails, and levels that fall slowly.

import { decayLevel, fractionOfLevel, peakOf, SILENCE_DB } from "../controls/meter.js";
import { colourOf } from "./colours.js";
import { distanceBetween, lerp, rotate, unrotate, vectorOf } from "./geometry.js";

/** @import { AppState } from "../app_state.js" */
/** @import { Vector } from "./geometry.js" */

// This time constant is about the time between two of the daemon's reports.
const SMOOTHING_SECONDS = 0.045;
const TRAIL_SECONDS = 2.5;
const TRAIL_STEP_SECONDS = 0.06;
// A source counts as in use for this long after its last sound.
const IN_USE_SECONDS = 3;
const SOURCE_SUFFIXES = ["now/xyz", "now/gain", "name", "mute", "solo", "parked", "reflections"];

export class Source {
  /** @type {Vector} */
  position = [0, 0, 0];
  /** Lists the recent positions, the oldest first. @type {{position: Vector, seconds: number}[]} */
  trail = [];
  hasPosition = false;
  name = "";
  colour = "";
  decibels = SILENCE_DB;
  lastSoundAt = -Infinity;
  isInUse = false;
  isSilenced = false;
  hasImages = false;

  /** @param {number} number */
  constructor(number) {
    this.number = number;
    this.meterAddress = `/meter/source/${number}`;
    this.addresses = Object.fromEntries(
      SOURCE_SUFFIXES.map((suffix) => [suffix, `/source/${number}/${suffix}`]),
    );
  }

  /**
   * Moves the drawn position smoothly towards the reported one, and updates the trail. `now` and
   * `elapsed`, which is the time since the last frame, are in seconds.
   * @param {readonly (number | string)[]} reported @param {number} now @param {number} elapsed
   */
  move(reported, now, elapsed) {
    const fraction = this.hasPosition ? 1 - Math.exp(-elapsed / SMOOTHING_SECONDS) : 1;
    this.hasPosition = reported.length > 0;
    this.position = lerp(this.position, vectorOf(reported), fraction);
    const last = this.trail.at(-1);
    if (this.hasPosition && (!last || now - last.seconds >= TRAIL_STEP_SECONDS)) {
      this.trail.push({ position: this.position, seconds: now });
    }
    while (this.trail.length > 0 && now - this.trail[0].seconds > TRAIL_SECONDS) {
      this.trail.shift();
    }
  }

  get isMoving() {
    return this.trail.some(({ position }) => distanceBetween(position, this.position) > 1e-3);
  }

  /** @param {AppState} app @param {number} now @param {number} elapsed */
  update(app, now, elapsed) {
    const { store } = app;
    const { addresses } = this;
    this.move(store.get(addresses["now/xyz"]), now, elapsed);
    this.name = store.text(addresses.name);
    this.colour = colourOf(store, this.number);
    this.hasImages = store.isOn(addresses.reflections);
    const isSoloedOut = app.hasSoloedSource && !store.isOn(addresses.solo);
    this.isSilenced = store.isOn(addresses.mute) || store.isOn(addresses.parked) || isSoloedOut;
    const peak = peakOf(app, this.meterAddress) + store.number(addresses["now/gain"]);
    this.decibels = decayLevel(this.decibels, peak, elapsed);
    this.lastSoundAt = fractionOfLevel(this.decibels) > 0 ? now : this.lastSoundAt;
    this.isInUse = now - this.lastSoundAt < IN_USE_SECONDS;
  }
}

/** @typedef {ReturnType<typeof readSpeaker>} Speaker */

/** @param {AppState} app @param {number} number */
function readSpeaker(app, number) {
  const { store } = app;
  /** @param {string} suffix */
  const isOn = (suffix) => store.isOn(`/speaker/${number}/${suffix}`);
  return {
    number,
    position: vectorOf(store.get(`/speaker/${number}/xyz`)),
    decibels: peakOf(app, app.meterAddress(number)),
    isSub: isOn("sub"),
    isImaginary: isOn("imaginary"),
    isOff: isOn("mute") || !isOn("enable"),
    isHighlighted: isOn("test") || isOn("solo"),
  };
}

export class StageModel {
  /** @type {Source[]} */
  sources = [];
  /**
   * Lists the sources whose positions are known, from bottom to top. The selected source is last.
   * @type {Source[]}
   */
  drawOrder = [];
  /** @type {Speaker[]} */
  speakers = [];
  listener = { position: vectorOf([]), facing: vectorOf([0, 1, 0]) };
  room = { size: vectorOf([]), centre: vectorOf([]), order: 0 };
  seconds = 0;
  #app;

  /** @param {AppState} app */
  constructor(app) {
    this.#app = app;
  }

  /** @returns {Source | undefined} */
  get selected() {
    return this.sources[this.#app.selectedSource - 1];
  }

  /**
   * Brings the model up to date for a new frame.
   * @param {number} now Gives the time of the frame, in seconds.
   */
  update(now) {
    const { store } = this.#app;
    const elapsed = now - this.seconds;
    /** @param {string} address */
    const vector = (address) => vectorOf(store.get(address));
    this.seconds = now;
    this.#updateSources(now, elapsed);
    this.#updateSpeakers(elapsed);
    const facing = unrotate(rotate([0, 1, 0], vector("/listener/ypr")), vector("/listener/centre"));
    this.listener = { position: vector("/listener/now/xyz"), facing };
    this.room = {
      size: vector("/room/now/size"),
      centre: vector("/room/now/offset"),
      order: store.number("/room/order"),
    };
  }

  /** @param {number} now @param {number} elapsed */
  #updateSources(now, elapsed) {
    const app = this.#app;
    if (this.sources.length !== app.sourceCount) {
      this.sources = Array.from({ length: app.sourceCount }, (_, index) => new Source(index + 1));
    }
    this.sources.forEach((source) => source.update(app, now, elapsed));
    /** @param {Source} source */
    const rank = (source) => (source === this.selected ? 2 : Number(source.isInUse));
    this.drawOrder = this.sources
      .filter((source) => source.hasPosition)
      .sort((first, second) => rank(first) - rank(second) || second.number - first.number);
  }

  /** @param {number} elapsed */
  #updateSpeakers(elapsed) {
    const { isHeadphoneLayout, speakers } = this.#app;
    this.speakers = (isHeadphoneLayout ? [] : speakers).map((number, index) => {
      const speaker = readSpeaker(this.#app, number);
      const shown = this.speakers[index]?.decibels ?? SILENCE_DB;
      return { ...speaker, decibels: decayLevel(shown, speaker.decibels, elapsed) };
    });
  }
}
