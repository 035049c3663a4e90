// What the parts of the page share: the daemon as it is known here, and what the user has chosen.

import { Connection } from "./network/connection.js";
import { Store } from "./network/store.js";
import { distanceBetween, toPolar, vectorOf } from "./stage/geometry.js";

/** @import { ConnectionState } from "./network/connection.js" */
/** @import { Argument, Message } from "./network/osc.js" */
/** @import { Vector } from "./stage/geometry.js" */
/** @typedef {() => void} Callback */
/** @typedef {{address: string, reason: string, from: string, time: number}} Rejection */

const EVERY_SOURCE_PATTERNS = ["{name,colour,mute,solo,parked,reflections}", "now/{xyz,gain}"];
const SELECTED_SOURCE_PATTERNS = ["*", "*/*", "*/*/*"];
const PERMANENT_PATTERNS = [
  ...EVERY_SOURCE_PATTERNS.map((suffix) => `/source/*/${suffix}`),
  "/speaker/*/{name,xyz,out,sub,imaginary,enable,mute,solo,test}", "/speaker/*/now/gain",
  "/sources", "/layout", "/rejected", "/{master,speakers,reverb,binaural,headphones}/*",
  "/listener/*", "/listener/now/xyz", "/room/*", "/room/*/*", "/cue/*", "/cue/*/name", "/record/*",
  "/master/now/gain", "/reverb/now/gain", "/headphones/now/gain",
  "/meter/{source,out,phones}/*", "/meter/limiter",
];
const MAX_REJECTIONS = 20;

export class AppState {
  store = new Store();
  connection = new Connection(this);
  #stateCallback;
  #answeredHeartbeats = 0;
  /** The addresses of the sources' solos that are on. @type {Set<string>} */
  #soloed = new Set();
  /** The actions that wait for a source's place, by its address. @type {Map<string, Callback[]>} */
  #positionCallbacks = new Map();

  /** The answer to /status. @type {Record<string, Argument>} */
  status = {};
  /** The newest first. @type {Rejection[]} */
  rejections = [];
  /** The last error that was this page's own. */
  lastError = { text: "", time: -Infinity };
  /** The numbers of the loudspeakers. @type {number[]} */
  speakers = [];

  selectedSource = 1;
  selectedSpeaker = 0;
  tab = "Source";
  /** What the pointer does on the stage. @type {"move" | "draw" | "add"} */
  tool = "move";
  /** For ending what is being done to the source that was selected. */
  beforeSourceChange = () => {};

  /** @param {(state: ConnectionState, reason: string) => void} stateCallback */
  constructor(stateCallback) {
    this.#stateCallback = stateCallback;
  }

  /** @param {ConnectionState} state @param {string} reason */
  onStateChange(state, reason) {
    if (state === "online") {
      this.store.clear();
      this.#answeredHeartbeats = 0;
      this.status = {};
      this.rejections = [];
      this.speakers = [];
      this.#soloed.clear();
      this.#positionCallbacks.clear();
      this.connection.sendCommand("LISTEN", PERMANENT_PATTERNS);
    }
    this.#stateCallback(state, reason);
  }

  /**
   * What is still there is told again.
   * @param {string} address
   */
  onTreeChange(address) {
    if (address === "/speaker") {
      this.speakers = [];
    }
    if (address !== "/cue") {
      this.store.deleteBelow(address);
    }
  }

  /** @param {Message} message */
  onMessage([address, ...values]) {
    if (address === "/status") {
      this.#onStatus(values);
    } else if (address === "/error") {
      this.lastError = { text: values.join(": "), time: performance.now() };
    } else if (address === "/rejected") {
      const [rejected, reason, from] = values.map(String);
      const newest = { address: rejected, reason, from, time: performance.now() };
      this.rejections = [newest, ...this.rejections].slice(0, MAX_REJECTIONS);
    } else {
      this.#onValue(address, values);
    }
  }

  /** @param {Argument[]} values */
  #onStatus(values) {
    this.store.acknowledge(++this.#answeredHeartbeats);
    for (let i = 0; i + 1 < values.length; i += 2) {
      this.status[values[i]] = values[i + 1];
    }
  }

  /** @param {string} address @param {Argument[]} values */
  #onValue(address, values) {
    const isNew = this.store.get(address).length === 0;
    this.store.set(address, values);
    const speaker = isNew && /^\/speaker\/(\d+)\/xyz$/.exec(address);
    if (speaker) {
      this.speakers = [...this.speakers, Number(speaker[1])].sort((a, b) => a - b);
    } else if (address.endsWith("/solo") && address.startsWith("/source/")) {
      this.#soloed[values[0] ? "add" : "delete"](address);
    } else if (isNew && address === "/sources") {
      this.selectedSource = Math.min(this.selectedSource, this.sourceCount);
      this.#subscribeSelected("LISTEN");
    }
    const callbacks = this.#positionCallbacks.get(address);
    this.#positionCallbacks.delete(address);
    callbacks?.forEach((callback) => callback());
  }

  get sourceCount() {
    return this.store.number("/sources");
  }

  get isHeadphoneLayout() {
    return this.store.text("/layout") === "headphones";
  }

  /** @param {"playing" | "recording"} state */
  isScore(state) {
    return this.status.score === state || this.status.score === "both";
  }

  /** @param {number} speaker */
  meterAddress(speaker) {
    return `/meter/out/${this.store.number(`/speaker/${speaker}/out`)}`;
  }

  get hasSoloedSource() {
    return this.#soloed.size > 0;
  }

  /** @param {"LISTEN" | "IGNORE"} command */
  #subscribeSelected(command) {
    const patterns = SELECTED_SOURCE_PATTERNS.map((suffix) => this.sourceAddress(suffix));
    this.connection.sendCommand(command, [...patterns, `/meter/file/${this.selectedSource}`]);
  }

  /**
   * Counts on round the ends.
   * @param {number} number
   */
  selectSource(number) {
    const target = ((number - 1 + this.sourceCount) % this.sourceCount) + 1;
    if (this.sourceCount === 0 || target === this.selectedSource) {
      return;
    }
    this.beforeSourceChange();
    this.#subscribeSelected("IGNORE");
    this.connection.sendCommand(
      "LISTEN",
      EVERY_SOURCE_PATTERNS.map((suffix) => this.sourceAddress(suffix)),
    );
    this.selectedSource = target;
    this.requestPosition(target);
    this.tool = "move";
    this.#subscribeSelected("LISTEN");
  }

  /**
   * Only the selected source's own place is listened to, so what is known of another's is old.
   * @param {number} number
   */
  requestPosition(number) {
    this.store.set(`/source/${number}/now/own`, []);
    this.send(`/source/${number}/now/own`);
  }

  /**
   * Calls the action with a source's own place. If the daemon has not told that yet, the action
   * waits for it, so that a quick move is not lost. If the connection breaks, it is never called.
   * @param {number} number @param {(position: Vector) => void} callback
   */
  withPosition(number, callback) {
    const position = this.currentValue(`/source/${number}/xyz`);
    if (position.length > 0) {
      callback(vectorOf(position));
      return;
    }
    const reading = `/source/${number}/now/own`;
    const earlier = this.#positionCallbacks.get(reading) ?? [];
    if (earlier.length === 0) {
      this.requestPosition(number);
    }
    this.#positionCallbacks.set(reading, [...earlier, () => this.withPosition(number, callback)]);
  }

  /** @param {string} tab */
  selectTab(tab) {
    this.tab = tab;
    this.tool = "move";
    this.store.markChanged();
  }

  /**
   * An address of the selected source.
   * @param {string} suffix
   */
  sourceAddress(suffix) {
    return `/source/${this.selectedSource}/${suffix}`;
  }

  /**
   * What is heard now, which during a glide or on a path is not what was last set. Faders and
   * gestures start from it: a fader pulled down during a fade-in would otherwise jump to its end.
   * @param {string} address
   * @returns {readonly Argument[]}
   */
  currentValue(address) {
    const { store } = this;
    const [, parent, name] = /^(.*)\/(\w+)$/.exec(address) ?? [];
    const pending = store.getPending(address);
    if (pending) {
      return pending;
    }
    if (/^\/source\/\d+\/(xyz|aed)$/.test(address)) {
      const own = store.get(`${parent}/now/own`);
      const isAtRest = distanceBetween(vectorOf(own), vectorOf(store.get(`${parent}/xyz`))) < 1e-4;
      if (own.length === 0 || name === "xyz") {
        return own;
      }
      // At rest the angles are as they were set, even where the place alone does not tell them.
      return isAtRest ? store.get(address) : toPolar(vectorOf(own));
    }
    const reading = `${parent}/now/${address === "/room/size" ? "own" : name}`;
    return store.get(this.connection.tree.describe(reading).TYPE ? reading : address);
  }

  /** @param {Message} message */
  send(...message) {
    this.connection.send(message);
  }

  /**
   * The message that sets a value, with the glide time if it takes one.
   * @param {string} address @param {readonly Argument[]} values @param {number} [glideSeconds]
   * @returns {Message}
   */
  messageFor(address, values, glideSeconds) {
    const glides = glideSeconds && this.connection.tree.describe(address).TAGS?.includes("glides");
    return glides ? [address, ...values, glideSeconds] : [address, ...values];
  }

  /**
   * Sends a value that the next step of a gesture may build on.
   * @param {string} address @param {readonly Argument[]} values @param {number} [glideSeconds]
   */
  setValue(address, values, glideSeconds) {
    this.store.setPending(address, values, this.connection.heartbeatCount);
    this.connection.send(this.messageFor(address, values, glideSeconds));
  }
}
