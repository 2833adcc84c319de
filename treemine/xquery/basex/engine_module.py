"""The XQuery module through which one run reaches its documents."""

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import quote

from treemine.arrays import Array
from treemine.xquery.analysis import DEFAULT_COLLECTION
from treemine.xquery.assembly import own_module
from treemine.xquery.basex.copies import Part
from treemine.xquery.basex.dialect import Dialect
from treemine.xquery.edits import literal

REPLACES = frozenset({"collection", "base-uri", "document-uri", "serialize"})


@dataclass(frozen=True)
class Share:
    """The documents of one database that a run is given, counted from 0. None is all."""

    part: Part
    documents: Array | None


Shares = Mapping[str, list[Share]]
"""By corpus."""


def engine_module(dialect: Dialect, shares: Shares, default: str | None, by_uri: bool) -> str:
    """Databases are named by literals, so that BaseX uses their indexes and locks only them.

    `by_uri` lets `collection()` take a URI, at the price of a lock on every database.
    """
    variables = {name: f"$engine:corpus-{number}" for number, name in enumerate(shares)}
    lines = [own_module("basex/engine.xqm")]
    for name, own in shares.items():
        databases = [f"{dialect.documents}({literal(share.part.name)})" for share in own]
        pieces = list(map(_chosen, databases, own))
        if len(own) > 1:
            pieces.insert(0, f"engine:check-order(({', '.join(f'{d}[1]' for d in databases)}))")
        lines.append(f"declare variable {variables[name]} := ({', '.join(pieces)});")
    addresses = ", ".join(
        f"{literal(database)}: {literal(f'treemine:/{quote(name)}/')}"
        for name, own in shares.items()
        for database in dict.fromkeys(share.part.name for share in own)
    )
    documents = variables.get(default or "", "()")
    if default in variables:
        variables[DEFAULT_COLLECTION] = documents
    unnamed = variables.get(DEFAULT_COLLECTION)
    missing = "error(xs:QName('engine:not-loaded'), encode-for-uri(($name, 'corpus')[1]))"
    choices = [f"if ($name = {literal(name)}) then {own}" for name, own in variables.items()]
    choices += [f"if (empty($name)) then {unnamed}"] if unnamed else []
    choices += ["if (matches($name, '[:/]')) then collection($name)"] if by_uri else []
    lines += [
        f"declare variable $engine:addresses := map {{ {addresses} }};",
        f"declare function engine:documents() {{ {documents} }};",
        "declare %basex:inline function engine:collection($name as xs:string?) {",
        " else ".join([*choices, missing]),
        "};",
    ]
    return "\n".join(lines)


def _chosen(database: str, share: Share) -> str:
    if share.documents is None:
        return database
    # A string, since BaseX is slow to parse and compile a long sequence.
    places = literal(" ".join(map(str, (share.documents + 1).tolist())))
    return (
        f"(let $all := {database} for $place in tokenize({places}) "
        "return $all[xs:integer($place)])/self::document-node()"
    )
