"""Hold the columns to plain Saxon on generated trees and queries.

For a long run: python -m tests.engine.columns.against_saxon FIRST_SEED SEEDS QUERIES_PER_SEED
"""

import json
import os
import random
import sys
import tempfile
import warnings
from collections import Counter
from contextlib import ExitStack, contextmanager
from pathlib import Path
from unittest.mock import patch

import saxonche

import treemine
from tests.engine.columns.generate import Queries, spellings, tree
from treemine.corpus.selection import Selection
from treemine.engine.columns import bitsets, children, comparisons, costs, enclosing, scans

_DESCRIBED = """
serialize(array {{ for $d in $documents return array {{ ($d ! ({})) ! (
  if (not(. instance of node())) then [0, string(.)] else
  let $own := . instance of element() or . instance of document-node(),
      $e := if ($own) then . else ..
  return [count($e/(ancestor-or-self::* | preceding::*)), if ($own) then () else string(.)]
) }} }}, map {{ "method": "json" }})"""


_THRESHOLDS = [
    (costs, "CALL", [0.0, 5.0]),
    (costs, "INVESTED", [0.0]),
    (costs, "UNPACKED", [0.0]),
    (costs, "LISTED", [50.0]),
    (costs, "STEPPED", [100.0]),
    (bitsets, "_FEW_BYTES", [0, 2]),
    (children, "_PIECE", [3]),
    (comparisons, "_SMALL_TABLES", [0]),
    (enclosing, "_MOST_LOOKS", [0, 1]),
    (scans, "_FEW_PAIRS", [0]),
]


@contextmanager
def other_thresholds(rng):
    """On trees this small, only other costs make the engine take its other ways."""
    with ExitStack() as stack:
        for module, name, values in _THRESHOLDS:
            value = rng.choice([*values, getattr(module, name)])
            stack.enter_context(patch.object(module, name, value))
        yield


class Oracle:
    def __init__(self, trees):
        self.saxon = saxonche.PySaxonProcessor(license=False)
        self.documents = saxonche.PyXdmValue(self.saxon)
        for text in trees:
            self.documents.add_xdm_item(self.saxon.parse_xml(xml_text=text, encoding="UTF-8"))

    def answer(self, xpath):
        """(document, element, value) for each item; None for an error."""
        engine = self.saxon.new_xpath_processor()
        engine.declare_variable("documents")
        engine.set_parameter("documents", self.documents)
        try:
            found = engine.evaluate_single(_DESCRIBED.format(xpath), encoding="UTF-8")
        except saxonche.PySaxonApiError:
            return None
        return [(n, *item) for n, own in enumerate(json.loads(found.string_value)) for item in own]


def our_answer(selection):
    return [
        (int(hit.id), hit._row - first, hit.match if hit._has_value else None)
        for hit in selection.hits()
        for first in [hit._shard.document_rows[hit._shard.document_of[hit._row]]]
    ]


def compare(seed, queries, folder):
    """A tally of what was compared, and the queries on which the two disagree."""
    rng, tally, failures = random.Random(seed), Counter(), []
    trees = [tree(rng) for _ in range(rng.choice([3, 6, 12]))]
    for number, text in enumerate(trees):
        (folder / "xml").mkdir(exist_ok=True)
        (folder / "xml" / f"{number}.xml").write_text(text, "utf-8")
    store, oracle = treemine.Store(folder / "store"), Oracle(trees)
    store.ingest("trees", folder / "xml")
    for _ in range(queries):
        ours, standard = spellings(Queries(rng).query())
        expected = oracle.answer(standard)
        if expected is None:
            # XPath lets an engine avoid an error by the order in which it evaluates.
            tally["errors in Saxon"] += 1
            continue
        try:
            with other_thresholds(rng):
                selection = Selection(store.workspace, "trees", ours)
                found, count = our_answer(selection), selection.count()
            if count != (len(found), len({hit[0] for hit in found})):
                found = f"the count {count}"
            if selection.query.on_columns:
                shards = store.workspace.folder.snapshot("trees").shards()
                left = [len(selection.query.evaluate(shard)[1]) for shard in shards]
                tally["on the columns"] += not any(left)
        except Exception as error:
            found = repr(error)
        tally["compared"] += 1
        tally["with hits"] += bool(expected)
        if found != expected:
            only = found if isinstance(found, str) else sorted({*found} ^ {*expected}, key=str)[:4]
            failures.append(f"seed {seed}: {ours}\n  differs in {only}")
    return tally, failures


if __name__ == "__main__":
    warnings.simplefilter("ignore", treemine.TreemineWarning)
    first, seeds, each = map(int, sys.argv[1:])
    total, failed = Counter(), 0
    for seed in range(first, first + seeds):
        os.environ["TREEMINE_SHARD_NODES"] = str([100, 10000][seed % 2])
        with tempfile.TemporaryDirectory() as scratch:
            tally, failures = compare(seed, each, Path(scratch))
        total, failed = total + tally, failed + len(failures)
        print(*failures, sep="\n", end="\n" * bool(failures), flush=True)
    print(dict(total), f"{failed} disagreements")
    sys.exit(bool(failed))
