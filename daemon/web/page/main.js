// Puts the page together, and keeps it up to date.

import { AppState } from "./app_state.js";
import { byId } from "./controls/widget.js";
import { loadToken } from "./network/token.js";
import { makeFooter } from "./panels/footer.js";
import { makeHeader } from "./panels/header.js";
import { makeOverlay } from "./panels/overlay.js";
import { makeTabs } from "./panels/tabs.js";
import { Stage } from "./stage/stage.js";

/** @import { Widget } from "./controls/widget.js" */
/** @import { ConnectionState } from "./network/connection.js" */

// The daemon tells of changes 20 times a second. Only the stage moves in between.
const CONTROLS_INTERVAL_MS = 45;

const app = new AppState(onStateChange);
const stage = new Stage(app);
const updateOverlay = makeOverlay(app);
/** @type {Pick<Widget, "update">[]} */
let widgets = [];
let controlsUpdatedAt = 0;

/** @param {string} id @param {Widget} widget */
function mount(id, widget) {
  byId(id).replaceChildren(...widget.element.children);
  return widget;
}

/** Anew for each connection, since the daemon may have come back with another show. */
function buildWidgets() {
  widgets = [
    mount("header", makeHeader(app)),
    mount("toolbar", stage.makeToolbar()),
    mount("footer", makeFooter(app)),
    makeTabs(app, stage.editor),
  ];
}

function updateControls() {
  widgets.forEach((widget) => widget.update());
}

/** @param {number} time */
function onAnimationFrame(time) {
  requestAnimationFrame(onAnimationFrame);
  stage.render(time);
  if (time - controlsUpdatedAt >= CONTROLS_INTERVAL_MS) {
    controlsUpdatedAt = time;
    updateControls();
  }
}

/** @param {ConnectionState} state @param {string} reason */
function onStateChange(state, reason) {
  updateOverlay(state, reason);
  stage.cancelGestures();
  if (state === "online") {
    stage.editor.clearHistory();
    buildWidgets();
  }
}

// A tab or another source shows at once.
document.addEventListener("click", updateControls);
loadToken();
app.connection.connect();
requestAnimationFrame(onAnimationFrame);
