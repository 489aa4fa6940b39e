"""The limits that any oil must keep in a gearbox."""

from collections.abc import Mapping

from gearsel.advice.demands.cold_start import pour_limit
from gearsel.advice.duty.bearing_needs import is_met, least_viscosities
from gearsel.advice.oils.traits import OIL_KINDS, top_temperature
from gearsel.advice.oils.viscosity import viscosities
from gearsel.model.oil import BaseOil, Oil
from gearsel.reference.rules import Rules
from gearsel.results.selection import Demands, Duty, ForBase


def demands_of(duty: Duty, bases: Mapping[BaseOil, ForBase], advised: Oil, rules: Rules) -> Demands:
    gearbox, temperature = duty.gearbox, duty.oil_temperature
    bearing_film = None
    if duty.bearings:
        cst, pascal_seconds = viscosities(advised, temperature, rules)
        met = [need for need in duty.bearings if is_met(need, cst, pascal_seconds)]
        bearing_film = (temperature, *least_viscosities(met))
    return Demands(
        options=tuple(each.option for each in bases.values()),
        needs_ep=bases[advised.base_oil].needs_ep,
        bronze=duty.bronze,
        backstop=gearbox.backstop == "internal",
        food_grade=gearbox.food_grade,
        pour_limit=None if gearbox.heater else pour_limit(duty, rules),
        too_hot_for=frozenset(
            kind for kind in OIL_KINDS if temperature > top_temperature(kind, rules) + 1e-6
        ),
        bearing_film=bearing_film,
    )
