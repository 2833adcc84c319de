// The state lives after the # of the address: it can be cited, and a long query is never sent in a URL.

const encoded = (state) =>
  `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value != null && value !== ""))}`;

export const current = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export const linkTo = encoded;

/** Show `state`, as a new step in the history. */
export function go(state) {
  if (encoded(state) !== location.hash) history.pushState(null, "", encoded(state));
  dispatchEvent(new PopStateEvent("popstate"));
}

/** Note a change that is already on the screen. */
export function amend(changes) {
  history.replaceState(null, "", encoded({ ...current(), ...changes }));
}

/** A part of the state that is JSON. An address that was cut short gives `otherwise`. */
export function parsed(text, otherwise) {
  try {
    return JSON.parse(text) ?? otherwise;
  } catch {
    return otherwise;
  }
}
