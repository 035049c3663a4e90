// The token comes in the address that the daemon prints. It is then kept, and taken off the screen.

const KEY = "token";
let token = "";

/** @param {string} given */
export function keepToken(given) {
  token = given;
  try {
    localStorage.setItem(KEY, given);
    history.replaceState(null, "", location.pathname);
  } catch {
    // A browser that stores nothing keeps it in the address.
  }
}

export function findToken() {
  const given = new URLSearchParams(location.search).get(KEY);
  if (given) {
    keepToken(given);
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
