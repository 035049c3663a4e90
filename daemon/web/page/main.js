// Builds the page, connects to the daemon, and updates the page on every animation frame.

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

// The daemon reports changes 20 times a second, so the controls are updated at about that rate.
// Only the stage is drawn on every frame.
const CONTROLS_INTERVAL_MS = 45;

const app = new AppState(onStateChange);
const stage = new Stage(app);
const updateOverlay = makeOverlay(app);
/** @type {Pick<Widget, "update">[]} */
let widgets = [];
let controlsUpdatedAt = 0;

/**
 * Moves a widget's children into the element that has this id, and returns the widget.
 * @param {string} id @param {Widget} widget
 */
function mount(id, widget) {
  byId(id).replaceChildren(...widget.element.children);
  return widget;
}

/**
 * Builds all widgets. Called for each new connection, because the daemon may have restarted with
 * another show.
 */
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

// Update after every click, so that a newly selected tab or source appears at once.
document.addEventListener("click", updateControls);
loadToken();
app.connection.connect();
requestAnimationFrame(onAnimationFrame);
