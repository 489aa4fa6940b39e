"""Cold starts: whether an oil pours, pumps and splashes, and what heater it would need."""

import math
from collections.abc import Iterator

from gearsel.advice.oils.viscosity import kinematic, viscosities
from gearsel.model import show
from gearsel.model.oil import Oil
from gearsel.model.problems import Finding
from gearsel.physics import viscosity
from gearsel.reference.rules import Rules
from gearsel.results.selection import Duty


def pour_limit(duty: Duty, rules: Rules) -> float:
    return duty.ambient.min - rules.cold_start.pour_margin_k


def pumps_cold(duty: Duty, oil: Oil, rules: Rules) -> bool:
    if duty.gearbox.lubrication != "forced":
        return True
    return kinematic(oil, duty.ambient.min) <= rules.cold_start.pump_cst


def pours(oil: Oil, limit: float) -> bool:
    return oil.pour_point <= limit + 1e-6


def starts_cold(duty: Duty, oil: Oil, rules: Rules) -> bool:
    """Without a heater."""
    return pours(oil, pour_limit(duty, rules)) and pumps_cold(duty, oil, rules)


def heater_set_point(duty: Duty, oil: Oil, rules: Rules) -> float:
    """The coldest safe start."""
    coldest = oil.pour_point + rules.cold_start.pour_margin_k
    if duty.gearbox.lubrication == "forced":
        pumpable = viscosity.temperature_at(oil.kv40, oil.kv100, rules.cold_start.pump_cst)
        coldest = max(coldest, pumpable)
    return math.ceil(coldest)


def cold_findings(duty: Duty, oil: Oil, rules: Rules) -> Iterator[Finding]:
    """On an oil that pours, but is too thick to reach the teeth."""
    gearbox = duty.gearbox
    if gearbox.heater:
        return
    if not pumps_cold(duty, oil, rules):
        stated = gearbox.ambient_min is not None
        message = (
            f"At {'' if stated else 'an assumed '}{show.temperature(duty.ambient.min)} the oil is "
            f"{show.about_cst(kinematic(oil, duty.ambient.min))}, over the "
            f"{show.cst(rules.cold_start.pump_cst)} that a pump can draw. Heat the sump to "
            f"{show.temperature(heater_set_point(duty, oil, rules))} before a start."
        )
        yield Finding("too-thick-to-pump", "warning" if stated else "info", message)
    elif gearbox.ambient_min is not None and starts_cold(duty, oil, rules):
        cst, pascal_seconds = viscosities(oil, duty.ambient.min, rules)
        if pascal_seconds > rules.splash_start.most_pa_s:
            message = (
                f"At {show.temperature(duty.ambient.min)} the oil is {show.about_cst(cst)}, so "
                "stiff that the gears may cut a channel in it and run dry. Fit a heater, or ask "
                "the maker about a lighter grade."
            )
            yield Finding("too-thick-to-splash", "warning", message)
