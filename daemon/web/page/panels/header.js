// Builds the header, which is always visible. It shows the daemon's status and the master section.

import { button } from "../controls/buttons.js";
import { meter, peakOf, SILENCE_DB } from "../controls/meter.js";
import { faderRow, GAIN_RANGE } from "../controls/parameters.js";
import { container, countTo, make, setAttribute, setText } from "../controls/widget.js";

/** @import { Widget } from "../controls/widget.js" */
/** @import { AppState } from "../app_state.js" */
/** @typedef {{label: string, text: string, state?: "" | "warning" | "danger"}} Readout */

// These DSP loads are in per cent.
const HIGH_LOAD = 60;
const DANGEROUS_LOAD = 80;
// An xrun stays highlighted long enough to be seen by someone who was watching the performers.
const XRUN_HOLD_MS = 10000;
const LIMITER_HOLD_MS = 2000;
const MIN_ON_MS = 600;

/**
 * @param {string} className @param {() => Readout} read
 * @returns {Widget}
 */
function readout(className, read) {
  const small = make("small");
  const output = make("output", { "aria-live": "off" });
  const element = make("div", { class: `readout ${className}` }, small, output);
  const update = () => {
    const { label, text, state = "" } = read();
    setText(small, label);
    setText(output, text);
    setAttribute(element, "data-state", state);
  };
  return { element, update };
}

/** @param {AppState} app */
function rigReadout(app) {
  return readout("rig", () => {
    const { rate, period, layout = "" } = app.status;
    if (app.status.jack === "waiting") {
      return { label: "Waiting", text: "NO JACK SERVER", state: "danger" };
    }
    const label = rate ? `${Number(rate) / 1000} kHz, period ${period}` : "";
    return { label, text: String(layout).replace(/^.*\//, "") };
  });
}

/** @param {AppState} app */
function loadReadout(app) {
  return readout("load", () => {
    const load = Number(app.status.load ?? 0);
    const warning = load >= HIGH_LOAD ? "warning" : "";
    const state = load >= DANGEROUS_LOAD ? "danger" : warning;
    return { label: "DSP load", text: `${Math.round(load)} %`, state };
  });
}

/** @param {AppState} app */
function xrunReadout(app) {
  let count = NaN;
  let lastAt = -Infinity;
  return readout("xruns", () => {
    const xruns = Number(app.status.xruns);
    lastAt = xruns > count ? performance.now() : lastAt;
    count = xruns;
    const isRecent = performance.now() - lastAt < XRUN_HOLD_MS;
    return { label: "Xruns", text: String(xruns || 0), state: isRecent ? "danger" : "" };
  });
}

/** @param {AppState} app */
function limiterReadout(app) {
  let held = { decibels: 0, time: 0 };
  return readout("limiter", () => {
    const decibels = app.store.number("/meter/limiter");
    if (decibels >= held.decibels || performance.now() - held.time > LIMITER_HOLD_MS) {
      held = { decibels, time: performance.now() };
    }
    if (app.store.get("/master/limiter")[0] === 0) {
      return { label: "Limiter", text: "off", state: "danger" };
    }
    return held.decibels > 0
      ? { label: "Limiter", text: `−${held.decibels.toFixed(1)} dB`, state: "warning" }
      : { label: "Limiter", text: "idle" };
  });
}

/**
 * Returns the highest peak level of all outputs, in dBFS.
 * @param {AppState} app
 */
function loudestOutput(app) {
  const outputs = countTo(Number(app.status.outputs ?? 0));
  return Math.max(SILENCE_DB, ...outputs.map((number) => peakOf(app, `/meter/out/${number}`)));
}

/**
 * Returns a toggle for the master's mute or dim. It cannot be switched off just after it has come
 * on, so that a bouncing finger, or one that slips from the panic button, does not bring the sound
 * back.
 * @param {AppState} app @param {string} address @param {string} label @param {string} className
 * @returns {Widget}
 */
function guardedToggle(app, address, label, className) {
  const isOn = () => app.store.isOn(address);
  let lastOffAt = -Infinity;
  const onPress = () => {
    if (!isOn() || performance.now() - lastOffAt > MIN_ON_MS) {
      app.send(address, isOn() ? 0 : 1);
    }
  };
  const name = `Master ${label.toLowerCase()}`;
  const widget = button(label, onPress, { className, name, pressOn: "up", isOn });
  const update = () => {
    lastOffAt = isOn() ? lastOffAt : performance.now();
    widget.update();
  };
  return { element: widget.element, update };
}

/** @param {AppState} app */
export function makeHeader(app) {
  const readouts = [rigReadout, loadReadout, xrunReadout, limiterReadout].map((each) => each(app));
  const level = container(
    make("div", { class: "level" }),
    faderRow(app, "/master/gain", "Master", GAIN_RANGE),
    meter("Loudest output", () => loudestOutput(app)),
  );
  const master = container(
    make("div", { class: "master" }),
    level,
    guardedToggle(app, "/master/dim", "Dim", "warning"),
    guardedToggle(app, "/master/mute", "Mute", "danger"),
    button("Panic", () => app.send("/panic"), {
      className: "panic",
      pressOn: "down",
      title: "Mutes, and empties every tail. Mute brings the sound back.",
    }),
  );
  return container(make("div"), container(make("div", { class: "readouts" }), ...readouts), master);
}
