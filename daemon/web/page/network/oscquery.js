// Loads the OSCQuery descriptions of the parameters: their ranges, units, choices and help texts.

import { urlWithToken } from "./token.js";

/**
 * @typedef {object} TreeNode
 * @property {string} FULL_PATH
 * @property {Record<string, TreeNode>} [CONTENTS]
 * @property {string} [TYPE]
 * @property {number} [ACCESS]
 * @property {string} [DESCRIPTION]
 * @property {{MIN?: number, MAX?: number, VALS?: (string | number)[]}[]} [RANGE]
 * @property {string[]} [UNIT]
 * @property {string[]} [EXTENDED_TYPE]
 * @property {string[]} [CLIPMODE]
 * @property {string[]} [TAGS]
 */

// The page loads these branches and not the root. With a thousand sources the whole tree is tens of
// megabytes, and every source has the same parameters.
const BRANCHES = [
  "/source/1", "/speaker", "/speakers", "/layout", "/listener", "/room", "/reverb", "/binaural",
  "/headphones", "/master",
];
const TIMEOUT_MS = 4000;

/** Thrown when the daemon is reachable but answers a request with an HTTP error. */
export class HttpError extends Error {
  /** @param {number} status @param {string} reason */
  constructor(status, reason) {
    super(reason);
    this.status = status;
  }
}

/** @param {string} url */
export async function fetchJson(url) {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), TIMEOUT_MS);
  const response = await fetch(urlWithToken(url), { signal: controller.signal });
  if (!response.ok) {
    throw new HttpError(response.status, await response.text());
  }
  const answer = await response.json();
  clearTimeout(timer);
  return answer;
}

/**
 * Replaces the number in an address with N, so that all sources, for example, share a description.
 * @param {string} address
 */
function toTemplate(address) {
  return address.replace(/^(\/\w+)\/\d+/, "$1/N");
}

export class ParameterTree {
  /** @type {Map<string, TreeNode>} */
  #nodes = new Map();

  async load() {
    for (const branch of await Promise.all(BRANCHES.map(fetchJson))) {
      this.#add(branch);
    }
  }

  /** @param {TreeNode} node */
  #add(node) {
    this.#nodes.set(toTemplate(node.FULL_PATH), node);
    Object.values(node.CONTENTS ?? {}).forEach((child) => this.#add(child));
  }

  /**
   * Returns the description of an address. For an unknown address it has only FULL_PATH.
   * @param {string} address
   * @returns {TreeNode}
   */
  describe(address) {
    return this.#nodes.get(toTemplate(address)) ?? { FULL_PATH: address };
  }
}
