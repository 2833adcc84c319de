"""A part of a corpus: the sentences with some metadata, from some files, or with some ids."""

import csv
import fnmatch
import operator
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.base.errors import InputError, UsageError
from treemine.base.guarded_cells import unguarded
from treemine.base.phrases import counted, first_few
from treemine.base.spelling import did_you_mean
from treemine.base.textfiles import read_text
from treemine.corpus.grouping import metadata
from treemine.corpus.options import Files, Ids, Meta
from treemine.engine.columns.strings import to_double, used
from treemine.engine.search import Restriction
from treemine.store.shard import Shard

__all__ = [
    "Both",
    "Files",
    "Ids",
    "Meta",
    "Subcorpus",
    "metadata_fields",
    "missing_field",
    "spellings_of",
]

_CONDITION = re.compile(r"\s*([^=!<>]+?)\s*(!=|<=|>=|=|<|>)\s*(.*?)\s*", re.DOTALL)
_SUFFIX = re.compile(r"\.(?:xml|r?mrs|dmrs|mrx|tiger|tdl)(?:\.(?:gz|bz2|xz|zst))?$", re.IGNORECASE)
_TITLE_LINES = 5
"""How many lines may stand above the header of a table of ids."""
_ORDER = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class Condition(NamedTuple):
    field: str
    operator: str
    value: str

    def holds(self, value: str) -> bool:
        value, own = _composed(value), _composed(self.value)
        if self.operator not in _ORDER:
            return value == own or fnmatch.fnmatchcase(value, own)
        wanted = to_double(self.value)
        if wanted == wanted:
            return bool(_ORDER[self.operator](to_double(value), wanted))
        return bool(_ORDER[self.operator](value, own))

    def documents(self, shard: Shard) -> Array:
        """A mask. `!=` holds wherever `=` does not."""
        found = metadata(self.field, shard, np.arange(shard.documents))
        values, codes = used(found.table, found.items)
        holds = np.array([*map(self.holds, values)], bool).take(codes)
        mask = arrays.marked(arrays.kept(found.owners(), holds), shard.documents)
        return ~mask if self.operator == "!=" else mask


@dataclass(frozen=True)
class Subcorpus:
    """A `Restriction`. Several `=` on one field are alternatives, as are several files."""

    meta: tuple[Condition, ...] = ()
    files: tuple[str, ...] = ()
    ids: frozenset[str] | None = None

    @classmethod
    def of(cls, meta: Meta = None, files: Files = None, ids: Ids = None) -> "Subcorpus":
        if meta is None and files is None and ids is None:
            return cls()
        if isinstance(meta, Mapping):
            meta = [f"{field}={one}" for field, value in meta.items() for one in _several(value)]
        if isinstance(ids, os.PathLike):
            ids = read_ids(Path(ids))
        return cls(
            tuple(map(_condition, _several(meta))),
            tuple(_several(files)),
            None if ids is None else frozenset(_several(ids)),
        )

    def __bool__(self) -> bool:
        return bool(self.meta or self.files or self.ids is not None)

    def __call__(self, shard: Shard) -> Array:
        every = np.arange(shard.documents)
        masks: dict[object, Array] = {}
        for condition in self.meta:
            group = condition.field if condition.operator == "=" else condition
            masks[group] = masks.get(group, False) | condition.documents(shard)
        kept = every[np.logical_and.reduce([*masks.values()])] if masks else every
        if self.files:
            matches = _file_pattern(self.files).fullmatch
            sources = map(_composed, shard.sources(kept))
            kept = kept[np.array([bool(matches(name)) for name in sources], bool)]
        if self.ids is not None:
            kept = kept[np.array([name in self._spellings for name in shard.ids(kept)], bool)]
        return kept

    @cached_property
    def _spellings(self) -> frozenset[str]:
        return frozenset(name for id in self.ids or () for name in spellings_of(id))

    def options(self) -> dict[str, list[str]]:
        """What `of` needs to make it again."""
        given = {"meta": ["".join(each) for each in self.meta], "files": list(self.files)}
        ids = {} if self.ids is None else {"ids": sorted(self.ids)}
        return {name: values for name, values in given.items() if values} | ids

    def warnings(self, shards: Sequence[Shard], where: str) -> list[str]:
        """Of each condition that selects nothing."""
        found = []
        for condition in self.meta:
            if absent := missing_field(condition.field, shards, where):
                found.append(absent)
            elif not any(condition.documents(shard).any() for shard in shards):
                found.append(f"no sentence of {where} has {''.join(condition)}")
        for pattern in self.files:
            if not any(len(Subcorpus(files=(pattern,))(shard)) for shard in shards):
                example = "".join(shard.sources(np.array([0]))[0] for shard in shards[:1])
                found.append(f"no file of {where} matches {pattern!r}. Its first is {example!r}")
        unseen = set(self._spellings)
        for shard in shards if unseen else ():
            unseen.difference_update(shard.ids(np.arange(shard.documents)))
        unknown = [id for id in self.ids or () if unseen.issuperset(spellings_of(id))]
        if unknown:
            listed = first_few([*map(repr, sorted(unknown))])
            found.append(f"{where} lacks {counted(len(unknown), 'id')} of the list: {listed}")
        if self.ids == frozenset():
            found.append("the list of ids is empty")
        return found


@dataclass(frozen=True)
class Both:
    first: Restriction
    second: Restriction

    def __call__(self, shard: Shard) -> Array:
        return np.intersect1d(self.first(shard), self.second(shard), assume_unique=True)


def spellings_of(id: str) -> list[str]:
    """The id as it is given; then as that of a file: `./10.XML.gz` is also `10`."""
    forms = [id] if id.isascii() else [id, _composed(id), unicodedata.normalize("NFD", id)]
    return list(dict.fromkeys([*forms, *(_SUFFIX.sub("", f.removeprefix("./")) for f in forms)]))


def metadata_fields(shards: Iterable[Shard]) -> list[str]:
    """In the order in which they first occur."""
    fields: dict[str, None] = {}
    for shard in shards:
        if (names := shard.column("name")) and (meta := shard.names.dictionary.find("meta")):
            codes, first = np.unique(names.codes(shard.names.rows_with_code(meta)), True)
            fields |= dict.fromkeys(filter(None, names.dictionary.decode(codes[first.argsort()])))
    return list(fields)


def missing_field(field: str, shards: Sequence[Shard], where: str) -> str | None:
    """A warning, if no sentence has that metadata."""
    if any(len(metadata(field, shard, np.arange(shard.documents)).items) for shard in shards):
        return None
    fields = metadata_fields(shards)
    advice = did_you_mean(field, fields) or f" It has: {first_few(sorted(fields), 10) or 'none'}"
    return f"{where} has no metadata called {field!r}.{advice}"


def read_ids(path: Path) -> list[str]:
    """One on each line; or the column `id` of a table, such as an export of hits."""
    text = _composed(read_text(path))
    lines = [line for line in text.split("\n") if line.strip() and not line.startswith("#")]
    for start, delimiter in product(range(min(len(lines), _TITLE_LINES + 1)), "\t,;"):
        quoted = delimiter != "\t" or '"' in lines[start]
        rows = csv.reader(
            (line + "\n" for line in islice(lines, start, None)),
            delimiter=delimiter,
            quoting=csv.QUOTE_MINIMAL if quoted else csv.QUOTE_NONE,
        )
        try:
            header = [name.strip().lower() for name in next(rows)]
            if "id" in header and (len(header) > 1 or not start):
                place = header.index("id")
                return _cleaned(row[place] for row in rows if len(row) > place)
        except csv.Error as error:
            raise InputError(f"is not a table: {error}", str(path)) from None
    if any("\t" in line.strip() for line in lines):
        raise InputError("has several columns, and its first line calls none `id`", str(path))
    return _cleaned(lines)


def _cleaned(cells: Iterable[str]) -> list[str]:
    """Without the quotes of a spreadsheet, or the ' that keeps a cell text."""
    ids = (re.sub(r'^"(.*)"$', r"\1", cell.strip()) for cell in cells)
    return [unguarded(name) for name in ids if name]


def _composed(text: str) -> str:
    """An accent may be a character of its own, as in the names of files on a Mac."""
    return unicodedata.normalize("NFC", text)


def _several(given: Any) -> list[str]:
    if given is None:
        return []
    return [str(given)] if isinstance(given, str | int | float) else [*map(str, given)]


def _condition(text: str) -> Condition:
    parts = _CONDITION.fullmatch(text)
    if parts is None:
        raise UsageError(f"metadata is selected as FIELD=VALUE, or with != < <= > >=, not {text!r}")
    return Condition(*parts.groups())


def _file_pattern(globs: Sequence[str]) -> re.Pattern[str]:
    """A path, its end from any folder on, or a folder in it."""
    names = [_composed(glob).removeprefix("./").rstrip("/") for glob in globs]
    forms = [
        f"{form}|{form[:-2]}/.*"
        for name in names
        for form in (fnmatch.translate(name), re.escape(name) + r"\Z")
    ]
    return re.compile(f"(?:.*/)?(?:{'|'.join(forms)})", re.DOTALL)
