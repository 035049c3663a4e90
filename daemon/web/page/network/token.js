// The token comes in the address that the daemon prints. It is then kept, and taken off the screen.

const KEY = "token";
let token = "";

/** Whether the user has given one, and not only the browser's memory. */
export let isTokenGiven = false;

/** @param {string} given */
export function tryToken(given) {
  token = given;
  isTokenGiven = true;
}

/** Only now is it stored, so that a wrong one costs no good one. */
export function acceptToken() {
  try {
    if (isTokenGiven) {
      localStorage.setItem(KEY, token);
      history.replaceState(null, "", location.pathname);
    }
  } catch {
    // A browser that stores nothing keeps it in the address.
  }
  isTokenGiven = false;
}

export function findToken() {
  const given = new URLSearchParams(location.search).get(KEY);
  if (given) {
    tryToken(given);
    return;
  }
  try {
    token = localStorage.getItem(KEY) ?? "";
  } catch {
    // Then the page asks for it, if the daemon wants one.
  }
}

/** @param {string} path */
export function urlOf(path) {
  const joint = path.includes("?") ? "&" : "?";
  return new URL(token ? `${path}${joint}token=${encodeURIComponent(token)}` : path, location.href);
}
