"""Which column is read as which key: by its header, its cells and the user's --column."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from gearsel.model.problems import InputError, Problem, quoted
from gearsel.read.gearbox import MINOR_KEYS
from gearsel.read.register.cells import Cells
from gearsel.read.register.meanings import (
    COLUMN_KEYS,
    COMPOSED,
    Meaning,
    dimension_of,
    meanings,
    splits,
    takes_unit,
    unit_in,
)
from gearsel.reference.library import Library
from gearsel.reference.words import tokens
from gearsel.results.inspection import ColumnReading
from gearsel.text.delimited import Row, column_letter
from gearsel.text.words import fold, nearest, suggest

IGNORE = "ignore"
YOUR_CHOICE = "you asked to ignore it"

_OWN = -1
_LOOSE_NAMES = {"type", "load", "housing", "units", "frequency", "lubrication", "poles"}
"""Keys whose names plants also use for other things."""
_AS_YAML = re.compile(r"\s*(?:# +\S|[-\w {]+: +\S)")
_VAGUE = {"speed", "rpm", "temperature", "temp"}
_TELLING_WORDS = {
    "backstop": "backstop",
    "holdback": "backstop",
    "food": "food_grade",
    "heater": "heater",
    "recommended": "maker_oil",
}
"""A header with one of these is not read, but may well hold something that decides the oil."""


class Column(NamedTuple):
    position: int
    letter: str
    header: str
    key: str
    unit: str
    rank: int
    unit_position: int | None = None
    """Of a column beside it that gives each row's unit."""


class Headers:
    """The known headers, with the user's own from ``--column`` in front."""

    def __init__(self, own: Mapping[str, str], library: Library) -> None:
        self._library = library
        self._own: dict[str, tuple[Meaning, ...]] = {}
        for header, target in own.items():
            self._own[fold(header)] = (
                () if fold(target) == IGNORE else meanings(target, library.words)[:1]
            )
            if not self._own[fold(header)] and fold(target) != IGNORE:
                message = (
                    f"{quoted(target)} is not a key. {suggest(target, [*COLUMN_KEYS, IGNORE])}"
                )
                raise InputError(Problem("", None, "--column", message))
        self.unused = {fold(header): header for header in own}

    def _own_name(self, header: str) -> str | None:
        """The name by which ``--column`` maps this header, with or without its unit."""
        names = (
            fold(name)
            for name, _ in splits(header[:80])[: 1 + header.rstrip("* :").endswith((")", "]"))]
        )
        return next((name for name in names if name in self._own), None)

    def meanings(self, header: str) -> tuple[Meaning, ...]:
        words = self._library.words
        if not self._own or (name := self._own_name(header)) is None:
            return meanings(header, words)
        return tuple(
            Meaning(key, unit or unit_in(header, key, words), _OWN)
            for key, unit, _ in self._own[name]
        )

    def count_known(self, cells: Sequence[str]) -> int:
        if cells and _AS_YAML.match(cells[0]):
            return 0
        found = (self.meanings(cell.strip()) for cell in cells if cell)
        return len({each[0].key for each in found if each})

    def columns(
        self, header: Row, body: Sequence[Row], file: str
    ) -> tuple[list[Column], list[ColumnReading]]:
        """The columns to read, and what became of each."""
        row, names = header
        cells = [
            Cells((each[index] for _, each in body if index < len(each)), self._library)
            for index in range(len(names))
        ]
        offers = [
            Column(index, column_letter(index), name, *meaning)
            for index, name in enumerate(names)
            for meaning in self.meanings(name)
        ]
        fitting = [offer for offer in offers if self._fits(offer, cells[offer.position])]
        chosen = _choose(fitting, cells)
        if problems := [
            Problem(file, row, column.key, message, column.letter)
            for column, message in self._faults(fitting, chosen)
        ]:
            raise InputError(*problems)
        columns = [self._with_unit_column(each, names, cells) for each in chosen]
        readings = [
            self._reading(index, name, offers, fitting, columns, cells[index])
            for index, name in enumerate(names)
            if name or cells[index].counts
        ]
        return columns, readings

    def _fits(self, offer: Column, cells: Cells) -> bool:
        """A header that is the key's own name is believed, and its bad cells are errors."""
        if offer.rank == _OWN or (offer.rank == 0 and offer.key not in _LOOSE_NAMES | MINOR_KEYS):
            return True
        if offer.rank == 0 and offer.key in ("oil_volume", "hours_per_year", "last_change"):
            return True
        return cells.fit(offer.key, offer.unit, offer.rank >= COMPOSED)

    def _faults(
        self, fitting: Sequence[Column], chosen: Sequence[Column]
    ) -> Iterator[tuple[Column, str]]:
        by_key = {column.key: column for column in chosen}
        for column in fitting:
            rival, fault = by_key.get(column.key), ""
            if column is rival and column.unit and dimension_of(column.key):
                if not takes_unit(column.key, column.unit, self._library.words):
                    fault = f"has the unknown unit {quoted(column.unit)}. Correct it"
            elif (
                rival
                and all(other.position != column.position for other in chosen)
                and rival.rank == column.rank < COMPOSED
                and (column.key not in MINOR_KEYS or column.rank == _OWN)
            ):
                fault = f"gives the same as column {rival.letter}. Rename one"
            if fault:
                ignore = quoted(f"{column.header}={IGNORE}")
                yield column, f"{quoted(column.header)} {fault}, or pass --column {ignore}."

    def _with_unit_column(
        self, column: Column, names: Sequence[str], cells: Sequence[Cells]
    ) -> Column:
        words = self._library.words
        for index in (column.position + 1, column.position - 1):
            is_named = 0 <= index < len(names) and "unit" in words.scan("concept", names[index])
            if is_named and any(
                takes_unit(column.key, text, words) for text in cells[index].counts
            ):
                return column._replace(unit_position=index)
        return column

    def _reading(
        self,
        index: int,
        name: str,
        offers: Sequence[Column],
        fitting: Sequence[Column],
        columns: Sequence[Column],
        cells: Cells,
    ) -> ColumnReading:
        reading = partial(ColumnReading, column_letter(index), name)
        if (own := self._own_name(name)) is not None:
            self.unused.pop(own, None)
        if column := next((each for each in columns if each.position == index), None):
            why = (
                "the header is a known one" if column.rank < COMPOSED else "its words and cells fit"
            )
            why = "you asked for it" if own else why
            return reading(
                column.key, column.unit, why, "" if own else _other_reading(column, columns)
            )
        if own:
            return reading(None, "", YOUR_CHOICE)
        if measured := next((each for each in columns if each.unit_position == index), None):
            return reading(measured.key, "", f"it gives the unit of column {measured.letter}")
        if offer := next((each for each in fitting if each.position == index), None):
            rival = next(each for each in columns if each.key == offer.key)
            return reading(None, "", f"column {rival.letter} gives {offer.key}", offer.key)
        if offer := next((each for each in offers if each.position == index), None):
            example = quoted(next(iter(cells.counts), ""), 20)
            return reading(
                None, "", f"cells such as {example} are no {offer.key}", _by_cells(cells, columns)
            )
        why = "the header is not known" if name else "it has no header"
        return reading(None, "", why, name and (_by_name(name) or _by_cells(cells, columns)))


def _choose(fitting: Sequence[Column], cells: Sequence[Cells]) -> list[Column]:
    """Each column takes its likeliest key that is free. Products go before their grades."""
    has_products = any(
        offer.key == "current_oil"
        and any(map(cells[offer.position].is_product, cells[offer.position].counts))
        for offer in fitting
    )
    turns = Counter[int]()

    def order(offer: Column) -> tuple[bool, int, int]:
        turns[offer.position] += 1
        of_column = cells[offer.position]
        yields = (
            offer.key == "current_oil"
            and has_products
            and offer.rank != _OWN
            and not any(map(of_column.is_product, of_column.counts))
        )
        return yields, turns[offer.position] if offer.rank >= COMPOSED else 0, offer.rank

    chosen: dict[str, Column] = {}
    for offer in sorted(fitting, key=order):
        if offer.key not in chosen and all(
            each.position != offer.position for each in chosen.values()
        ):
            chosen[offer.key] = offer
    for offer in fitting:
        is_free = all(each.position != offer.position for each in chosen.values())
        if (
            is_free
            and offer.key == "current_oil"
            and cells[offer.position].fit("current_grade", "", True)
        ):
            chosen.setdefault("current_grade", offer._replace(key="current_grade"))
    return sorted(chosen.values())


def _other_reading(column: Column, columns: Sequence[Column]) -> str:
    """For a header that could as well mean something else."""
    keys, words = {each.key for each in columns}, set(tokens(column.header))
    if words & _VAGUE and len(words) == 1 + bool(column.unit and fold(column.unit) not in _VAGUE):
        return "output_speed" if column.key == "input_speed" else "housing_temperature"
    if (
        column.key == "maker_oil"
        and column.rank >= COMPOSED
        and not keys & {"current_oil", "current_grade"}
    ):
        return "current_oil"
    if column.key == "sample_kv40" and not keys & {"current_oil", "current_grade"}:
        return "current_grade"
    return ""


def _by_name(header: str) -> str:
    telling = (key for word, key in _TELLING_WORDS.items() if word in fold(header[:80]))
    return nearest(header, COLUMN_KEYS, cutoff=0.8) or next(telling, "")


def _by_cells(cells: Cells, columns: Sequence[Column]) -> str:
    """A key that no column has yet, and that these cells plainly hold."""
    tests: dict[str, Callable[[str], object]] = {
        "current_oil": lambda text: (
            cells.is_product(text) or (not text.isdigit() and cells.is_grade(text))
        ),
        "type": partial(cells.reads, "type", ""),
        "id": lambda text: (
            cells.counts[text] == 1
            and re.fullmatch(r"[A-Z0-9]+[-_.][-\w.]*[0-9]\w?|[A-Z]+[0-9]+", text)
            and not re.fullmatch(r"[-0-9.]+", text)
        ),
    }
    taken = {column.key for column in columns}
    fitting = (
        key for key in tests if key not in taken and cells.counts and cells.share(tests[key]) >= 0.5
    )
    return next(fitting, "")
