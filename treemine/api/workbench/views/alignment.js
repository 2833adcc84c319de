// Align the infoboxes of two languages, and show the values behind a pair.
import { amend, go, parsed } from "../address.js";
import { ask, corpusPath } from "../api.js";
import { button, counted, el, fill, form, select, showProblem } from "../dom.js";
import { downloader, table } from "../tables.js";

export const title = "Infoboxes";

const PAIR = ["source_template", "source_attribute", "target_template", "target_attribute"];
const MOST_ROWS = 1000;
const MOST_EVIDENCE = 100;

export function create(page) {
  const element = form({ class: "card row" }, (values) => go({ view: "alignment", ...values }));
  return {
    element,
    ownCorpora: true,
    async show(out, state, signal) {
      const wikis = (await page.described()).filter(isWiki).map((corpus) => corpus.name);
      const choices = Object.fromEntries(wikis.map((name) => [name, name]));
      if (wikis.length < 2) {
        fill(element, "This needs two corpora of Wikipedia pages. Load each with: treemine ingest NAME FILE --lang CODE");
        return fill(out);
      }
      fill(
        element,
        select("Source", "source", choices, state.source ?? wikis[0]),
        select("Target", "target", choices, state.target ?? wikis[1]),
        select("Method", "method", { paper: "exact values", extended: "extended" }, state.method),
        el("button", { class: "primary" }, "Align"),
      );
      if (!state.source) return fill(out);
      const asked = { target: state.target, method: state.method };
      const request = (route, more) => ask(corpusPath(state.source, route), { ...asked, ...more }, signal);
      const everything = (kind, more) => downloader({ kind, corpus: state.source, ...asked, ...more });
      const panel = el("div", { class: "panel" });

      async function showEvidence(values) {
        const pair = Object.fromEntries(PAIR.map((name, at) => [name, values[at]]));
        const latest = (panel.latest = request("infobox/evidence", { ...pair, limit: MOST_EVIDENCE }));
        fill(panel, el("p", { class: "quiet" }, "Finding the evidence…"));
        const evidence = await latest;
        if (panel.latest !== latest) return;
        const heading = el("h3", { tabindex: -1 }, `Evidence for ${pair.source_attribute} = ${pair.target_attribute}`);
        const close = button("Close", () => (fill(panel), amend({ pair: null })), { class: "link" });
        const top = el("div", { class: "row spread" }, heading, everything("infobox/evidence", pair), close);
        fill(panel, el("section", { class: "card" }, top, table(evidence)));
        amend({ pair: JSON.stringify(values) });
        heading.focus();
      }

      const found = await request("infobox/align", { limit: MOST_ROWS });
      const open = (row) => showEvidence(PAIR.map((name) => row[found.columns.indexOf(name)])).catch(showProblem);
      const total = el("h2", { role: "status" }, counted(found.rows.length, "pair"));
      fill(out, el("div", { class: "row spread" }, total, everything("infobox/align")), panel, table(found, { open, opener: 1 }));
      if (state.pair) await showEvidence(parsed(state.pair, []));
    },
  };
}

export const isWiki = (corpus) => ["page", "template"].every((name) => corpus.element_names.includes(name));
