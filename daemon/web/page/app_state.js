// What the parts of the page share: the daemon as it is known here, and what the user has chosen.

import { Link } from "./network/connection.js";
import { Mirror } from "./network/store.js";
import { distanceBetween, toPolar, vectorOf } from "./stage/geometry.js";

/** @import { LinkState } from "./network/connection.js" */
/** @import { Argument, Message } from "./network/osc.js" */
/** @import { Vector } from "./stage/geometry.js" */
/** @typedef {() => void} Action */
/** @typedef {{address: string, reason: string, from: string, time: number}} Rejection */

const OF_EVERY_SOURCE = ["{name,colour,mute,solo,parked,reflections}", "now/{xyz,gain}"];
const OF_THE_SELECTED = ["*", "*/*", "*/*/*"];
const ALWAYS = [
  ...OF_EVERY_SOURCE.map((rest) => `/source/*/${rest}`),
  "/speaker/*/{name,xyz,out,sub,imaginary,enable,mute,solo,test}", "/speaker/*/now/gain",
  "/sources", "/layout", "/rejected", "/{master,speakers,reverb,binaural,headphones}/*",
  "/listener/*", "/listener/now/xyz", "/room/*", "/room/*/*", "/cue/*", "/cue/*/name", "/record/*",
  "/master/now/gain", "/reverb/now/gain", "/headphones/now/gain",
  "/meter/{source,out,phones}/*", "/meter/limiter",
];
const KEPT_REJECTIONS = 20;

export class Desk {
  mirror = new Mirror();
  link = new Link(this);
  #onState;
  #answeredBeats = 0;
  /** The addresses of the sources' solos that are on. @type {Set<string>} */
  #soloed = new Set();
  /** The actions that wait for a source's place, by its address. @type {Map<string, Action[]>} */
  #waiting = new Map();

  /** The answer to /status. @type {Record<string, Argument>} */
  status = {};
  /** The newest first. @type {Rejection[]} */
  rejections = [];
  /** The last error that was this page's own. */
  mistake = { text: "", time: -Infinity };
  /** The numbers of the loudspeakers. @type {number[]} */
  speakers = [];

  source = 1;
  speaker = 0;
  tab = "Source";
  /** What the pointer does on the stage. @type {"move" | "draw" | "add"} */
  tool = "move";
  /** For ending what is being done to the source that was selected. */
  beforeSelecting = () => {};

  /** @param {(state: LinkState, reason: string) => void} onState */
  constructor(onState) {
    this.#onState = onState;
  }

  /** @param {LinkState} state @param {string} reason */
  changeState(state, reason) {
    if (state === "online") {
      this.mirror.clear();
      this.#answeredBeats = 0;
      this.status = {};
      this.rejections = [];
      this.speakers = [];
      this.#soloed.clear();
      this.#waiting.clear();
      this.link.command("LISTEN", ALWAYS);
    }
    this.#onState(state, reason);
  }

  /**
   * What is still there is told again.
   * @param {string} path
   */
  changePath(path) {
    if (path === "/speaker") {
      this.speakers = [];
    }
    if (path !== "/cue") {
      this.mirror.forget(path);
    }
  }

  /** @param {Message} message */
  takeMessage([address, ...values]) {
    if (address === "/status") {
      this.#takeStatus(values);
    } else if (address === "/error") {
      this.mistake = { text: values.join(": "), time: performance.now() };
    } else if (address === "/rejected") {
      const [rejected, reason, from] = values.map(String);
      const newest = { address: rejected, reason, from, time: performance.now() };
      this.rejections = [newest, ...this.rejections].slice(0, KEPT_REJECTIONS);
    } else {
      this.#takeValue(address, values);
    }
  }

  /** @param {Argument[]} values */
  #takeStatus(values) {
    this.mirror.confirm(++this.#answeredBeats);
    for (let i = 0; i + 1 < values.length; i += 2) {
      this.status[values[i]] = values[i + 1];
    }
  }

  /** @param {string} address @param {Argument[]} values */
  #takeValue(address, values) {
    const isNew = this.mirror.get(address).length === 0;
    this.mirror.take(address, values);
    const speaker = isNew && /^\/speaker\/(\d+)\/xyz$/.exec(address);
    if (speaker) {
      this.speakers = [...this.speakers, Number(speaker[1])].sort((a, b) => a - b);
    } else if (address.endsWith("/solo") && address.startsWith("/source/")) {
      this.#soloed[values[0] ? "add" : "delete"](address);
    } else if (isNew && address === "/sources") {
      this.source = Math.min(this.source, this.sourceCount);
      this.#follow("LISTEN");
    }
    const actions = this.#waiting.get(address);
    this.#waiting.delete(address);
    actions?.forEach((action) => action());
  }

  get sourceCount() {
    return this.mirror.number("/sources");
  }

  get isForHeadphones() {
    return this.mirror.text("/layout") === "headphones";
  }

  /** @param {"playing" | "recording"} state */
  isScore(state) {
    return this.status.score === state || this.status.score === "both";
  }

  /** @param {number} speaker */
  meterOf(speaker) {
    return `/meter/out/${this.mirror.number(`/speaker/${speaker}/out`)}`;
  }

  get hasSoloedSource() {
    return this.#soloed.size > 0;
  }

  /** @param {"LISTEN" | "IGNORE"} command */
  #follow(command) {
    const patterns = OF_THE_SELECTED.map((rest) => this.ofSource(rest));
    this.link.command(command, [...patterns, `/meter/file/${this.source}`]);
  }

  /**
   * Counts on round the ends.
   * @param {number} number
   */
  selectSource(number) {
    const wanted = ((number - 1 + this.sourceCount) % this.sourceCount) + 1;
    if (this.sourceCount === 0 || wanted === this.source) {
      return;
    }
    this.beforeSelecting();
    this.#follow("IGNORE");
    this.link.command("LISTEN", OF_EVERY_SOURCE.map((rest) => this.ofSource(rest)));
    this.source = wanted;
    this.askForPlace(wanted);
    this.tool = "move";
    this.#follow("LISTEN");
  }

  /**
   * Only the selected source's own place is listened to, so what is known of another's is old.
   * @param {number} number
   */
  askForPlace(number) {
    this.mirror.take(`/source/${number}/now/own`, []);
    this.send(`/source/${number}/now/own`);
  }

  /**
   * Calls the action with a source's own place. If the daemon has not told that yet, the action
   * waits for it, so that a quick move is not lost. If the connection breaks, it is never called.
   * @param {number} number @param {(place: Vector) => void} action
   */
  withPlace(number, action) {
    const place = this.present(`/source/${number}/xyz`);
    if (place.length > 0) {
      action(vectorOf(place));
      return;
    }
    const reading = `/source/${number}/now/own`;
    const earlier = this.#waiting.get(reading) ?? [];
    if (earlier.length === 0) {
      this.askForPlace(number);
    }
    this.#waiting.set(reading, [...earlier, () => this.withPlace(number, action)]);
  }

  /** @param {string} tab */
  selectTab(tab) {
    this.tab = tab;
    this.tool = "move";
    this.mirror.touch();
  }

  /**
   * An address of the selected source.
   * @param {string} rest
   */
  ofSource(rest) {
    return `/source/${this.source}/${rest}`;
  }

  /**
   * What is heard now, which during a glide or on a path is not what was last set. Faders and
   * gestures start from it: a fader pulled down during a fade-in would otherwise jump to its end.
   * @param {string} address
   * @returns {readonly Argument[]}
   */
  present(address) {
    const { mirror } = this;
    const [, owner, name] = /^(.*)\/(\w+)$/.exec(address) ?? [];
    const wished = mirror.wished(address);
    if (wished) {
      return wished;
    }
    if (/^\/source\/\d+\/(xyz|aed)$/.test(address)) {
      const own = mirror.get(`${owner}/now/own`);
      const isThere = distanceBetween(vectorOf(own), vectorOf(mirror.get(`${owner}/xyz`))) < 1e-4;
      if (own.length === 0 || name === "xyz") {
        return own;
      }
      // At rest the angles are as they were set, even where the place alone does not tell them.
      return isThere ? mirror.get(address) : toPolar(vectorOf(own));
    }
    const reading = `${owner}/now/${address === "/room/size" ? "own" : name}`;
    return mirror.get(this.link.tree.describe(reading).TYPE ? reading : address);
  }

  /** @param {Message} message */
  send(...message) {
    this.link.send(message);
  }

  /**
   * The message that sets a value, with the glide time if it takes one.
   * @param {string} address @param {readonly Argument[]} values @param {number} [glideSeconds]
   * @returns {Message}
   */
  setting(address, values, glideSeconds) {
    const glides = glideSeconds && this.link.tree.describe(address).TAGS?.includes("glides");
    return glides ? [address, ...values, glideSeconds] : [address, ...values];
  }

  /**
   * Sends a value that the next step of a gesture may build on.
   * @param {string} address @param {readonly Argument[]} values @param {number} [glideSeconds]
   */
  steer(address, values, glideSeconds) {
    this.mirror.wish(address, values, this.link.beatCount);
    this.link.send(this.setting(address, values, glideSeconds));
  }
}
