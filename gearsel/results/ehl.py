"""Results of the numerical EHL solver."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from gearsel.model.gearbox import Gearbox
from gearsel.model.oil import Oil
from gearsel.model.problems import Finding
from gearsel.results.contact import Losses

Mode = Literal["point", "sweep", "cycle", "transient"]
Swept = Literal["speed", "torque", "viscosity"]


class Profile(NamedTuple):
    """Along the contact, from the inlet. Position 0 is on the line of centres."""

    position: Sequence[float]
    pressure: Sequence[float]
    film: Sequence[float]


class Solved(NamedTuple):
    film_min: float
    film_central: float
    pressure_max: float
    friction: float
    rolling_friction: float
    grid_error: float
    profile: Profile


class ContactResult(NamedTuple):
    hertz_pressure: float
    half_width: float
    closed_form_film: float | None
    """Dowson and Higginson's. None where there is no load."""
    solved: Solved | None
    failure: Finding | None = None


class EhlPoint(NamedTuple):
    label: str
    rho1: float
    share: float
    input_speed: float
    input_torque: float
    viscosity: float
    contact: ContactResult
    time: float | None = None


class EhlRun(NamedTuple):
    gearbox: Gearbox
    oil: Oil
    stage: int
    mesh: str
    mode: Mode
    swept: Swept | None
    newtonian: bool
    points: tuple[EhlPoint, ...]
    steady: tuple[EhlPoint, ...]
    """Beside a transient run's `points`: the steady cycle."""
    losses: Losses | None
    sources: tuple[tuple[str, str], ...]
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]
