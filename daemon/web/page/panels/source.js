// The selected source.

import { button, toggle } from "../controls/buttons.js";
import { formatTime } from "../controls/fields.js";
import { meter, peakOf, SILENCE_DB } from "../controls/meter.js";
import { faderRow, GAIN, parameterRow, rowsBelow, textField } from "../controls/parameters.js";
import {
  countTo, folded, line, make, note, onlyIf, rebuilding, section, showing,
} from "../controls/widget.js";
import { colourOf } from "../stage/colours.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */

const DISTANCE = { low: 0.1, high: 100, step: 0.05, isLogarithmic: true };

/** @param {Desk} desk */
export function sourceChooser(desk) {
  const select = make("select", { "aria-label": "Selected source" });
  select.addEventListener("change", () => desk.selectSource(select.selectedIndex + 1));
  const options = rebuilding(select, () => desk.sourceCount, () =>
    countTo(desk.sourceCount).map((number) =>
      showing(make("option"), () => `${number}  ${desk.mirror.text(`/source/${number}/name`)}`)));
  const update = () => {
    options.update();
    if (select.selectedIndex !== desk.source - 1) {
      select.selectedIndex = desk.source - 1;
    }
  };
  /** @param {string} label @param {string} name @param {number} by */
  const stepper = (label, name, by) => button(label, () => desk.selectSource(desk.source + by), {
    kind: "narrow",
    name,
    givesKeysToStage: true,
  });
  return line(stepper("‹", "Previous", -1), { element: select, update }, stepper("›", "Next", 1));
}

/** @param {Desk} desk @returns {Widget} */
function colourPicker(desk) {
  const { source } = desk;
  const element = make("input", { "type": "color", "aria-label": "Colour" });
  let shown = "";
  element.addEventListener("change", () => desk.send(`/source/${source}/colour`, element.value));
  const update = () => {
    if (shown !== colourOf(desk.mirror, source)) {
      shown = colourOf(desk.mirror, source);
      element.value = shown;
    }
  };
  return { element, update };
}

/** @param {Desk} desk */
function remark(desk) {
  const { mirror } = desk;
  /** @param {string} rest */
  const isOn = (rest) => mirror.isOn(desk.ofSource(rest));
  const [peak, isConnected] = mirror.get(`/meter/source/${desk.source}`);
  const hasOtherSound = mirror.text(desk.ofSource("file")) !== "" || isOn("input");
  const reasons = {
    "master muted": mirror.isOn("/master/mute"),
    "muted": isOn("mute"),
    "another is soloed": desk.hasSoloedSource && !isOn("solo"),
    "parked": isOn("parked"),
    "gain off": mirror.number(desk.ofSource("gain")) <= SILENCE_DB,
    "input not connected": peak === SILENCE_DB && isConnected === 0 && !hasOtherSound,
  };
  const found = Object.entries(reasons).filter(([, applies]) => applies);
  if (found.length > 0) {
    return `Silent: ${found.map(([reason]) => reason).join(", ")}`;
  }
  return isOn("path/active") ? "On its path. Moving it takes it off." : "";
}

/** @param {Desk} desk */
function strip(desk) {
  const level = `/meter/source/${desk.source}`;
  return [
    line(
      colourPicker(desk),
      textField(desk, desk.ofSource("name"), "Name", "name"),
      toggle(desk, desk.ofSource("mute"), "Mute", { kind: "danger narrow" }),
      toggle(desk, desk.ofSource("solo"), "Solo", { kind: "warning narrow" }),
    ),
    faderRow(desk, desk.ofSource("gain"), "Gain", GAIN),
    meter("Input", () => peakOf(desk, level)),
    note(() => remark(desk), "warning"),
  ];
}

/** @param {Desk} desk */
function placement(desk) {
  const position = desk.ofSource("aed");
  const method = desk.ofSource("method");
  return section(
    "Position",
    faderRow(desk, position, "Azimuth", { step: 1 }, 0),
    faderRow(desk, position, "Elevation", { step: 1 }, 1),
    faderRow(desk, position, "Distance", DISTANCE, 2),
    faderRow(desk, desk.ofSource("spread"), "Spread"),
    parameterRow(desk, method, "Method"),
    onlyIf(
      () => desk.mirror.text(method) === "direct",
      parameterRow(desk, desk.ofSource("speaker"), "Output"),
    ),
  );
}

/** @param {Desk} desk */
function file(desk) {
  const place = `/meter/file/${desk.source}`;
  return section(
    "Sound file",
    textField(desk, desk.ofSource("file"), "File", "a file in the show's folder"),
    line(
      toggle(desk, desk.ofSource("play"), "Play"),
      toggle(desk, desk.ofSource("loop"), "Loop"),
      button("Rewind", () => desk.send(desk.ofSource("seek"), 0)),
      showing(make("output", { class: "narrow" }), () => formatTime(desk.mirror.number(place))),
    ),
  );
}

/** @param {Desk} desk */
export function sourcePanel(desk) {
  const at = desk.ofSource.bind(desk);
  return [
    ...strip(desk),
    placement(desk),
    section(
      "In the room",
      faderRow(desk, at("send"), "Reverb", GAIN),
      line(toggle(desk, at("reflections"), "Reflections"), toggle(desk, at("doppler"), "Doppler")),
    ),
    file(desk),
    folded("Distance and radiation", () => [
      faderRow(desk, at("radius"), "Radius", DISTANCE),
      faderRow(desk, at("rolloff"), "Roll-off", { high: 3, step: 0.05 }),
      faderRow(desk, at("air"), "Air", { step: 0.5 }),
      faderRow(desk, at("yaw"), "Facing", { step: 1 }),
      faderRow(desk, at("back"), "Back"),
    ]),
    folded("Arm", () => rowsBelow(desk, at("arm"))),
    folded("Follower", () => rowsBelow(desk, at("follow"))),
    folded("Inserts", () => rowsBelow(desk, at("fx"))),
  ];
}
