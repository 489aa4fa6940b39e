"""What a contact's oil and solids do with heat, in SI units."""

import math
from typing import NamedTuple

from gearsel.physics import scuffing
from gearsel.physics.ehl.contact import LineContact

ROELANDS_KELVINS = 138.0
"""Where Roelands' viscosity has no bound."""
_ZERO_CELSIUS = 273.15


class Solid(NamedTuple):
    thermal_contact: float
    """B, the root of conductivity x density x specific heat."""
    diffusivity: float


class HeatProperties(NamedTuple):
    bulk_temperature: float
    """In C: that of both solids and of the oil, ahead of the contact."""
    beta: float
    """-d ln(viscosity) / dT at the bulk temperature."""
    density: float
    conductivity: float
    specific_heat: float
    expansivity: float
    solids: tuple[Solid, Solid]
    """In the order of the contact's speeds."""

    @property
    def kelvins(self) -> float:
        """The bulk temperature."""
        return self.bulk_temperature + _ZERO_CELSIUS

    def check(self) -> None:
        """Raises `ValueError` for a value that no oil or solid has."""
        positive = [self.kelvins - ROELANDS_KELVINS, self.density, self.conductivity]
        positive += [self.specific_heat, *self.solids[0], *self.solids[1]]
        if not all(0 < value < math.inf for value in positive):
            raise ValueError(f"{self} needs properties over zero, and a bulk over -135 C.")
        if not all(0 <= value < math.inf for value in (self.beta, self.expansivity)):
            raise ValueError(f"{self} needs a beta and an expansivity of zero or more.")


def blok_rise(contact: LineContact, heat: HeatProperties, friction: float) -> float:
    first, second = (solid.thermal_contact for solid in heat.solids)
    return scuffing.blok_flash(
        friction, contact.load, contact.speeds, (first, second), contact.half_width
    )
