// Lists the scenes or the scores in the show's folder, and lets the user select one.

import { button } from "../controls/buttons.js";
import { container, make, rebuildOnChange } from "../controls/widget.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */

const REFRESH_MS = 2000;

export class FileList {
  selected = "";
  #requestedAt = -Infinity;
  #app;
  #address;

  /** @param {AppState} app @param {"/scene/list" | "/score/list"} address */
  constructor(app, address) {
    this.#app = app;
    this.#address = address;
  }

  /** Returns the file names. The daemon's answer begins with their count, which is skipped. */
  get names() {
    return this.#app.store.get(this.#address).slice(1).map(String);
  }

  refresh() {
    this.#requestedAt = performance.now();
    this.#app.send(this.#address);
  }

  /** @param {string} name */
  #entry(name) {
    const select = () => (this.selected = name);
    return button(name.replace(/\.\w+$/, ""), select, { isOn: () => this.selected === name });
  }

  /** @param {string} emptyText @returns {Widget} */
  widget(emptyText) {
    const list = rebuildOnChange(
      make("div", { class: "list files" }),
      () => this.names.join("/"),
      () => this.names.length > 0
        ? this.names.map((name) => this.#entry(name))
        : [container(make("p", { class: "note" }, emptyText))],
    );
    const update = () => {
      if (performance.now() - this.#requestedAt > REFRESH_MS && !list.element.closest("[inert]")) {
        this.refresh();
      }
      list.update();
    };
    return { element: list.element, update };
  }
}
