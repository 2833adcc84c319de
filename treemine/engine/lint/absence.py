"""Names, values and words that occur nowhere, with the nearest that do."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from treemine.base.ordering import unaccented
from treemine.base.spelling import nearest
from treemine.engine.language.words import Manner, Words, without_wildcards
from treemine.engine.lint.mentions import mentions
from treemine.engine.lint.normal_forms import in_another_form
from treemine.engine.plan.query import Query
from treemine.store.column import Dictionary
from treemine.store.folder import Snapshot
from treemine.store.shard import NAME, Shard

_MAX_WARNINGS = 5
_SHARDS_FOR_SUGGESTIONS = 4


class _Shards:
    """Opened as they are needed, since the first usually has all that a query names."""

    def __init__(self, snapshots: Sequence[Snapshot]) -> None:
        self._unopened = (shard for snapshot in snapshots for shard in snapshot.shards())
        self._opened: list[Shard] = []

    def __iter__(self) -> Iterator[Shard]:
        yield from self._opened
        for shard in self._unopened:
            self._opened.append(shard)
            yield shard


def misspellings(
    query: Query,
    snapshots: Sequence[Snapshot],
    thorough: bool,
    meant: Callable[[str], str | None] = lambda name: None,
    phrase: Words | None = None,
) -> list[str]:
    """Unless `thorough`, a large dictionary suggests only a value that begins the same.

    `meant` may know what a name stands for. `phrase` is what the query was made from.
    """
    shards = _Shards(snapshots)
    where = ", ".join(snapshot.name for snapshot in snapshots)
    named = dict.fromkeys(mentions(query.keys if phrase else [*query.stages, *query.keys]))
    if phrase:
        named |= dict.fromkeys(each for each in mentions(query.stages) if each[0] in (None, NAME))
    twins = [] if phrase else [*in_another_form(query.stages, shards)]
    first = next(iter(shards), None)
    missing = [
        each
        for each in named
        if not (first and _is_in(first, *each)) and each not in twins and not _occurs(*each, shards)
    ]
    if not (twins or missing or phrase):
        return []
    messages = [
        f'"{value}" occurs in @{name} of {where} in another normal form of Unicode, which this '
        f"does not match. Write normalize-unicode(@{name}), or use --words"
        for name, value in twins[:_MAX_WARNINGS]
    ]
    for name, value in missing[:_MAX_WARNINGS]:
        form = {None: "@{}", NAME: "the element {}"}.get(name) or f'@{name}="{{}}"'
        near = _namesake(name, value, shards, meant)
        if not near and (like := nearest(value, _candidates(name, value, shards, thorough))):
            near = form.format(like)
        advice = f". Did you mean {near}?" if near else ""
        messages.append(f"{form.format(value)} occurs nowhere in {where}{advice}")
    if (more := len(missing) - _MAX_WARNINGS) > 0:
        messages.append(f"{more} more names or values occur nowhere in {where}")
    return messages + (
        list(islice(_absent_words(phrase, shards, where), _MAX_WARNINGS)) if phrase else []
    )


def _namesake(
    name: str | None, value: str, shards: Iterable[Shard], meant: Callable[[str], str | None]
) -> str | None:
    """The attribute for an element of that name, or the other way round."""
    if name == NAME and _occurs(None, value, shards):
        return f"@{value}"
    if name in (None, NAME) and (key := meant(value)):
        return key
    return f"the element {value}" if name is None and _occurs(NAME, value, shards) else None


def _absent_words(phrase: Words, shards: Iterable[Shard], where: str) -> Iterator[str]:
    manner = Manner.of(phrase)

    def dictionaries() -> Iterator[Dictionary]:
        return (column.dictionary for s in shards if (column := s.column(manner.attribute)))

    for word in dict.fromkeys(filter(None, map(without_wildcards, phrase.phrase.split()))):
        wanted = manner.folded(word)
        forms = [each for each in (word, wanted, word.title()) if manner.folded(each) == wanted]
        if next(dictionaries(), None) is None or any(
            d.find(form) for d in dictionaries() for form in forms
        ):
            continue
        if any(wanted in map(manner.folded, each.values) for each in dictionaries()):
            continue
        near = nearest(word, _candidates(manner.attribute, word, shards, True))
        advice = "" if near is None else f'. Did you mean "{near}"?'
        if near and unaccented(near) == unaccented(word):
            advice += " --ignore-accents finds both"
        yield f'the {manner.attribute} "{word}" occurs nowhere in {where}{advice}'


def _candidates(name: str | None, value: str, shards: Iterable[Shard], thorough: bool) -> list[str]:
    if name is None:
        return [name for shard in shards for name in shard.attributes]
    found: list[str] = []
    columns = (column for shard in shards if (column := shard.column(name)))
    for column in islice(columns, _SHARDS_FOR_SUGGESTIONS if thorough else 1):
        if thorough or len(column.dictionary) < 100:
            found += column.dictionary.values[1:]
        else:
            found += column.dictionary.around(value, 3)
            variants = value.lower(), value.capitalize(), unaccented(value)
            found += filter(column.dictionary.find, variants)
    return found


def _is_in(shard: Shard, name: str | None, value: str) -> bool:
    column = shard.column(value if name is None else name)
    return column is not None and (name is None or column.dictionary.find(value) > 0)


def _occurs(name: str | None, value: str, shards: Iterable[Shard]) -> bool:
    if name is None:
        return any(shard.column(value) for shard in shards)
    unknown = True  # Then the attribute itself is warned of.
    for shard in shards:
        if column := shard.column(name):
            if column.dictionary.find(value):
                return True
            unknown = False
    return unknown
