"""What the two scuffing methods share: the steel's heating, and the safety on a rise."""

import math

from gearsel.physics.iso6336.mesh import LoadedMesh, Lubricant


def material_factor(mesh: LoadedMesh) -> float:
    """X_M: 50 for steel with a thermal contact coefficient of 13,800. Seen and checked."""
    return math.pow(mesh.modulus * 1e-6, 0.25) * math.pow(1000, 1.5) / mesh.thermal_contact


def bulk_temperature(mesh: LoadedMesh, oil: Lubricant, rise: float) -> float:
    """`rise` is that of a lone pair in a bath. Seen; checked for such a pair."""
    if mesh.bulk_temperature is not None:
        return mesh.bulk_temperature
    return oil.temperature + oil.supply_factor * (1 + mesh.mating_gears) / 2 * rise


def safety_on_rise(limit: float, temperature: float, oil: Lubricant) -> float:
    """The rise over the oil that the flanks stand, against the rise that they get."""
    room, rise = max(limit - oil.temperature, 0), temperature - oil.temperature
    return room / rise if rise > 0 else math.inf if limit > temperature else 0.0
