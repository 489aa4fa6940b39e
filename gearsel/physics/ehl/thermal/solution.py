"""A solved thermal contact, back in SI units."""

from typing import NamedTuple

import numpy as np

from gearsel.physics.ehl.contact import LineContact
from gearsel.physics.ehl.grid import Array, Grid
from gearsel.physics.ehl.reynolds import midpoints
from gearsel.physics.ehl.solution import least
from gearsel.physics.ehl.thermal.asperities import Asperities
from gearsel.physics.ehl.thermal.equations import SURFACES, Equations, Residuals, ThermalState
from gearsel.physics.ehl.thermal.properties import HeatProperties, blok_rise
from gearsel.physics.ehl.thermal.section import lobatto_levels

_STRETCH = 0.1
"""In half-widths."""
_SLIGHT_FRICTION, _SLIGHT_SURFACE_RISE, _SLIGHT_FILM_RISE = 1e-3, 10.0, 40.0
"""The error of a smaller figure is taken as a share of these. Near pure rolling the film is
hottest under the pressure spike, which no grid resolves, and is only good to about a kelvin."""


class EnergyBalance(NamedTuple):
    """From the inlet to where the film ruptures, in W for each metre of the contact's length."""

    friction_heat: float
    """Of the oil's shear and the asperities' rubbing."""
    compression_heat: float
    """What is left after the oil has expanded again."""
    into_solids: tuple[float, float]
    carried_off: float

    @property
    def gap(self) -> float:
        """The heat that is not accounted for, over that of friction."""
        made = self.friction_heat + self.compression_heat
        return (made - sum(self.into_solids) - self.carried_off) / self.friction_heat


class ThermalProfile(NamedTuple):
    x: Array
    """From the line of centres, inlet first."""
    pressure: Array
    film: Array
    film_rise: Array
    surface_rise: tuple[Array, Array]


class ThermalSolution(NamedTuple):
    """Rises are peaks over the bulk temperature. Pairs are in the order of the speeds."""

    contact: LineContact
    heat: HeatProperties
    asperities: Asperities
    state: ThermalState
    film_min: float
    film_central: float
    """Between rough flanks both films are mean gaps."""
    pressure_max: float
    friction: float
    """The oil's traction from sliding and the asperities', over the load."""
    rolling_friction: float
    """The drag of the pressure flow on each surface, over the load."""
    film_rise: float
    """In the middle of the film."""
    surface_rise: tuple[float, float]
    blok_rise: float
    """Blok's flash temperature with this friction."""
    energy: EnergyBalance
    grid_error: float = 0.0
    """The estimated relative error of the films, the friction and the rises."""
    coarser: "ThermalSolution | None" = None
    """The solution that this one was refined from."""

    def on(self, nodes: int) -> "ThermalSolution | None":
        """This contact's solution on the grid of so many nodes, if there was one."""
        if len(self.state.film) == nodes:
            return self
        return self.coarser.on(nodes) if self.coarser else None

    @property
    def profile(self) -> ThermalProfile:
        contact, (grid, pressure, film, _) = self.contact, self.state
        first, middle, second = self.rise_field(3).T
        return ThermalProfile(
            grid.x * contact.half_width,
            pressure * contact.hertz_pressure,
            film * contact.film_unit,
            middle,
            (first, second),
        )

    def rise_field(self, heights: int) -> Array:
        """A row for each x of the profile, at even steps from the first surface to the second."""
        x, rise = self.state.grid.x, self.state.rise
        return resampled(rise, midpoints(x), x, np.linspace(0, 1, heights))

    def differs_from(self, other: "ThermalSolution") -> float:
        figures = (
            (self.film_min, other.film_min, 0),
            (self.film_central, other.film_central, 0),
            (self.friction, other.friction, _SLIGHT_FRICTION),
            (self.film_rise, other.film_rise, _SLIGHT_FILM_RISE),
            (self.surface_rise[0], other.surface_rise[0], _SLIGHT_SURFACE_RISE),
            (self.surface_rise[1], other.surface_rise[1], _SLIGHT_SURFACE_RISE),
        )
        return max(abs(theirs - ours) / max(ours, slight) for ours, theirs, slight in figures)


def resampled(rise: Array, faces: Array, x: Array, z: Array) -> Array:
    """The rises at other places along the film and across it."""
    count = rise.shape[1]
    series = np.polynomial.legendre.legfit(2 * lobatto_levels(count).z - 1, rise.T, count - 1)
    across = np.polynomial.legendre.legval(2 * z - 1, series)
    return np.column_stack([np.interp(x, faces, level) for level in across.T])


def solution_of(equations: Equations, state: ThermalState, residuals: Residuals) -> ThermalSolution:
    contact, asperities = equations.contact, equations.asperities
    grid, pressure, film, rise = state
    wetted = slice(np.flatnonzero(pressure)[-1] + 1)
    stress = residuals.section.middle_stress.value[wetted, 0]
    traction = float(grid.step[wetted] @ stress) * contact.half_width / contact.load
    friction = traction * float(np.sign(contact.speeds[1] - contact.speeds[0]))
    friction += asperities.share * asperities.friction
    drag = float(midpoints(film) @ np.diff(pressure)) * equations.oil.hertz_pressure / 2
    first, middle, second = (
        _peak(grid, rise[:, level], wetted) for level in (0, rise.shape[1] // 2, -1)
    )
    return ThermalSolution(
        contact=contact,
        heat=equations.heat,
        asperities=asperities,
        state=state,
        film_min=least(grid.x, film) * contact.film_unit,
        film_central=float(np.interp(0, grid.x, film)) * contact.film_unit,
        pressure_max=float(pressure.max()) * contact.hertz_pressure,
        friction=friction,
        rolling_friction=drag * contact.film_unit / contact.load,
        film_rise=middle,
        surface_rise=(first, second),
        blok_rise=blok_rise(contact, equations.heat, friction),
        energy=_energy_balance(equations, state, residuals, wetted),
    )


def _peak(grid: Grid, rise: Array, wetted: slice) -> float:
    """The highest mean over a short stretch. This is the true peak of a broad rise, and passes
    over the needle of heat under the pressure spike, whose height depends on the grid.
    """
    total = np.append(0, np.cumsum(rise * grid.step))
    middles = midpoints(grid.x)[wetted]
    before, after = (np.interp(middles + side * _STRETCH / 2, grid.x, total) for side in (-1, 1))
    return float((after - before).max()) / _STRETCH


def _energy_balance(
    equations: Equations, state: ThermalState, residuals: Residuals, wetted: slice
) -> EnergyBalance:
    oil, weights = residuals.section, equations.levels.weights
    lengths = state.grid.step[wetted] * equations.oil.half_width
    rubbing = equations.rubbing[:, 0] * (lengths @ midpoints(state.pressure)[wetted])
    first, second = lengths @ residuals.surplus[wetted, SURFACES] + rubbing
    carried = (oil.mass_flow.value * state.rise) @ weights * equations.heat.specific_heat
    faces = midpoints(state.grid.x)
    leaving = np.interp(state.grid.x[wetted.stop], faces, carried)
    # Of the oil at the inlet, only that which flows back out is warm.
    returning = -np.minimum(oil.mass_flow.value[0], 0) * state.rise[0] @ weights
    return EnergyBalance(
        friction_heat=float(lengths @ oil.shear_heat.value[wetted] @ weights + rubbing.sum()),
        compression_heat=float(lengths @ oil.compression_heat.value[wetted] @ weights),
        into_solids=(float(first), float(second)),
        carried_off=float(leaving + returning * equations.heat.specific_heat),
    )
