// Covers the page while it is not connected to the daemon, so that nobody trusts old values.

import { byId, setText } from "../controls/widget.js";
import { isTokenGiven, setToken } from "../network/token.js";

/** @import { AppState } from "../app_state.js" */
/** @import { ConnectionState } from "../network/connection.js" */

const RETRY_TEXT = "The page keeps trying, and comes back by itself.";
const TEXTS = {
  online: ["", ""],
  offline: ["No daemon", `recintod has stopped, or the network has. ${RETRY_TEXT}`],
  full: ["No room for this page", `recintod has too many pages open; close one. ${RETRY_TEXT}`],
  refused: ["Refused", RETRY_TEXT],
  unauthorised: ["Token needed", "Type the token that recintod printed as it started."],
};

/**
 * Sets up the overlay, and returns the function to call with each new state of the connection.
 * @param {AppState} app
 */
export function makeOverlay(app) {
  const overlay = byId("overlay");
  const [title, text, form] = overlay.children;
  const input = /** @type {HTMLInputElement} */ (form.firstElementChild);
  let lastHeard = "";

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    setToken(input.value.replace(/^.*token=/, "").trim());
    form.toggleAttribute("hidden", true);
    app.connection.connect();
  });

  /** @param {ConnectionState} state @param {string} reason */
  function update(state, reason) {
    const isOnline = state === "online";
    const isWrongToken = state === "unauthorised" && isTokenGiven;
    lastHeard = overlay.hidden ? `Last heard at ${new Date().toLocaleTimeString()}.` : lastHeard;
    setText(text, `${state === "refused" ? reason : ""} ${TEXTS[state][1]} ${lastHeard}`);
    overlay.hidden = isOnline;
    overlay.dataset.state = state;
    setText(title, isWrongToken ? "Wrong token" : TEXTS[state][0]);
    form.toggleAttribute("hidden", state !== "unauthorised");
    document.title = isOnline
      ? `Recinto: ${app.connection.hostName}`
      : `${title.textContent} – Recinto`;
    document.querySelectorAll("header, main").forEach((part) => {
      part.toggleAttribute("inert", !isOnline);
    });
    input.value = isOnline ? "" : input.value;
    input.focus();
  }

  return update;
}
