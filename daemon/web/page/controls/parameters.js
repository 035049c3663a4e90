// Controls for the daemon's parameters, made from what OSCQuery says of them.

import { menu, toggle } from "./buttons.js";
import { fader } from "./fader.js";
import { field, formatNumber, levelField, numberField } from "./fields.js";
import { SILENCE_DB } from "./meter.js";
import { make, row, section, showing, within } from "./widget.js";

/** @import { Desk } from "../app_state.js" */
/** @import { Travel } from "./fader.js" */
/** @import { Widget } from "./widget.js" */

/** @type {Travel} */
export const GAIN = { low: -60, high: 12, step: 0.5, off: SILENCE_DB };
// A typed value is a jump, so it is faded.
const TYPED_GLIDE_SECONDS = 0.3;
const ACCESS_READ = 1;
const ACCESS_BOTH = 3;
/** @type {Record<string, string>} */
const UNITS = {
  "distance.m": "m", "angle.degree": "°", "gain.db": "dB", "time.second": "s", "time.hz": "Hz",
  "°C": "°C", "%": "%",
};

/**
 * One of a parameter's numbers.
 * @param {Desk} desk @param {string} address @param {number} index
 */
function numberIn(desk, address, index) {
  const node = desk.link.tree.describe(address);
  const { MIN = -Infinity, MAX = Infinity } = node.RANGE?.[index] ?? {};
  const read = () => Number(desk.present(address)[index]);
  /** @param {number} value @param {number} [glideSeconds] */
  const write = (value, glideSeconds) => {
    const values = [...desk.present(address)];
    values[index] = value;
    desk.steer(address, values, glideSeconds);
  };
  /** The daemon would clamp it, and a slip such as 60 for -60 would come out at full level. */
  const type = (/** @type {number} */ value) => {
    const wraps = node.CLIPMODE?.[index] === "none";
    const isGood = !Number.isNaN(read()) && (wraps || (value >= MIN && value <= MAX));
    if (isGood) {
      write(value, TYPED_GLIDE_SECONDS);
    }
    return isGood;
  };
  return { read, write, type, low: MIN, high: MAX, unit: UNITS[node.UNIT?.[index] ?? ""] ?? "" };
}

/**
 * @param {string} name @param {() => number} read @param {(value: number) => boolean} type
 * @param {string} unit @param {{unit: string, decimals: number}} look
 */
function fieldFor(name, read, type, unit, look) {
  return unit === "dB" ? levelField(name, read, type) : numberField(name, read, type, look);
}

/** @param {Desk} desk @param {string} address @param {Widget} widget */
function described(desk, address, widget) {
  widget.element.title = `${address}\n${desk.link.tree.describe(address).DESCRIPTION ?? ""}`;
  return widget;
}

/**
 * A fader and its number. Unless told otherwise it travels the whole range.
 * @param {Desk} desk @param {string} address @param {string} name @param {Partial<Travel>} travel
 */
export function faderParts(desk, address, name, travel, index = 0) {
  const { read, write, type, low, high, unit } = numberIn(desk, address, index);
  const step = 10 ** Math.round(Math.log10((high - low) / 200));
  return [
    fader(name, { low, high, step, ...travel }, read, write),
    fieldFor(name, read, type, unit, { unit, decimals: unit === "°" ? 1 : 3 }),
  ];
}

/**
 * @param {Desk} desk @param {string} address @param {string} label
 * @param {Partial<Travel>} [travel]
 */
export function faderRow(desk, address, label, travel = {}, index = 0) {
  return described(desk, address, row(label, ...faderParts(desk, address, label, travel, index)));
}

/** @param {Desk} desk @param {string} address @param {string} label */
function numbers(desk, address, label) {
  const { TYPE = "", EXTENDED_TYPE = [] } = desk.link.tree.describe(address);
  const fields = Array.from(TYPE, (_, index) => {
    const { read, type, unit } = numberIn(desk, address, index);
    const isLast = index === TYPE.length - 1;
    const name = `${label} ${EXTENDED_TYPE[index] ?? ""}`.trim();
    return fieldFor(name, read, type, unit, { unit: isLast ? unit : "", decimals: 4 });
  });
  return within(make("div", { class: "line numbers" }), ...fields);
}

/** @param {Desk} desk @param {string} address */
function wordsOf(desk, address) {
  const values = desk.mirror.latest(address);
  return values.map((each) => (typeof each === "string" ? each : formatNumber(each, 4))).join(" ");
}

/** @param {Desk} desk @param {string} address @param {string} name */
export function textField(desk, address, name, placeholder = "") {
  const { TAGS, EXTENDED_TYPE } = desk.link.tree.describe(address);
  /** @param {string} text */
  const commit = (text) => desk.steer(address, TAGS?.includes("list") ? text.split(/\s+/) : [text]);
  // A path would show only its first folders, so until it is edited it shows only its last part.
  const read = () => EXTENDED_TYPE?.[0] === "filepath" && document.activeElement !== widget.element
    ? wordsOf(desk, address).replace(/^.*\//, "")
    : wordsOf(desk, address);
  const widget = field(name, read, commit, { placeholder, sendsOnLeaving: /name$/.test(address) });
  return widget;
}

/** @param {Desk} desk @param {string} address @param {string} label */
function controlFor(desk, address, label) {
  const { ACCESS, TYPE, RANGE, TAGS } = desk.link.tree.describe(address);
  const choices = RANGE?.[0].VALS;
  if (ACCESS === ACCESS_READ) {
    return showing(make("output"), () => wordsOf(desk, address));
  }
  if (TAGS?.includes("list") || (TYPE === "s" && !choices)) {
    return textField(desk, address, label);
  }
  if (choices) {
    return TYPE === "s"
      ? menu(desk, address, label, TYPED_GLIDE_SECONDS)
      : toggle(desk, address, () => (desk.mirror.isOn(address) ? "on" : "off"), { name: label });
  }
  return numbers(desk, address, label);
}

/**
 * Whatever suits its type.
 * @param {Desk} desk @param {string} address @param {string} label
 */
export function parameterRow(desk, address, label) {
  return described(desk, address, row(label, controlFor(desk, address, label)));
}

/**
 * A row for each value below a node.
 * @param {Desk} desk @param {string} path
 * @returns {Widget[]}
 */
export function rowsBelow(desk, path) {
  return Object.entries(desk.link.tree.describe(path).CONTENTS ?? {}).flatMap(([name, node]) => {
    if (node.CONTENTS) {
      return [section(name, ...rowsBelow(desk, `${path}/${name}`))];
    }
    const hasValue = node.ACCESS === ACCESS_READ || node.ACCESS === ACCESS_BOTH;
    return hasValue ? [parameterRow(desk, `${path}/${name}`, name)] : [];
  });
}
