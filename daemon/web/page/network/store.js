// Keeps a local copy of the daemon's values, as it last reported them, by OSC address. It also
// keeps pending values: those that the page has sent, and that the daemon may not have reported
// back yet.

/** @import { Argument } from "./osc.js" */

/** @type {readonly Argument[]} */
const UNKNOWN = [];
// A value stays pending for at least this long, which is longer than the glide to a typed value.
const MIN_PENDING_MS = 400;
// This is longer than the daemon takes to report a change after it has made it.
const NOTIFY_DELAY_MS = 150;

/**
 * The times are in milliseconds of performance.now().
 * @typedef {object} PendingValue
 * @property {readonly Argument[]} values
 * @property {number} heartbeat Gives the number of the last heartbeat that was sent before the
 *   value.
 * @property {number} sentAt
 * @property {number} expiresAt
 */

export class Store {
  /** Holds the time of the last change to any value, in milliseconds of performance.now(). */
  changedAt = 0;
  /** @type {Map<string, readonly Argument[]>} */
  #values = new Map();
  /** @type {Map<string, PendingValue>} */
  #pending = new Map();

  /** Records that something has changed, which makes the stage draw itself again. */
  markChanged() {
    this.changedAt = performance.now();
  }

  /** @param {string} address @param {Argument[]} values */
  set(address, values) {
    this.#values.set(address, values);
    this.markChanged();
  }

  /**
   * Deletes the values of all addresses below the given one.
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
   * Returns the values at an address. It returns the same array until new values arrive, so callers
   * can compare by identity. The array is empty until the daemon has reported the address.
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
   * Records a value that the page has just sent, so that the next step of a gesture can build on
   * it.
   * @param {string} address @param {readonly Argument[]} values
   * @param {number} heartbeat Gives the number of the last heartbeat that was sent.
   */
  setPending(address, values, heartbeat) {
    this.#pending.set(address, {
      values, heartbeat, sentAt: performance.now(), expiresAt: Infinity,
    });
    this.markChanged();
  }

  /**
   * Called when the daemon has answered this heartbeat, which shows that it has received everything
   * that was sent before it. Only then does a pending value get an expiry time, however slow the
   * network is. If it expired sooner, the old value would look like a change by someone else.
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

  /** Deletes all values. Called for each new connection. */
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
   * Returns the value that was last set, by this page or by any other client.
   * @param {string} address
   */
  latest(address) {
    return this.getPending(address) ?? this.get(address);
  }
}
