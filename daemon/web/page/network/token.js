// The token comes in the address that the daemon prints. It is then kept, and taken off the screen.

const TOKEN_KEY = "token";
let token = "";

/** Whether the user has given one, and not only the browser's memory. */
export let isTokenGiven = false;

/** @param {string} given */
export function setToken(given) {
  token = given;
  isTokenGiven = true;
}

/** Only now is it stored, so that a wrong one costs no good one. */
export function saveToken() {
  try {
    if (isTokenGiven) {
      localStorage.setItem(TOKEN_KEY, token);
      history.replaceState(null, "", location.pathname);
    }
  } catch {
    // A browser that stores nothing keeps it in the address.
  }
  isTokenGiven = false;
}

export function loadToken() {
  const given = new URLSearchParams(location.search).get(TOKEN_KEY);
  if (given) {
    setToken(given);
    return;
  }
  try {
    token = localStorage.getItem(TOKEN_KEY) ?? "";
  } catch {
    // Then the page asks for it, if the daemon wants one.
  }
}

/** @param {string} url */
export function urlWithToken(url) {
  const separator = url.includes("?") ? "&" : "?";
  return new URL(
    token ? `${url}${separator}token=${encodeURIComponent(token)}` : url,
    location.href,
  );
}
