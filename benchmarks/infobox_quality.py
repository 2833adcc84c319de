"""How good the alignment of the book files is, and how many hidden tuples `complete` restores.

python -m benchmarks.infobox_quality [SEED]
"""

import lzma
import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

import treemine
from benchmarks.corpora import DATA
from treemine import infobox
from treemine.infobox.bridge import Bridge
from treemine.infobox.matching import Match, Matcher
from treemine.parsers.wikipedia.values import read_value

LEAST_PAIRS = {"paper": 25, "extended": 32}
LEAST_PRECISION = 0.9

SAME_MEANING = {
    "afbeelding": "image",
    "auteur": "author",
    "bedenker": "creator",
    "budget": "budget",
    "cinematografie": "cinematography",
    "cover-op-enwp": "image",
    "distributeur": "distributor",
    "geboortedatum": "birth_date",
    "geboren": "birth_date",
    "genre": "genre",
    "illustraties": "illustrator",
    "isbn": "isbn",
    "ja_naam": "ja_kanji",
    "ja_naam_trans": "ja_romaji",
    "kaftontwerp": "cover_artist",
    "land": "country",
    "lengte": "runtime",
    "medium": "media_type",
    "montage": "editing",
    "muziek": "music",
    "naam": "name",
    "opbrengst": "gross",
    "orig titel": "name title_orig",
    "originele taal": "language",
    "originele uitgever": "publisher",
    "paginas": "pages",
    "poster-op-enwp": "image",
    "première": "released",
    "producer": "producer",
    "reeks": "series",
    "regie": "director",
    "schrijver": "author screenplay writer",
    "spelers": "starring",
    "taal": "language",
    "titel": "name",
    "uitgever": "publisher",
    "uitgiftedatum": "pub_date published release_date",
    "uitgiftedatum origineel": "pub_date published release_date",
    "vervolg": "followed_by",
    "volgendeboek": "followed_by",
    "voorafgegaan": "preceded_by",
    "vorigeboek": "preceded_by",
}
"""Model-labelled: for a Dutch attribute, the English ones. Any other pair counts as wrong."""


def is_right(english: str, dutch: str) -> bool:
    return english in SAME_MEANING.get(dutch, "").split()


def restored(
    source: treemine.Corpus, target: treemine.Corpus, hidden: list[list[str]], method: str
) -> Counter[str]:
    """A tuple is right if its value is equal once normalised, and near if it matches loosely."""
    added: dict[tuple[str, ...], list[str]] = {}
    for row in infobox.complete(source, target, method=method).rows:
        added.setdefault(tuple(row[:3]), []).append(row[3])
    bridge = Bridge(target, target, None)
    matcher, language = Matcher(bridge, loose=True), bridge.target.language
    tally: Counter[str] = Counter()
    for *key, value in hidden:
        if values := added.get(tuple(key)):
            *ours, theirs = ([r.item for r in read_value(v, language)] for v in (*values, value))
            matches = set(matcher.matches(ours, [theirs]).values())
            tally.update(restored=1, right=Match.EQUAL in matches, near=bool(matches))
    return tally


def main(seed: int = 1) -> int:
    folder, missed = DATA / "wikipedia", False
    with lzma.open(folder / "books-nl.tsv.xz", "rt", encoding="utf-8") as file:
        header, *lines = file
    chosen = set(random.Random(seed).sample(range(len(lines)), len(lines) // 10))
    hidden = [lines[number].rstrip("\n").split("\t") for number in sorted(chosen)]
    with tempfile.TemporaryDirectory() as work:
        store, rest = treemine.Store(Path(work, "store")), Path(work, "rest.tsv")
        kept = (line for number, line in enumerate(lines) if number not in chosen)
        rest.write_text(header + "".join(kept), "utf-8")
        en, nl = (store.ingest(c, folder / f"books-{c}.tsv.xz", lang=c) for c in ("en", "nl"))
        thinned = store.ingest("rest", rest, lang="nl")
        for method, least in LEAST_PAIRS.items():
            found = [(row[1], row[3]) for row in infobox.align(en, nl, method=method).rows]
            wrong = [pair for pair in found if not is_right(*pair)]
            precision = 1 - len(wrong) / len(found)
            missed |= len(found) < least or precision < LEAST_PRECISION
            tally = restored(en, thinned, hidden, method)
            print(f"{method}: {len(found)} pairs (target {least}), {precision:.0%} right {wrong}")
            print(
                f"  of {len(hidden):,} hidden tuples, {tally['restored']} restored: "
                f"{tally['right']} right, and {tally['near'] - tally['right']} more nearly"
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
