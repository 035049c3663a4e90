// The loudspeakers: a strip for each, and what a line check needs.

import { button, toggle } from "../controls/buttons.js";
import { meter, peakOf } from "../controls/meter.js";
import { faderParts, faderRow, parameterRow } from "../controls/parameters.js";
import {
  folded, line, make, note, onlyIf, rebuilding, setAttribute, showing, within,
} from "../controls/widget.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */

const TRIM = { low: -24, high: 12, step: 0.1 };

/** @param {Desk} desk */
function realSpeakers(desk) {
  return desk.speakers.filter((number) => !desk.mirror.isOn(`/speaker/${number}/imaginary`));
}

/** @param {Desk} desk @param {number} output */
function whyUnheard({ status, mirror }, output) {
  if (output < Number(status.first) || output > Number(status.last)) {
    return "on another node";
  }
  return mirror.get(`/meter/out/${output}`)[1] === 0 ? "not connected" : "";
}

/** @param {Desk} desk @param {number} number */
function titleOf(desk, number) {
  const { mirror } = desk;
  const output = mirror.number(`/speaker/${number}/out`);
  const words = [
    `${number} ${mirror.text(`/speaker/${number}/name`)}`.trim(),
    mirror.isOn(`/speaker/${number}/sub`) && "sub",
    output !== number && `out ${output}`,
    whyUnheard(desk, output),
  ];
  return words.filter(Boolean).join(" · ");
}

/** @param {Desk} desk @param {number} number @returns {Widget} */
function strip(desk, number) {
  /** @param {string} rest @param {string} label @param {string} kind */
  const key = (rest, label, kind) => toggle(desk, `/speaker/${number}/${rest}`, label, {
    kind: `narrow ${kind}`,
    name: `${label} ${number}`,
  });
  const trim = faderParts(desk, `/speaker/${number}/gain`, `Trim ${number}`, TRIM);
  const widget = within(
    make("div", { class: "strip" }),
    line(
      showing(make("output"), () => titleOf(desk, number)),
      key("test", "Test", "warning"),
      key("mute", "Mute", "danger"),
      key("solo", "Solo", "warning"),
      key("enable", "On", ""),
    ),
    within(make("div", { class: "row bare" }), ...trim),
    meter(`Level ${number}`, () => peakOf(desk, desk.meterOf(number))),
  );
  const update = () => {
    const isSelected = desk.speaker === number;
    if (isSelected && widget.element.getAttribute("aria-current") !== "true") {
      widget.element.scrollIntoView({ block: "nearest" });
    }
    setAttribute(widget.element, "aria-current", isSelected);
    widget.update();
  };
  return { element: widget.element, update };
}

/**
 * Moves the noise on to the next loudspeaker, and ends it after the last.
 * @param {Desk} desk
 */
function testNext(desk) {
  const numbers = realSpeakers(desk);
  const sounding = numbers.filter((number) => desk.mirror.isOn(`/speaker/${number}/test`));
  const next = numbers.find((number) => number > Math.max(0, ...sounding));
  desk.send("/speaker/*/test", 0);
  if (next) {
    desk.send(`/speaker/${next}/test`, 1);
  }
}

/** @param {Desk} desk */
export function speakersPanel(desk) {
  const strips = () => realSpeakers(desk).map((number) => strip(desk, number));
  const hasSpeakers = () => !desk.isForHeadphones;
  return [
    onlyIf(() => !hasSpeakers(), note(() => "The layout is headphones, so there are none.")),
    onlyIf(hasSpeakers, line(
      button("Test next", () => testNext(desk), { title: "Pink noise from each in turn" }),
      button("Stop noise", () => desk.send("/speaker/*/test", 0)),
      button("Clear solos", () => desk.send("/speaker/*/solo", 0)),
    )),
    onlyIf(hasSpeakers, rebuilding(make("div"), () => realSpeakers(desk).join(), strips)),
    folded("The rig", () => [
      parameterRow(desk, "/layout", "Layout"),
      parameterRow(desk, "/speakers/align", "Align"),
      faderRow(desk, "/speakers/crossover", "Crossover", { high: 200, step: 5 }),
      parameterRow(desk, "/master/limiter", "Limiter"),
      faderRow(desk, "/master/ceiling", "Ceiling", { step: 0.1 }),
    ]),
  ];
}
