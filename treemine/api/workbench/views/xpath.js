// Search with XPath.
import { go } from "../address.js";
import { checkbox, el, form } from "../dom.js";
import { createEditor } from "../editor.js";
import { showHits } from "../hits.js";

export const title = "XPath";

export function create(page) {
  const macros = el("textarea", {
    name: "macros",
    rows: 4,
    spellcheck: "false",
    "aria-label": "Macros",
    placeholder: 'subject = """@rel="su" """',
  });
  const editor = createEditor({
    label: "XPath",
    hint: '//node[@rel="su"]',
    run: () => element.requestSubmit(),
    corpora: page.chosen,
    macros: () => macros.value,
  });
  const details = el("details", {}, el("summary", {}, "Macros, used as %name%"), macros);
  const element = form(
    { class: "card" },
    (values) => go({ ...page.base(), q: editor.text(), ...values }),
    editor.element,
    el(
      "div",
      { class: "row" },
      el("button", { class: "primary" }, "Search"),
      checkbox("follow index nodes", { name: "index" }),
      el("span", { class: "quiet" }, "Ctrl-Enter searches, Ctrl-Space completes."),
    ),
    details,
  );
  return {
    element,
    editor,
    async show(out, state, signal) {
      editor.setText(state.q);
      macros.value = state.macros ?? macros.value;
      details.open ||= Boolean(state.macros);
      element.index.checked = Boolean(state.index);
      if (!state.q) return page.showExamples(out, signal);
      return showHits(out, { xpath: state.q, macros: state.macros, expand_index: Boolean(state.index) }, state, signal);
    },
  };
}
