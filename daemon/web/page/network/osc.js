// Encodes and decodes the part of OSC 1.0 that the daemon and the page use.

/** @typedef {number | string} Argument */
/** @typedef {[address: string, ...values: Argument[]]} Message */

const BUNDLE_HEADER_SIZE = 16;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/**
 * Returns the size in bytes of an OSC string of this length, with its terminator and padding.
 * @param {number} length
 */
function paddedLength(length) {
  return length + 4 - (length % 4);
}

/** @param {Uint8Array[]} parts */
function concatenate(parts) {
  const result = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    result.set(part, offset);
    offset += part.length;
  }
  return result;
}

/** @param {Argument} value */
function encodeArgument(value) {
  if (typeof value === "string") {
    const utf8 = encoder.encode(value.replaceAll("\0", ""));
    return concatenate([utf8, new Uint8Array(paddedLength(utf8.length) - utf8.length)]);
  }
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value);
  return bytes;
}

/**
 * Encodes a message. Numbers are sent as 64-bit floats, so that a value typed as 0.1 is also 0.1 in
 * a saved scene.
 * @param {Message} message
 */
export function encodeMessage([address, ...values]) {
  const tags = values.map((value) => (typeof value === "string" ? "s" : "d")).join("");
  return concatenate([address, `,${tags}`, ...values].map(encodeArgument));
}

/** @param {number} number */
function encodeInteger(number) {
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer).setInt32(0, number);
  return bytes;
}

/** @param {Message[]} messages */
export function encodeBundle(messages) {
  const immediateTimeTag = [encodeInteger(0), encodeInteger(1)];
  const elements = messages.map(encodeMessage).flatMap((one) => [encodeInteger(one.length), one]);
  return concatenate([encodeArgument("#bundle"), ...immediateTimeTag, ...elements]);
}

class Reader {
  /** @param {ArrayBuffer} packet */
  constructor(packet) {
    this.bytes = new Uint8Array(packet);
    this.view = new DataView(packet);
    this.offset = 0;
  }

  string() {
    const start = this.offset;
    const end = this.bytes.indexOf(0, start);
    this.offset += paddedLength(end - start);
    return decoder.decode(this.bytes.subarray(start, end));
  }

  /** @param {string} tag */
  argument(tag) {
    if (tag === "s") {
      return this.string();
    }
    const start = this.offset;
    this.offset += 4;
    return tag === "i" ? this.view.getInt32(start) : this.view.getFloat32(start);
  }

  /** @returns {Message} */
  message() {
    const address = this.string();
    return [address, ...Array.from(this.string().slice(1), (tag) => this.argument(tag))];
  }
}

/**
 * Returns the messages in a packet from the daemon. The daemon never sends nested bundles.
 * @param {ArrayBuffer} packet
 */
export function decodePacket(packet) {
  const reader = new Reader(packet);
  if (reader.bytes[0] !== "#".charCodeAt(0)) {
    return [reader.message()];
  }
  const messages = [];
  for (reader.offset = BUNDLE_HEADER_SIZE; reader.offset < packet.byteLength;) {
    const end = Number(reader.argument("i")) + reader.offset;
    messages.push(reader.message());
    reader.offset = end;
  }
  return messages;
}
