// The WebSocket to the daemon. It finds out when that has gone, and comes back by itself.

import { decodePacket, encodeBundle, encodeMessage } from "./osc.js";
import { query, Refusal, Tree } from "./oscquery.js";
import { acceptToken, urlOf } from "./token.js";

/** @import { Message } from "./osc.js" */
/** @typedef {"online" | "gone" | "full" | "locked" | "refused"} LinkState */

/**
 * @typedef {object} Hearer
 * @property {(state: LinkState, reason: string) => void} changeState
 * @property {(message: Message) => void} takeMessage
 * @property {(path: string) => void} changePath
 */

const BEAT_MS = 250;
// Counted in beats and not in time, since a hidden tab's timers are slowed. It is past the
// daemon's deadline, so nothing is carried out after the page has said that the daemon is gone.
const MOST_SILENT_BEATS = 12;
const RETRY_MS = { gone: 500, full: 3000, refused: 3000 };
const UNAUTHORISED = 401;

export class Link {
  tree = new Tree();
  hostName = "";
  /** How often /status has been asked for on this connection. */
  beatCount = 0;
  /** @type {WebSocket | null} */
  #socket = null;
  #silentBeats = 0;
  #hearer;

  /** @param {Hearer} hearer */
  constructor(hearer) {
    this.#hearer = hearer;
    setInterval(() => this.#beat(), BEAT_MS);
  }

  /** A WebSocket does not tell why it was refused, so a plain request goes first. */
  async connect() {
    try {
      this.hostName = (await query("/?HOST_INFO")).NAME;
      await this.tree.load();
      this.#open();
    } catch (error) {
      if (!(error instanceof Refusal)) {
        this.#lose("gone");
      } else if (error.status === UNAUTHORISED) {
        this.#hearer.changeState("locked", error.message);
      } else {
        this.#lose("refused", error.message);
      }
    }
  }

  #open() {
    this.#hangUp();
    const socket = new WebSocket(urlOf("/?BUNDLES&DEADLINE").href.replace(/^http/, "ws"));
    this.#socket = socket;
    this.#silentBeats = 0;
    socket.binaryType = "arraybuffer";
    socket.onmessage = (event) => this.#receive(event.data);
    socket.onclose = () => this.#lose("full");
    socket.onopen = () => {
      socket.onclose = () => this.#lose("gone");
      this.beatCount = 0;
      acceptToken();
      this.#hearer.changeState("online", "");
      this.#beat();
    };
  }

  #hangUp() {
    if (this.#socket) {
      Object.assign(this.#socket, { onopen: null, onmessage: null, onclose: null });
      this.#socket.close();
      this.#socket = null;
    }
  }

  /** @param {keyof RETRY_MS} state */
  #lose(state, reason = "") {
    this.#hangUp();
    this.#hearer.changeState(state, reason);
    setTimeout(() => this.connect(), RETRY_MS[state]);
  }

  /** A network that fails closes nothing, so silence counts too. */
  #beat() {
    if (this.#socket && ++this.#silentBeats > MOST_SILENT_BEATS) {
      this.#lose("gone");
    }
    this.beatCount++;
    this.send(["/status"]);
  }

  /** @param {string | ArrayBuffer} frame */
  #receive(frame) {
    this.#silentBeats = 0;
    if (typeof frame === "string") {
      this.#hearer.changePath(JSON.parse(frame).DATA);
    } else {
      decodePacket(frame).forEach((message) => this.#hearer.takeMessage(message));
    }
  }

  /**
   * Nothing is kept for later: a move or a cue that came late would be a surprise.
   * @param {string | Uint8Array<ArrayBuffer>} frame
   */
  #transmit(frame) {
    if (this.#socket?.readyState === WebSocket.OPEN) {
      this.#socket.send(frame);
    }
  }

  /** @param {Message} message */
  send(message) {
    this.#transmit(encodeMessage(message));
  }

  /**
   * They take effect as one, or not at all.
   * @param {Message[]} messages
   */
  sendBundle(messages) {
    this.#transmit(encodeBundle(messages));
  }

  /** @param {"LISTEN" | "IGNORE"} command @param {string[]} patterns */
  command(command, patterns) {
    for (const pattern of patterns) {
      this.#transmit(JSON.stringify({ COMMAND: command, DATA: pattern }));
    }
  }
}
