// Recording sound, and recording and playing scores.

import { button } from "../controls/buttons.js";
import { formatTime, plainField } from "../controls/fields.js";
import { line, make, note, section, showing } from "../controls/widget.js";
import { FileList } from "./files.js";

/** @import { Desk } from "../desk.js" */

const BUSES = ["outputs", "inputs", "headphones", "ambisonic"];

/**
 * Starting and stopping are two buttons, so that a double tap ends no take.
 * @param {Desk} desk @param {string} bus @param {HTMLInputElement} input
 */
function busRow(desk, bus, input) {
  const file = () => desk.mirror.text(`/record/${bus}`, 1);
  const isOn = () => file() !== "";
  let asked = "";
  const start = () => {
    const name = input.value.trim();
    desk.send("/record/start", ...(name ? [name, bus] : [bus]));
    asked = name;
  };
  // The name stays until the daemon has taken it.
  const remark = () => {
    if (asked !== "" && isOn()) {
      input.value = input.value.trim() === asked ? "" : input.value;
      asked = "";
    }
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
  /** @param {string} state */
  const is = (state) => [state, "both"].includes(String(desk.status.score));
  const record = () => {
    if (!is("recording")) {
      desk.send("/score/record", ...(input.value.trim() ? [input.value.trim()] : []));
    }
  };
  return section(
    "Every change, as a score",
    input,
    line(
      button("Record", record, {
        kind: "danger",
        name: "Record score",
        isOn: () => is("recording"),
      }),
      button("Play", () => desk.send("/score/play", list.chosen), {
        name: "Play score",
        isOn: () => is("playing"),
        isEnabled: () => list.names.includes(list.chosen),
      }),
      button("Stop", () => desk.send("/score/stop"), { name: "Stop score" }),
    ),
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
