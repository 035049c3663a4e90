// Buttons and menus. What they show is always what the daemon has said, never what was pressed.

import { byId, make, setAttribute, setText } from "./widget.js";

/** @import { Desk } from "../app_state.js" */
/** @import { Widget } from "./widget.js" */

/**
 * @typedef {object} ButtonOptions
 * @property {string} [kind] its classes
 * @property {string} [name] for those who cannot see it, if the label does not say enough
 * @property {string} [title]
 * @property {"down" | "up"} [urgency] it works while other fingers are down, and acts then
 * @property {boolean} [isOnce] a double click counts as one
 * @property {boolean} [givesKeysToStage]
 * @property {() => boolean} [isOn]
 * @property {() => boolean} [isEnabled]
 */

/**
 * A browser makes no click of a press that slides a little, or that comes while a source or a fader
 * is held. Neither may stop a panic.
 * @param {HTMLButtonElement} element @param {"down" | "up"} urgency @param {() => void} press
 */
function takeEveryPress(element, urgency, press) {
  let pointer = NaN;
  element.style.touchAction = "none";
  // With the focus, a stray Space would press it again.
  element.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("pointerdown", (event) => {
    pointer = event.button === 0 ? event.pointerId : NaN;
  });
  element.addEventListener(`pointer${urgency}`, ({ pointerId, clientX, clientY }) => {
    const isOnIt = urgency === "down" || document.elementFromPoint(clientX, clientY) === element;
    if (pointerId === pointer && isOnIt && !element.disabled) {
      pointer = NaN;
      press();
    }
  });
}

/**
 * @param {string | (() => string)} label @param {() => void} press @param {ButtonOptions} [options]
 * @returns {Widget}
 */
export function button(label, press, options = {}) {
  const { kind = "", name, title, urgency, isOnce, givesKeysToStage, isOn, isEnabled } = options;
  const element = make("button", { class: kind, type: "button", title: title ?? name ?? "" });
  if (name) {
    element.setAttribute("aria-label", name);
  }
  element.addEventListener("click", ({ detail }) => {
    const isLeftOut = urgency ? detail > 0 : isOnce && detail > 1;
    if (!isLeftOut) {
      press();
    }
    // Not when it was pressed with a key, or Tab would lose its place.
    if (givesKeysToStage && detail > 0) {
      byId("plan").focus({ preventScroll: true });
    }
  });
  if (urgency) {
    takeEveryPress(element, urgency, press);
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
 * @param {Desk} desk @param {string} address @param {string | (() => string)} label
 * @param {ButtonOptions} [options]
 */
export function toggle(desk, address, label, options = {}) {
  return button(label, () => desk.send(address, desk.mirror.isOn(address) ? 0 : 1), {
    title: desk.link.tree.describe(address).DESCRIPTION,
    isOn: () => desk.mirror.isOn(address),
    isEnabled: () => desk.mirror.get(address).length > 0,
    ...options,
  });
}

/**
 * A choice takes a moment to come back, and is not undone meanwhile.
 * @param {Desk} desk @param {string} address @param {string} name @param {number} [glideSeconds]
 * @returns {Widget}
 */
export function menu(desk, address, name, glideSeconds) {
  const node = desk.link.tree.describe(address);
  const options = (node.RANGE?.[0].VALS ?? []).map((choice) => make("option", {}, String(choice)));
  const element = make("select", { "aria-label": name, title: node.DESCRIPTION ?? "" }, ...options);
  element.addEventListener("change", () => desk.steer(address, [element.value], glideSeconds));
  const update = () => {
    const chosen = String(desk.mirror.latest(address)[0] ?? "");
    if (element.value !== chosen) {
      element.value = chosen;
    }
  };
  return { element, update };
}
