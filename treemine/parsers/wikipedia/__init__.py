"""The formats in which Wikipedia pages come, and the normalisation of their values."""

from treemine.parsers.base import Format
from treemine.parsers.wikipedia import dump, langlinks, tuples, wikidata

FORMATS: dict[str, Format] = {
    "mediawiki": dump,
    "langlinks": langlinks,
    "wikidata": wikidata,
    "tuples": tuples,
}
