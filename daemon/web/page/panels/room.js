// Builds the Room panel, which has the room and its reverb.

import { toggle } from "../controls/buttons.js";
import { fader } from "../controls/fader.js";
import { numberField } from "../controls/fields.js";
import { faderRow, GAIN_RANGE, parameterRow, rowsBelow } from "../controls/parameters.js";
import { collapsible, container, make, row, section, showIf } from "../controls/widget.js";
import { clamp } from "../stage/geometry.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */

const SIZE_RANGE = { low: 2, step: 0.5, isLogarithmic: true };
const ABSORPTION_RANGE = { low: 0, high: 1, step: 0.01 };
const RATIO_RANGE = { step: 0.05, isLogarithmic: true };

/** @param {AppState} app */
function reverbSection(app) {
  const type = () => app.store.text("/reverb/type");
  const hasOwnDecay = () => type() !== "convolution" && !app.store.isOn("/reverb/follow");
  const follow = toggle(app, "/reverb/follow", "Follow the room");
  /** @param {Widget[]} rows */
  const group = (...rows) => container(make("section", { class: "group" }), ...rows);
  return section(
    "Reverb",
    parameterRow(app, "/reverb/type", "Type"),
    faderRow(app, "/reverb/gain", "Level", GAIN_RANGE),
    faderRow(app, "/reverb/predelay", "Predelay", { high: 0.25, step: 0.005 }),
    showIf(() => type() === "convolution", group(
      parameterRow(app, "/reverb/file", "Response"),
      parameterRow(app, "/reverb/format", "Channels"),
    )),
    showIf(() => type() !== "convolution", row("", follow)),
    showIf(hasOwnDecay, faderRow(app, "/reverb/t60", "Decay", RATIO_RANGE)),
    showIf(() => hasOwnDecay() && type() === "fdn", group(
      faderRow(app, "/reverb/low", "Low ratio", RATIO_RANGE),
      faderRow(app, "/reverb/high", "High ratio", RATIO_RANGE),
    )),
  );
}

/**
 * Returns a row that shows the mean absorption of the walls in one frequency band. It changes every
 * wall by the same amount, so that the differences between them are kept.
 * @param {AppState} app @param {string} name
 * @param {number} band Is 0 for the low band, 1 for the middle and 2 for the high.
 */
function absorptionRow(app, name, band) {
  const nodes = Object.values(app.connection.tree.describe("/room/wall").CONTENTS ?? {});
  const walls = nodes.map((node) => node.FULL_PATH);
  const read = () =>
    walls.reduce((sum, wall) => sum + Number(app.currentValue(wall)[band]), 0) / walls.length;
  /** @param {number} mean */
  const write = (mean) => {
    const change = mean - read();
    const isValid = mean >= 0 && mean <= 1 && !Number.isNaN(change);
    for (const wall of isValid ? walls : []) {
      const values = app.currentValue(wall).map(Number);
      values[band] = Number(clamp(values[band] + change, 0, 1).toFixed(4));
      app.setValue(wall, values);
    }
    return isValid;
  };
  return row(name, fader(name, ABSORPTION_RANGE, read, write), numberField(name, read, write));
}

/** @param {AppState} app */
export function roomPanel(app) {
  return [
    reverbSection(app),
    section(
      "Room",
      faderRow(app, "/room/order", "Reflections", { step: 1 }),
      ...["Width", "Depth", "Height"].map((name, axis) =>
        faderRow(app, "/room/size", name, SIZE_RANGE, axis)),
      parameterRow(app, "/room/offset", "Middle"),
    ),
    section(
      "Mean absorption",
      ...["125 Hz", "1 kHz", "8 kHz"].map((name, band) => absorptionRow(app, name, band)),
    ),
    collapsible("Each wall", () => rowsBelow(app, "/room/wall")),
    collapsible("Air", () => [
      faderRow(app, "/room/temperature", "Temperature", { step: 0.5 }),
      faderRow(app, "/room/humidity", "Humidity"),
    ]),
  ];
}
