// Build elements. A string always becomes text, so nothing from a corpus is ever read as markup.

export function el(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(3).filter((child) => child || child === 0));
  return element;
}

export const button = (text, onclick, properties = {}) =>
  el("button", { type: "button", onclick, ...properties }, text);

export const field = (label, properties) => el("label", {}, label, el("input", properties));

export const checkbox = (label, properties) =>
  el("label", { class: "check" }, el("input", { type: "checkbox", ...properties }), label);

export function select(label, name, choices, chosen) {
  const options = Object.entries(choices).map(([value, text]) =>
    el("option", { value, selected: value === chosen }, text),
  );
  return el("label", {}, label, el("select", { name }, options));
}

/** `submit` gets the values of the named fields. */
export function form(properties, submit, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(Object.fromEntries(new FormData(event.target)));
  };
  return el("form", { ...properties, onsubmit }, ...children);
}

export const numeral = (number) => number.toLocaleString("en");
export const counted = (number, noun) => `${numeral(number)} ${noun}${number === 1 ? "" : "s"}`;

export const notes = (texts) =>
  texts.length > 0 && el("ul", { class: "notes" }, [...new Set(texts)].map((text) => el("li", {}, text)));

export function showProblem(problem) {
  const place = problem?.line && [problem.file, `line ${problem.line}`, problem.column && `column ${problem.column}`];
  fill(
    document.getElementById("problem"),
    problem && el("p", {}, place && `${place.filter(Boolean).join(", ")}: `, problem.message),
    problem?.excerpt && el("pre", {}, problem.excerpt),
  );
}
