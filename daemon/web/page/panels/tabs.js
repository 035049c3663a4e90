// The tabs, and the one panel that is open.

import { byId, make, rebuilding, setAttribute, setText, within } from "../controls/widget.js";
import { showPanel } from "./cues.js";
import { headphonesPanel } from "./headphones.js";
import { recordingPanel } from "./recording.js";
import { roomPanel } from "./room.js";
import { sourceChooser, sourcePanel } from "./source.js";
import { speakersPanel } from "./speakers.js";
import { pathPanel } from "./trajectory.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */
/** @import { PathEditor } from "../trajectory/editor.js" */

const MISTAKE_MS = 6000;

/** @param {Desk} desk @param {() => Widget[]} build */
function ofSelectedSource(desk, build) {
  const rest = rebuilding(make("section", { class: "group" }), () => desk.source, build);
  return [sourceChooser(desk), rest];
}

/** @param {Desk} desk @param {string} name @returns {Widget} */
function tab(desk, name) {
  const element = make("button", { role: "tab", type: "button" }, name);
  element.addEventListener("click", () => {
    desk.selectTab(name);
    byId("panel").scrollTop = 0;
  });
  return { element, update: () => setAttribute(element, "aria-selected", desk.tab === name) };
}

/** @param {Desk} desk */
function showMistake({ mistake }) {
  const element = byId("mistake");
  setText(element, mistake.text);
  element.toggleAttribute("hidden", performance.now() - mistake.time > MISTAKE_MS);
}

/** @param {Desk} desk @param {PathEditor} editor */
export function makeTabs(desk, editor) {
  /** @type {Record<string, () => Widget[]>} */
  const panels = {
    Source: () => ofSelectedSource(desk, () => sourcePanel(desk)),
    Path: () => ofSelectedSource(desk, () => pathPanel(desk, editor)),
    Room: () => roomPanel(desk),
    Speakers: () => speakersPanel(desk),
    Phones: () => headphonesPanel(desk),
    Cues: () => showPanel(desk),
    Record: () => recordingPanel(desk),
  };
  byId("tabs").replaceChildren();
  const tabs = within(byId("tabs"), ...Object.keys(panels).map((name) => tab(desk, name)));
  const panel = rebuilding(make("div"), () => desk.tab, () => panels[desk.tab]());
  byId("panel").replaceChildren(panel.element);
  const update = () => {
    tabs.update();
    panel.update();
    showMistake(desk);
  };
  return { update };
}
