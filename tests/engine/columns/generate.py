"""Seeded random trees and queries, with the awkward cases made common."""

import random
from xml.sax.saxutils import escape, quoteattr

# No "-0": Saxon 13 holds that it differs from an attribute "0", against the standard and its own
# number(). test_search.py has that case.
VALUES = {
    "rel": ["hd", "su", "obj1", "mod"],
    "cat": ["np", "pp", "smain"],
    "word": [
        "de",
        "De",
        "één",
        "a b",
        "",
        "10",
        "9",
        "1.5",
        " 2 ",
        "NaN",
        "x&y",
        "😀z",
        "ΑΣ",
    ],
    "begin": ["0", "1", "2", "3", "9", "10", "11"],
    "end": ["1", "2", "3", "4", "10", "12"],
    "index": ["1", "2"],
    "Case": ["Nom"],
}
SHARE = {
    "rel": 0.9,
    "cat": 0.4,
    "word": 0.5,
    "begin": 0.95,
    "end": 0.95,
    "index": 0.2,
    "Case": 0.05,
}
AXES = [
    *["child"] * 4,
    *("parent", "ancestor", "ancestor-or-self", "descendant", "descendant-or-self", "self"),
    *("following-sibling", "preceding-sibling", "following", "preceding"),
]
PATTERNS = [
    *("^d", "e$", "^[a-d]e?$", r"\d+", r"^\w+$", r"\s", "[^0-9]", r"\p{Lu}", "^(h|s)[du]$", "."),
    *(r"[\w-]{2,}", r"[^\s\d]", "(.)\\1", "[a-z-[aeiou]]", "é.*?n", r"\.", "^de?$"),
    *("^o(bj)+1$", "n$", "^1", "a ?b", "p|"),
]
FLAGS = ["", "", ", 'i'"]
ON_ATTRIBUTE = ['. = "de"', "../@cat", "string-length() > 1", "ancestor::ud"]
SEVERAL = ["(@word | @rel)", "@*", "(@cat, ../@cat)", "node/@*", "sentence"]


def tree(rng: random.Random) -> str:
    def element(depth):
        name = rng.choices(["node", "ud", "sentence"], [12, 1, 1])[0]
        attributes = "".join(
            f" {key}={quoteattr(rng.choice(VALUES[key]))}"
            for key in VALUES
            if rng.random() < SHARE[key] * (1 if name == "node" else 0.1 if key != "cat" else 0)
        )
        size = rng.choice([0, 0, 1, 2, 3, 4]) if 0 < depth < 4 else 2 * (depth == 0)
        if name == "sentence" or not size:
            content = rng.choices(
                ["", escape(rng.choice(VALUES["word"])), "a<!--c-->b"], [20, 6, 1]
            )[0]
        else:
            content = rng.choice(["", "\n"]).join(element(depth + 1) for _ in range(size))
        return f"<{name}{attributes}>{content}</{name}>"

    return f'<alpino_ds version="1.{rng.randint(3, 4)}">{element(0)}<sentence>de kat</sentence></alpino_ds>'


class Queries:
    """A query comes in two spellings: treemine's, and standard XPath for the oracle.

    «a<b» marks an order comparison of attributes, so that the oracle owes nothing to our rewrite.
    """

    def __init__(self, rng: random.Random):
        self.rng = rng
        self.variables = []

    def pick(self, *makers):
        return self.rng.choice(makers)()

    def one(self, options):
        return self.rng.choice(options.split() if isinstance(options, str) else options)

    def query(self):
        d = self.rng.choice([1, 2, 2, 3])
        return self.pick(
            *[lambda: f"//node[{self.test(d)}]"] * 6,
            lambda: f"//{self.path(d)}",
            lambda: f"//node[{self.test(d - 1)}]/{self.path(d)}",
            lambda: f"/alpino_ds/{self.path(d)}",
            lambda: f"(//node[{self.test(d - 1)}])[{self.position()}]",
            lambda: f"//{self.path(d - 1)} {self.one('| except intersect')} //{self.path(d - 1)}",
            lambda: f"//node[{self.test(d - 1)}]/{self.attribute()}",
            lambda: f"//node/({self.number(d)})",
            lambda: f"//node/({self.string(d)})",
            lambda: f"//node ! ({self.test(d)})",
            lambda: f"count(//{self.path(d)})",
            lambda: f"//{self.one('sentence node *')}/text()",
            lambda: f"for $v in //node[{self.test(d - 1)}] return $v/{self.path(d - 1)}",
        )

    def attribute(self):
        return "@" + self.one("rel rel cat word word begin end index Case absent")

    def position(self):
        return self.one(
            [
                "1",
                "1",
                "2",
                "3",
                "last()",
                "last() - 1",
                "position() < 3",
                "position() = last()",
                "1.5",
            ]
            + ["position() mod 2 = 0", "number(@index)", "count(node)"]
        )

    def step(self, d):
        if self.rng.random() < 0.15:
            return ".."
        axis = self.one(AXES)
        text = ("" if axis == "child" else f"{axis}::") + self.one(
            [*["node"] * 9, "*", "*", "ud", "node()"]
        )
        for _ in range(self.rng.choice([0, 1, 1, 2]) if d > 0 else self.rng.choice([0, 0, 1])):
            text += f"[{self.position() if self.rng.random() < 0.25 else self.test(d - 1)}]"
        return text

    def path(self, d):
        text = self.step(d)
        for _ in range(self.rng.choice([0, 0, 1, 1, 2])):
            text += self.one("/ / / //") + self.step(d - 1)
        return text

    def nodes(self, d):
        if self.variables and self.rng.random() < 0.4:
            return self.one(self.variables) + self.one(["", "", f"/{self.step(d - 1)}"])
        return self.pick(
            *[lambda: self.path(d)] * 7,
            lambda: self.one([".//", "//", "/*/", "./", "root(.)//"]) + self.path(d - 1),
            lambda: f"({self.path(d - 1)} {self.one('| except intersect ,')} {self.path(d - 1)})",
            lambda: f"({self.path(d - 1)})[{self.position()}]",
            lambda: f"{self.one('reverse head tail')}({self.path(d - 1)})",
            lambda: ".",
        )

    def attributes(self, d, names="rel cat word begin end index", single=False):
        name = "@" + self.one(names)
        if (d <= 0 and not self.variables) or self.rng.random() < 0.4:
            return self.one(["", "", "../"]) + name
        text = f"{self.nodes(d - 1)}/{name}"
        return f"({text})[1]" if single and self.rng.random() < 0.9 else text

    def literal(self, name=None):
        return '"' + self.one([*VALUES[name or self.one(list(VALUES))], "nowhere"]) + '"'

    def number(self, d):
        simple = [
            lambda: self.one("0 1 2 3 10 1.5 0.1 2e0 -1"),
            lambda: f"number({self.attributes(d, 'begin end word index', True)})",
            lambda: f"count({self.nodes(d - 1)})",
        ]
        if d <= 0:
            return self.pick(*simple)
        return self.pick(
            *simple,
            lambda: f"({self.number(d - 1)} {self.one('+ - * div idiv mod')} {self.number(d - 1)})",
            lambda: f"(@end {self.one('+ - * div')} @begin)",
            lambda: f"{self.one('sum min max avg')}({self.attributes(d, 'begin end')})",
            lambda: f"{self.one('sum min max avg')}({self.nodes(d - 1)}/count(node))",
            lambda: f"{self.one('abs floor ceiling round -')}({self.number(d - 1)})",
            lambda: f"string-length({self.string(d - 1)})",
            lambda: (
                f"{self.one('xs:integer xs:double xs:int')}({self.attributes(d, 'begin end', True)})"
            ),
            lambda: f"count(distinct-values({self.attributes(d)}))",
            lambda: f"count(tokenize({self.string(d - 1)}))",
            lambda: f"count(@begin to {self.one('@end 3')})",
            lambda: f"(if ({self.test(d - 1)}) then count(node) else 2)",
        )

    def string(self, d):
        simple = [lambda: self.attributes(d, "word word rel cat begin", True)] * 3 + [self.literal]
        if d <= 0:
            return self.pick(*simple)
        inner = self.string(d - 1)
        return self.pick(
            *simple,
            lambda: f"{self.one('upper-case lower-case normalize-space string')}({inner})",
            lambda: f"concat({inner}, {self.string(d - 1)}, {self.number(d - 1)})",
            lambda: f"({inner} || {self.string(d - 1)})",
            lambda: f"substring({inner}, {self.number(d - 1)}{self.one(['', ', 1', ', 1.5'])})",
            lambda: f"substring-{self.one('before after')}({inner}, {self.string(d - 1)})",
            lambda: f'translate({inner}, "dedé", "XY")',
            lambda: (
                f'replace({inner}, "{self.one(PATTERNS[:-1])}", "{self.one(["-", "[$0]", "$1", ""])}")'
            ),
            lambda: f'string-join(tokenize({inner}, "{self.one(PATTERNS[:-1])}"), "+")',
            lambda: f'string-join({self.attributes(d)}, "-")',
            lambda: f"{self.one('name local-name string')}(({self.nodes(d - 1)})[1])",
            lambda: f"string({self.number(d - 1)})",
            lambda: self.one(["name()", "string()", "/*/sentence[last()]", "text()[1]"]),
            lambda: f"(if ({self.test(d - 1)}) then string({inner}) else ())",
        )

    def bound(self, keyword, d, joint):
        source, name = self.nodes(d - 1), f"$v{len(self.variables)}"
        self.variables.append(name)
        body = self.test(d - 1)
        self.variables.pop()
        return f"({keyword} {name} {joint[0]} {source} {joint[1]} {body})"

    def correlated(self, d):
        """A variable that is only compared, in the forms that are planned without it."""
        name, names = f"$v{len(self.variables)}", "begin end index word"
        operator, form = self.one("= = = !="), self.one("@{} @{} number(@{})")
        if form.startswith("number"):
            operator = self.one("= != < >=")

        def value(start):
            own = form.format(self.one(names))
            if self.rng.random() < 0.3:
                return own.replace("@", f"{start}@")
            return start + self.one(["", "", "../", "node/"]) + own

        def compared(*sides):
            return f" {operator} ".join(self.rng.sample(sides, 2))

        def inside(other):
            tests = [compared(value(""), other), *[self.test(0)] * self.rng.randrange(2)]
            joint = self.one([" and ", "]["])
            return f"{self.one(['', '//', '../'])}{self.step(d - 1)}[{joint.join(tests)}]"

        if self.rng.random() < 0.3:
            body = self.pick(lambda: inside(name), lambda: compared(name, value("")))
            return f"(let {name} := {value('')} return {body})"
        body = self.pick(
            lambda: compared(value(f"{name}/"), value("")),
            lambda: inside(value(f"{name}/")),
            lambda: (
                f"{name}/@rel = {self.literal('rel')} and {compared(value(f'{name}/'), value(''))}"
            ),
            lambda: f"{name}/@cat {self.one('and or')} not({name}/{self.step(d - 1)})",
        )
        return f"({self.one('some some every')} {name} in {self.nodes(d - 1)} satisfies {body})"

    def join(self, d):
        """With the values of the whole document."""
        up = self.one(["//", "//", "ancestor::alpino_ds//", "ancestor::ud//"])
        down = self.one(["node", "*", f"node[{self.test(d - 1)}]", f"node/{self.step(0)}"])
        forms, names = "@{} number(@{})", "begin end begin end index word"
        own, far = (self.one(forms).format(self.one(names)) for _ in range(2))
        return f"{self.one(['', '', 'node/', '../'])}{own} = {up}{down}/{far}"

    def test(self, d):
        name = self.one(list(VALUES))
        simple = [
            *[lambda: f"{self.attributes(d, name)} {self.one('= = = !=')} {self.literal(name)}"]
            * 4,
            lambda: f"@{name} = ({self.literal(name)}, {self.literal(name)})",
            lambda: f"{self.literal(name)} {self.one('= eq ne')} @{name}",
            self.attribute,
        ]
        if d <= 0:
            return self.pick(*simple)
        general, order = self.one("= != < <= > >="), self.one("< <= > >=")
        numeric = "begin end begin end word"
        return self.pick(
            *simple,
            *[lambda: f"{self.test(d - 1)} and {self.test(d)}"] * 3,
            *[lambda: f"({self.test(d - 1)} or {self.test(d - 1)})"] * 2,
            lambda: "({0} and {1} or {0} and {2} or {3})".format(
                *(self.test(d - 1) for _ in range(4))
            ),
            *[lambda: f"not({self.test(d)})"] * 2,
            *[lambda: self.nodes(d)] * 4,
            lambda: f"{self.one('exists empty boolean')}({self.nodes(d)})",
            lambda: f"{self.attributes(d)} {self.one('= !=')} {self.attributes(d)}",
            lambda: f"«{self.attributes(d, numeric)}¦{order}¦{self.attributes(d, numeric)}»",
            lambda: f"«{self.attributes(d, numeric)}¦{order}¦{self.literal(self.one(numeric))}»",
            lambda: f"{self.attributes(d, 'begin end')} {general} {self.number(d - 1)}",
            lambda: f"{self.nodes(d - 1)}/number(@begin) {general} {self.number(d - 1)}",
            lambda: (
                f"{self.number(d)} {self.one([general, 'eq', 'lt', 'ne'])} {self.number(d - 1)}"
            ),
            lambda: f"count({self.nodes(d)}) {general} {self.one('0 1 2 3')}",
            lambda: self.join(d),
            *[lambda: self.correlated(d)] * 2,
            lambda: f"{self.one('lower-case upper-case')}(@word) {general} {self.literal('word')}",
            lambda: f"string({self.string(d)}) {general} string({self.string(d - 1)})",
            lambda: f"{self.one(SEVERAL)} = {self.literal()}",
            lambda: (
                f"{self.one('contains starts-with ends-with')}({self.string(d - 1)}, {self.string(d - 1)})"
            ),
            lambda: f'matches({self.string(d - 1)}, "{self.one(PATTERNS)}"{self.one(FLAGS)})',
            lambda: self.bound(self.one("some every"), d, ("in", "satisfies")),
            lambda: self.bound("let", d, (":=", "return")),
            lambda: (
                f"({self.nodes(d - 1)})[1] {self.one('is << >>')} ({self.nodes(d - 1)})[last()]"
            ),
            lambda: f"(if ({self.test(d - 1)}) then {self.nodes(d - 1)} else {self.nodes(d - 1)})",
            lambda: f"@word[{self.one(ON_ATTRIBUTE)}]",
            lambda: f"{self.string(d - 1)}",
            lambda: f"(if ({self.test(d - 1)}) then {self.test(d - 1)} else {self.test(d - 1)})",
            lambda: f"{self.one(['node()', 'node()[@cat or @word]', 'text()'])}",
            lambda: f"deep-equal({self.attributes(d - 1)}, {self.attributes(d - 1)})",
        )


def spellings(marked: str) -> tuple[str, str]:
    ours = marked.replace("«", "(").replace("»", ")").replace("¦", " ")
    standard = marked
    while (end := standard.find("»")) >= 0:
        start = standard.rfind("«", 0, end)
        left, operator, right = standard[start + 1 : end].split("¦")
        standard = (
            f"{standard[:start]}(some $l in ({left}), $r in ({right}) satisfies "
            f'if (string(number($l)) != "NaN" and string(number($r)) != "NaN") '
            f"then number($l) {operator} number($r) else string($l) {operator} string($r))"
            f"{standard[end + 1 :]}"
        )
    return ours, standard
