// Builds the footer. It shows warnings about things that are easy to leave switched on by mistake,
// and the last messages that the daemon has rejected.

import { container, liveText, make, rebuildOnChange, showIf } from "../controls/widget.js";

/** @import { AppState, Rejection } from "../app_state.js" */

const RECENT_MS = 10000;

/** @param {AppState} app */
function badges(app) {
  /** @param {string} suffix */
  const anySpeaker = (suffix, value = 1) =>
    app.speakers.some((number) => app.store.get(`/speaker/${number}/${suffix}`)[0] === value);
  /** @type {[string, () => boolean][]} */
  const all = [
    ["test noise", () => anySpeaker("test")],
    ["loudspeaker solo", () => anySpeaker("solo")],
    ["loudspeaker off", () => anySpeaker("mute") || anySpeaker("enable", 0)],
    ["source solo", () => app.hasSoloedSource],
    ["recording", () => Number(app.status.recording) > 0],
    ["score playing", () => app.isScore("playing")],
    ["score recording", () => app.isScore("recording")],
    ["loading", () => app.status.loading === 1],
    ["disk too slow", () => Number(app.status.underruns) + Number(app.status.gaps) > 0],
  ];
  const widgets = all.map(([text, condition]) =>
    showIf(condition, container(make("span", {}, text))));
  const rejoins = showIf(() => Number(app.status.rejoins) > 0,
    liveText(make("span"), () => `JACK rejoins ${app.status.rejoins}`));
  return container(make("div", { class: "badges" }), ...widgets, rejoins);
}

/** @param {Rejection} rejection */
function formatRejection({ address, reason, from }) {
  return `${address}: ${reason} (from ${from})`;
}

/** @param {AppState} app */
function rejections(app) {
  const summary = liveText(make("summary"), () => {
    const [newest] = app.rejections;
    const isRecent = Boolean(newest) && performance.now() - newest.time < RECENT_MS;
    summary.element.classList.toggle("recent", isRecent);
    return newest
      ? `${app.status.rejected || 1} rejected. ${formatRejection(newest)}`
      : "No message has been rejected.";
  });
  const list = rebuildOnChange(make("ol"), () => app.rejections, () =>
    app.rejections.map((each) => container(make("li", {}, formatRejection(each)))));
  return container(make("details"), summary, list);
}

/** @param {AppState} app */
export function makeFooter(app) {
  return container(make("div"), rejections(app), badges(app));
}
