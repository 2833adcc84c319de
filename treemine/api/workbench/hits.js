// The hits of a search: in their sentences, or grouped into a table.
import { current, go, parsed } from "./address.js";
import { ask, corpusPath } from "./api.js";
import { button, counted, el, field, fill, form, notes, showProblem } from "./dom.js";
import { showTree } from "./picture.js";
import { chart, downloader, table } from "./tables.js";

const PAGE = 25;
const MOST_ROWS = 500;
const KEYS = [":match", "@lemma", "@word", "@rel", "@cat", "@pos", '../node[@rel="hd"]/@lemma', ":file", ":corpus"];

export function sentence({ tokens, marked }) {
  const inside = new Set(marked);
  const runs = [];
  tokens.forEach((token, at) => {
    if (runs.at(-1)?.hit === inside.has(at)) runs.at(-1).words.push(token);
    else runs.push({ hit: inside.has(at), words: [token] });
  });
  return runs.map(({ hit, words }) => [hit ? el("mark", {}, words.join(" ")) : words.join(" "), " "]);
}

/** `sought` has the parameters of the search; `state` may add a grouping, a row of it and a tree. */
export async function showHits(out, sought, state, signal) {
  const keys = [state.by, state.by2].filter(Boolean);
  const row = parsed(state.row, null);
  const grouped = keys.length > 0 && !row;
  const asked = { ...sought, ...(row && behind(keys, row)) };
  const request = (route, more) => ask(corpusPath(state.corpora, route), { ...asked, ...more }, signal);

  const totals = el("h2", { role: "status" }, "Counting…");
  const counting = request("count");
  counting.then(
    (count) => fill(totals, `${counted(count.hits, "hit")} in ${counted(count.sentences, "sentence")}`),
    (error) => fill(totals, `No total: ${error.message}`),
  );
  const body = grouped ? await groups(request, keys) : await list(request, state);
  const job = grouped ? { kind: "stats/freq", by: keys } : { kind: "search" };
  fill(
    out,
    el("div", { class: "row spread" }, totals, downloader({ ...job, corpus: state.corpora, ...asked })),
    row ? rowNotice(keys, row) : grouping(state),
    body,
  );
}

function behind(keys, row) {
  const present = keys.map((key, at) => [key, row[at]]).filter(([, value]) => value !== null);
  return {
    having: present.map(([key]) => key),
    value: present.map(([, value]) => String(value)),
    lacking: keys.filter((_, at) => row[at] === null),
  };
}

function rowNotice(keys, row) {
  const conditions = keys.map((key, at) => (row[at] === null ? `no ${key}` : `${key} = ${row[at]}`));
  const back = button("Back to the table", () => go({ ...current(), row: null, tree: null }), { class: "link" });
  return el("p", {}, `Only those with ${conditions.join(" and ")}. `, back);
}

function grouping(state) {
  const regroup = ({ by, by2 }) => go({ ...current(), by: by?.trim(), by2: by2?.trim(), tree: null });
  return form(
    { class: "row" },
    regroup,
    field("Group by", { name: "by", value: state.by, list: "keys", placeholder: "@lemma", required: true }),
    field("and by", { name: "by2", value: state.by2, list: "keys" }),
    el("datalist", { id: "keys" }, KEYS.map((value) => el("option", { value }))),
    el("button", {}, "Group"),
    state.by && button("Show the hits", () => regroup({}), { class: "link" }),
  );
}

async function groups(request, by) {
  const found = await request("stats/freq", { by, limit: MOST_ROWS });
  const open = (row) => go({ ...current(), row: JSON.stringify(row.slice(0, by.length)) });
  const bars = found.rows.map((row) => ({
    label: row.slice(0, by.length).map((value) => value ?? "(none)").join(" · "),
    value: row[by.length],
    open: () => open(row),
  }));
  return el("div", { class: "columns" }, table(found, { open, blank: "(none)" }), bars.length > 0 && chart(bars));
}

async function list(request, state) {
  const items = el("ol", { class: "hits" });
  const more = el("div");
  const panel = el("div", { class: "panel" });

  function item(hit) {
    const open = (event) => {
      items.querySelector("[aria-current]")?.removeAttribute("aria-current");
      event.currentTarget.setAttribute("aria-current", "true");
      showTree(panel, [hit.corpus, hit.id, hit.elements]);
    };
    const marked = hit.marked.map((at) => hit.tokens[at]).join(" ");
    const value = hit.match !== marked && hit.match !== hit.sentence && el("code", {}, hit.match);
    const source = el("span", { class: "source" }, `${hit.corpus} ${hit.id}`);
    return el("li", {}, button([source, el("span", { dir: "auto" }, sentence(hit), value)], open));
  }

  async function addPage(cursor) {
    const page = await request("search", { limit: PAGE, cursor });
    const added = page.hits.map(item);
    items.append(...added);
    const next = (event) => {
      event.target.disabled = true;
      addPage(page.next).catch((error) => error.name === "AbortError" || showProblem(error));
    };
    fill(more, page.next && button("More hits", next));
    if (cursor) added[0]?.firstChild.focus();
    return page;
  }

  const first = await addPage(null);
  if (state.tree) showTree(panel, parsed(state.tree, []), false);
  return [notes(first.notes), el("div", { class: "columns" }, el("div", {}, items, more), panel)];
}
