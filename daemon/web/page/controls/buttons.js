// Provides buttons and drop-down menus. A button shows the state that the daemon has reported, so a
// press alone does not change how it looks.

import { byId, make, setAttribute, setText } from "./widget.js";

/** @import { AppState } from "../app_state.js" */
/** @import { Widget } from "./widget.js" */

/**
 * @typedef {object} ButtonOptions
 * @property {string} [className] Lists the button's CSS classes.
 * @property {string} [name] Names the button for screen readers, if its label does not say enough.
 * @property {string} [title] Gives the tooltip, which is `name` by default.
 * @property {"down" | "up"} [pressOn] Makes the button act on this pointer event instead of on a
 *   click, so that it also works while other fingers are down.
 * @property {boolean} [ignoresDoubleClick] Makes a double click count as one press.
 * @property {boolean} [focusesStage] Gives the keyboard focus to the stage after a click.
 * @property {() => boolean} [isOn]
 * @property {() => boolean} [isEnabled]
 */

/**
 * Detects presses from pointer events. A browser sends no click event for a press that slides a
 * little, or for one that comes while another finger holds a source or a fader. The panic button
 * must work in both cases.
 * @param {HTMLButtonElement} element @param {"down" | "up"} pressOn @param {() => void} onPress
 */
function addPressListeners(element, pressOn, onPress) {
  let pressedPointerId = NaN;
  element.style.touchAction = "none";
  // Keep the focus off the button, or an accidental Space would press it again.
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
    // `detail` is 0 when a key pressed the button. The focus then stays, so that Tab continues from
    // this button.
    if (focusesStage && detail > 0) {
      byId("top-view").focus({ preventScroll: true });
    }
  });
  if (pressOn) {
    addPressListeners(element, pressOn, onPress);
  }
  // Ignore key repeat, or holding Enter on GO would run one cue after another.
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
 * Returns a button that switches a parameter on and off. It is disabled until the value is known.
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
 * Returns a drop-down menu of a parameter's choices. The daemon takes a moment to report a new
 * choice, and the menu keeps showing that choice in the meantime.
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
