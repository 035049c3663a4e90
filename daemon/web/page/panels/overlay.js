// What covers the page while there is no daemon, so that no one trusts an old picture.

import { byId, setText } from "../controls/widget.js";
import { isTokenGiven, tryToken } from "../network/token.js";

/** @import { Desk } from "../app_state.js" */
/** @import { LinkState } from "../network/connection.js" */

const AGAIN = "The page keeps trying, and comes back by itself.";
const WORDS = {
  online: ["", ""],
  gone: ["No daemon", `recintod has stopped, or the network has. ${AGAIN}`],
  full: ["No room for this page", `recintod has too many pages open; close one. ${AGAIN}`],
  refused: ["Refused", AGAIN],
  locked: ["Token needed", "Type the token that recintod printed as it started."],
};

/**
 * Returns the function that tells it of each new state.
 * @param {Desk} desk
 */
export function makeCurtain(desk) {
  const curtain = byId("curtain");
  const [title, text, form] = curtain.children;
  const input = /** @type {HTMLInputElement} */ (form.firstElementChild);
  let lastHeard = "";

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    tryToken(input.value.replace(/^.*token=/, "").trim());
    form.toggleAttribute("hidden", true);
    desk.link.connect();
  });

  /** @param {LinkState} state @param {string} reason */
  function show(state, reason) {
    const isOnline = state === "online";
    const isWrong = state === "locked" && isTokenGiven;
    lastHeard = curtain.hidden ? `Last heard at ${new Date().toLocaleTimeString()}.` : lastHeard;
    setText(text, `${state === "refused" ? reason : ""} ${WORDS[state][1]} ${lastHeard}`);
    curtain.hidden = isOnline;
    curtain.dataset.state = state;
    setText(title, isWrong ? "Wrong token" : WORDS[state][0]);
    form.toggleAttribute("hidden", state !== "locked");
    document.title = isOnline ? `Recinto: ${desk.link.hostName}` : `${title.textContent} – Recinto`;
    document.querySelectorAll("header, main").forEach((part) => {
      part.toggleAttribute("inert", !isOnline);
    });
    input.value = isOnline ? "" : input.value;
    input.focus();
  }

  return show;
}
