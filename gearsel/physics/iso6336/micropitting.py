"""Micropitting by method B, after ISO/TS 6336-22, as others implement it.

The constants are seen and checked, unless marked. The method is meant for external gears: its
`Scope` should say so, since the formulas would give a figure for a ring too.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from gearsel.physics import film, hertz, scuffing
from gearsel.physics.involute import STANDARD_PRESSURE_ANGLE, Gear, Rack, path_of_contact
from gearsel.physics.iso6336 import friction, sharing, stages
from gearsel.physics.iso6336.mesh import LoadedMesh, Lubricant
from gearsel.physics.iso6336.scope import OutOfRange, Scope

_HOTTEST = 1 / (1 / 311 - 1 / 516) - 273
"""About 510 C, where the law of `pressure_viscosity` reaches zero."""

_TEST_LOADS = {
    5: (70.0, 764e6),
    6: (98.9, 906e6),
    7: (132.5, 1048e6),
    8: (171.6, 1191e6),
    9: (215.6, 1333e6),
    10: (265.1, 1476e6),
}
"""The pinion's torque (seen) and the nominal pressure at A (recalled). Stage 10 is checked."""
_TEST_DYNAMIC_FACTOR, _TEST_FACE_FACTOR, _TEST_SUPPLY_FACTOR = 1.05, 1.08, 1.2
"""Recalled, and checked together."""


class Point(NamedTuple):
    label: str
    rho1: float
    share: float
    pressure: float
    """With the load factor."""
    flash: float
    film: float
    specific_film: float
    """The film over the mean Ra. It is not the lambda over the composite Rq."""


class Film(NamedTuple):
    friction: float
    bulk_temperature: float
    points: tuple[Point, ...]
    """Those of A, AB, B, C, D, DE and E that bear a load."""

    @property
    def thinnest(self) -> Point:
        return min(self.points, key=lambda point: point.film)


class Micropitting(NamedTuple):
    """A `stage` is the oil's failure stage in the FVA 54 test, run at `test_temperature`."""

    film: Film
    oil: Lubricant
    material_factor: float
    test_temperature: float

    def permissible(self, stage: float) -> float:
        """The least specific film, lambda_GFP."""
        tested = film_in_test(self.oil, stage, self.test_temperature)
        return 1.4 * self.material_factor * tested.thinnest.specific_film

    def safety(self, stage: float) -> float:
        return self.film.thinnest.specific_film / self.permissible(stage)

    def stage_needed(self, safety: float) -> int | None:
        return stages.least(stages.MICROPITTING, self.safety, safety)


def rate(
    mesh: LoadedMesh, oil: Lubricant, scope: Scope, material_factor: float, test_temperature: float
) -> Micropitting:
    """`material_factor` is W_W, which multiplies the permissible film.

    Raises `OutOfRange` outside `scope`, for spur and narrow helical teeth above a contact ratio
    of 2, and for a contact hotter than the oil's laws reach.
    """
    scope.require(mesh)
    path = mesh.path
    coefficient, bulk = _friction_and_bulk(mesh, oil)
    places = {
        "A": path.a,
        "AB": (path.a + path.b) / 2,
        "B": path.b,
        "C": path.c,
        "D": path.d,
        "DE": (path.d + path.e) / 2,
        "E": path.e,
    }
    points = tuple(
        _point(mesh, oil, coefficient, bulk, label, rho1, share)
        for label, rho1 in places.items()
        if (share := sharing.for_micropitting(mesh, rho1))
    )
    return Micropitting(Film(coefficient, bulk, points), oil, material_factor, test_temperature)


@lru_cache(maxsize=1024)
def film_in_test(oil: Lubricant, stage: float, temperature: float) -> Film:
    """At point A of the test gears, as they fail with this oil.

    The load there comes from the tabled pressure. A plain third of the whole is too little.
    """
    torque, pressure = _TEST_LOADS[stages.counted(stage, stages.MICROPITTING)]
    mesh = _test_gears(torque)
    sprayed = oil._replace(temperature=temperature, supply_factor=_TEST_SUPPLY_FACTOR)
    coefficient, bulk = _friction_and_bulk(mesh, sprayed)
    whole = hertz.peak_pressure(
        mesh.base_load, mesh.path.relative_radius(mesh.path.a), mesh.modulus
    )
    share = _TEST_DYNAMIC_FACTOR * (pressure / whole) ** 2
    point = _point(mesh, sprayed, coefficient, bulk, "A", mesh.path.a, share)
    return Film(coefficient, bulk, (point,))


def pressure_viscosity(oil: Lubricant, temperature: float) -> float:
    """In 1/Pa, from its value at 38 C. Checked for mineral oil only."""
    if temperature >= _HOTTEST:
        raise OutOfRange("temperature", temperature, _HOTTEST)
    at_38 = film.pressure_viscosity(oil.viscosity_at(38), *oil.pressure_viscosity)
    return at_38 * (1 + 516 * (1 / (temperature + 273) - 1 / 311))


def _test_gears(torque: float) -> LoadedMesh:
    """FZG type C-GF. Teeth and sizes are seen; tips, speed and Ra are recalled and checked."""
    rack = Rack(4.5e-3, STANDARD_PRESSURE_ANGLE, 0.0)
    working_angle = math.acos(rack.base_radius(16 + 24) / 91.5e-3)
    gears = Gear(16, 0.1817, 82.45e-3 / 2), Gear(24, 0.1715, 118.35e-3 / 2)
    return LoadedMesh(
        path=path_of_contact(rack, *gears, working_angle),
        pressure_angle=rack.pressure_angle,
        face_width=14e-3,
        overlap_ratio=0.0,
        torque=torque,
        speed=2250,
        pinion_drives=True,
        load_factor=_TEST_DYNAMIC_FACTOR * _TEST_FACE_FACTOR,
        roughness=0.5e-6,
        modulus=hertz.reduced_modulus((206e9, 0.3), (206e9, 0.3)),
        thermal_contact=math.sqrt(7800 * 440 * 45),
        # With no relief, neither of these two enters the result.
        accuracy_grade=5,
        stiffness=14e9,
    )


def _friction_and_bulk(mesh: LoadedMesh, oil: Lubricant) -> tuple[float, float]:
    speed_sum = sum(mesh.rolling_speeds(mesh.path.c))
    coefficient = friction.friction_at(mesh, oil, mesh.base_load, speed_sum)
    if mesh.bulk_temperature is not None:
        return coefficient, mesh.bulk_temperature
    loss_kw = friction.mesh_loss(mesh, coefficient) * 1e-3
    area_mm2 = mesh.centre_distance * mesh.face_width * 1e6
    rise = 7400 * math.pow(loss_kw / area_mm2, 0.72) * oil.supply_factor / 1.2
    return coefficient, oil.temperature + rise / _relief_factor(mesh)


def _relief_factor(mesh: LoadedMesh) -> float:
    """X_Ca. Seen, not checked."""
    if not (mesh.is_relieved and mesh.gains_from_relief):
        return 1.0
    longer = max(mesh.addendum_ratios)
    return 1 + 0.24 * longer + 0.71 * longer**2


def _point(
    mesh: LoadedMesh,
    oil: Lubricant,
    coefficient: float,
    bulk: float,
    label: str,
    rho1: float,
    share: float,
) -> Point:
    load, radius, modulus = share * mesh.base_load, mesh.path.relative_radius(rho1), mesh.modulus
    rolling, steels = mesh.rolling_speeds(rho1), (mesh.thermal_contact, mesh.thermal_contact)
    half_width = hertz.half_width(load, radius, modulus)
    flash = scuffing.blok_flash(coefficient, load, rolling, steels, half_width)
    alpha, viscosity = pressure_viscosity(oil, bulk), oil.viscosity_at(bulk)
    heated = pressure_viscosity(oil, bulk + flash) * oil.viscosity_at(bulk + flash)
    thickness = (
        1.6
        * radius
        * math.pow(alpha * modulus, 0.6)
        * math.pow(viscosity * sum(rolling) / (2 * modulus * radius), 0.7)
        * math.pow(load / (modulus * radius), -0.13)
        * math.pow(heated / (alpha * viscosity), 0.22)
    )
    pressure = hertz.peak_pressure(load, radius, modulus)
    return Point(label, rho1, share, pressure, flash, thickness, thickness / mesh.roughness)
