// Builds the Speakers panel, which has a strip for each loudspeaker and the tools for a line check.

import { button, toggle } from "../controls/buttons.js";
import { meter, peakOf } from "../controls/meter.js";
import { faderRow, faderWithField, parameterRow } from "../controls/parameters.js";
import {
  collapsible, container, hbox, liveText, make, note, rebuildOnChange, setAttribute, showIf,
} from "../controls/widget.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */

const TRIM_RANGE = { low: -24, high: 12, step: 0.1 };

/** @param {AppState} app */
function realSpeakers(app) {
  return app.speakers.filter((number) => !app.store.isOn(`/speaker/${number}/imaginary`));
}

/** @param {AppState} app @param {number} output */
function whySilent({ status, store }, output) {
  if (output < Number(status.first) || output > Number(status.last)) {
    return "on another node";
  }
  return store.get(`/meter/out/${output}`)[1] === 0 ? "not connected" : "";
}

/** @param {AppState} app @param {number} number */
function titleOf(app, number) {
  const { store } = app;
  const output = store.number(`/speaker/${number}/out`);
  const parts = [
    `${number} ${store.text(`/speaker/${number}/name`)}`.trim(),
    store.isOn(`/speaker/${number}/sub`) && "sub",
    output !== number && `out ${output}`,
    whySilent(app, output),
  ];
  return parts.filter(Boolean).join(" · ");
}

/** @param {AppState} app @param {number} number @returns {Widget} */
function strip(app, number) {
  /** @param {string} suffix @param {string} label @param {string} className */
  const stripToggle = (suffix, label, className) =>
    toggle(app, `/speaker/${number}/${suffix}`, label, {
      className: `narrow ${className}`,
      name: `${label} ${number}`,
    });
  const trim = faderWithField(app, `/speaker/${number}/gain`, `Trim ${number}`, TRIM_RANGE);
  const widget = container(
    make("div", { class: "strip" }),
    hbox(
      liveText(make("output"), () => titleOf(app, number)),
      stripToggle("test", "Test", "warning"),
      stripToggle("mute", "Mute", "danger"),
      stripToggle("solo", "Solo", "warning"),
      stripToggle("enable", "On", ""),
    ),
    container(make("div", { class: "row unlabelled" }), ...trim),
    meter(`Level ${number}`, () => peakOf(app, app.meterAddress(number))),
  );
  const update = () => {
    const isSelected = app.selectedSpeaker === number;
    if (isSelected && widget.element.getAttribute("aria-current") !== "true") {
      widget.element.scrollIntoView({ block: "nearest" });
    }
    setAttribute(widget.element, "aria-current", isSelected);
    widget.update();
  };
  return { element: widget.element, update };
}

/**
 * Moves the test noise to the next loudspeaker, and stops it after the last one.
 * @param {AppState} app
 */
function testNext(app) {
  const numbers = realSpeakers(app);
  const sounding = numbers.filter((number) => app.store.isOn(`/speaker/${number}/test`));
  const next = numbers.find((number) => number > Math.max(0, ...sounding));
  app.send("/speaker/*/test", 0);
  if (next) {
    app.send(`/speaker/${next}/test`, 1);
  }
}

/** @param {AppState} app */
export function speakersPanel(app) {
  const strips = () => realSpeakers(app).map((number) => strip(app, number));
  const hasSpeakers = () => !app.isHeadphoneLayout;
  return [
    showIf(() => !hasSpeakers(), note(() => "The layout is headphones, so there are none.")),
    showIf(hasSpeakers, hbox(
      button("Test next", () => testNext(app), { title: "Pink noise from each in turn" }),
      button("Stop noise", () => app.send("/speaker/*/test", 0)),
      button("Clear solos", () => app.send("/speaker/*/solo", 0)),
    )),
    showIf(hasSpeakers, rebuildOnChange(make("div"), () => realSpeakers(app).join(), strips)),
    collapsible("The rig", () => [
      parameterRow(app, "/layout", "Layout"),
      parameterRow(app, "/speakers/align", "Align"),
      faderRow(app, "/speakers/crossover", "Crossover", { high: 200, step: 5 }),
      parameterRow(app, "/master/limiter", "Limiter"),
      faderRow(app, "/master/ceiling", "Ceiling", { step: 0.1 }),
    ]),
  ];
}
