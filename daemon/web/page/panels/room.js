// The room and its reverb.

import { toggle } from "../controls/buttons.js";
import { fader } from "../controls/fader.js";
import { numberField } from "../controls/fields.js";
import { faderRow, GAIN, parameterRow, rowsBelow } from "../controls/parameters.js";
import { folded, make, onlyIf, row, section, within } from "../controls/widget.js";
import { clamp } from "../stage/geometry.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */

const SIDE = { low: 2, step: 0.5, isLogarithmic: true };
const SHARE = { low: 0, high: 1, step: 0.01 };
const RATIO = { step: 0.05, isLogarithmic: true };

/** @param {Desk} desk */
function reverb(desk) {
  const type = () => desk.mirror.text("/reverb/type");
  const hasOwnDecay = () => type() !== "convolution" && !desk.mirror.isOn("/reverb/follow");
  const follow = toggle(desk, "/reverb/follow", "Follow the room");
  /** @param {Widget[]} rows */
  const group = (...rows) => within(make("section", { class: "group" }), ...rows);
  return section(
    "Reverb",
    parameterRow(desk, "/reverb/type", "Type"),
    faderRow(desk, "/reverb/gain", "Level", GAIN),
    faderRow(desk, "/reverb/predelay", "Predelay", { high: 0.25, step: 0.005 }),
    onlyIf(() => type() === "convolution", group(
      parameterRow(desk, "/reverb/file", "Response"),
      parameterRow(desk, "/reverb/format", "Channels"),
    )),
    onlyIf(() => type() !== "convolution", row("", follow)),
    onlyIf(hasOwnDecay, faderRow(desk, "/reverb/t60", "Decay", RATIO)),
    onlyIf(() => hasOwnDecay() && type() === "fdn", group(
      faderRow(desk, "/reverb/low", "Low ratio", RATIO),
      faderRow(desk, "/reverb/high", "High ratio", RATIO),
    )),
  );
}

/**
 * It shows the walls' mean, and moves them all by as much, so that they keep their differences.
 * @param {Desk} desk @param {string} name @param {number} band
 */
function absorptionRow(desk, name, band) {
  const nodes = Object.values(desk.link.tree.describe("/room/wall").CONTENTS ?? {});
  const walls = nodes.map((node) => node.FULL_PATH);
  const read = () =>
    walls.reduce((sum, wall) => sum + Number(desk.present(wall)[band]), 0) / walls.length;
  /** @param {number} mean */
  const write = (mean) => {
    const change = mean - read();
    const isGood = mean >= 0 && mean <= 1 && !Number.isNaN(change);
    for (const wall of isGood ? walls : []) {
      const values = desk.present(wall).map(Number);
      values[band] = Number(clamp(values[band] + change, 0, 1).toFixed(4));
      desk.steer(wall, values);
    }
    return isGood;
  };
  return row(name, fader(name, SHARE, read, write), numberField(name, read, write));
}

/** @param {Desk} desk */
export function roomPanel(desk) {
  return [
    reverb(desk),
    section(
      "Room",
      faderRow(desk, "/room/order", "Reflections", { step: 1 }),
      ...["Width", "Depth", "Height"].map((name, axis) =>
        faderRow(desk, "/room/size", name, SIDE, axis)),
      parameterRow(desk, "/room/offset", "Middle"),
    ),
    section(
      "Mean absorption",
      ...["125 Hz", "1 kHz", "8 kHz"].map((name, band) => absorptionRow(desk, name, band)),
    ),
    folded("Each wall", () => rowsBelow(desk, "/room/wall")),
    folded("Air", () => [
      faderRow(desk, "/room/temperature", "Temperature", { step: 0.5 }),
      faderRow(desk, "/room/humidity", "Humidity"),
    ]),
  ];
}
