// Search by example: pick a sentence, then the nodes and properties that matter.
import { amend, go, parsed } from "../address.js";
import { ask, corpusPath, documentPath, get } from "../api.js";
import { button, checkbox, el, field, fill, form } from "../dom.js";
import { createEditor } from "../editor.js";
import { sentence, showHits } from "../hits.js";
import { patternOf } from "../pattern.js";

export const title = "By example";

const MAIN = ["rel", "cat", "pt", "pos", "lemma", "word"];
const PLACES = ["id", "begin", "end"];
const CANDIDATES = 20;

export function create(page) {
  const finder = form(
    { class: "row" },
    (values) => go({ ...page.base(), ...values }),
    field("1. Pick a sentence with these words", { name: "find", type: "search", class: "wide" }),
    el("button", {}, "Find"),
  );
  const workspace = el("div");
  const editor = createEditor({
    label: "XPath",
    hint: "The XPath appears here, and you can edit it.",
    run: () => search(),
    corpora: page.chosen,
    macros: () => "",
  });
  let search, shown;

  async function pickSentence(out, state, signal) {
    const sought = state.find ? { words: state.find } : { xpath: "/*" };
    const { hits } = await ask(corpusPath(state.corpora, "search"), { ...sought, limit: CANDIDATES }, signal);
    const item = (hit) => {
      const pick = () => go({ ...page.base(), find: state.find, sentence: JSON.stringify([hit.corpus, hit.id]) });
      const source = el("span", { class: "source" }, `${hit.corpus} ${hit.id}`);
      return el("li", {}, button([source, el("span", {}, state.find ? sentence(hit) : hit.sentence)], pick));
    };
    const distinct = new Map(hits.map((hit) => [`${hit.corpus} ${hit.id}`, hit]));
    fill(out, hits.length ? el("ol", { class: "hits" }, [...distinct.values()].map(item)) : el("p", {}, "No sentence has these words."));
  }

  async function pickNodes(state, signal) {
    const [corpus, id] = parsed(state.sentence, []);
    const { root } = await get(`${documentPath(corpus, id)}?format=json`, signal);
    const picked = parsed(state.picked, {});
    const order = checkbox("keep the order of sisters", { checked: Boolean(state.order), onchange: () => changed() });
    const own = () => ({ picked: JSON.stringify(picked), order: order.firstChild.checked ? "on" : null });
    const remember = () => (shown = JSON.stringify([state.sentence, own().picked, own().order]));
    const changed = () => {
      editor.setText(patternOf(root, picked, order.firstChild.checked));
      amend(own());
      remember();
    };
    search = () => go({ ...page.base(), find: state.find, sentence: state.sentence, ...own(), q: editor.text() });
    const properties = el("div", { class: "properties" });
    const top = root.children.find((child) => child.name === "node") ?? root;
    const tree = el("ul", {}, branch(top, picked, properties, changed));
    fill(
      workspace,
      el("p", { class: "example" }, root.children.find((child) => child.name === "sentence")?.text),
      el("p", {}, "2. Click the nodes that matter, and tick what must match."),
      el("div", { class: "scroll nodes" }, tree),
      properties,
      el("p", {}, "3. Search."),
      editor.element,
      el("div", { class: "row" }, button("Search", () => search(), { class: "primary" }), order),
    );
    editor.setText(patternOf(root, picked, order.firstChild.checked));
    remember();
  }

  return {
    element: el("div", { class: "card" }, finder, workspace),
    editor,
    async show(out, state, signal) {
      finder.find.value = state.find ?? "";
      if (!state.sentence) {
        shown = fill(workspace);
        return pickSentence(out, state, signal);
      }
      if (shown !== JSON.stringify([state.sentence, state.picked, state.order ?? null])) await pickNodes(state, signal);
      if (!state.q) return fill(out);
      editor.setText(state.q);
      return showHits(out, { xpath: state.q }, state, signal);
    },
  };
}

/** A phrase's own `begin` can be that of an index node, whose words stand elsewhere. */
function firstWord(node) {
  const positions = (each) => ("word" in each.attributes ? [+each.attributes.begin] : each.children.flatMap(positions));
  return positions(node).length ? Math.min(...positions(node)) : +node.attributes.begin;
}

/** An element's button and those below it. A picked one has a row of checkboxes in `properties`. */
function branch(element, picked, properties, changed) {
  const { attributes, number } = element;
  const kind = ["cat", "pt", "pos"].find((name) => name in attributes);
  const isNode = element.name === "node" && "rel" in attributes;
  const lines = isNode
    ? [attributes.rel, attributes[kind] ?? (attributes.index && `[${attributes.index}]`), attributes.word]
    : [element.name, Object.values(attributes).slice(0, 2).join(" "), element.text?.slice(0, 30)];
  const name = lines.filter(Boolean).join(" ");

  const tick = (attribute) =>
    checkbox(`${attribute} = ${attributes[attribute]}`, {
      checked: picked[number].includes(attribute),
      onchange: ({ target }) => {
        picked[number] = target.checked ? [...picked[number], attribute] : picked[number].filter((each) => each !== attribute);
        changed();
      },
    });
  let row;
  const draw = () => {
    own.setAttribute("aria-pressed", number in picked);
    row?.remove();
    if (!(number in picked)) return;
    const others = Object.keys(attributes).filter((each) => !MAIN.includes(each) && !(isNode && PLACES.includes(each)));
    const main = MAIN.filter((each) => each in attributes);
    const rest = others.length > 0 && el("details", { open: !isNode }, el("summary", {}, "more"), others.map(tick));
    row = el("fieldset", { class: "row" }, el("legend", {}, name), main.map(tick), rest);
    properties.append(row);
  };
  const toggle = () => {
    if (number in picked) delete picked[number];
    else picked[number] = ["rel", kind].filter((each) => each in attributes);
    draw();
    changed();
  };
  const own = button(lines.map((line) => el("span", {}, line)), toggle, { "aria-label": name });
  draw();

  const children = isNode
    ? element.children.filter((child) => child.name === "node").toSorted((a, b) => firstWord(a) - firstWord(b))
    : element.children;
  const below = children.map((child) => branch(child, picked, properties, changed));
  return el("li", {}, own, below.length > 0 && el("ul", {}, below));
}
