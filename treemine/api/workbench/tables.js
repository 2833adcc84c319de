// Tables, their chart, and downloads.
import { runJob, save } from "./api.js";
import { button, counted, el, fill, form, notes, numeral, select, showProblem } from "./dom.js";

const FORMATS = {
  csv: "CSV",
  tsv: "TSV",
  xlsx: "Excel",
  json: "JSON",
  jsonl: "JSON Lines",
  parquet: "Parquet",
  latex: "LaTeX",
  markdown: "Markdown",
};
const MOST_BARS = 20;

function cellText(value) {
  if (value === null) return "";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return typeof value === "object" ? JSON.stringify(value) : value;
  const digits = Math.abs(value) < 1 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 2 };
  return value.toLocaleString("en", digits);
}

/** `open(row)` is what a click on a row does. The cell in column `opener` is its button. */
export function table({ columns, rows, truncated, notes: texts }, { open, opener = 0, blank = "" } = {}) {
  const numeric = columns.map((_, at) => rows.some((row) => typeof row[at] === "number"));
  const cell = (value, at) => {
    const text = value === null ? el("span", { class: "quiet" }, blank) : cellText(value);
    const content = open && at === opener ? button(text || "(empty)", () => {}, { class: "link" }) : text;
    return el("td", { class: numeric[at] && "number" }, content);
  };
  const line = (row) => {
    const element = el("tr", { class: open && "opens" }, row.map(cell));
    if (open) {
      element.addEventListener("click", () => {
        element.parentNode.querySelector("[aria-current]")?.removeAttribute("aria-current");
        element.setAttribute("aria-current", "true");
        open(row);
      });
    }
    return element;
  };
  const head = columns.map((name, at) => el("th", { scope: "col", class: numeric[at] && "number" }, name));
  const cut = truncated ? [`These are the first ${counted(rows.length, "row")}. The download has all.`] : [];
  return el(
    "div",
    {},
    notes([...cut, ...texts]),
    el(
      "div",
      { class: "scroll", tabindex: 0, role: "region", "aria-label": "Table" },
      el("table", {}, el("thead", {}, el("tr", {}, head)), el("tbody", {}, rows.map(line))),
    ),
  );
}

/** `bars` are `{label, value, open}`, longest first. */
export function chart(bars) {
  const longest = Math.max(...bars.map((bar) => bar.value));
  const bar = ({ label, value, open }) =>
    button(
      [
        el("span", { class: "label" }, label),
        el("span", {}, el("span", { class: "bar", style: `width: ${(100 * value) / longest}%` })),
        el("span", { class: "number" }, numeral(value)),
      ],
      open,
      { tabindex: -1 }, // The table beside it has the same buttons.
    );
  const caption = bars.length > MOST_BARS ? `Hits, for the first ${MOST_BARS} rows` : "Hits";
  return el("figure", { class: "chart" }, el("figcaption", {}, caption), bars.slice(0, MOST_BARS).map(bar));
}

/** `job` asks for everything that the view shows a part of. */
export function downloader(job, formats = FORMATS) {
  const status = el("span", { class: "quiet", role: "status" });
  const start = el("button", {}, "Download all");

  async function submit({ format }) {
    const stop = new AbortController();
    const progress = el("span");
    start.disabled = true;
    fill(status, progress, " ", button("Cancel", () => stop.abort(), { class: "link" }));
    try {
      const show = (now) => fill(progress, now.progress?.done ? `${numeral(now.progress.done)} ${now.progress.unit}` : now.state);
      save(...(await runJob({ ...job, format }, show, stop.signal)));
    } catch (error) {
      if (!stop.signal.aborted) showProblem(error);
    }
    start.disabled = false;
    fill(status);
  }
  return form({ class: "row download" }, submit, status, select("Format", "format", formats), start);
}
