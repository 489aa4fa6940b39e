"""The two solids, as half-spaces under a moving source of heat."""

import math

import numpy as np
from scipy.special import k0e, k1e  # type: ignore[import-untyped]

from gearsel.physics.ehl.grid import Array
from gearsel.physics.ehl.reynolds import midpoints
from gearsel.physics.ehl.thermal.properties import Solid

_LEAST_PECLET = 1e-5
"""Over the whole grid. A half-space at rest has no steady temperature, so it is made to creep."""


def surface_response(x: Array, speed: float, solid: Solid) -> Array:
    """The rise at each face for a unit flux between each two nodes `x`, in metres.

    Jaeger's kernel, exp(t) K0(|t|) with t = speed x distance / (2 diffusivity), holds at any
    speed. Its integral is exp(t) (t K0(|t|) + |t| K1(|t|)).
    """
    per_length = max(speed / (2 * solid.diffusivity), _LEAST_PECLET / (x[-1] - x[0]))
    t = np.subtract.outer(midpoints(x), x) * per_length
    size = np.abs(t)
    integral: Array = np.exp(t - size) * (t * k0e(size) + size * k1e(size))
    conductivity = solid.thermal_contact * math.sqrt(solid.diffusivity)
    return np.diff(integral, axis=1) / (-math.pi * conductivity * per_length)
