"""Which picture suits a table. The fields name its columns; `render.plots` does the drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Series(NamedTuple):
    name: str
    value: str
    interval: tuple[str, str] | None = None


@dataclass(frozen=True)
class Bars:
    labels: Sequence[str]
    series: Sequence[Series]
    axis: str
    size: str | None = None
    """The column with the number of cases, which is shown with each label."""


@dataclass(frozen=True)
class Shares:
    """Bars for `count` in parts per `scale` of a whole, with Wilson intervals."""

    labels: Sequence[str]
    count: str
    share: str
    scale: int
    axis: str


@dataclass(frozen=True)
class HeatMap:
    down: str
    across: str | None
    """None for a cross table, which has a column for each value."""
    value: str


@dataclass(frozen=True)
class Scatter:
    labels: Sequence[str]
    x: str
    y: str
    log_x: bool = False
    fit: bool = False
    """Draw the least-squares line."""
    both_ends: bool = False
    """Name the points of the last rows as well as those of the first."""


Chart = Bars | Shares | HeatMap | Scatter
