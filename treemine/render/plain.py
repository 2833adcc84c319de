"""Tables as delimited text and JSON. Each writer streams its rows."""

import csv
import json
from typing import Any, TextIO

from treemine.table import Table

_TSV_ESCAPES = str.maketrans({"\t": "\\t", "\n": "\\n", "\r": "\\r"})
_to_json = json.JSONEncoder(ensure_ascii=False).encode


def cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, dict):
        return ", ".join(f"{key} ({count})" for key, count in value.items())
    return "" if value is None else str(value)


def write_tsv(table: Table, out: TextIO) -> None:
    """One line for each row, with no quoting. A tab or line break in a value is escaped."""
    for rows in [table.columns], table.rows:
        for row in rows:
            cells = [*map(cell_text, row)]
            line = "\t".join(cells)
            if line.count("\t") >= len(cells) or "\n" in line or "\r" in line:
                line = "\t".join(cell.translate(_TSV_ESCAPES) for cell in cells)
            out.write(line + "\n")


def write_csv(table: Table, out: TextIO) -> None:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(table.columns)
    writer.writerows(map(cell_text, row) for row in table.rows)


def write_jsonl(table: Table, out: TextIO) -> None:
    for row in table:
        out.write(_to_json(row) + "\n")


def write_json(table: Table, out: TextIO) -> None:
    opening = "["
    for row in table:
        out.write(f"{opening}\n{_to_json(row)}")
        opening = ","
    out.write("[]\n" if opening == "[" else "\n]\n")
