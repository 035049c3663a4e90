// What is always in view: the daemon's health, and the master section.

import { button } from "../controls/buttons.js";
import { meter, peakOf, SILENCE_DB } from "../controls/meter.js";
import { faderRow, GAIN } from "../controls/parameters.js";
import { countTo, make, setAttribute, setText, within } from "../controls/widget.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { Desk } from "../app_state.js" */
/** @typedef {{label: string, text: string, state?: "" | "warning" | "danger"}} Figure */

const HIGH_LOAD = 60;
const DANGEROUS_LOAD = 80;
// Long enough to be seen by someone who was looking at the players.
const XRUN_HOLD_MS = 10000;
const LIMITER_HOLD_MS = 2000;
const LATCH_MS = 600;

/**
 * @param {string} kind @param {() => Figure} read
 * @returns {Widget}
 */
function figure(kind, read) {
  const small = make("small");
  const output = make("output", { "aria-live": "off" });
  const element = make("div", { class: `figure ${kind}` }, small, output);
  const update = () => {
    const { label, text, state = "" } = read();
    setText(small, label);
    setText(output, text);
    setAttribute(element, "data-state", state);
  };
  return { element, update };
}

/** @param {Desk} desk */
function rigFigure(desk) {
  return figure("rig", () => {
    const { rate, period, layout = "" } = desk.status;
    if (desk.status.jack === "waiting") {
      return { label: "Waiting", text: "NO JACK SERVER", state: "danger" };
    }
    const label = rate ? `${Number(rate) / 1000} kHz, period ${period}` : "";
    return { label, text: String(layout).replace(/^.*\//, "") };
  });
}

/** @param {Desk} desk */
function loadFigure(desk) {
  return figure("load", () => {
    const load = Number(desk.status.load ?? 0);
    const warning = load >= HIGH_LOAD ? "warning" : "";
    const state = load >= DANGEROUS_LOAD ? "danger" : warning;
    return { label: "DSP load", text: `${Math.round(load)} %`, state };
  });
}

/** @param {Desk} desk */
function xrunFigure(desk) {
  let count = NaN;
  let lastAt = -Infinity;
  return figure("xruns", () => {
    const xruns = Number(desk.status.xruns);
    lastAt = xruns > count ? performance.now() : lastAt;
    count = xruns;
    const isFresh = performance.now() - lastAt < XRUN_HOLD_MS;
    return { label: "Xruns", text: String(xruns || 0), state: isFresh ? "danger" : "" };
  });
}

/** @param {Desk} desk */
function limiterFigure(desk) {
  let held = { decibels: 0, time: 0 };
  return figure("limiter", () => {
    const decibels = desk.mirror.number("/meter/limiter");
    if (decibels >= held.decibels || performance.now() - held.time > LIMITER_HOLD_MS) {
      held = { decibels, time: performance.now() };
    }
    if (desk.mirror.get("/master/limiter")[0] === 0) {
      return { label: "Limiter", text: "off", state: "danger" };
    }
    return held.decibels > 0
      ? { label: "Limiter", text: `−${held.decibels.toFixed(1)} dB`, state: "warning" }
      : { label: "Limiter", text: "idle" };
  });
}

/** @param {Desk} desk */
function loudestOutput(desk) {
  const outputs = countTo(Number(desk.status.outputs ?? 0));
  return Math.max(SILENCE_DB, ...outputs.map((number) => peakOf(desk, `/meter/out/${number}`)));
}

/**
 * For mute and dim. It stays on for a moment, so that a bounce, or a finger that has come from the
 * panic button, does not bring the sound back.
 * @param {Desk} desk @param {string} address @param {string} label @param {string} kind
 * @returns {Widget}
 */
function latch(desk, address, label, kind) {
  const isOn = () => desk.mirror.isOn(address);
  let lastOffAt = -Infinity;
  const press = () => {
    if (!isOn() || performance.now() - lastOffAt > LATCH_MS) {
      desk.send(address, isOn() ? 0 : 1);
    }
  };
  const name = `Master ${label.toLowerCase()}`;
  const widget = button(label, press, { kind, name, urgency: "up", isOn });
  const update = () => {
    lastOffAt = isOn() ? lastOffAt : performance.now();
    widget.update();
  };
  return { element: widget.element, update };
}

/** @param {Desk} desk */
export function makeMaster(desk) {
  const figures = [rigFigure, loadFigure, xrunFigure, limiterFigure].map((each) => each(desk));
  const level = within(
    make("div", { class: "level" }),
    faderRow(desk, "/master/gain", "Master", GAIN),
    meter("Loudest output", () => loudestOutput(desk)),
  );
  const section = within(
    make("div", { class: "desk" }),
    level,
    latch(desk, "/master/dim", "Dim", "warning"),
    latch(desk, "/master/mute", "Mute", "danger"),
    button("Panic", () => desk.send("/panic"), {
      kind: "panic",
      urgency: "down",
      title: "Mutes, and empties every tail. Mute brings the sound back.",
    }),
  );
  return within(make("div"), within(make("div", { class: "figures" }), ...figures), section);
}
