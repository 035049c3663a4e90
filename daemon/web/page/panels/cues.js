// Builds the Cues panel, which has the cues and the scenes. Touching a cue or a scene only selects
// it. The sound changes when the user presses GO or Recall.

import { button } from "../controls/buttons.js";
import { numberField, plainField } from "../controls/fields.js";
import {
  countTo, hbox, make, note, rebuildOnChange, section, setAttribute, showIf,
} from "../controls/widget.js";
import { FileList } from "./file_list.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */

// GO ignores a second press within this time, so that a bouncing finger does not run two cues.
const GO_DEBOUNCE_MS = 400;
let recallSeconds = 3;

/** @param {AppState} app @param {number} number */
function titleOf(app, number) {
  return `${number}  ${app.store.text(`/cue/${number}/name`)}`;
}

/** @param {AppState} app */
function nextCue(app) {
  return app.store.number("/cue/current") + 1;
}

/**
 * Returns a cue's button in the list. It scrolls into view when the cue becomes the next one.
 * @param {AppState} app @param {number} number
 * @returns {Widget}
 */
function cueEntry(app, number) {
  const isNext = () => nextCue(app) === number;
  const standBy = () => app.send("/cue/current", number - 1);
  const entry = button(() => titleOf(app, number), standBy, { isOn: isNext, title: "Stand by" });
  const update = () => {
    const list = /** @type {HTMLElement} */ (entry.element.parentElement);
    if (isNext() && entry.element.dataset.next !== "true") {
      const { top, bottom } = entry.element.getBoundingClientRect();
      const listBox = list.getBoundingClientRect();
      list.scrollTop += Math.min(0, top - listBox.top) + Math.max(0, bottom - listBox.bottom);
    }
    setAttribute(entry.element, "data-next", isNext());
    entry.update();
  };
  return { element: entry.element, update };
}

/** @param {AppState} app */
function cueSection(app) {
  const count = () => app.store.number("/cue/count");
  const hasNext = () => nextCue(app) <= count();
  let pressedAt = -Infinity;
  const go = () => {
    if (performance.now() - pressedAt > GO_DEBOUNCE_MS) {
      pressedAt = performance.now();
      app.send("/cue/next");
    }
  };
  const label = () => (hasNext() ? `GO   ${titleOf(app, nextCue(app))}` : "No more cues");
  const entries = () => countTo(count()).map((number) => cueEntry(app, number));
  return section(
    "Cues",
    showIf(() => count() === 0, note(() => "This show has no cues.")),
    showIf(
      () => count() > 0,
      button(label, go, { className: "go", pressOn: "up", isEnabled: hasNext }),
    ),
    rebuildOnChange(make("div", { class: "list" }), count, entries),
  );
}

/**
 * Returns the controls that save a scene. Replacing a file takes two presses, because the folder
 * may also hold other shows and layouts.
 * @param {AppState} app @param {FileList} scenes
 */
function saveControls(app, scenes) {
  const input = plainField("Scene name", "a name for the scene as it is now");
  const name = () => input.value.trim();
  const existingFile = () => scenes.names.find((each) =>
    [each, each.replace(/\.yaml$/i, "")].includes(name().replace(/^(\.\/+)+/, "")));
  let warnedName = "";
  const save = () => {
    if (existingFile() && warnedName !== name()) {
      warnedName = name();
    } else if (name() !== "") {
      app.send("/scene/save", name());
      scenes.refresh();
      warnedName = "";
    }
  };
  input.addEventListener("keydown", ({ key, repeat }) => key === "Enter" && !repeat && save());
  const isWarning = () => warnedName !== "" && warnedName === name();
  const label = () => (isWarning() ? "Replace" : "Save");
  return [
    hbox(input, button(label, save, { className: "narrow", isEnabled: () => name() !== "" })),
    note(() => (isWarning() ? `All that is in ${existingFile()} will be lost.` : ""), "warning"),
  ];
}

/** @param {AppState} app */
export function cuesPanel(app) {
  const scenes = new FileList(app, "/scene/list");
  const recall = () => app.send("/scene/recall", scenes.selected, recallSeconds);
  /** @param {number} seconds */
  const setTime = (seconds) => {
    recallSeconds = seconds >= 0 ? seconds : recallSeconds;
    return seconds >= 0;
  };
  return [
    cueSection(app),
    section(
      "Scenes",
      scenes.widget("The show's folder has no scenes yet."),
      hbox(
        button("Recall", recall, { isEnabled: () => scenes.names.includes(scenes.selected) }),
        numberField("Recall time", () => recallSeconds, setTime, {
          unit: "s to get there",
          commitsOnBlur: true,
        }),
      ),
      ...saveControls(app, scenes),
    ),
  ];
}
