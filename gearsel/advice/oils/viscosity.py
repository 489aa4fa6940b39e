"""An oil's viscosity at a temperature."""

from gearsel.model.oil import Oil
from gearsel.physics import viscosity
from gearsel.reference.rules import Rules


def kinematic(oil: Oil, temperature: float) -> float:
    return viscosity.at_temperature(oil.kv40, oil.kv100, temperature)


def viscosities(oil: Oil, temperature: float, rules: Rules) -> tuple[float, float]:
    """In cSt and in Pa s."""
    cst = kinematic(oil, temperature)
    expansion = rules.typical_oil.expansion_per_kelvin
    return cst, viscosity.dynamic(cst, oil.density, temperature, expansion)


def is_thick_enough(oil: Oil, temperature: float, least: tuple[float, float], rules: Rules) -> bool:
    cst, pascal_seconds = viscosities(oil, temperature, rules)
    return cst >= least[0] and pascal_seconds >= least[1]
