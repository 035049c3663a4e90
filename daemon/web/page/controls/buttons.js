// Buttons and menus. What they show is always what the daemon has said, never what was pressed.

import { byId, make, setAttribute, setText } from "./widget.js";

/** @import { AppState } from "../app_state.js" */
/** @import { Widget } from "./widget.js" */

/**
 * @typedef {object} ButtonOptions
 * @property {string} [className] its classes
 * @property {string} [name] for those who cannot see it, if the label does not say enough
 * @property {string} [title]
 * @property {"down" | "up"} [pressOn] it works while other fingers are down, and acts then
 * @property {boolean} [ignoresDoubleClick] a double click counts as one
 * @property {boolean} [focusesStage]
 * @property {() => boolean} [isOn]
 * @property {() => boolean} [isEnabled]
 */

/**
 * A browser makes no click of a press that slides a little, or that comes while a source or a fader
 * is held. Neither may stop a panic.
 * @param {HTMLButtonElement} element @param {"down" | "up"} pressOn @param {() => void} onPress
 */
function addPressListeners(element, pressOn, onPress) {
  let pressedPointerId = NaN;
  element.style.touchAction = "none";
  // With the focus, a stray Space would press it again.
  element.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("pointerdown", (event) => {
    pressedPointerId = event.button === 0 ? event.pointerId : NaN;
  });
  element.addEventListener(`pointer${pressOn}`, ({ pointerId, clientX, clientY }) => {
    const isOverButton =
      pressOn === "down" || document.elementFromPoint(clientX, clientY) === element;
    if (pointerId === pressedPointerId && isOverButton && !element.disabled) {
      pressedPointerId = NaN;
      onPress();
    }
  });
}

/**
 * @param {string | (() => string)} label @param {() => void} onPress
 * @param {ButtonOptions} [options]
 * @returns {Widget}
 */
export function button(label, onPress, options = {}) {
  const {
    className = "", name, title, pressOn, ignoresDoubleClick, focusesStage, isOn, isEnabled,
  } = options;
  const element = make("button", { class: className, type: "button", title: title ?? name ?? "" });
  if (name) {
    element.setAttribute("aria-label", name);
  }
  element.addEventListener("click", ({ detail }) => {
    const isIgnored = pressOn ? detail > 0 : ignoresDoubleClick && detail > 1;
    if (!isIgnored) {
      onPress();
    }
    // Not when it was pressed with a key, or Tab would lose its place.
    if (focusesStage && detail > 0) {
      byId("top-view").focus({ preventScroll: true });
    }
  });
  if (pressOn) {
    addPressListeners(element, pressOn, onPress);
  }
  // A held Enter would run one cue after another.
  element.addEventListener("keydown", (event) => {
    if (event.repeat && event.key === "Enter") {
      event.preventDefault();
    }
  });
  const update = () => {
    setText(element, typeof label === "string" ? label : label());
    element.toggleAttribute("disabled", isEnabled?.() === false);
    if (isOn) {
      setAttribute(element, "aria-pressed", isOn());
    }
  };
  update();
  return { element, update };
}

/**
 * @param {AppState} app @param {string} address @param {string | (() => string)} label
 * @param {ButtonOptions} [options]
 */
export function toggle(app, address, label, options = {}) {
  return button(label, () => app.send(address, app.store.isOn(address) ? 0 : 1), {
    title: app.connection.tree.describe(address).DESCRIPTION,
    isOn: () => app.store.isOn(address),
    isEnabled: () => app.store.get(address).length > 0,
    ...options,
  });
}

/**
 * A choice takes a moment to come back, and is not undone meanwhile.
 * @param {AppState} app @param {string} address @param {string} name @param {number} [glideSeconds]
 * @returns {Widget}
 */
export function menu(app, address, name, glideSeconds) {
  const node = app.connection.tree.describe(address);
  const options = (node.RANGE?.[0].VALS ?? []).map((choice) => make("option", {}, String(choice)));
  const element = make("select", { "aria-label": name, title: node.DESCRIPTION ?? "" }, ...options);
  element.addEventListener("change", () => app.setValue(address, [element.value], glideSeconds));
  const update = () => {
    const chosen = String(app.store.latest(address)[0] ?? "");
    if (element.value !== chosen) {
      element.value = chosen;
    }
  };
  return { element, update };
}
