// Run a script.
import { go } from "../address.js";
import { ask, getOnce } from "../api.js";
import { counted, el, fill, form, notes, showProblem } from "../dom.js";
import { createEditor } from "../editor.js";
import { downloader } from "../tables.js";

export const title = "XQuery";

const MOST_ITEMS = 1000;

export function create(page) {
  const editor = createEditor({
    label: "XQuery",
    hint: 'count(collection()//node[@rel="su"])',
    run: () => element.requestSubmit(),
    corpora: page.chosen,
    macros: () => "",
    script: true,
  });
  const load = ({ target }) =>
    target.value && getOnce(`queries/${target.value}`).then((query) => editor.setText(query.text), showProblem);
  const readyMade = el("select", { onchange: load }, el("option", { value: "" }, "…"));
  getOnce("queries").then((queries) => {
    readyMade.append(...queries.map(({ name, description }) => el("option", { title: description }, name)));
  }, showProblem);
  const variables = el("textarea", { name: "variables", rows: 2, "aria-label": "Variables", placeholder: "lemma=zien" });
  const details = el("details", {}, el("summary", {}, "External variables, one on each line"), variables);
  const element = form(
    { class: "card script" },
    (values) => go({ ...page.base(), q: editor.text(), ...values }),
    editor.element,
    el(
      "div",
      { class: "row" },
      el("button", { class: "primary" }, "Run"),
      el("label", {}, "Ready-made query", readyMade),
      el("span", { class: "quiet" }, "collection() is the chosen corpus. Ctrl-Enter runs."),
    ),
    details,
  );
  return {
    element,
    editor,
    oneCorpus: true,
    async show(out, state, signal) {
      editor.setText(state.q);
      variables.value = state.variables ?? "";
      details.open ||= Boolean(state.variables);
      if (!state.q) return page.showExamples(out, signal);
      const asked = { script: state.q, corpus: state.corpora, variables: bindings(variables.value) };
      const found = await ask("xquery", { ...asked, limit: MOST_ITEMS }, signal);
      const total = `${found.truncated ? "The first " : ""}${counted(found.items.length, "item")}`;
      const everything = downloader({ kind: "xquery", ...asked }, { text: "Text", json: "JSON" });
      fill(
        out,
        el("div", { class: "row spread" }, el("h2", { role: "status" }, total), everything),
        notes(found.notes),
        el("ol", { class: "items" }, found.items.map((item) => el("li", {}, el("pre", {}, item)))),
      );
    },
  };
}

function bindings(text) {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const wrong = lines.find((line) => !line.includes("="));
  if (wrong) throw new Error(`A variable is NAME=VALUE, and "${wrong}" is not.`);
  return Object.fromEntries(lines.map((line) => [line.split("=")[0].trim(), line.slice(line.indexOf("=") + 1)]));
}
