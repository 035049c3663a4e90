// Builds controls for the daemon's parameters from their OSCQuery descriptions.

import { menu, toggle } from "./buttons.js";
import { fader } from "./fader.js";
import { field, formatNumber, levelField, numberField } from "./fields.js";
import { SILENCE_DB } from "./meter.js";
import { container, liveText, make, row, section } from "./widget.js";

/** @import { AppState } from "../app_state.js" */
/** @import { FaderRange } from "./fader.js" */
/** @import { Widget } from "./widget.js" */

/** @type {FaderRange} */
export const GAIN_RANGE = { low: -60, high: 12, step: 0.5, off: SILENCE_DB };
// A typed value can be far from the present one, so the daemon is asked to glide to it.
const TYPED_GLIDE_SECONDS = 0.3;
const ACCESS_READ = 1;
const ACCESS_READ_WRITE = 3;
/** @type {Record<string, string>} */
const UNITS = {
  "distance.m": "m", "angle.degree": "°", "gain.db": "dB", "time.second": "s", "time.hz": "Hz",
  "°C": "°C", "%": "%",
};

/**
 * Returns functions that read and write one of a parameter's numbers, with that number's limits and
 * unit.
 * @param {AppState} app @param {string} address @param {number} index
 */
function numberAccessor(app, address, index) {
  const node = app.connection.tree.describe(address);
  const { MIN = -Infinity, MAX = Infinity } = node.RANGE?.[index] ?? {};
  const read = () => Number(app.currentValue(address)[index]);
  /** @param {number} value @param {number} [glideSeconds] */
  const write = (value, glideSeconds) => {
    const values = [...app.currentValue(address)];
    values[index] = value;
    app.setValue(address, values, glideSeconds);
  };
  /**
   * Writes a typed value, or returns false if it is out of range or the present value is not known.
   * The daemon would clamp it instead, so a typing mistake such as 60 for -60 would give full
   * level.
   */
  const writeTyped = (/** @type {number} */ value) => {
    const wraps = node.CLIPMODE?.[index] === "none";
    const isValid = !Number.isNaN(read()) && (wraps || (value >= MIN && value <= MAX));
    if (isValid) {
      write(value, TYPED_GLIDE_SECONDS);
    }
    return isValid;
  };
  return {
    read, write, writeTyped, low: MIN, high: MAX, unit: UNITS[node.UNIT?.[index] ?? ""] ?? "",
  };
}

/**
 * @param {string} name @param {() => number} read @param {(value: number) => boolean} writeTyped
 * @param {string} unit @param {{unit: string, decimals: number}} format
 */
function fieldFor(name, read, writeTyped, unit, format) {
  return unit === "dB"
    ? levelField(name, read, writeTyped)
    : numberField(name, read, writeTyped, format);
}

/** @param {AppState} app @param {string} address @param {Widget} widget */
function withTooltip(app, address, widget) {
  widget.element.title = `${address}\n${app.connection.tree.describe(address).DESCRIPTION ?? ""}`;
  return widget;
}

/**
 * Returns a fader and a number field for the same value. The fader covers the parameter's whole
 * range, unless `range` gives other limits.
 * @param {AppState} app @param {string} address @param {string} name
 * @param {Partial<FaderRange>} range
 */
export function faderWithField(app, address, name, range, index = 0) {
  const { read, write, writeTyped, low, high, unit } = numberAccessor(app, address, index);
  const step = 10 ** Math.round(Math.log10((high - low) / 200));
  return [
    fader(name, { low, high, step, ...range }, read, write),
    fieldFor(name, read, writeTyped, unit, { unit, decimals: unit === "°" ? 1 : 3 }),
  ];
}

/**
 * @param {AppState} app @param {string} address @param {string} label
 * @param {Partial<FaderRange>} [range]
 */
export function faderRow(app, address, label, range = {}, index = 0) {
  return withTooltip(
    app, address, row(label, ...faderWithField(app, address, label, range, index)),
  );
}

/** @param {AppState} app @param {string} address @param {string} label */
function numberFields(app, address, label) {
  const { TYPE = "", EXTENDED_TYPE = [] } = app.connection.tree.describe(address);
  const fields = Array.from(TYPE, (_, index) => {
    const { read, writeTyped, unit } = numberAccessor(app, address, index);
    const isLast = index === TYPE.length - 1;
    const name = `${label} ${EXTENDED_TYPE[index] ?? ""}`.trim();
    return fieldFor(name, read, writeTyped, unit, { unit: isLast ? unit : "", decimals: 4 });
  });
  return container(make("div", { class: "hbox numbers" }), ...fields);
}

/** @param {AppState} app @param {string} address */
function formatValues(app, address) {
  const values = app.store.latest(address);
  return values.map((each) => (typeof each === "string" ? each : formatNumber(each, 4))).join(" ");
}

/** @param {AppState} app @param {string} address @param {string} name */
export function textField(app, address, name, placeholder = "") {
  const { TAGS, EXTENDED_TYPE } = app.connection.tree.describe(address);
  /** @param {string} text */
  const commit = (text) =>
    app.setValue(address, TAGS?.includes("list") ? text.split(/\s+/) : [text]);
  // A long file path would show only its first folders, so the field shows only the file's name
  // while it does not have the focus.
  const read = () => EXTENDED_TYPE?.[0] === "filepath" && document.activeElement !== widget.element
    ? formatValues(app, address).replace(/^.*\//, "")
    : formatValues(app, address);
  const widget = field(name, read, commit, { placeholder, commitsOnBlur: /name$/.test(address) });
  return widget;
}

/** @param {AppState} app @param {string} address @param {string} label */
function controlFor(app, address, label) {
  const { ACCESS, TYPE, RANGE, TAGS } = app.connection.tree.describe(address);
  const choices = RANGE?.[0].VALS;
  if (ACCESS === ACCESS_READ) {
    return liveText(make("output"), () => formatValues(app, address));
  }
  if (TAGS?.includes("list") || (TYPE === "s" && !choices)) {
    return textField(app, address, label);
  }
  if (choices) {
    return TYPE === "s"
      ? menu(app, address, label, TYPED_GLIDE_SECONDS)
      : toggle(app, address, () => (app.store.isOn(address) ? "on" : "off"), { name: label });
  }
  return numberFields(app, address, label);
}

/**
 * Returns a labelled row with the kind of control that suits the parameter's type.
 * @param {AppState} app @param {string} address @param {string} label
 */
export function parameterRow(app, address, label) {
  return withTooltip(app, address, row(label, controlFor(app, address, label)));
}

/**
 * Returns a row for each readable value below an address, and a section for each group of values.
 * @param {AppState} app @param {string} address
 * @returns {Widget[]}
 */
export function rowsBelow(app, address) {
  const children = app.connection.tree.describe(address).CONTENTS ?? {};
  return Object.entries(children).flatMap(([name, node]) => {
    if (node.CONTENTS) {
      return [section(name, ...rowsBelow(app, `${address}/${name}`))];
    }
    const hasValue = node.ACCESS === ACCESS_READ || node.ACCESS === ACCESS_READ_WRITE;
    return hasValue ? [parameterRow(app, `${address}/${name}`, name)] : [];
  });
}
