// Puts the page together, and keeps it up to date.

import { Desk } from "./app_state.js";
import { byId } from "./controls/widget.js";
import { findToken } from "./network/token.js";
import { makeWarnings } from "./panels/footer.js";
import { makeMaster } from "./panels/header.js";
import { makeCurtain } from "./panels/overlay.js";
import { makeTabs } from "./panels/tabs.js";
import { Stage } from "./stage/stage.js";

/** @import { Widget } from "./controls/widget.js" */
/** @import { LinkState } from "./network/connection.js" */

// The daemon tells of changes 20 times a second. Only the stage moves in between.
const CONTROLS_MS = 45;

const desk = new Desk(changeState);
const stage = new Stage(desk);
const showCurtain = makeCurtain(desk);
/** @type {Pick<Widget, "update">[]} */
let parts = [];
let controlsTime = 0;

/** @param {string} id @param {Widget} widget */
function mount(id, widget) {
  byId(id).replaceChildren(...widget.element.children);
  return widget;
}

/** Anew for each connection, since the daemon may have come back with another show. */
function build() {
  parts = [
    mount("master", makeMaster(desk)),
    mount("tools", stage.makeTools()),
    mount("rejected", makeWarnings(desk)),
    makeTabs(desk, stage.editor),
  ];
}

function updateControls() {
  parts.forEach((part) => part.update());
}

/** @param {number} time */
function showFrame(time) {
  requestAnimationFrame(showFrame);
  stage.show(time);
  if (time - controlsTime >= CONTROLS_MS) {
    controlsTime = time;
    updateControls();
  }
}

/** @param {LinkState} state @param {string} reason */
function changeState(state, reason) {
  showCurtain(state, reason);
  stage.interrupt();
  if (state === "online") {
    stage.editor.forget();
    build();
  }
}

// A tab or another source shows at once.
document.addEventListener("click", updateControls);
findToken();
desk.link.connect();
requestAnimationFrame(showFrame);
