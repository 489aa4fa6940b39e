"""An oil, and the ISO 3448 ladder of viscosity grades."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal

BaseOil = Literal["mineral", "PAO", "PAG"]
Additive = Literal["EP", "AW", "R&O", "compounded"]

BASE_OILS: tuple[BaseOil, ...] = ("mineral", "PAO", "PAG")
GRADES = (2, 3, 5, 7, 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500, 2200, 3200)

WHAT_MAKES_AN_OIL_KNOWN = (
    "its grade (such as 'ISO VG 220 mineral EP'), or its data sheet figures in oils.csv of a "
    "--data folder"
)

_RUNG = {grade: rung for rung, grade in enumerate(GRADES)}
_BOUNDARIES = [math.sqrt(low * high) for low, high in pairwise(GRADES)]


def nearest_grade(kv40: float) -> int:
    """The ISO grade nearest on a log scale.

    >>> nearest_grade(265), nearest_grade(266)
    (220, 320)
    """
    return GRADES[bisect_right(_BOUNDARIES, kv40)]


@cache
def step_grade(grade: int, steps: int) -> int:
    return GRADES[min(max(_RUNG[grade] + steps, 0), len(GRADES) - 1)]


def grades_above(grade: int, other: int) -> int:
    """How many rungs `grade` stands above `other`; negative when below."""
    return _RUNG[grade] - _RUNG[other]


def grades_from(lightest: int, heaviest: int) -> tuple[int, ...]:
    return GRADES[_RUNG[lightest] : _RUNG[heaviest] + 1]


@dataclass(frozen=True, slots=True, kw_only=True)
class Oil:
    """A product, or a typical oil of some grade. `None` stands for "not known"."""

    name: str
    iso_vg: int
    base_oil: BaseOil
    additive: Additive | None
    kv40: float
    kv100: float
    vi: float
    density: float
    """kg/m3 at 15 C."""
    pour_point: float
    typical: tuple[str, ...] = ()
    """The figures that are typical of the base oil, and not this oil's own."""
    fzg_stage: float | None = None
    food_grade: bool | None = None
    scuffing_temperature: float | None = None
    band: tuple[int, int] | None = None
    """The lightest and the heaviest ISO grade that an SAE grade may be."""
    winter_limit: float | None = None
    """The coldest start that its SAE W grade vouches for."""
    maker: str = ""
    source: str = ""

    @property
    def is_product(self) -> bool:
        """False for a mere grade, such as ``CLP 220``, which nobody can order."""
        return "kv40" not in self.typical

    @property
    def known_by(self) -> str:
        return "data-sheet" if self.is_product else "grade"

    @property
    def base_is_open(self) -> bool:
        """A bare grade may be of any base. "Synthetic" rules out mineral oil, at least."""
        return "base_oil" in self.typical and self.base_oil == "mineral"

    @property
    def kind(self) -> str:
        return f"ISO {self.short_kind}"

    @property
    def short_kind(self) -> str:
        words = (self.base_oil, self.additive, self.food_grade and "NSF H1")
        return f"VG {self.iso_vg} {' '.join(word for word in words if word)}"

    @property
    def label(self) -> str:
        """The name, with the kind where the name does not tell it."""
        return self.kind if self.kind.startswith(self.name) else f"{self.name} ({self.kind})"


@dataclass(frozen=True, slots=True)
class UnknownOil:
    """A name that is neither in the catalogue nor a grade."""

    name: str
    similar: tuple[Oil, ...] = ()

    @property
    def label(self) -> str:
        return self.name

    @property
    def complaint(self) -> str:
        names = " or ".join(f"{oil.name} ({oil.base_oil})" for oil in self.similar)
        return "is not in the catalogue." + (names and f" Did you mean {names}?")

    @property
    def remedy(self) -> str:
        return f"{'If not, give' if self.similar else 'Give'} {WHAT_MAKES_AN_OIL_KNOWN}."
