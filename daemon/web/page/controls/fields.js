// Provides fields for text and numbers. Enter commits what was typed. Leaving a field usually
// discards the edit, because a half-typed value can be dangerous: -18 begins with -1.

import { container, make } from "./widget.js";

/** @import { Widget } from "./widget.js" */

/**
 * @param {string} name
 * @param {() => string} read
 * @param {(text: string) => boolean | void} commit Returns false if the text is not valid.
 * @param {{placeholder?: string, commitsOnBlur?: boolean}} [options]
 * @returns {Widget}
 */
export function field(name, read, commit, { placeholder = "", commitsOnBlur = false } = {}) {
  const element = plainField(name, placeholder);
  let isEdited = false;
  const submit = () => {
    isEdited &&= commit(element.value.trim()) === false;
    element.setAttribute("aria-invalid", String(isEdited));
  };
  const cancel = () => {
    isEdited = false;
    element.setAttribute("aria-invalid", "false");
  };
  element.enterKeyHint = "done";
  element.addEventListener("input", () => (isEdited = true));
  element.addEventListener("focus", () => {
    element.value = read();
    element.select();
  });
  element.addEventListener("blur", () => {
    if (commitsOnBlur) {
      submit();
    }
    cancel();
  });
  element.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") {
      submit();
      element.select();
    } else if (key === "Escape") {
      cancel();
    }
  });
  const update = () => {
    if (!isEdited && element.value !== read()) {
      element.value = read();
      // Select the new text, or the next thing that the user types would be appended to it.
      if (document.activeElement === element) {
        element.select();
      }
    }
  };
  return { element, update };
}

/**
 * Returns an input element that is not bound to a value. The page reads it when it needs the text.
 * @param {string} name
 */
export function plainField(name, placeholder = "") {
  const noCorrection = { autocapitalize: "none", autocomplete: "off", spellcheck: "false" };
  return make("input", { "aria-label": name, placeholder, ...noCorrection });
}

/**
 * Parses a number, and also accepts a decimal comma and a typographic minus sign. Returns NaN if
 * the text is not a number.
 * @param {string} text
 */
function parseNumber(text) {
  const normalised = text.trim().replace(",", ".").replace(/[−–]/, "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(normalised) ? Number(normalised) : NaN;
}

/** @param {number} number */
export function formatNumber(number, decimals = 2) {
  return String(Number(number.toFixed(decimals)) + 0);
}

/**
 * Formats a time as minutes and seconds, such as 2:05.
 * @param {number} seconds
 */
export function formatTime(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

/**
 * @param {string} name
 * @param {() => number} read Returns the value, or NaN while it is not known.
 * @param {(number: number) => boolean | void} commit
 * @param {{unit?: string, decimals?: number, commitsOnBlur?: boolean}} [options]
 */
export function numberField(name, read, commit, options = {}) {
  const { unit = "", decimals = 2, commitsOnBlur } = options;
  const input = field(
    name,
    () => (Number.isNaN(read()) ? "" : formatNumber(read(), decimals)),
    (text) => !Number.isNaN(parseNumber(text)) && commit(parseNumber(text)),
    { commitsOnBlur },
  );
  return container(make("span", { class: "number" }), input, make("small", {}, unit));
}

/**
 * Returns a field for a level in dB. A level above 0 dB must be typed with a plus sign, so that a
 * forgotten minus sign cannot make the sound dangerously loud.
 * @param {string} name @param {() => number} read @param {(decibels: number) => boolean} commit
 */
export function levelField(name, read, commit) {
  const format = () => `${read() > 0 ? "+" : ""}${formatNumber(read(), 1)}`;
  /** @param {string} text */
  const commitText = (text) =>
    (parseNumber(text) <= 0 || /^\+\d/.test(text)) && commit(parseNumber(text));
  const input = field(name, () => (Number.isNaN(read()) ? "" : format()), commitText);
  input.element.title = "Enter sends it. Above 0 it needs a plus.";
  return container(make("span", { class: "number" }), input, make("small", {}, "dB"));
}
