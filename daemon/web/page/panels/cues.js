// Cues and scenes. Touching one only chooses it: it takes GO or Recall to change the sound.

import { button } from "../controls/buttons.js";
import { numberField, plainField } from "../controls/fields.js";
import {
  countTo, line, make, note, onlyIf, rebuilding, section, setAttribute,
} from "../controls/widget.js";
import { FileList } from "./file_list.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */

// A finger that bounces must not run two cues.
const GO_GUARD_MS = 400;
let recallSeconds = 3;

/** @param {Desk} desk @param {number} number */
function titleOf(desk, number) {
  return `${number}  ${desk.mirror.text(`/cue/${number}/name`)}`;
}

/** @param {Desk} desk */
function nextCue(desk) {
  return desk.mirror.number("/cue/current") + 1;
}

/** @param {Desk} desk @param {number} number @returns {Widget} */
function cueEntry(desk, number) {
  const isNext = () => nextCue(desk) === number;
  const standBy = () => desk.send("/cue/current", number - 1);
  const entry = button(() => titleOf(desk, number), standBy, { isOn: isNext, title: "Stand by" });
  const update = () => {
    const list = /** @type {HTMLElement} */ (entry.element.parentElement);
    if (isNext() && entry.element.dataset.next !== "true") {
      const { top, bottom } = entry.element.getBoundingClientRect();
      const frame = list.getBoundingClientRect();
      list.scrollTop += Math.min(0, top - frame.top) + Math.max(0, bottom - frame.bottom);
    }
    setAttribute(entry.element, "data-next", isNext());
    entry.update();
  };
  return { element: entry.element, update };
}

/** @param {Desk} desk */
function cues(desk) {
  const count = () => desk.mirror.number("/cue/count");
  const hasNext = () => nextCue(desk) <= count();
  let pressedAt = -Infinity;
  const go = () => {
    if (performance.now() - pressedAt > GO_GUARD_MS) {
      pressedAt = performance.now();
      desk.send("/cue/next");
    }
  };
  const label = () => (hasNext() ? `GO   ${titleOf(desk, nextCue(desk))}` : "No more cues");
  const entries = () => countTo(count()).map((number) => cueEntry(desk, number));
  return section(
    "Cues",
    onlyIf(() => count() === 0, note(() => "This show has no cues.")),
    onlyIf(() => count() > 0, button(label, go, { kind: "go", urgency: "up", isEnabled: hasNext })),
    rebuilding(make("div", { class: "list" }), count, entries),
  );
}

/**
 * The folder may hold other shows and layouts, so replacing a file takes two presses.
 * @param {Desk} desk @param {FileList} scenes
 */
function saving(desk, scenes) {
  const input = plainField("Scene name", "a name for the scene as it is now");
  const name = () => input.value.trim();
  const taken = () => scenes.names.find((each) =>
    [each, each.replace(/\.yaml$/i, "")].includes(name().replace(/^(\.\/+)+/, "")));
  let warned = "";
  const save = () => {
    if (taken() && warned !== name()) {
      warned = name();
    } else if (name() !== "") {
      desk.send("/scene/save", name());
      scenes.refresh();
      warned = "";
    }
  };
  input.addEventListener("keydown", ({ key, repeat }) => key === "Enter" && !repeat && save());
  const isWarning = () => warned !== "" && warned === name();
  const label = () => (isWarning() ? "Replace" : "Save");
  return [
    line(input, button(label, save, { kind: "narrow", isEnabled: () => name() !== "" })),
    note(() => (isWarning() ? `All that is in ${taken()} will be lost.` : ""), "warning"),
  ];
}

/** @param {Desk} desk */
export function showPanel(desk) {
  const scenes = new FileList(desk, "/scene/list");
  const recall = () => desk.send("/scene/recall", scenes.chosen, recallSeconds);
  /** @param {number} seconds */
  const setTime = (seconds) => {
    recallSeconds = seconds >= 0 ? seconds : recallSeconds;
    return seconds >= 0;
  };
  return [
    cues(desk),
    section(
      "Scenes",
      scenes.widget("The show's folder has no scenes yet."),
      line(
        button("Recall", recall, { isEnabled: () => scenes.names.includes(scenes.chosen) }),
        numberField("Recall time", () => recallSeconds, setTime, {
          unit: "s to get there",
          sendsOnLeaving: true,
        }),
      ),
      ...saving(desk, scenes),
    ),
  ];
}
