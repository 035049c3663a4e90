// Recording sound, and recording and playing scores.

import { button } from "../controls/buttons.js";
import { formatTime, plainField } from "../controls/fields.js";
import { line, make, note, section, showing } from "../controls/widget.js";
import { FileList } from "./file_list.js";

/** @import { Desk } from "../app_state.js" */

const BUSES = ["outputs", "inputs", "headphones", "ambisonic"];

/**
 * A name stays in its field until the daemon has taken it.
 * @param {HTMLInputElement} input
 */
function naming(input) {
  let asked = "";
  const ask = () => {
    asked = input.value.trim();
    return asked === "" ? [] : [asked];
  };
  /** @param {boolean} isRecording */
  const notice = (isRecording) => {
    if (isRecording && asked !== "") {
      input.value = input.value.trim() === asked ? "" : input.value;
      asked = "";
    }
  };
  return { ask, notice };
}

/**
 * Starting and stopping are two buttons, so that a double tap ends no take.
 * @param {Desk} desk @param {string} bus @param {HTMLInputElement} input
 */
function busRow(desk, bus, input) {
  const file = () => desk.mirror.text(`/record/${bus}`, 1);
  const isOn = () => file() !== "";
  const take = naming(input);
  const start = () => desk.send("/record/start", ...take.ask(), bus);
  const remark = () => {
    take.notice(isOn());
    return file();
  };
  const time = () => formatTime(desk.mirror.number(`/record/${bus}`));
  return [
    line(
      showing(make("output"), () => bus[0].toUpperCase() + bus.slice(1)),
      button(() => (isOn() ? `● ${time()}` : "Record"), () => isOn() || start(), {
        kind: "danger",
        name: `Record ${bus}`,
        isOn,
      }),
      button("Stop", () => desk.send("/record/stop", bus), {
        name: `Stop ${bus}`,
        isEnabled: isOn,
      }),
    ),
    note(remark),
  ];
}

/** @param {Desk} desk */
function scores(desk) {
  const list = new FileList(desk, "/score/list");
  const input = plainField("Score name", "a name, or else the date");
  const take = naming(input);
  const record = () => desk.isScore("recording") || desk.send("/score/record", ...take.ask());
  return section(
    "Every change, as a score",
    input,
    line(
      button("Record", record, {
        kind: "danger",
        name: "Record score",
        isOn: () => desk.isScore("recording"),
      }),
      button("Play", () => desk.send("/score/play", list.chosen), {
        name: "Play score",
        isOn: () => desk.isScore("playing"),
        isEnabled: () => list.names.includes(list.chosen),
      }),
      button("Stop", () => desk.send("/score/stop"), { name: "Stop score" }),
    ),
    note(() => {
      take.notice(desk.isScore("recording"));
      return "A score also replays what was done to the master and the rig.";
    }),
    list.widget("The show's folder has no scores yet."),
  );
}

/** @param {Desk} desk */
export function recordingPanel(desk) {
  const input = plainField("Recording name", "a name for the next take, or else the date");
  return [
    section("Sound", input, ...BUSES.flatMap((bus) => busRow(desk, bus, input))),
    scores(desk),
  ];
}
