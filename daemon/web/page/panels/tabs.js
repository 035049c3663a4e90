// Builds the tabs and the panel of the selected tab. It also shows the page's last error.

import {
  byId, container, make, rebuildOnChange, setAttribute, setText,
} from "../controls/widget.js";
import { cuesPanel } from "./cues.js";
import { headphonesPanel } from "./headphones.js";
import { recordingPanel } from "./recording.js";
import { roomPanel } from "./room.js";
import { sourcePanel, sourceSelector } from "./source.js";
import { speakersPanel } from "./speakers.js";
import { trajectoryPanel } from "./trajectory.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */
/** @import { TrajectoryEditor } from "../trajectory/editor.js" */

const ERROR_VISIBLE_MS = 6000;

/** @param {AppState} app @param {() => Widget[]} build */
function withSourceSelector(app, build) {
  const content =
    rebuildOnChange(make("section", { class: "group" }), () => app.selectedSource, build);
  return [sourceSelector(app), content];
}

/** @param {AppState} app @param {string} name @returns {Widget} */
function tab(app, name) {
  const element = make("button", { role: "tab", type: "button" }, name);
  element.addEventListener("click", () => {
    app.selectTab(name);
    byId("panel").scrollTop = 0;
  });
  return { element, update: () => setAttribute(element, "aria-selected", app.tab === name) };
}

/** @param {AppState} app */
function showError({ lastError }) {
  const element = byId("error");
  setText(element, lastError.text);
  element.toggleAttribute("hidden", performance.now() - lastError.time > ERROR_VISIBLE_MS);
}

/** @param {AppState} app @param {TrajectoryEditor} editor */
export function makeTabs(app, editor) {
  /** @type {Record<string, () => Widget[]>} */
  const panels = {
    Source: () => withSourceSelector(app, () => sourcePanel(app)),
    Path: () => withSourceSelector(app, () => trajectoryPanel(app, editor)),
    Room: () => roomPanel(app),
    Speakers: () => speakersPanel(app),
    Phones: () => headphonesPanel(app),
    Cues: () => cuesPanel(app),
    Record: () => recordingPanel(app),
  };
  byId("tabs").replaceChildren();
  const tabs = container(byId("tabs"), ...Object.keys(panels).map((name) => tab(app, name)));
  const panel = rebuildOnChange(make("div"), () => app.tab, () => panels[app.tab]());
  byId("panel").replaceChildren(panel.element);
  const update = () => {
    tabs.update();
    panel.update();
    showError(app);
  };
  return { update };
}
