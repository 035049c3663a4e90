// The foot of the page: what is easily left on, and the last rejected messages.

import { make, onlyIf, rebuilding, showing, within } from "../controls/widget.js";

/** @import { Desk, Rejection } from "../app_state.js" */

const FRESH_MS = 10000;

/** @param {Desk} desk */
function flags(desk) {
  /** @param {string} rest */
  const anySpeaker = (rest, value = 1) =>
    desk.speakers.some((number) => desk.mirror.get(`/speaker/${number}/${rest}`)[0] === value);
  /** @type {[string, () => boolean][]} */
  const all = [
    ["test noise", () => anySpeaker("test")],
    ["loudspeaker solo", () => anySpeaker("solo")],
    ["loudspeaker off", () => anySpeaker("mute") || anySpeaker("enable", 0)],
    ["source solo", () => desk.hasSoloedSource],
    ["recording", () => Number(desk.status.recording) > 0],
    ["score playing", () => desk.isScore("playing")],
    ["score recording", () => desk.isScore("recording")],
    ["loading", () => desk.status.loading === 1],
    ["disk too slow", () => Number(desk.status.underruns) + Number(desk.status.gaps) > 0],
  ];
  const widgets = all.map(([text, applies]) => onlyIf(applies, within(make("span", {}, text))));
  const rejoins = onlyIf(() => Number(desk.status.rejoins) > 0,
    showing(make("span"), () => `JACK rejoins ${desk.status.rejoins}`));
  return within(make("div", { class: "flags" }), ...widgets, rejoins);
}

/** @param {Rejection} rejection */
function describe({ address, reason, from }) {
  return `${address}: ${reason} (from ${from})`;
}

/** @param {Desk} desk */
function rejections(desk) {
  const summary = showing(make("summary"), () => {
    const [newest] = desk.rejections;
    const isFresh = Boolean(newest) && performance.now() - newest.time < FRESH_MS;
    summary.element.classList.toggle("fresh", isFresh);
    return newest
      ? `${desk.status.rejected || 1} rejected. ${describe(newest)}`
      : "No message has been rejected.";
  });
  const list = rebuilding(make("ol"), () => desk.rejections, () =>
    desk.rejections.map((each) => within(make("li", {}, describe(each)))));
  return within(make("details"), summary, list);
}

/** @param {Desk} desk */
export function makeWarnings(desk) {
  return within(make("div"), rejections(desk), flags(desk));
}
