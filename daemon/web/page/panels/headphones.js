// The headphones, the head, and the listener.

import { button } from "../controls/buttons.js";
import { meter, peakOf } from "../controls/meter.js";
import { faderRow, GAIN, parameterRow } from "../controls/parameters.js";
import { note, row, section } from "../controls/widget.js";

/** @import { Desk } from "../app_state.js" */

/** @param {Desk} desk */
function whySilent({ mirror, isForHeadphones }) {
  if (isForHeadphones) {
    return "";
  }
  if (mirror.text("/headphones/mode") === "off") {
    return "Silent: the mode is off";
  }
  return mirror.get("/meter/phones/1")[1] === 0 ? "Silent: phones_1 is not connected" : "";
}

/** @param {Desk} desk */
export function headphonesPanel(desk) {
  return [
    section(
      "Headphones",
      parameterRow(desk, "/headphones/mode", "Mode"),
      faderRow(desk, "/headphones/gain", "Level", GAIN),
      meter("Left", () => peakOf(desk, "/meter/phones/1")),
      meter("Right", () => peakOf(desk, "/meter/phones/2")),
      note(() => whySilent(desk), "warning"),
      faderRow(desk, "/headphones/widen", "Widen"),
      parameterRow(desk, "/headphones/eq", "Correction"),
    ),
    section(
      "Head",
      parameterRow(desk, "/binaural/hrtf", "Responses"),
      parameterRow(desk, "/binaural/eq", "Equaliser"),
      parameterRow(desk, "/binaural/near", "Near field"),
    ),
    section(
      "Listener",
      faderRow(desk, "/listener/ypr", "Yaw", { step: 1 }),
      parameterRow(desk, "/listener/xyz", "Position"),
      row("", button("Recentre", () => desk.send("/listener/recentre"))),
    ),
  ];
}
