// Manages the access token. It arrives in the URL that the daemon prints. The page then saves it in
// localStorage and removes it from the address bar.

const TOKEN_KEY = "token";
let token = "";

/**
 * Is true if the token came from the URL or the form, and has not been accepted yet. It is false if
 * the token came from localStorage.
 */
export let isTokenGiven = false;

/** @param {string} given */
export function setToken(given) {
  token = given;
  isTokenGiven = true;
}

/**
 * Saves a token that the user gave. Called only after the daemon has accepted it, so that a wrong
 * token never replaces a good one.
 */
export function saveToken() {
  try {
    if (isTokenGiven) {
      localStorage.setItem(TOKEN_KEY, token);
      history.replaceState(null, "", location.pathname);
    }
  } catch {
    // If the browser does not allow storage, the token stays in the URL.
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
    // Without storage, the page asks for the token if the daemon needs one.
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
