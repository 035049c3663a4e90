// Manages the WebSocket to the daemon. It detects a lost connection, and reconnects by itself.

import { decodePacket, encodeBundle, encodeMessage } from "./osc.js";
import { fetchJson, HttpError, ParameterTree } from "./oscquery.js";
import { saveToken, urlWithToken } from "./token.js";

/** @import { Message } from "./osc.js" */

/**
 * The state is "offline" when the daemon does not answer, and "full" when it answers HTTP but the
 * WebSocket does not open. It is "unauthorised" when the token is missing or wrong, and "refused"
 * after any other HTTP error.
 * @typedef {"online" | "offline" | "full" | "unauthorised" | "refused"} ConnectionState
 */

/**
 * @typedef {object} ConnectionHandler
 * @property {(state: ConnectionState, reason: string) => void} onStateChange
 * @property {(message: Message) => void} onMessage
 * @property {(address: string) => void} onTreeChange
 */

const HEARTBEAT_MS = 250;
// The timeout is counted in heartbeats and not in time, because browsers slow down the timers of a
// hidden tab. It is longer than the daemon's own timeout (DEADLINE), so the daemon cannot carry out
// a delayed message after the page has said that it is offline.
const MAX_MISSED_HEARTBEATS = 12;
const RETRY_MS = { offline: 500, full: 3000, refused: 3000 };
const UNAUTHORISED = 401;

export class Connection {
  tree = new ParameterTree();
  hostName = "";
  /** Counts the heartbeats, which are requests for /status, on this connection. */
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

  /**
   * Loads the parameter tree, and opens the WebSocket. An HTTP request goes first, because a
   * WebSocket does not report why it was refused.
   */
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

  /**
   * Sends a heartbeat, and gives up the connection after too many with no reply. A network that
   * fails does not close the socket, so silence must also count as a lost connection.
   */
  #sendHeartbeat() {
    if (this.#socket && ++this.#missedHeartbeats > MAX_MISSED_HEARTBEATS) {
      this.#reconnectLater("offline");
    }
    this.heartbeatCount++;
    this.send(["/status"]);
  }

  /**
   * Handles one frame. A text frame is a PATH_CHANGED notice, and a binary frame is an OSC packet.
   * @param {string | ArrayBuffer} frame
   */
  #receive(frame) {
    this.#missedHeartbeats = 0;
    if (typeof frame === "string") {
      this.#handler.onTreeChange(JSON.parse(frame).DATA);
    } else {
      decodePacket(frame).forEach((message) => this.#handler.onMessage(message));
    }
  }

  /**
   * Sends a frame if the socket is open, and otherwise drops it. Nothing is queued for later,
   * because a move or a cue that arrived late would surprise the user.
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
   * Sends messages in one OSC bundle, so that either all of them take effect together or none does.
   * @param {Message[]} messages
   */
  sendBundle(messages) {
    this.#sendFrame(encodeBundle(messages));
  }

  /**
   * Subscribes to OSC address patterns with LISTEN, or unsubscribes from them with IGNORE.
   * @param {"LISTEN" | "IGNORE"} command @param {string[]} patterns
   */
  sendCommand(command, patterns) {
    for (const pattern of patterns) {
      this.#sendFrame(JSON.stringify({ COMMAND: command, DATA: pattern }));
    }
  }
}
