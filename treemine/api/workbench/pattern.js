// From the nodes and properties that were picked in an example to an XPath.

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const plainName = (name) => name.replace(/^\{.*\}/, "*:");
const begin = (element) => Number(element.attributes.begin);

/** `picked` maps an element's number to the names of its attributes that must match. */
export function patternOf(root, picked, ordered) {
  const matters = (element) => element.number in picked || element.children.some(matters);
  if (!matters(root)) return "";
  let top = root;
  while (!(top.number in picked) && top.children.filter(matters).length === 1) top = top.children.find(matters);

  function step(element, depth, further = []) {
    const own = (picked[element.number] ?? [])
      .filter((name) => name in element.attributes)
      .map((name) => `@${plainName(name)}=${quoted(element.attributes[name])}`);
    const below = children(element.children.filter(matters), depth + 1);
    const lines = [own.join(" and "), ...below, ...further].filter(Boolean);
    const name = plainName(element.name);
    return lines.length ? `${name}[${lines.join(`\n${"  ".repeat(depth + 1)}and `)}]` : name;
  }

  function children(chosen, depth) {
    if (ordered && chosen.length > 1 && chosen.every((child) => !Number.isNaN(begin(child)))) {
      const inOrder = chosen.toSorted((a, b) => begin(a) - begin(b));
      // Each comes before some sister that in turn comes before the next.
      const from = (at) => {
        const order = begin(inOrder[at]) < begin(inOrder[at + 1] ?? inOrder[at]) ? "<" : "<=";
        const next = at + 1 < inOrder.length && `number(@begin) ${order} ../${from(at + 1)}/number(@begin)`;
        return step(inOrder[at], depth + at, next ? [next] : []);
      };
      return [from(0)];
    }
    // Two sisters that are described alike must be two nodes in a hit as well.
    const times = new Map();
    for (const text of chosen.map((child) => step(child, depth))) times.set(text, (times.get(text) ?? 0) + 1);
    return [...times].map(([text, count]) => (count > 1 ? `count(${text}) >= ${count}` : text));
  }

  return `//${step(top, 0)}`;
}
