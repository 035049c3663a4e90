// The scenes or the scores in the show's folder, to choose one from.

import { button } from "../controls/buttons.js";
import { make, rebuilding, within } from "../controls/widget.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */

const REFRESH_MS = 2000;

export class FileList {
  chosen = "";
  #askedAt = -Infinity;
  #desk;
  #address;

  /** @param {Desk} desk @param {"/scene/list" | "/score/list"} address */
  constructor(desk, address) {
    this.#desk = desk;
    this.#address = address;
  }

  get names() {
    return this.#desk.mirror.get(this.#address).slice(1).map(String);
  }

  refresh() {
    this.#askedAt = performance.now();
    this.#desk.send(this.#address);
  }

  /** @param {string} name */
  #entry(name) {
    const choose = () => (this.chosen = name);
    return button(name.replace(/\.\w+$/, ""), choose, { isOn: () => this.chosen === name });
  }

  /** @param {string} wordsForNone @returns {Widget} */
  widget(wordsForNone) {
    const list = rebuilding(make("div", { class: "list files" }), () => this.names.join("/"), () =>
      this.names.length > 0
        ? this.names.map((name) => this.#entry(name))
        : [within(make("p", { class: "note" }, wordsForNone))]);
    const update = () => {
      if (performance.now() - this.#askedAt > REFRESH_MS && !list.element.closest("[inert]")) {
        this.refresh();
      }
      list.update();
    };
    return { element: list.element, update };
  }
}
