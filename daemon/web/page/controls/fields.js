// Fields to type in. Enter or leaving one sends it, and Escape takes it back.

import { make, within } from "./widget.js";

/** @import { Widget } from "./widget.js" */

/**
 * @param {string} name
 * @param {() => string} read
 * @param {(text: string) => boolean | void} commit false if the text is of no use
 * @returns {Widget}
 */
export function field(name, read, commit, placeholder = "") {
  const element = plainField(name, placeholder);
  let isEdited = false;
  const finish = () => {
    isEdited &&= commit(element.value.trim()) === false;
    element.setAttribute("aria-invalid", String(isEdited));
  };
  const abandon = () => {
    isEdited = false;
    element.setAttribute("aria-invalid", "false");
  };
  element.addEventListener("input", () => (isEdited = true));
  element.addEventListener("focus", () => {
    element.value = read();
    element.select();
  });
  element.addEventListener("blur", () => {
    finish();
    abandon();
  });
  element.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") {
      finish();
    } else if (key === "Escape") {
      abandon();
    }
  });
  const update = () => {
    if (!isEdited && element.value !== read()) {
      element.value = read();
    }
  };
  return { element, update };
}

/**
 * One that only the page reads.
 * @param {string} name
 */
export function plainField(name, placeholder = "") {
  const asTyped = { autocapitalize: "none", autocomplete: "off", spellcheck: "false" };
  return make("input", { "aria-label": name, placeholder, ...asTyped });
}

/**
 * Takes a decimal comma and a typeset minus too. NaN if it is no number.
 * @param {string} text
 */
export function parseNumber(text) {
  const plain = text.trim().replace(",", ".").replace(/[−–]/, "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}

/** @param {number} number */
export function formatNumber(number, decimals = 2) {
  return String(Number(number.toFixed(decimals)) + 0);
}

/** @param {number} seconds */
export function formatTime(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

/**
 * @param {string} name
 * @param {() => number} read NaN while it is not known
 * @param {(number: number) => boolean | void} commit
 */
export function numberField(name, read, commit, unit = "", decimals = 2) {
  const input = field(
    name,
    () => (Number.isNaN(read()) ? "" : formatNumber(read(), decimals)),
    (text) => !Number.isNaN(parseNumber(text)) && commit(parseNumber(text)),
  );
  return within(make("span", { class: "number" }), input, make("small", {}, unit));
}
