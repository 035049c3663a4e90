// What there is to draw, from frame to frame: the mirror's values, with motion filled in between
// them, trails, and meters that fall slowly.

import { fallTo, peakOf, shareOfLevel, SILENCE_DB } from "../controls/meter.js";
import { colourOf } from "./colours.js";
import { distanceBetween, mix, rotate, unrotate, vectorOf } from "./geometry.js";

/** @import { Desk } from "../app_state.js" */
/** @import { Vector } from "./geometry.js" */

// About the time between two rounds of news.
const EASING_SECONDS = 0.045;
const TRAIL_SECONDS = 2.5;
const TRAIL_STEP_SECONDS = 0.06;
// A source counts as in use for this long after its last sound.
const RECENT_SECONDS = 3;
const SOURCE_VALUES = ["now/xyz", "now/gain", "name", "mute", "solo", "parked", "reflections"];

export class Source {
  /** @type {Vector} */
  place = [0, 0, 0];
  /** The oldest first. @type {{place: Vector, seconds: number}[]} */
  trail = [];
  isKnown = false;
  name = "";
  colour = "";
  decibels = SILENCE_DB;
  soundedAt = -Infinity;
  isInUse = false;
  isSilenced = false;
  hasImages = false;

  /** @param {number} number */
  constructor(number) {
    this.number = number;
    this.meter = `/meter/source/${number}`;
    this.at = Object.fromEntries(SOURCE_VALUES.map((rest) => [rest, `/source/${number}/${rest}`]));
  }

  /** @param {readonly (number | string)[]} told @param {number} now @param {number} step */
  move(told, now, step) {
    const share = this.isKnown ? 1 - Math.exp(-step / EASING_SECONDS) : 1;
    this.isKnown = told.length > 0;
    this.place = mix(this.place, vectorOf(told), share);
    const last = this.trail.at(-1);
    if (this.isKnown && (!last || now - last.seconds >= TRAIL_STEP_SECONDS)) {
      this.trail.push({ place: this.place, seconds: now });
    }
    while (this.trail.length > 0 && now - this.trail[0].seconds > TRAIL_SECONDS) {
      this.trail.shift();
    }
  }

  get isMoving() {
    return this.trail.some(({ place }) => distanceBetween(place, this.place) > 1e-3);
  }

  /** @param {Desk} desk @param {number} now @param {number} step */
  advance(desk, now, step) {
    const { mirror } = desk;
    const { at } = this;
    this.move(mirror.get(at["now/xyz"]), now, step);
    this.name = mirror.text(at.name);
    this.colour = colourOf(mirror, this.number);
    this.hasImages = mirror.isOn(at.reflections);
    const isLeftOut = desk.hasSoloedSource && !mirror.isOn(at.solo);
    this.isSilenced = mirror.isOn(at.mute) || mirror.isOn(at.parked) || isLeftOut;
    const peak = peakOf(desk, this.meter) + mirror.number(at["now/gain"]);
    this.decibels = fallTo(this.decibels, peak, step);
    this.soundedAt = shareOfLevel(this.decibels) > 0 ? now : this.soundedAt;
    this.isInUse = now - this.soundedAt < RECENT_SECONDS;
  }
}

/** @typedef {ReturnType<typeof readSpeaker>} Speaker */

/** @param {Desk} desk @param {number} number */
function readSpeaker(desk, number) {
  const { mirror } = desk;
  /** @param {string} rest */
  const isOn = (rest) => mirror.isOn(`/speaker/${number}/${rest}`);
  return {
    number,
    place: vectorOf(mirror.get(`/speaker/${number}/xyz`)),
    decibels: peakOf(desk, desk.meterOf(number)),
    isSub: isOn("sub"),
    isImaginary: isOn("imaginary"),
    isOff: isOn("mute") || !isOn("enable"),
    isMarked: isOn("test") || isOn("solo"),
  };
}

export class Picture {
  /** @type {Source[]} */
  sources = [];
  /** The same, in the order to draw them: the selected is last. @type {Source[]} */
  layers = [];
  /** @type {Speaker[]} */
  speakers = [];
  listener = { place: vectorOf([]), facing: vectorOf([0, 1, 0]) };
  room = { size: vectorOf([]), middle: vectorOf([]), order: 0 };
  seconds = 0;
  #desk;

  /** @param {Desk} desk */
  constructor(desk) {
    this.#desk = desk;
  }

  /** @returns {Source | undefined} */
  get selected() {
    return this.sources[this.#desk.source - 1];
  }

  /** @param {number} now in seconds */
  advance(now) {
    const { mirror } = this.#desk;
    const step = now - this.seconds;
    /** @param {string} address */
    const vector = (address) => vectorOf(mirror.get(address));
    this.seconds = now;
    this.#advanceSources(now, step);
    this.#advanceSpeakers(step);
    const facing = unrotate(rotate([0, 1, 0], vector("/listener/ypr")), vector("/listener/centre"));
    this.listener = { place: vector("/listener/now/xyz"), facing };
    this.room = {
      size: vector("/room/now/size"),
      middle: vector("/room/now/offset"),
      order: mirror.number("/room/order"),
    };
  }

  /** @param {number} now @param {number} step */
  #advanceSources(now, step) {
    const desk = this.#desk;
    if (this.sources.length !== desk.sourceCount) {
      this.sources = Array.from({ length: desk.sourceCount }, (_, index) => new Source(index + 1));
    }
    this.sources.forEach((source) => source.advance(desk, now, step));
    /** @param {Source} source */
    const rank = (source) => (source === this.selected ? 2 : Number(source.isInUse));
    this.layers = this.sources
      .filter((source) => source.isKnown)
      .sort((first, second) => rank(first) - rank(second) || second.number - first.number);
  }

  /** @param {number} step */
  #advanceSpeakers(step) {
    const { isForHeadphones, speakers } = this.#desk;
    this.speakers = (isForHeadphones ? [] : speakers).map((number, index) => {
      const speaker = readSpeaker(this.#desk, number);
      const shown = this.speakers[index]?.decibels ?? SILENCE_DB;
      return { ...speaker, decibels: fallTo(shown, speaker.decibels, step) };
    });
  }
}
