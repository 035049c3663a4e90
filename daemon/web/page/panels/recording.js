// Builds the Record panel, which records sound, and records and plays scores.

import { button } from "../controls/buttons.js";
import { formatTime, plainField } from "../controls/fields.js";
import { hbox, liveText, make, note, section } from "../controls/widget.js";
import { FileList } from "./file_list.js";

/** @import { AppState } from "../app_state.js" */

const BUSES = ["outputs", "inputs", "headphones", "ambisonic"];

/**
 * Manages the name for a new recording. The name stays in its field until the daemon has started to
 * record, so it is not lost if the request fails.
 * @param {HTMLInputElement} input
 */
function nameRequest(input) {
  let requested = "";
  const toArguments = () => {
    requested = input.value.trim();
    return requested === "" ? [] : [requested];
  };
  /** @param {boolean} isRecording */
  const clearIfAccepted = (isRecording) => {
    if (isRecording && requested !== "") {
      input.value = input.value.trim() === requested ? "" : input.value;
      requested = "";
    }
  };
  return { toArguments, clearIfAccepted };
}

/**
 * Returns the controls that record one bus. Record and Stop are separate buttons, so that a double
 * tap cannot end a take.
 * @param {AppState} app @param {string} bus @param {HTMLInputElement} input
 */
function busRow(app, bus, input) {
  const file = () => app.store.text(`/record/${bus}`, 1);
  const isOn = () => file() !== "";
  const request = nameRequest(input);
  const start = () => app.send("/record/start", ...request.toArguments(), bus);
  const noteText = () => {
    request.clearIfAccepted(isOn());
    return file();
  };
  const time = () => formatTime(app.store.number(`/record/${bus}`));
  return [
    hbox(
      liveText(make("output"), () => bus[0].toUpperCase() + bus.slice(1)),
      button(() => (isOn() ? `● ${time()}` : "Record"), () => isOn() || start(), {
        className: "danger",
        name: `Record ${bus}`,
        isOn,
      }),
      button("Stop", () => app.send("/record/stop", bus), {
        name: `Stop ${bus}`,
        isEnabled: isOn,
      }),
    ),
    note(noteText),
  ];
}

/** @param {AppState} app */
function scoreSection(app) {
  const list = new FileList(app, "/score/list");
  const input = plainField("Score name", "a name, or else the date");
  const request = nameRequest(input);
  const record = () =>
    app.isScore("recording") || app.send("/score/record", ...request.toArguments());
  return section(
    "Every change, as a score",
    input,
    hbox(
      button("Record", record, {
        className: "danger",
        name: "Record score",
        isOn: () => app.isScore("recording"),
      }),
      button("Play", () => app.send("/score/play", list.selected), {
        name: "Play score",
        isOn: () => app.isScore("playing"),
        isEnabled: () => list.names.includes(list.selected),
      }),
      button("Stop", () => app.send("/score/stop"), { name: "Stop score" }),
    ),
    note(() => {
      request.clearIfAccepted(app.isScore("recording"));
      return "A score also replays what was done to the master and the rig.";
    }),
    list.widget("The show's folder has no scores yet."),
  );
}

/** @param {AppState} app */
export function recordingPanel(app) {
  const input = plainField("Recording name", "a name for the next take, or else the date");
  return [
    section("Sound", input, ...BUSES.flatMap((bus) => busRow(app, bus, input))),
    scoreSection(app),
  ];
}
