// Search for a word or phrase.
import { go } from "../address.js";
import { checkbox, el, field, form } from "../dom.js";
import { showHits } from "../hits.js";

export const title = "Words";

export function create(page) {
  const element = form(
    { class: "card row" },
    (values) => go({ ...page.base(), ...values }),
    field("Word or phrase", { name: "q", type: "search", class: "wide", required: true, placeholder: "* stands for any letters" }),
    checkbox("lemmas", { name: "lemma" }),
    checkbox("match case", { name: "case" }),
    el("button", { class: "primary" }, "Search"),
  );
  return {
    element,
    async show(out, state, signal) {
      element.q.value = state.q ?? "";
      element.lemma.checked = Boolean(state.lemma);
      element.case.checked = Boolean(state.case);
      if (!state.q) return page.showExamples(out, signal);
      const sought = { words: state.q, lemma: Boolean(state.lemma), case_sensitive: Boolean(state.case) };
      return showHits(out, sought, state, signal);
    },
  };
}
