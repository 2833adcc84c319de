"""An XML database and mining service for parsed corpora.

The names in `__all__` are the public interface. They are imported on first use, so that the
command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from treemine.errors import (
    InputError,
    LimitError,
    NotFoundError,
    QueryError,
    StoreError,
    TreemineError,
    TreemineWarning,
    UsageError,
)

if TYPE_CHECKING:
    from treemine.corpus import Corpus, Document, Info
    from treemine.database import Store
    from treemine.search.hits import Hit, Hits
    from treemine.tables.table import Table
    from treemine.xpath.language.words import Words
    from treemine.xpath.matches import Count

__version__ = "0.1.0"
__all__ = [
    "Corpus",
    "Count",
    "Document",
    "Hit",
    "Hits",
    "Info",
    "InputError",
    "LimitError",
    "NotFoundError",
    "QueryError",
    "Store",
    "StoreError",
    "Table",
    "TreemineError",
    "TreemineWarning",
    "UsageError",
    "Words",
]

_HOMES = {
    "Corpus": "corpus",
    "Count": "xpath.matches",
    "Document": "corpus",
    "Hit": "search.hits",
    "Hits": "search.hits",
    "Info": "corpus",
    "Store": "database",
    "Table": "tables.table",
    "Words": "xpath.language.words",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'treemine' has no attribute {name!r}")
    return getattr(import_module(f"treemine.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
