// Complete attributes, their values, element names, macros and functions.
import { corpusPath, get, getOnce } from "./api.js";

const FUNCTIONS = `not count contains starts-with ends-with matches number string string-length
  lower-case upper-case substring string-join distinct-values exists empty position last`.split(/\s+/);
const AXES = "parent ancestor descendant self following-sibling preceding-sibling".split(" ");
const SCRIPT_WORDS = "collection for let where return declare variable function import module namespace".split(" ");
// @rel="s   or   @rel=("su", "o
const IN_VALUE = /@([\w.-]+)\s*!?=\s*(?:\((?:\s*(?:"[^"]*"|'[^']*')\s*,)*\s*)?(?:"([^"]*)|'([^']*))$/;

/** `corpora` and `macros` give what is chosen and defined at the moment. */
export function completer({ corpora, macros, script }) {
  const described = () => Promise.all(corpora().map((name) => getOnce(corpusPath(name))));
  const offered = (from, labels, type, rest = {}) => ({
    from,
    options: [...new Set(labels)].map((label) => ({ label, type, apply: label + (rest.suffix ?? "") })),
    validFor: /^[\w.:-]*$/,
  });

  async function complete(context) {
    const before = context.state.sliceDoc(Math.max(0, context.pos - 300), context.pos);
    const value = before.match(IN_VALUE);
    if (value) return values(corpora(), value, context.pos);
    const [, mark, word] = before.match(/([@%$]?)([\w.:-]*)$/);
    const from = context.pos - word.length;
    if (mark === "@") return offered(from, (await described()).flatMap((each) => each.attributes), "property");
    if (mark === "%") {
      const own = [...macros().matchAll(/^\s*([\w.-]+)\s*=\s*"""/gm)].map((match) => match[1]);
      return offered(from, [...own, ...Object.keys(await getOnce("macros"))], "constant", { suffix: "%" });
    }
    const inString = before.replace(/"[^"]*"|'[^']*'/g, "").search(/["']/) >= 0;
    if (mark || inString || !(word.length > 1 || context.explicit)) return null;
    if (script && /^\w+:(?!:)/.test(word)) return offered(from, await moduleFunctions(word.split(":")[0]), "function");
    const names = (await described()).flatMap((each) => each.element_names);
    const words = [...names, ...FUNCTIONS, ...AXES.map((axis) => `${axis}::`), ...(script ? SCRIPT_WORDS : [])];
    const axis = word.includes("::") ? word.indexOf("::") + 2 : 0;
    return { ...offered(from + axis, axis ? names : words, "keyword"), validFor: /^[\w.-]*$/ };
  }
  return (context) => complete(context).catch(() => null);
}

async function values(corpora, [, attribute, inDouble, inSingle], position) {
  const [prefix, quote] = inDouble === undefined ? [inSingle, "'"] : [inDouble, '"'];
  const query = new URLSearchParams({ attribute, prefix, limit: 50 });
  const tables = await Promise.all(corpora.map((name) => get(corpusPath(name, `values?${query}`))));
  const counts = new Map();
  for (const [value, count] of tables.flatMap((table) => table.rows)) counts.set(value, (counts.get(value) ?? 0) + count);
  const options = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([label, count]) => ({ label, detail: count.toLocaleString("en"), apply: label.replaceAll(quote, quote + quote) }));
  return { from: position - prefix.length, options, filter: false };
}

async function moduleFunctions(prefix) {
  const { text } = await getOnce(`modules/${prefix}`);
  return [...text.matchAll(/^declare function ([\w:-]+)/gm)].map((match) => match[1]);
}
