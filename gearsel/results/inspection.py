"""How registers were read."""

import shlex
from collections.abc import Mapping
from typing import NamedTuple

from gearsel.model.gearbox import SetAside
from gearsel.model.oil import Oil, UnknownOil


class ColumnReading(NamedTuple):
    letter: str
    header: str
    key: str | None
    unit: str
    why: str
    could_be: str = ""
    """Another reading, as the right-hand side of --column."""

    @property
    def option(self) -> str:
        return f"--column {shlex.quote(f'{self.header}={self.could_be}')}" if self.could_be else ""


class SheetReading(NamedTuple):
    file: str
    header_row: int
    columns: tuple[ColumnReading, ...]
    skipped_rows: list[int]
    """Titles, totals and remarks under the header. It grows as the sheet is read."""


class OilCount(NamedTuple):
    oil: Oil | UnknownOil
    gearboxes: int


class Inspection(NamedTuple):
    sheets: tuple[SheetReading, ...]
    gearboxes: int
    set_aside: Mapping[SetAside, tuple[str, ...]]
    """The ids of each kind."""
    refused: int
    filtered_out: int
    oils: tuple[OilCount, ...]
    without_oil: int
