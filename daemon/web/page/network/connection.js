// The WebSocket to the daemon. It finds out when that has gone, and comes back by itself.

import { decodePacket, encodeBundle, encodeMessage } from "./osc.js";
import { fetchJson, HttpError, ParameterTree } from "./oscquery.js";
import { saveToken, urlWithToken } from "./token.js";

/** @import { Message } from "./osc.js" */
/** @typedef {"online" | "offline" | "full" | "unauthorised" | "refused"} ConnectionState */

/**
 * @typedef {object} ConnectionHandler
 * @property {(state: ConnectionState, reason: string) => void} onStateChange
 * @property {(message: Message) => void} onMessage
 * @property {(address: string) => void} onTreeChange
 */

const HEARTBEAT_MS = 250;
// Counted in beats and not in time, since a hidden tab's timers are slowed. It is past the
// daemon's deadline, so nothing is carried out after the page has said that the daemon is gone.
const MAX_MISSED_HEARTBEATS = 12;
const RETRY_MS = { offline: 500, full: 3000, refused: 3000 };
const UNAUTHORISED = 401;

export class Connection {
  tree = new ParameterTree();
  hostName = "";
  /** How often /status has been asked for on this connection. */
  heartbeatCount = 0;
  /** @type {WebSocket | null} */
  #socket = null;
  #missedHeartbeats = 0;
  #handler;

  /** @param {ConnectionHandler} handler */
  constructor(handler) {
    this.#handler = handler;
    setInterval(() => this.#sendHeartbeat(), HEARTBEAT_MS);
  }

  /** A WebSocket does not tell why it was refused, so a plain request goes first. */
  async connect() {
    try {
      this.hostName = (await fetchJson("/?HOST_INFO")).NAME;
      await this.tree.load();
      this.#open();
    } catch (error) {
      if (!(error instanceof HttpError)) {
        this.#reconnectLater("offline");
      } else if (error.status === UNAUTHORISED) {
        this.#handler.onStateChange("unauthorised", error.message);
      } else {
        this.#reconnectLater("refused", error.message);
      }
    }
  }

  #open() {
    this.#close();
    const socket = new WebSocket(urlWithToken("/?BUNDLES&DEADLINE").href.replace(/^http/, "ws"));
    this.#socket = socket;
    this.#missedHeartbeats = 0;
    socket.binaryType = "arraybuffer";
    socket.onmessage = (event) => this.#receive(event.data);
    socket.onclose = () => this.#reconnectLater("full");
    socket.onopen = () => {
      socket.onclose = () => this.#reconnectLater("offline");
      this.heartbeatCount = 0;
      saveToken();
      this.#handler.onStateChange("online", "");
      this.#sendHeartbeat();
    };
  }

  #close() {
    if (this.#socket) {
      Object.assign(this.#socket, { onopen: null, onmessage: null, onclose: null });
      this.#socket.close();
      this.#socket = null;
    }
  }

  /** @param {keyof RETRY_MS} state */
  #reconnectLater(state, reason = "") {
    this.#close();
    this.#handler.onStateChange(state, reason);
    setTimeout(() => this.connect(), RETRY_MS[state]);
  }

  /** A network that fails closes nothing, so silence counts too. */
  #sendHeartbeat() {
    if (this.#socket && ++this.#missedHeartbeats > MAX_MISSED_HEARTBEATS) {
      this.#reconnectLater("offline");
    }
    this.heartbeatCount++;
    this.send(["/status"]);
  }

  /** @param {string | ArrayBuffer} frame */
  #receive(frame) {
    this.#missedHeartbeats = 0;
    if (typeof frame === "string") {
      this.#handler.onTreeChange(JSON.parse(frame).DATA);
    } else {
      decodePacket(frame).forEach((message) => this.#handler.onMessage(message));
    }
  }

  /**
   * Nothing is kept for later: a move or a cue that came late would be a surprise.
   * @param {string | Uint8Array<ArrayBuffer>} frame
   */
  #sendFrame(frame) {
    if (this.#socket?.readyState === WebSocket.OPEN) {
      this.#socket.send(frame);
    }
  }

  /** @param {Message} message */
  send(message) {
    this.#sendFrame(encodeMessage(message));
  }

  /**
   * They take effect as one, or not at all.
   * @param {Message[]} messages
   */
  sendBundle(messages) {
    this.#sendFrame(encodeBundle(messages));
  }

  /** @param {"LISTEN" | "IGNORE"} command @param {string[]} patterns */
  sendCommand(command, patterns) {
    for (const pattern of patterns) {
      this.#sendFrame(JSON.stringify({ COMMAND: command, DATA: pattern }));
    }
  }
}
