"""Where the elements of one name lie in a shard. That can spare a step its walk."""

from typing import NamedTuple

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import bitsets, costs, indexes
from treemine.engine.columns.matchers import Matcher
from treemine.store.shard import Shard


class Outline(NamedTuple):
    holds_only_its_like: bool
    """Whether all elements within one of this name have the name too, as with Alpino's `node`."""
    depth: int | None = None
    """If so: that of the outermost ones, if they all have the same."""


def is_document_element(matcher: Matcher) -> bool:
    """Whether the matches are just the outermost element of each document."""
    shard = matcher.shard
    if not matcher.is_only_name or matcher.size != shard.documents:
        return False
    names = shard.names
    outermost = indexes.made(
        names,
        "outermost",
        lambda: arrays.distinct(names.codes(shard.document_rows + 1), len(names.dictionary)),
    )
    return len(outermost) == 1 and names.dictionary[outermost.item()] == matcher.element


def last_rows(shard: Shard) -> Array:
    """Of each document, as bits."""
    rows = shard.document_rows - 1  # The first gives -1, which is the shard's last.
    return indexes.made(shard.names, "last rows", lambda: bitsets.of_rows(rows, shard.size))


def closed_outline(matcher: Matcher, saving: float) -> Outline | None:
    """If the matcher is of a name that holds only its like, and it pays to find that out."""
    shard = matcher.shard
    if not matcher.is_only_name or matcher.size * 2 < shard.size:
        return None
    name, work = f"outline {matcher.element}", shard.size * 2 * costs.SCANNED
    outline: Outline | None = indexes.existing(shard.names, name)
    if outline is None and indexes.is_due(matcher.run, shard.names, name, work, saving):
        outline = indexes.made(shard.names, name, lambda: _outline(matcher))
    return outline if outline is not None and outline.holds_only_its_like else None


def _outline(matcher: Matcher) -> Outline:
    """Each unbroken run of such rows must be one subtree. Row 0 is a document, and has no name."""
    mask, tree = matcher.mask(), matcher.shard.tree
    edges = np.append(arrays.where(mask[1:] != mask[:-1]) + 1, len(mask))
    starts, ends = edges[:-1:2], edges[1::2]
    if not np.array_equal(tree.ends(starts), ends):
        return Outline(False)
    depths = tree.depth.take(starts)
    return Outline(True, depths.item(0) if (depths == depths[0]).all() else None)
