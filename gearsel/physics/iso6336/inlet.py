"""Inlet heating after Gupta and others. No part of ISO/TS 6336; the constants are recalled."""

import math

from gearsel.physics import film
from gearsel.physics.iso6336.scope import OutOfRange


def gupta(
    viscosity_slope: float,
    speed1: float,
    speed2: float,
    conductivity: float,
    pressure: float,
    modulus: float,
) -> float:
    """The share of the isothermal film that is left, as in `film.wilson_sheu`.

    `pressure` is Hertz's peak. Raises `OutOfRange` where the fit would leave no film at all.
    It does not go with the micropitting film, which has a sliding factor of its own.
    """
    loading = viscosity_slope * ((speed1 + speed2) / 2) ** 2 / conductivity
    compression = 13.2 * pressure / modulus * math.pow(loading, 0.42)
    if compression >= 1:
        raise OutOfRange("inlet-heating", loading, math.pow(13.2 * pressure / modulus, -1 / 0.42))
    sliding = 1 + 2.23 * math.pow(abs(film.specific_sliding(speed1, speed2)), 0.83)
    return (1 - compression) / (1 + 0.213 * sliding * math.pow(loading, 0.64))
