// The page is made of widgets: elements that are asked, many times a second, to bring themselves up
// to date. Text only ever goes in as text.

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
 * These two leave the document alone if nothing has changed.
 * @param {Element} element @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @param {Element} element @param {string} name @param {string | number | boolean} value */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) {
    element.setAttribute(name, String(value));
  }
}

/**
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

/** @param {(Widget | HTMLElement)[]} children */
export function hbox(...children) {
  return container(make("div", { class: "hbox" }), ...children);
}

/** @param {string} label @param {(Widget | HTMLElement)[]} children */
export function row(label, ...children) {
  return container(make("div", { class: "row" }, make("span", {}, label)), ...children);
}

/**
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
 * Has its children built again whenever the key changes.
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
 * A section that is built when it is first opened.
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

/** @param {number} count */
export function countTo(count) {
  return Array.from({ length: count }, (_, index) => index + 1);
}
