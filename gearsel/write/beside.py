"""A register's own columns and rows, with the answers beside them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import lru_cache
from itertools import chain

from gearsel.model.gearbox import DETAILS, Place
from gearsel.model.problems import Problem
from gearsel.results.inspection import ANSWERS_END, ANSWERS_START, TypedRow
from gearsel.write.machine import Cell, Figure, Row

_IN_THE_REGISTER = {"name", "location", "current_oil", *DETAILS}
_HARMLESS = re.compile(r"[-+]?[0-9][0-9.,]*|-+")


def beside(
    typed: Sequence[TypedRow],
    columns: Sequence[str],
    answers: Iterable[tuple[Place, Row]],
    problems: Sequence[Problem],
) -> tuple[list[str], Iterator[Row]]:
    """The header and the rows. `typed` and `problems` fill up as the answers are made."""
    in_sheets: dict[Place, list[Row]] = defaultdict(list)
    for place, row in answers:
        in_sheets[place].append(row)
    own: dict[tuple[str, int], int] = {}
    for header in dict.fromkeys(row.header for row in typed):
        for key in _keyed(header):
            own.setdefault(key, len(own))
    taken = {name.casefold() for name, _ in own}
    kept = [i for i, name in enumerate(columns) if name not in _IN_THE_REGISTER or not typed]
    answer_names = [*(columns[i] for i in kept[1:]), ANSWERS_END]
    names = [ANSWERS_START, *(f"gearsel_{n}" if n in taken else n for n in answer_names)]
    errors: dict[tuple[str, int | None], list[str]] = defaultdict(list)
    for problem in problems:
        errors[problem.file, problem.line].append(
            ": ".join(filter(None, (problem.field, problem.message)))
        )

    def rows() -> Iterator[Row]:
        for row in typed:
            cells: list[Cell] = [None] * len(own)
            for key, text, value in zip(_keyed(row.header), row.cells, row.values, strict=False):
                cells[own[key]] = _as_typed(text, value)
            answer = (
                in_sheets[row.place].pop(0) if in_sheets.get(row.place) else [None] * len(columns)
            )
            yield [*cells, *(answer[i] for i in kept), " ".join(errors.get(row.place[:2], ()))]
        for answer in chain.from_iterable(in_sheets.values()):  # From files that are no sheets.
            yield [*[None] * len(own), *(answer[i] for i in kept), ""]

    return [*(name for name, _ in own), *names], rows()


@lru_cache(maxsize=64)
def _keyed(header: tuple[str, ...]) -> list[tuple[str, int]]:
    """Sheets share a column where they share its header, and a repeated header stays apart."""
    return [(name, header[:index].count(name)) for index, name in enumerate(header)]


def _as_typed(text: str, value: float | date | None) -> str:
    if value is None and not _HARMLESS.fullmatch(text):
        return text
    figure = Figure(text)
    figure.value = value
    return figure
