"""The oil across the film at each face: its viscosity, stress, speed and the heat that it makes."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from gearsel.physics.ehl import lubricant
from gearsel.physics.ehl.contact import ROELANDS_PRESSURE, LineContact
from gearsel.physics.ehl.grid import Array
from gearsel.physics.ehl.thermal.dual import Dual
from gearsel.physics.ehl.thermal.properties import ROELANDS_KELVINS, HeatProperties


class Levels(NamedTuple):
    """Gauss-Lobatto points across a film of unit thickness. A row of values at them stands for a
    polynomial, so few are needed. `values @ matrix` applies each matrix.
    """

    z: Array
    weights: Array
    """Each is also the thickness of the layer of oil that its level stands for."""
    mean: Array
    integral: Array
    """From the first surface to each level."""
    conduction: Array
    """The heat that each level loses to the others, at unit conductance."""
    jump: Array
    """From each level to the next."""
    under: Array
    """The integral up to each boundary between two layers, of what differs from the mean."""


@cache
def lobatto_levels(count: int) -> Levels:
    # The roots are real, but NumPy from 2.5 types them as complex.
    inner = legendre.Legendre.basis(count - 1).deriv().roots().real
    points = np.concatenate([[-1], inner, [1]])
    series = np.linalg.inv(legendre.legvander(points, count - 1))
    integral = legendre.legval(points, legendre.legint(series, lbnd=-1)) / 2
    derivative = legendre.legval(points, legendre.legder(series)) * 2
    weights = integral[:, -1]
    below = np.tri(count - 1, count).T
    return Levels(
        z=(points + 1) / 2,
        weights=weights,
        mean=weights[:, None],
        integral=integral,
        conduction=derivative * weights @ derivative.T,
        jump=np.diff(np.eye(count)),
        under=weights[:, None] * (below - weights @ below),
    )


class Variables(NamedTuple):
    """All that a section depends on, with a row for each face."""

    rise: Dual
    left: Dual
    right: Dual
    """The pressures on the nodes to each side."""
    film: Dual


def variables(rise: Array, pressure: Array, film: Array) -> Variables:
    """Slopes are by the rise at each level, the left and right pressures, and the face's film."""
    faces, count = rise.shape
    seeds = np.eye(count + 3)[:, None, :].repeat(faces, axis=1)
    columns = np.column_stack([rise, pressure[:-1], pressure[1:], (film[:-1] + film[1:]) / 2])
    cuts = count, count + 1, count + 2
    return Variables(*map(Dual, np.split(columns, cuts, -1), np.split(seeds, cuts, -1)))


class Section(NamedTuple):
    """In SI units. Flow and heat are for each unit of z / h, so their means are the film's."""

    thickness: Dual
    middle_stress: Dual
    mass_flow: Dual
    shear_heat: Dual
    compression_heat: Dual


def section(
    contact: LineContact, heat: HeatProperties, levels: Levels, step: Array, at: Variables
) -> Section:
    """`step` is the distance between the nodes, in half-widths."""
    assert contact.eyring_stress
    eyring, (first, second) = contact.eyring_stress, contact.speeds
    thickness = at.film * contact.film_unit
    gradient = (at.right - at.left) * (contact.hertz_pressure / contact.half_width / step[:, None])
    drop = thickness * gradient

    # du/dz = (tau0 / eta) sinh(tau / tau0), with tau linear in z. That the speeds must differ by
    # the sliding speed gives the stress in the middle in closed form.
    mobility = _fluidity(contact, heat, at) * (thickness * (eyring / contact.viscosity))
    tilt = drop * ((levels.z - 0.5) / eyring)
    skew = tilt.exp()
    up, down = ((mobility * skew) @ levels.mean).log(), ((mobility / skew) @ levels.mean).log()
    middle = ((second - first) * ((up + down) * -0.5).exp()).arcsinh() - (up - down) * 0.5
    stress = middle + tilt
    shear = mobility * stress.sinh()
    speed = first + shear @ levels.integral

    density = (_density(contact, at.left) + _density(contact, at.right)) * 0.5
    density -= at.rise * heat.expansivity
    temperature = at.rise + heat.kelvins
    return Section(
        thickness=thickness,
        middle_stress=middle * eyring,
        mass_flow=density * speed * (thickness * heat.density),
        shear_heat=stress * shear * eyring,
        compression_heat=temperature / density * speed * (drop * heat.expansivity),
    )


def _density(contact: LineContact, pressure: Dual) -> Dual:
    return pressure.through(*lubricant.density(contact, pressure.value))


def _fluidity(contact: LineContact, heat: HeatProperties, at: Variables) -> Dual:
    """The inverse of Roelands' viscosity, over that of the bulk oil. It changes by orders of
    magnitude from node to node, so this is its mean between them with its logarithm linear.
    """
    span = heat.kelvins - ROELANDS_KELVINS
    by_heat = (1 + at.rise / span) ** (-heat.beta * span / contact.log_viscosity)
    left, right = (
        (1 + pressure * (contact.hertz_pressure / ROELANDS_PRESSURE)) ** contact.roelands_index
        * -contact.log_viscosity
        for pressure in (at.left, at.right)
    )
    spread = by_heat * ((right - left) * 0.5)
    half = np.copysign(np.hypot(spread.value, 1e-4), spread.value)  # Zero would be 0 / 0.
    ratio = np.sinh(half) / half
    in_middle = (by_heat * ((left + right) * 0.5) + contact.log_viscosity).exp()
    return in_middle * spread.through(ratio, (np.cosh(half) - ratio) / half)
