// One sentence's tree, with the hit marked.
import { amend, linkTo } from "./address.js";
import { documentPath, getText, save } from "./api.js";
import { button, el, fill, showProblem } from "./dom.js";

/** Draw `[corpus, id, elements]` in `panel`. */
export async function showTree(panel, [corpus, id, elements = []], focus = true) {
  const path = documentPath(corpus, id);
  const request = (panel.latest = {});
  const opener = document.activeElement;
  try {
    const text = await getText(`${path}?format=svg${elements.map((number) => `&mark=${+number}`).join("")}`);
    if (panel.latest !== request) return;
    const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    const picture = el("div", { class: "scroll picture fit", tabindex: 0, role: "region", "aria-label": "Tree" }, svg);
    const source = el("pre", { class: "scroll", tabindex: 0, hidden: true });
    const toggleSource = async () => {
      source.textContent ||= await getText(path);
      source.hidden = !source.hidden;
    };
    const close = () => {
      fill(panel);
      amend({ tree: null });
      opener?.focus();
    };
    const heading = el("h3", { tabindex: -1 }, `${corpus}, sentence ${id}`);
    const tools = [
      button("Zoom", () => picture.classList.toggle("fit"), { class: "link" }),
      button("XML", () => toggleSource().catch(showProblem), { class: "link" }),
      button("Save SVG", () => save(new Blob([text], { type: "image/svg+xml" }), `${corpus}-${id}.svg`), { class: "link" }),
      el("a", { href: linkTo({ view: "example", corpora: corpus, sentence: JSON.stringify([corpus, id]) }) }, "Use as example"),
      button("Close", close, { class: "link" }),
    ];
    const onkeydown = (event) => event.key === "Escape" && close();
    fill(panel, el("section", { class: "card tree", onkeydown }, el("div", { class: "row" }, heading, tools), picture, source));
    amend({ tree: JSON.stringify([corpus, id, elements]) });
    if (focus) heading.focus();
  } catch (error) {
    showProblem(error);
  }
}
