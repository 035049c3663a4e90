// Provides the helpers that build widgets. A widget is an element with an `update` function, which
// the page calls many times a second to bring the element up to date. Text is always inserted as
// text, and never as HTML.

/** @typedef {{element: HTMLElement, update: () => void}} Widget */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

/**
 * Sets an element's text. It does not touch the DOM if the text is unchanged.
 * @param {Element} element @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * Sets an attribute. It does not touch the DOM if the value is unchanged.
 * @param {Element} element @param {string} name @param {string | number | boolean} value
 */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) {
    element.setAttribute(name, String(value));
  }
}

/**
 * Appends the children to the element, and returns a widget that updates them.
 * @param {HTMLElement} element
 * @param {(Widget | HTMLElement)[]} children
 * @returns {Widget}
 */
export function container(element, ...children) {
  const widgets = children.flatMap((child) => (child instanceof HTMLElement ? [] : [child]));
  element.append(...children.map((each) => (each instanceof HTMLElement ? each : each.element)));
  return { element, update: () => widgets.forEach((widget) => widget.update()) };
}

/** @param {string} title @param {(Widget | HTMLElement)[]} children */
export function section(title, ...children) {
  return container(make("section", { class: "group" }, make("h2", {}, title)), ...children);
}

/**
 * Returns a widget that lays its children out side by side.
 * @param {(Widget | HTMLElement)[]} children
 */
export function hbox(...children) {
  return container(make("div", { class: "hbox" }), ...children);
}

/** @param {string} label @param {(Widget | HTMLElement)[]} children */
export function row(label, ...children) {
  return container(make("div", { class: "row" }, make("span", {}, label)), ...children);
}

/**
 * Returns a widget that keeps the element's text equal to what `read` returns.
 * @param {HTMLElement} element @param {() => string} read
 * @returns {Widget}
 */
export function liveText(element, read) {
  return { element, update: () => setText(element, read()) };
}

/** @param {() => string} read */
export function note(read, className = "") {
  return liveText(make("p", { class: `note ${className}` }), read);
}

/**
 * @param {() => boolean} condition @param {Widget} widget
 * @returns {Widget}
 */
export function showIf(condition, widget) {
  const update = () => {
    widget.element.toggleAttribute("hidden", !condition());
    if (!widget.element.hidden) {
      widget.update();
    }
  };
  return { element: widget.element, update };
}

/**
 * Returns a widget that builds its children again whenever the result of `key` changes.
 * @param {HTMLElement} element @param {() => unknown} key @param {() => Widget[]} build
 * @returns {Widget}
 */
export function rebuildOnChange(element, key, build) {
  /** @type {{key: unknown, children: Widget[]} | null} */
  let built = null;
  const update = () => {
    if (!built || built.key !== key()) {
      built = { key: key(), children: build() };
      element.replaceChildren(...built.children.map((child) => child.element));
    }
    built.children.forEach((child) => child.update());
  };
  return { element, update };
}

/**
 * Returns a section that opens and closes. Its content is built when it is first opened.
 * @param {string} title @param {() => Widget[]} build
 * @returns {Widget}
 */
export function collapsible(title, build) {
  const content = rebuildOnChange(make("div"), () => true, build);
  const element = make("details", {}, make("summary", {}, title), content.element);
  const update = () => {
    if (element.open) {
      content.update();
    }
  };
  return { element, update };
}

/**
 * Returns the numbers from 1 to `count`.
 * @param {number} count
 */
export function countTo(count) {
  return Array.from({ length: count }, (_, index) => index + 1);
}
