"""Limits in service: cold start, top temperature, oil supply and change interval."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from gearsel.advice.oils.viscosity import kinematic, viscosities
from gearsel.model import show
from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import Finding
from gearsel.physics import viscosity
from gearsel.reference.rules import Rules
from gearsel.results.selection import Duty, Interval

OIL_KINDS = ("mineral", "PAO", "PAG", "compounded")
"""The kinds of oil that have a top temperature."""


class Supply(NamedTuple):
    method: str
    reason: str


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


def heat_kind(oil: Oil) -> str:
    return "compounded" if oil.additive == "compounded" else oil.base_oil


def top_temperature(kind: str, rules: Rules) -> float:
    return rules.top_temperature[f"{kind.lower()}_c"]


def change_interval(oil: Oil | UnknownOil, temperature: float, rules: Rules) -> Interval:
    """An unknown oil counts as mineral, whose interval is the shorter."""
    kind = "synthetic" if isinstance(oil, Oil) and oil.base_oil != "mineral" else "mineral"
    years = rules.calendar_limit[f"{kind}_years"]
    for band in ("cool", "warm", "hot"):
        if temperature <= rules.change_interval[f"{band}_up_to_c"] + 1e-6:
            return Interval(int(rules.change_interval[f"{kind}_{band}_h"]), years)
    return Interval(None, years)


def oil_supply(duty: Duty, rules: Rules) -> Supply | None:
    if not duty.meshes:
        return None
    for mesh in duty.meshes:
        limit = rules.oil_supply.worm_splash_m_s
        if mesh.stage.type == "worm" and mesh.velocity.max > limit:
            sliding = show.velocity(mesh.velocity.max)
            return Supply("jets", f"the worm slides at {sliding}, over {show.velocity(limit)}")
    fastest = max([mesh.velocity.max for mesh in duty.meshes])
    splash, guarded = rules.oil_supply.splash_m_s, rules.oil_supply.guarded_splash_m_s
    runs = f"the fastest mesh runs at {show.velocity(fastest)}"
    if fastest > guarded:
        return Supply("jets", f"{runs}, over {show.velocity(guarded)}")
    if fastest > splash:
        return Supply("splash with guards", f"{runs}, over {show.velocity(splash)}")
    return Supply("splash", runs)


def duty_findings(duty: Duty, rules: Rules) -> Iterator[Finding]:
    """What holds whichever oil is used."""
    supply = oil_supply(duty, rules)
    if supply and supply.method != "splash" and duty.gearbox.lubrication != "forced":
        if supply.method == "jets":
            message = f"Splash will not do, as {supply.reason}. Feed the mesh by pump and jets."
            yield Finding("needs-forced-lubrication", "warning", message)
        else:
            yield Finding(
                "needs-splash-guards", "info", f"Splash needs guards, as {supply.reason}."
            )
    if duty.ambient.min < rules.cold_start.starvation_below_c and not duty.gearbox.heater:
        message = (
            f"At {show.temperature(duty.ambient.min)} thick oil can starve the bearings. "
            "Warm the drive up before loading it."
        )
        yield Finding("cold-starvation", "warning", message)
    if duty.oil_temperature >= rules.hot_bearings.from_c:
        message = (
            f"At {show.temperature(duty.oil_temperature)} the bearings' film runs thin. "
            "Watch their temperature."
        )
        yield Finding("hot-bearings", "warning", message)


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
