// Holds the state that all parts of the page share: the connection to the daemon, the local copy of
// the daemon's values, and what the user has selected.

import { Connection } from "./network/connection.js";
import { Store } from "./network/store.js";
import { distanceBetween, toPolar, vectorOf } from "./stage/geometry.js";

/** @import { ConnectionState } from "./network/connection.js" */
/** @import { Argument, Message } from "./network/osc.js" */
/** @import { Vector } from "./stage/geometry.js" */
/** @typedef {() => void} Callback */

/**
 * Describes a message that the daemon has rejected. `from` is its sender, and `time` is when the
 * page heard of it, in milliseconds of performance.now().
 * @typedef {{address: string, reason: string, from: string, time: number}} Rejection
 */

// The page subscribes to these OSC address patterns. The first two lists are relative to
// /source/N/.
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
  /** Holds the solo address of each source that is soloed. @type {Set<string>} */
  #soloed = new Set();
  /**
   * Holds the callbacks that wait for a source's position, by the address that reports the
   * position.
   * @type {Map<string, Callback[]>}
   */
  #positionCallbacks = new Map();

  /** Holds the daemon's last answer to /status, by name. @type {Record<string, Argument>} */
  status = {};
  /**
   * Lists the messages from any client that the daemon has rejected, the newest first.
   * @type {Rejection[]}
   */
  rejections = [];
  /** Holds the last error that a message from this page caused, and its time in milliseconds. */
  lastError = { text: "", time: -Infinity };
  /** Lists the numbers of the loudspeakers, in rising order. @type {number[]} */
  speakers = [];

  /** Sources and loudspeakers are numbered from 1. A `selectedSpeaker` of 0 means none. */
  selectedSource = 1;
  selectedSpeaker = 0;
  tab = "Source";
  /**
   * Says what a pointer does on the stage: it moves things, draws a trajectory or adds keyframes.
   * @type {"move" | "draw" | "add"}
   */
  tool = "move";
  /** Called before another source is selected, so that an edit of the present one can be ended. */
  beforeSourceChange = () => {};

  /** @param {(state: ConnectionState, reason: string) => void} stateCallback */
  constructor(stateCallback) {
    this.#stateCallback = stateCallback;
  }

  /**
   * Called when the state of the connection changes. A new connection starts with no known values.
   * @param {ConnectionState} state @param {string} reason
   */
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
   * Called when the numbered children of an address have changed (OSCQuery's PATH_CHANGED). The old
   * values can be dropped, because the daemon sends those that still exist again.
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

  /**
   * Called with each answer to /status, which is also the answer to a heartbeat.
   * @param {Argument[]} values Names and values alternate.
   */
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

  /**
   * Returns whether a score is playing, or whether one is being recorded. Both can be true at once.
   * @param {"playing" | "recording"} state
   */
  isScore(state) {
    return this.status.score === state || this.status.score === "both";
  }

  /**
   * Returns the address of the meter of the output that a loudspeaker is on.
   * @param {number} speaker
   */
  meterAddress(speaker) {
    return `/meter/out/${this.store.number(`/speaker/${speaker}/out`)}`;
  }

  get hasSoloedSource() {
    return this.#soloed.size > 0;
  }

  /**
   * Starts or ends the subscription to all the values of the selected source.
   * @param {"LISTEN" | "IGNORE"} command
   */
  #subscribeSelected(command) {
    const patterns = SELECTED_SOURCE_PATTERNS.map((suffix) => this.sourceAddress(suffix));
    this.connection.sendCommand(command, [...patterns, `/meter/file/${this.selectedSource}`]);
  }

  /**
   * Selects a source. The number wraps around, so the source after the last is the first.
   * @param {number} number
   */
  selectSource(number) {
    const target = ((number - 1 + this.sourceCount) % this.sourceCount) + 1;
    if (this.sourceCount === 0 || target === this.selectedSource) {
      return;
    }
    this.beforeSourceChange();
    this.#subscribeSelected("IGNORE");
    // IGNORE has also ended the subscriptions that every source needs, so they are made again.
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
   * Drops the stored own position of a source, and asks the daemon for it. The page subscribes to
   * this value only for the selected source, so the stored value of any other source is out of
   * date.
   * @param {number} number
   */
  requestPosition(number) {
    this.store.set(`/source/${number}/now/own`, []);
    this.send(`/source/${number}/now/own`);
  }

  /**
   * Calls the callback with a source's own position, which is its position before its group and its
   * arm are applied. If the daemon has not reported that yet, the callback waits for it, so that a
   * quick move is not lost. If the connection breaks first, the callback is never called.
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
   * Returns an address of the selected source, such as /source/3/gain for the suffix "gain".
   * @param {string} suffix
   */
  sourceAddress(suffix) {
    return `/source/${this.selectedSource}/${suffix}`;
  }

  /**
   * Returns the value that is heard now. During a glide or on a trajectory, this differs from the
   * value that was last set. Faders and gestures start from it: otherwise a fader that is pulled
   * down during a fade-in would jump to the end of the fade. A pending value from this page comes
   * first.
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
      // A source at rest shows its angles as they were set. Its position alone does not always give
      // them: straight overhead, for example, every azimuth is the same position.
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
   * Returns the message that sets a value. It includes the glide time if the parameter can glide.
   * @param {string} address @param {readonly Argument[]} values @param {number} [glideSeconds]
   * @returns {Message}
   */
  messageFor(address, values, glideSeconds) {
    const glides = glideSeconds && this.connection.tree.describe(address).TAGS?.includes("glides");
    return glides ? [address, ...values, glideSeconds] : [address, ...values];
  }

  /**
   * Sends a value and stores it as pending, so that the next step of a gesture can build on it
   * before the daemon reports it back.
   * @param {string} address @param {readonly Argument[]} values @param {number} [glideSeconds]
   */
  setValue(address, values, glideSeconds) {
    this.store.setPending(address, values, this.connection.heartbeatCount);
    this.connection.send(this.messageFor(address, values, glideSeconds));
  }
}
