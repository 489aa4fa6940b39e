"""Gear materials."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from gearsel.reference import tables
from gearsel.reference.tables import Table, TableRow
from gearsel.text import units
from gearsel.text.files import Notify
from gearsel.text.quantities import Quantity
from gearsel.text.words import Vocabulary

_SURFACE = Vocabulary({surface: surface for surface in ("hard", "soft", "bronze")})
_LIMITS = {
    "modulus_gpa": (1, 1000),
    "poisson": (0.1, 0.5),
    "thermal_contact": (100, 1e5),
    "welding_factor": (0.1, 3),
}
_MICROPITTING_FACTOR = Quantity(units.PLAIN, (0.1, 3))


class Material(NamedTuple):
    name: str
    modulus: float
    poisson: float
    thermal_contact: float
    welding_factor: float | None
    surface: str
    micropitting_factor: float | None


class Materials(dict[str, Material]):
    def __init__(self, files: Iterable[Path], notify: Notify) -> None:
        super().__init__()
        words: dict[str, str] = {}
        for path in reversed(list(files)):
            table = Table(path, ["material", *_LIMITS, "surface"], notify)
            for material, other_names in table.each(_read_material):
                self[material.name] = material
                words[material.name] = ", ".join(filter(None, (material.name, other_names)))
        self.vocabulary = Vocabulary(words)


def _read_material(row: TableRow) -> tuple[Material, str]:
    def figure(column: str) -> float:
        quantity = Quantity(units.PLAIN, _LIMITS[column])
        return row.get(column, lambda text: tables.number(text, quantity))

    material = Material(
        name=row.get("material", str),
        modulus=figure("modulus_gpa") * 1e9,
        poisson=figure("poisson"),
        thermal_contact=figure("thermal_contact"),
        welding_factor=figure("welding_factor") if row.text("welding_factor") else None,
        surface=row.get("surface", _SURFACE.read),
        micropitting_factor=row.optional(
            "micropitting_factor", lambda text: tables.number(text, _MICROPITTING_FACTOR)
        ),
    )
    return material, row.text("also_called").replace(";", ",")
