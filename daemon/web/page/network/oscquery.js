// What OSCQuery says of the parameters: their ranges, units, choices and descriptions.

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

// Not the root: with a thousand sources that is tens of megabytes, and they are all alike.
const BRANCHES = [
  "/source/1", "/speaker", "/speakers", "/layout", "/listener", "/room", "/reverb", "/binaural",
  "/headphones", "/master",
];
const TIMEOUT_MS = 4000;

/** The daemon is there, and has refused. */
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

/** @param {string} address */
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
   * @param {string} address
   * @returns {TreeNode}
   */
  describe(address) {
    return this.#nodes.get(toTemplate(address)) ?? { FULL_PATH: address };
  }
}
