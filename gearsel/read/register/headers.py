"""A register's column headers to gearbox keys."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from gearsel.model.problems import InputError, Problem, quoted
from gearsel.read.keys import GEARBOX_KEYS
from gearsel.read.kinds import Amount, AmountRange
from gearsel.read.synonyms import SYNONYMS
from gearsel.text.delimited import column_letter
from gearsel.text.units import Dimension
from gearsel.text.words import fold, nearest, suggest

IGNORE = "ignore"

_ONLY_WITH_UNIT = {
    "input_speed": "motor, input, in",
    "output_speed": "output, out",
    "power": "motor, input, rating",
    "oil_temperature": "oil, sump",
    "oil_volume": "qty, quantity, capacity, oil, sump",
}
_UNIT_ALONE = {
    "rpm": "input_speed",
    "kw": "power",
    "hp": "power",
    "litres": "oil_volume",
    "gallons": "oil_volume",
}
_TELLING_WORDS = {
    "backstop": "backstop",
    "holdback": "backstop",
    "food": "food_grade",
    "heater": "heater",
    "recommended": "maker_oil",
}
"""A header with one of these is not read, but may well hold something that decides the oil."""
_VAGUE = {"speed", "rpm", "temperature", "temp"}
_COLUMN_KEYS = [key for key in GEARBOX_KEYS if key not in ("stages", "bearings")]
_BRACKETS = re.compile(r"(.*?)[(\[]([^()\[\]]*)[)\]][\s*:]*", re.DOTALL)
_GAP = re.compile(r"[\s_,/-]+(?:in\s+(?=\S))?|(?=[°◦º˚℃℉])")
_LONGEST = 80


class Match(NamedTuple):
    key: str
    unit: str
    rank: int
    vague: bool = False


class Column(NamedTuple):
    position: int
    letter: str
    header: str
    key: str
    unit: str


def _names() -> dict[str, list[tuple[str, int, bool]]]:
    """Each folded name's possible keys, with its rank and whether it needs a unit."""
    names: dict[str, list[tuple[str, int, bool]]] = {}
    for key in _COLUMN_KEYS:
        plain = [key, *filter(None, SYNONYMS.get(key, "").split(", "))]
        with_unit = filter(None, _ONLY_WITH_UNIT.get(key, "").split(", "))
        for rank, name in enumerate([*plain, *with_unit]):
            names.setdefault(fold(name), []).append((key, rank, rank >= len(plain)))
    return names


_NAMES = _names()


def _takes_unit(key: str, unit: str) -> bool | None:
    """None for a key that has no units."""
    dimension = dimension_of(key)
    return None if dimension is None else bool(dimension.unit(unit))


def _splits(header: str) -> list[tuple[str, str]]:
    """The ways to part a header into a name and a unit."""
    splits = [(header, "")]
    if brackets := _BRACKETS.fullmatch(header):
        splits.append((brackets[1], brackets[2].strip()))
    return splits + [(header[: gap.start()], header[gap.end() :]) for gap in _GAP.finditer(header)]


@lru_cache(maxsize=4096)
def match_header(header: str) -> Match | None:
    if len(header) > _LONGEST:
        return None
    if key := _UNIT_ALONE.get(fold(header)):
        return Match(key, fold(header), 99, fold(header) in _VAGUE)
    remarked = None
    for name, unit in _splits(header):
        for key, rank, needs_unit in _NAMES.get(fold(name), ()):
            takes_unit = _takes_unit(key, unit)
            if takes_unit or not (unit or needs_unit):
                return Match(key, unit, rank, fold(name) in _VAGUE)
            # Backstop (Y/N) is a remark. Power (KVA) is a wrong unit, to be refused.
            if _BRACKETS.fullmatch(header) and not needs_unit and (takes_unit is None or rank == 0):
                remarked = remarked or Match(key, unit, rank)
    return remarked


class Headers:
    """The known headers, with the user's own from ``--column`` in front."""

    def __init__(self, own: Mapping[str, str]) -> None:
        self._own: dict[str, Match | None] = {}
        for header, target in own.items():
            match = match_header(target)
            if match is None and fold(target) != IGNORE:
                message = (
                    f"{quoted(target)} is not a key. {suggest(target, [*_COLUMN_KEYS, IGNORE])}"
                )
                raise InputError(Problem("", None, "--column", message))
            self._own[fold(header)] = match
        self.unused = {fold(header): header for header in own}

    def _own_name(self, header: str) -> str | None:
        """The name by which ``--column`` maps this header, with or without its unit."""
        names = (fold(name) for name, _ in _splits(header[:_LONGEST])[:2])
        return next((name for name in names if name in self._own), None)

    def match(self, header: str) -> Match | None:
        if not self._own or (name := self._own_name(header)) is None:
            return match_header(header)
        own = self._own[name]
        return own and Match(own.key, own.unit or _unit_in(header, own.key), -1)

    def count_known(self, cells: Sequence[str]) -> int:
        return len({match.key for cell in cells if cell and (match := self.match(cell.strip()))})

    def columns(
        self, headers: Sequence[str], file: str, row: int
    ) -> tuple[list[Column], list[str]]:
        """The columns to read, and remarks on the others."""
        chosen: dict[str, tuple[Match, Column]] = {}
        problems, dismissed = [], set()
        for index, header in enumerate(headers):
            match = self.match(header)
            if (name := self._own_name(header)) is not None:
                self.unused.pop(name, None)
                if not match:
                    dismissed.add(index)
            if not match:
                continue
            column = Column(index, column_letter(index), header, match.key, match.unit)
            rival, rival_column = chosen.get(match.key, (None, column))
            if match.unit and _takes_unit(match.key, match.unit) is False:
                fault = f"has the unknown unit {quoted(match.unit)}. Correct it"
            elif rival and rival.rank == match.rank:
                fault = f"gives the same as column {rival_column.letter}. Rename one"
            else:
                if not rival or match.rank < rival.rank:
                    chosen[match.key] = match, column
                continue
            message = f"{quoted(header)} {fault}, or pass --column {quoted(f'{header}={IGNORE}')}."
            problems.append(Problem(file, row, match.key, message, column.letter))
        if problems:
            raise InputError(*problems)
        remarks = [
            f"column {quoted(column.header)} is read as {match.key}; --column changes that."
            for match, column in chosen.values()
            if match.vague
        ]
        settled = dismissed | {column.position for _, column in chosen.values()}
        if ignored := [_named(h) for i, h in enumerate(headers) if h and i not in settled]:
            remarks.append(f"ignored {', '.join(ignored)}. To use one: --column 'Header=key'.")
        return [column for _, column in chosen.values()], remarks


def dimension_of(key: str) -> Dimension | None:
    kind = GEARBOX_KEYS[key].kind
    return kind.quantity.dimension if isinstance(kind, Amount | AmountRange) else None


def _unit_in(header: str, key: str) -> str:
    units = [unit for _, unit in _splits(header[:_LONGEST]) if _takes_unit(key, unit)]
    brackets = _BRACKETS.fullmatch(header[:_LONGEST])
    return units[0] if units else brackets[2] if brackets else ""


def _named(header: str) -> str:
    telling = (key for word, key in _TELLING_WORDS.items() if word in fold(header[:_LONGEST]))
    key = nearest(header, _COLUMN_KEYS, cutoff=0.8) or next(telling, None)
    return quoted(header) + (f" (meant as {key}?)" if key else "")
