// Search statements: who does what to whom.
import { go, parsed } from "../address.js";
import { ask, corpusPath, runJob } from "../api.js";
import { counted, el, field, fill, form } from "../dom.js";
import { showTree } from "../picture.js";
import { downloader, table } from "../tables.js";

export const title = "Statements";

const PARTS = { subject: "Subject", predicate: "Predicate", object: "Object" };
const MOST_ROWS = 200;

export function create(page) {
  const element = form(
    { class: "card row" },
    (values) => go({ ...page.base(), ...values, run: "on" }),
    Object.entries(PARTS).map(([name, label]) => field(label, { name, type: "search", placeholder: "any lemma" })),
    el("button", { class: "primary" }, "Search"),
  );
  return {
    element,
    oneCorpus: true,
    async show(out, state, signal) {
      const asked = {};
      for (const name in PARTS) {
        element[name].value = state[name] ?? "";
        asked[name] = state[name]?.trim() || null;
      }
      if (!state.run) return fill(out, el("p", { class: "quiet" }, "An active, a passive and a relative clause give the same statement."));
      const kind = "relations/statements";
      const search = () => ask(corpusPath(state.corpora, kind), { ...asked, limit: MOST_ROWS }, signal);
      out.append(el("p", { class: "quiet" }, "The first search in a corpus extracts its statements, which can take minutes."));
      const found = await search().catch(async (error) => {
        if (!error.type?.endsWith(":time-limit")) throw error;
        await runJob({ kind, corpus: state.corpora, ...asked }, () => {}, signal);
        return search();
      });
      const panel = el("div", { class: "panel" });
      const id = found.columns.indexOf("id");
      const total = `${found.truncated ? "The first " : ""}${counted(found.rows.length, "statement")}`;
      fill(
        out,
        el("div", { class: "row spread" }, el("h2", { role: "status" }, total), downloader({ kind, corpus: state.corpora, ...asked })),
        panel,
        table(found, { opener: id, open: (row) => showTree(panel, [state.corpora, row[id]]) }),
      );
      if (state.tree) showTree(panel, parsed(state.tree, []), false);
    },
  };
}
