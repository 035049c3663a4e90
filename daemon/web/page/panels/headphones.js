// Builds the Phones panel, which has the headphone output, the HRTF and the listener.

import { button } from "../controls/buttons.js";
import { meter, peakOf } from "../controls/meter.js";
import { faderRow, GAIN_RANGE, parameterRow } from "../controls/parameters.js";
import { note, row, section } from "../controls/widget.js";

/** @import { AppState } from "../app_state.js" */

/** @param {AppState} app */
function whySilent({ store, isHeadphoneLayout }) {
  if (isHeadphoneLayout) {
    return "";
  }
  if (store.text("/headphones/mode") === "off") {
    return "Silent: the mode is off";
  }
  return store.get("/meter/phones/1")[1] === 0 ? "Silent: phones_1 is not connected" : "";
}

/** @param {AppState} app */
export function headphonesPanel(app) {
  return [
    section(
      "Headphones",
      parameterRow(app, "/headphones/mode", "Mode"),
      faderRow(app, "/headphones/gain", "Level", GAIN_RANGE),
      meter("Left", () => peakOf(app, "/meter/phones/1")),
      meter("Right", () => peakOf(app, "/meter/phones/2")),
      note(() => whySilent(app), "warning"),
      faderRow(app, "/headphones/widen", "Widen"),
      parameterRow(app, "/headphones/eq", "Correction"),
    ),
    section(
      "Head",
      parameterRow(app, "/binaural/hrtf", "Responses"),
      parameterRow(app, "/binaural/eq", "Equaliser"),
      parameterRow(app, "/binaural/near", "Near field"),
    ),
    section(
      "Listener",
      faderRow(app, "/listener/ypr", "Yaw", { step: 1 }),
      parameterRow(app, "/listener/xyz", "Position"),
      row("", button("Recentre", () => app.send("/listener/recentre"))),
    ),
  ];
}
