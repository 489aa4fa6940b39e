"""One damped Newton's method on pressure, separation and all temperatures together."""

import math
from contextlib import suppress

import numpy as np

from gearsel.physics.ehl.reynolds import LOAD, NotConverged
from gearsel.physics.ehl.thermal.equations import Equations, Residuals, ThermalState
from gearsel.physics.ehl.thermal.tangent import Change, Tangent

_MOST_STEPS = 20
_HOPELESS = 4.0
"""A step this large says that the start is too far off."""
_STEP_TOLERANCE = 3e-3
_RESIDUAL_TOLERANCE = 1e-3
_NEAR = 0.1
"""After a step smaller than this the matrix is kept, while each step is a fraction of the last."""
_LEAST_SHRINKING = 0.4
_MOST_FILM_LOSS = 0.4
_LARGEST_PRESSURE_STEP = 0.2
_SHAKEN_TRUST = 0.2
_LARGEST_RISE_STEP = 0.5
_RISE_SCALE = 50.0
"""Kelvins added to the peak rise when a step is judged, so that a cold film can warm."""


def newton(equations: Equations, start: ThermalState) -> tuple[ThermalState, Residuals]:
    """Done when a step was small, and the residuals after it are too. Raises `NotConverged`."""
    state, matrix, size, trust = start, None, math.inf, 1.0
    with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
        for _ in range(_MOST_STEPS):
            residuals = equations.residuals(state)
            if size < _STEP_TOLERANCE and _worst(state, residuals) < _RESIDUAL_TOLERANCE:
                return state, residuals
            tangent = Tangent(equations, state, residuals.slopes)
            matrix = tangent.matrix() if matrix is None else matrix
            last, (state, size) = size, _stepped(state, tangent.step(matrix, residuals), trust)
            if not size < _HOPELESS:
                break
            if size > min(_NEAR, _LEAST_SHRINKING * last):
                matrix = None
            if size > last:  # The pressure spike is hopping between nodes.
                trust = _SHAKEN_TRUST
    raise NotConverged


def _stepped(state: ThermalState, change: Change, trust: float) -> tuple[ThermalState, float]:
    """The state after as much of the change as is safe; and the whole change's relative size."""
    grid, pressure, film, rise = state
    of_film = change.film / film
    of_pressure = np.abs(change.pressure).max() / pressure.max()
    of_rise = np.abs(change.rise).max() / (rise.max() + _RISE_SCALE)
    damping = 1 / max(
        1,
        -of_film.min() / _MOST_FILM_LOSS,
        of_pressure / (_LARGEST_PRESSURE_STEP * trust),
        of_rise / _LARGEST_RISE_STEP,
    )
    state = ThermalState(
        grid,
        np.maximum(pressure + damping * change.pressure, 0),  # Below zero the oil cavitates.
        film + damping * change.film,
        rise + damping * change.rise,
    )
    return state, float(np.max([np.abs(of_film).max(), of_pressure, of_rise]))


def _worst(state: ThermalState, residuals: Residuals) -> float:
    """The largest error of the five equations, each against its own scale."""
    oil, step = residuals.section, state.grid.step
    made = step @ (oil.shear_heat.value + np.abs(oil.compression_heat.value))
    errors = (
        np.abs(np.cumsum(residuals.outflow * residuals.wetted)).max() / state.film.min(),
        (step @ np.abs(residuals.surplus[:, 1:-1])).sum() / made.mean(),
        np.abs(residuals.lag).max() / np.abs(state.rise).max(),
        np.abs(residuals.misfit / state.film).max(),
        abs(residuals.overload) / LOAD,
    )
    return float(np.max(errors))
