// What a first visit shows: searches that are tried on the chosen corpus before they are offered.
import { linkTo } from "./address.js";
import { ask, corpusPath, get, getOnce } from "./api.js";
import { el, fill } from "./dom.js";

const SEARCHES = [
  ["Passives", '//node[@cat="ppart" and node[@rel="obj1"]/@index = ../node[@rel="su"]/@index]'],
  ["Passives", '//node[@rel="nsubj:pass"]'],
  ["Relative clauses", '//node[@cat="rel" or @rel="acl:relcl"]'],
  ["Verbs with a reflexive, by lemma", '//node[@rel="se"]', '../node[@rel="hd"]/@lemma'],
  ["What can be a subject", '//node[@rel=("su", "nsubj", "SB") and @cat]', "@cat"],
  ["The commonest lemmas", "//node[@lemma]", "@lemma"],
  ["The commonest predicates", "//realpred", "@lemma"],
  ["The commonest infobox attributes", "//template/*[@name]", "@name"],
];

export async function showExamples(out, names, signal) {
  const corpora = names.join(",");
  const corpus = await getOnce(corpusPath(names[0]));
  const finds = async (sought) =>
    (await ask(corpusPath(corpora, "search"), { ...sought, limit: 1 }, signal)).hits.length > 0;
  const examples = [];
  if (corpus.attributes.includes("word")) {
    const { rows } = await get(corpusPath(names[0], "values?attribute=word&limit=200"), signal);
    const [word] = rows.find(([each]) => /^\p{L}{6,}$/u.test(each)) ?? [];
    if (word) examples.push(["A word", word, { view: "words", q: word }]);
  }
  for (const [title, q, by] of SEARCHES) {
    if (await finds({ xpath: q })) examples.push([title, q, { view: "xpath", q, by }]);
  }
  if (examples.length < 2) examples.push(["The elements, by name", "//*", { view: "xpath", q: "//*", by: "name()" }]);
  const sentence = JSON.stringify([names[0], corpus.first_id]);
  examples.push(["No XPath? Start from a sentence", "click the nodes that matter", { view: "example", sentence }]);
  const script = "count(collection()//*)";
  const relatives = "for $sentence in collection()[.//node[@cat = \"rel\"]]\nreturn $sentence//sentence/string()";
  const q = (await finds({ xpath: '//node[@cat="rel"]' })) ? relatives : script;
  examples.push(["A script", q, { view: "xquery", q }]);

  const link = ([title, text, state]) =>
    el("li", {}, el("a", { href: linkTo({ corpora, ...state }) }, el("strong", {}, title), el("code", {}, text)));
  fill(out, el("h2", {}, "Try one"), el("ul", { class: "examples" }, examples.map(link)));
}
