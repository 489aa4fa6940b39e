"""The additive type, with its reason and its class."""

from typing import NamedTuple

from gearsel.model import show
from gearsel.model.oil import Additive, BaseOil
from gearsel.reference.rules import Rules
from gearsel.results.selection import Duty


class AdditiveAdvice(NamedTuple):
    additive: Additive
    reason: str
    rule: str
    """The group of rules.yaml that names the source."""


_BACKSTOP = AdditiveAdvice(
    "R&O",
    "EP, anti-wear, graphite and MoS2 can make an internal backstop slip",
    "backstop_additive",
)
_FOOD = AdditiveAdvice("AW", "food contact calls for an NSF H1 oil", "other_additives")
_BRONZE = "active sulphur-phosphorus EP attacks bronze; use"
_BRONZE_MINERAL = AdditiveAdvice(
    "compounded", f"{_BRONZE} a mineral oil with 3 to 10 % fat", "bronze_additive"
)
_BRONZE_SYNTHETIC = AdditiveAdvice("AW", f"{_BRONZE} a synthetic made for worms", "bronze_additive")
_HYPOID = AdditiveAdvice("EP", "hypoid teeth slide along their length", "other_additives")
_STEEL = AdditiveAdvice("EP", "steel runs on steel", "steel_additive")


def additive_for(duty: Duty, base: BaseOil, viscosity: float, rules: Rules) -> AdditiveAdvice:
    """The first rule that applies wins. `viscosity` is the oil's in the sump."""
    gearbox = duty.gearbox
    if gearbox.backstop == "internal":
        return _BACKSTOP
    if gearbox.food_grade:
        return _FOOD
    if duty.bronze:
        return _BRONZE_MINERAL if base == "mineral" else _BRONZE_SYNTHETIC
    if has_hypoid(duty):
        return _HYPOID
    fast = rules.other_additives.rust_and_oxidation_above_m_s
    if min([mesh.velocity.min for mesh in duty.meshes], default=0.0) <= fast:
        return _STEEL
    reason = f"above {show.velocity(fast)} the film carries the teeth"
    full_film = rules.kappa.full_film
    if any(viscosity < full_film * (need.rated_viscosity or 0) for need in duty.bearings):
        reason += f", but a bearing runs under kappa {full_film:g}"
        return AdditiveAdvice("AW", reason, "other_additives")
    return AdditiveAdvice("R&O", reason, "other_additives")


def has_hypoid(duty: Duty) -> bool:
    return any(stage.type == "hypoid" for stage in duty.gearbox.stages)


def least_kappa(duty: Duty, base: BaseOil, rules: Rules) -> float:
    """A full film, unless additives may help out.

    A fast drive counts as one where they may. Were it held to a full film, slowing it into
    the EP range would give it a lighter oil.
    """
    with_thinnest_oil = additive_for(duty, base, 0.0, rules).additive
    helped = with_thinnest_oil in ("EP", "AW")
    return rules.kappa_with_additives.least if helped else rules.kappa.full_film


def additive_class(duty: Duty, additive: Additive, rules: Rules) -> str:
    if additive == "R&O":
        classes = "ISO 12925-1 CKB, DIN 51517 CL"
    elif duty.worm and additive != "EP":
        classes = "ISO 12925-1 CKE"
    elif additive == "EP":
        hot = duty.oil_temperature >= rules.other_additives.hot_class_from_c
        classes = f"ISO 12925-1 {'CKD' if hot else 'CKC'}, DIN 51517 CLP"
    else:
        classes = ""
    return ", ".join(filter(None, ("NSF H1" * duty.gearbox.food_grade, classes)))
