// OSC 1.0 packets, as far as the daemon and the page use them.

/** @typedef {number | string} Argument */
/** @typedef {[address: string, ...values: Argument[]]} Message */

const BUNDLE_HEAD_SIZE = 16;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** @param {number} length */
function withPadding(length) {
  return length + 4 - (length % 4);
}

/** @param {Uint8Array[]} parts */
function join(parts) {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let place = 0;
  for (const part of parts) {
    whole.set(part, place);
    place += part.length;
  }
  return whole;
}

/** @param {Argument} value */
function encodeArgument(value) {
  if (typeof value === "string") {
    const letters = encoder.encode(value.replaceAll("\0", ""));
    return join([letters, new Uint8Array(withPadding(letters.length) - letters.length)]);
  }
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value);
  return bytes;
}

/**
 * Numbers go as doubles, so that a saved scene has 0.1 as it was typed.
 * @param {Message} message
 */
export function encodeMessage([address, ...values]) {
  const tags = values.map((value) => (typeof value === "string" ? "s" : "d")).join("");
  return join([address, `,${tags}`, ...values].map(encodeArgument));
}

/** @param {number} number */
function encodeInteger(number) {
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer).setInt32(0, number);
  return bytes;
}

/** @param {Message[]} messages */
export function encodeBundle(messages) {
  const atOnce = [encodeInteger(0), encodeInteger(1)];
  const elements = messages.map(encodeMessage).flatMap((one) => [encodeInteger(one.length), one]);
  return join([encodeArgument("#bundle"), ...atOnce, ...elements]);
}

class Reader {
  /** @param {ArrayBuffer} packet */
  constructor(packet) {
    this.bytes = new Uint8Array(packet);
    this.view = new DataView(packet);
    this.place = 0;
  }

  text() {
    const start = this.place;
    const end = this.bytes.indexOf(0, start);
    this.place += withPadding(end - start);
    return decoder.decode(this.bytes.subarray(start, end));
  }

  /** @param {string} tag */
  argument(tag) {
    if (tag === "s") {
      return this.text();
    }
    const start = this.place;
    this.place += 4;
    return tag === "i" ? this.view.getInt32(start) : this.view.getFloat32(start);
  }

  /** @returns {Message} */
  message() {
    const address = this.text();
    return [address, ...Array.from(this.text().slice(1), (tag) => this.argument(tag))];
  }
}

/**
 * The messages of one of the daemon's packets, whose bundles are never nested.
 * @param {ArrayBuffer} packet
 */
export function decodePacket(packet) {
  const reader = new Reader(packet);
  if (reader.bytes[0] !== "#".charCodeAt(0)) {
    return [reader.message()];
  }
  const messages = [];
  for (reader.place = BUNDLE_HEAD_SIZE; reader.place < packet.byteLength;) {
    const end = Number(reader.argument("i")) + reader.place;
    messages.push(reader.message());
    reader.place = end;
  }
  return messages;
}
