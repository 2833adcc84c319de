// The frame: the token, the choice of corpora, and the view that the address names.
import { amend, current, go, linkTo } from "./address.js";
import { corpusPath, get, getOnce, token } from "./api.js";
import { button, counted, el, fill, showProblem } from "./dom.js";
import { showExamples } from "./examples.js";
import * as alignment from "./views/alignment.js";
import * as example from "./views/example.js";
import * as statements from "./views/statements.js";
import * as words from "./views/words.js";
import * as xpath from "./views/xpath.js";
import * as xquery from "./views/xquery.js";

const VIEWS = { words, xpath, example, xquery, statements, alignment };
const byId = (id) => document.getElementById(id);
const created = {};
let corpora, running, drawn;

const viewName = () => (Object.hasOwn(VIEWS, current().view) ? current().view : "words");
const chosen = () => current().corpora?.split(",") ?? [];

/** What a view may ask of the frame. */
const page = {
  chosen,
  base: () => ({ view: viewName(), corpora: current().corpora }),
  described: () => Promise.all(corpora.map(({ name }) => getOnce(corpusPath(name)))),
  showExamples: (out, signal) => showExamples(out, chosen(), signal),
};

function drawFrame(name, view) {
  const link = ([own, { title }]) =>
    el("a", { href: linkTo({ view: own, corpora: current().corpora }), "aria-current": own === name && "page" }, title);
  const onchange = () => {
    const names = [...byId("corpora").querySelectorAll(":checked")].map((input) => input.value);
    go({ ...current(), ...(view.editor?.text() && current().q && { q: view.editor.text() }), corpora: names.join(",") || chosen()[0], tree: null });
  };
  const choice = ({ name: value, sentences }) =>
    el(
      "label",
      { class: "check" },
      el("input", { type: view.oneCorpus ? "radio" : "checkbox", name: "corpus", value, onchange }),
      value,
      el("span", { class: "quiet" }, counted(sentences, "sentence")),
    );
  if (drawn !== name) {
    fill(byId("views"), Object.entries(VIEWS).map(link));
    fill(byId("corpora"), el("legend", {}, view.oneCorpus ? "Corpus" : "Corpora"), corpora.map(choice));
    fill(byId("form"), view.element);
    drawn = name;
  }
  Object.keys(VIEWS).forEach((own, at) => (byId("views").children[at].href = linkTo({ view: own, corpora: current().corpora })));
  for (const input of byId("corpora").querySelectorAll("input")) input.checked = chosen().includes(input.value);
  byId("corpora").hidden = Boolean(view.ownCorpora);
  document.title = `${current().q?.slice(0, 60) ?? VIEWS[name].title} · treemine`;
}

async function firstTreebank() {
  for (const { name } of corpora) {
    if ((await getOnce(corpusPath(name))).attributes.includes("word")) return name;
  }
  return corpora[0].name;
}

async function show() {
  running?.abort();
  const own = (running = new AbortController());
  const out = el("div", {}, el("p", { class: "quiet", role: "status" }, "Working… ", button("Stop", () => (own.abort(), fill(out)), { class: "link" })));
  const hadFocus = byId("results").contains(document.activeElement);
  fill(byId("results"), out);
  showProblem(null);
  let view;
  try {
    corpora ??= await get("corpora");
    if (!corpora.length) return fill(out, el("p", {}, "There are no corpora here yet. Load the sample with: treemine demo"));
    const name = viewName();
    view = created[name] ??= VIEWS[name].create(page);
    if (!view.ownCorpora && !chosen().length) amend({ corpora: await firstTreebank() });
    if (view.oneCorpus) amend({ corpora: chosen()[0] });
    if (own.signal.aborted) return;
    drawFrame(name, view);
    await view.show(out, current(), own.signal);
    if (hadFocus && document.activeElement === document.body) {
      out.tabIndex = -1;
      out.focus({ preventScroll: true });
    }
  } catch (error) {
    if (own.signal.aborted) return;
    fill(out);
    if (error.status === 401) return askForToken(token.get() && error);
    showProblem(error);
    view?.editor?.mark(error);
    if (current().by) fill(out, button("Show the hits without grouping", () => go({ ...current(), by: null, by2: null, row: null })));
  }
}

function askForToken(problem) {
  showProblem(problem || null);
  byId("token-form").hidden = false;
  byId("token").focus();
}

byId("token-button").addEventListener("click", () => askForToken());
byId("token-form").addEventListener("submit", (event) => {
  event.preventDefault();
  token.set(byId("token").value.trim());
  location.reload();
});
addEventListener("popstate", show);
show();
