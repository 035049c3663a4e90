// The daemon's values, as it has last told them.

/** @import { Argument } from "./osc.js" */

/** @type {readonly Argument[]} */
const UNKNOWN = [];
// Longer than a typed value's glide; and than it takes for a change to be told once it is made.
const MIN_PENDING_MS = 400;
const NOTIFY_DELAY_MS = 150;

/**
 * @typedef {object} PendingValue
 * @property {readonly Argument[]} values
 * @property {number} heartbeat
 * @property {number} sentAt
 * @property {number} expiresAt
 */

export class Store {
  /** When any value last changed, by the page's clock. */
  changedAt = 0;
  /** @type {Map<string, readonly Argument[]>} */
  #values = new Map();
  /** @type {Map<string, PendingValue>} */
  #pending = new Map();

  /** Has the stage drawn again. */
  markChanged() {
    this.changedAt = performance.now();
  }

  /** @param {string} address @param {Argument[]} values */
  set(address, values) {
    this.#values.set(address, values);
    this.markChanged();
  }

  /**
   * Drops all that is below a path.
   * @param {string} parent
   */
  deleteBelow(parent) {
    for (const address of this.#values.keys()) {
      if (address.startsWith(`${parent}/`)) {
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
   * @param {string} address @param {readonly Argument[]} values
   * @param {number} heartbeat the last sent
   */
  setPending(address, values, heartbeat) {
    this.#pending.set(address, {
      values, heartbeat, sentAt: performance.now(), expiresAt: Infinity,
    });
    this.markChanged();
  }

  /**
   * The daemon has answered that beat, and so has had all that was sent before. Until then a wish
   * holds, however long the network takes: the old value would pass for someone else's change.
   * @param {number} heartbeat
   */
  acknowledge(heartbeat) {
    for (const pending of this.#pending.values()) {
      if (pending.heartbeat < heartbeat && pending.expiresAt === Infinity) {
        pending.expiresAt =
          Math.max(pending.sentAt + MIN_PENDING_MS, performance.now() + NOTIFY_DELAY_MS);
      }
    }
  }

  /** For a new connection. */
  clear() {
    this.#values.clear();
    this.#pending.clear();
  }

  /** @param {string} address */
  getPending(address) {
    const pending = this.#pending.get(address);
    return pending && performance.now() < pending.expiresAt ? pending.values : undefined;
  }

  /**
   * What was last set, here or elsewhere.
   * @param {string} address
   */
  latest(address) {
    return this.getPending(address) ?? this.get(address);
  }
}
