// The daemon's values, as it has last told them.

/** @import { Argument } from "./osc.js" */

/** @type {readonly Argument[]} */
const UNKNOWN = [];
// Longer than a typed value's glide; and than it takes for a change to be told once it is made.
const LEAST_WISH_MS = 400;
const TELLING_MS = 150;

/** @typedef {{values: readonly Argument[], beat: number, time: number, until: number}} Wish */

export class Mirror {
  /** When any value last changed, by the page's clock. */
  changedAt = 0;
  /** @type {Map<string, readonly Argument[]>} */
  #values = new Map();
  /** @type {Map<string, Wish>} */
  #wishes = new Map();

  /** Has the stage drawn again. */
  touch() {
    this.changedAt = performance.now();
  }

  /** @param {string} address @param {Argument[]} values */
  take(address, values) {
    this.#values.set(address, values);
    this.touch();
  }

  /**
   * Drops all that is below a path.
   * @param {string} path
   */
  forget(path) {
    for (const address of this.#values.keys()) {
      if (address.startsWith(`${path}/`)) {
        this.#values.delete(address);
      }
    }
  }

  /**
   * The same array for as long as the value is the same. It is empty until the daemon has told it.
   * @param {string} address
   */
  get(address) {
    return this.#values.get(address) ?? UNKNOWN;
  }

  /** @param {string} address */
  number(address, index = 0) {
    return Number(this.get(address)[index] ?? 0);
  }

  /** @param {string} address */
  text(address, index = 0) {
    return String(this.get(address)[index] ?? "");
  }

  /** @param {string} address */
  isOn(address) {
    return this.number(address) !== 0;
  }

  /**
   * Notes what the page has just sent, for the next step of a gesture to build on.
   * @param {string} address @param {readonly Argument[]} values @param {number} beat the last sent
   */
  wish(address, values, beat) {
    this.#wishes.set(address, { values, beat, time: performance.now(), until: Infinity });
    this.touch();
  }

  /**
   * The daemon has answered that beat, and so has had all that was sent before. Until then a wish
   * holds, however long the network takes: the old value would pass for someone else's change.
   * @param {number} beat
   */
  confirm(beat) {
    for (const wish of this.#wishes.values()) {
      if (wish.beat < beat && wish.until === Infinity) {
        wish.until = Math.max(wish.time + LEAST_WISH_MS, performance.now() + TELLING_MS);
      }
    }
  }

  /** For a new connection. */
  clear() {
    this.#values.clear();
    this.#wishes.clear();
  }

  /** @param {string} address */
  wished(address) {
    const wish = this.#wishes.get(address);
    return wish && performance.now() < wish.until ? wish.values : undefined;
  }

  /**
   * What was last set, here or elsewhere.
   * @param {string} address
   */
  latest(address) {
    return this.wished(address) ?? this.get(address);
  }
}
