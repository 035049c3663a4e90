// Builds the Source panel, which has the controls of the selected source.

import { button, toggle } from "../controls/buttons.js";
import { formatTime } from "../controls/fields.js";
import { meter, peakOf, SILENCE_DB } from "../controls/meter.js";
import {
  faderRow, GAIN_RANGE, parameterRow, rowsBelow, textField,
} from "../controls/parameters.js";
import {
  collapsible, countTo, hbox, liveText, make, note, rebuildOnChange, section, showIf,
} from "../controls/widget.js";
import { colourOf } from "../stage/colours.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */

const DISTANCE_RANGE = { low: 0.1, high: 100, step: 0.05, isLogarithmic: true };

/** @param {AppState} app */
export function sourceSelector(app) {
  const select = make("select", { "aria-label": "Selected source" });
  select.addEventListener("change", () => app.selectSource(select.selectedIndex + 1));
  const options = rebuildOnChange(select, () => app.sourceCount, () =>
    countTo(app.sourceCount).map((number) =>
      liveText(make("option"), () => `${number}  ${app.store.text(`/source/${number}/name`)}`)));
  const update = () => {
    options.update();
    if (select.selectedIndex !== app.selectedSource - 1) {
      select.selectedIndex = app.selectedSource - 1;
    }
  };
  /** @param {string} label @param {string} name @param {number} by */
  const stepper = (label, name, by) =>
    button(label, () => app.selectSource(app.selectedSource + by), {
      className: "narrow",
      name,
      focusesStage: true,
    });
  return hbox(stepper("‹", "Previous", -1), { element: select, update }, stepper("›", "Next", 1));
}

/** @param {AppState} app @returns {Widget} */
function colourPicker(app) {
  const { selectedSource: source } = app;
  const element = make("input", { "type": "color", "aria-label": "Colour" });
  let shown = "";
  element.addEventListener("change", () => app.send(`/source/${source}/colour`, element.value));
  const update = () => {
    if (shown !== colourOf(app.store, source)) {
      shown = colourOf(app.store, source);
      element.value = shown;
    }
  };
  return { element, update };
}

/**
 * Returns the reasons why the source is silent, or else a reminder if it is on its trajectory.
 * @param {AppState} app
 */
function warningText(app) {
  const { store } = app;
  /** @param {string} suffix */
  const isOn = (suffix) => store.isOn(app.sourceAddress(suffix));
  const [peak, isConnected] = store.get(`/meter/source/${app.selectedSource}`);
  const hasOtherSound = store.text(app.sourceAddress("file")) !== "" || isOn("input");
  const reasons = {
    "master muted": store.isOn("/master/mute"),
    "muted": isOn("mute"),
    "another is soloed": app.hasSoloedSource && !isOn("solo"),
    "parked": isOn("parked"),
    "gain off": store.number(app.sourceAddress("gain")) <= SILENCE_DB,
    "input not connected": peak === SILENCE_DB && isConnected === 0 && !hasOtherSound,
  };
  const found = Object.entries(reasons).filter(([, applies]) => applies);
  if (found.length > 0) {
    return `Silent: ${found.map(([reason]) => reason).join(", ")}`;
  }
  return isOn("path/active") ? "On its path. Moving it takes it off." : "";
}

/** @param {AppState} app */
function strip(app) {
  const meterAddress = `/meter/source/${app.selectedSource}`;
  return [
    hbox(
      colourPicker(app),
      textField(app, app.sourceAddress("name"), "Name", "name"),
      toggle(app, app.sourceAddress("mute"), "Mute", { className: "danger narrow" }),
      toggle(app, app.sourceAddress("solo"), "Solo", { className: "warning narrow" }),
    ),
    faderRow(app, app.sourceAddress("gain"), "Gain", GAIN_RANGE),
    meter("Input", () => peakOf(app, meterAddress)),
    note(() => warningText(app), "warning"),
  ];
}

/** @param {AppState} app */
function positionSection(app) {
  const position = app.sourceAddress("aed");
  const method = app.sourceAddress("method");
  return section(
    "Position",
    faderRow(app, position, "Azimuth", { step: 1 }, 0),
    faderRow(app, position, "Elevation", { step: 1 }, 1),
    faderRow(app, position, "Distance", DISTANCE_RANGE, 2),
    faderRow(app, app.sourceAddress("spread"), "Spread"),
    parameterRow(app, method, "Method"),
    showIf(
      () => app.store.text(method) === "direct",
      parameterRow(app, app.sourceAddress("speaker"), "Output"),
    ),
  );
}

/** @param {AppState} app */
function fileSection(app) {
  const fileTime = `/meter/file/${app.selectedSource}`;
  return section(
    "Sound file",
    textField(app, app.sourceAddress("file"), "File", "a file in the show's folder"),
    hbox(
      toggle(app, app.sourceAddress("play"), "Play"),
      toggle(app, app.sourceAddress("loop"), "Loop"),
      button("Rewind", () => app.send(app.sourceAddress("seek"), 0)),
      liveText(make("output", { class: "narrow" }), () => formatTime(app.store.number(fileTime))),
    ),
  );
}

/** @param {AppState} app */
export function sourcePanel(app) {
  const address = app.sourceAddress.bind(app);
  return [
    ...strip(app),
    positionSection(app),
    section(
      "In the room",
      faderRow(app, address("send"), "Reverb", GAIN_RANGE),
      hbox(
        toggle(app, address("reflections"), "Reflections"),
        toggle(app, address("doppler"), "Doppler"),
      ),
    ),
    fileSection(app),
    collapsible("Distance and radiation", () => [
      faderRow(app, address("radius"), "Radius", DISTANCE_RANGE),
      faderRow(app, address("rolloff"), "Roll-off", { high: 3, step: 0.05 }),
      faderRow(app, address("air"), "Air", { step: 0.5 }),
      faderRow(app, address("yaw"), "Facing", { step: 1 }),
      faderRow(app, address("back"), "Back"),
    ]),
    collapsible("Arm", () => rowsBelow(app, address("arm"))),
    collapsible("Follower", () => rowsBelow(app, address("follow"))),
    collapsible("Inserts", () => rowsBelow(app, address("fx"))),
  ];
}
