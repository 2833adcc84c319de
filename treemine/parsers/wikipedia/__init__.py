"""The formats in which Wikipedia pages come."""

from treemine.parsers.base import Format

FORMATS: dict[str, Format] = {}
