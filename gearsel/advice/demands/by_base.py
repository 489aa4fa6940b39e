"""The grade and additive for each base oil, and the choice between them."""

from collections.abc import Mapping

from gearsel.advice.demands.additive import AdditiveAdvice, additive_for
from gearsel.advice.demands.cold_start import starts_cold
from gearsel.advice.demands.grade import grade_range
from gearsel.advice.oils.traits import is_not_food_grade
from gearsel.advice.oils.viscosity import kinematic
from gearsel.model import show
from gearsel.model.oil import BASE_OILS, BaseOil, Oil
from gearsel.reference.library import Library
from gearsel.results.selection import Duty, Option


def makers_oil(duty: Duty) -> Oil | None:
    oil = duty.gearbox.maker_oil
    return oil if isinstance(oil, Oil) else None


def keeps_makers_oil(maker: Oil, option: Option) -> bool:
    return (
        maker.iso_vg == option.iso_vg
        and maker.additive in (None, option.additive)
        and (maker.base_oil == option.base_oil or not _names_base(maker))
    )


def maker_rules(duty: Duty, option: Option) -> tuple[str, ...]:
    """The groups of rules.yaml behind what became of the maker's oil."""
    adapted = (maker := makers_oil(duty)) and not keeps_makers_oil(maker, option)
    return ("maker_oil_adapted",) if adapted else ("maker_oil",)


def option_for(
    duty: Duty, base: BaseOil, methods_vg: int, library: Library
) -> tuple[Option, AdditiveAdvice]:
    maker, rules = makers_oil(duty), library.rules
    grade = _makers_grade(duty, maker, base, methods_vg) if maker else methods_vg
    viscosity = kinematic(library.oils.typical(grade, base), duty.oil_temperature)
    advice = additive_for(duty, base, viscosity, rules)
    if (
        maker
        and maker.additive not in (None, advice.additive)
        and _sets_additive(duty, maker, base)
    ):
        assert maker.additive
        advice = AdditiveAdvice(maker.additive, "the maker specifies it", "maker_oil")
    lightest, heaviest = grade_range(duty, grade, maker is None, rules)
    return Option(base, grade, lightest, heaviest, advice.additive), advice


def _makers_grade(duty: Duty, maker: Oil, base: BaseOil, methods_vg: int) -> int:
    """The maker's grade carries over to another base oil, unless that would run thinner."""
    if base == maker.base_oil or not _names_base(maker):
        return maker.iso_vg
    if BASE_OILS.index(base) < BASE_OILS.index(maker.base_oil):
        return max(maker.iso_vg, methods_vg)
    return min(maker.iso_vg, methods_vg) if duty.worm else maker.iso_vg


def _names_base(maker: Oil) -> bool:
    """A bare grade leaves the base open. "Synthetic" rules out mineral oil, at least."""
    return "base_oil" not in maker.typical or maker.base_oil != "mineral"


def _sets_additive(duty: Duty, maker: Oil, base: BaseOil) -> bool:
    gearbox = duty.gearbox
    if gearbox.backstop == "internal" or (gearbox.food_grade and not maker.food_grade):
        return False
    return base == maker.base_oil or (maker.additive == "R&O" and not duty.bronze)


def choose_base(
    duty: Duty, options: Mapping[BaseOil, Option], library: Library
) -> tuple[BaseOil, str]:
    """The base oil, and the reason for it."""
    gearbox, maker, rules = duty.gearbox, makers_oil(duty), library.rules
    if gearbox.base_oil:
        return gearbox.base_oil, "as given"
    if maker and _names_base(maker) and not (gearbox.food_grade and is_not_food_grade(maker)):
        if "base_oil" in maker.typical:
            return maker.base_oil, "the maker specifies a synthetic. Confirm that it is not PAG"
        return maker.base_oil, "as the maker specifies"
    if gearbox.food_grade:
        return "PAO", "the usual base of food-grade gear oils"
    if duty.oil_temperature >= (hot := rules.base_oil.pao_from_c) - 1e-6:
        return "PAO", f"mineral oil ages fast from {show.temperature(hot)}"
    if gearbox.ambient_min is not None and not gearbox.heater:
        mineral = library.oils.typical(options["mineral"].iso_vg, "mineral")
        if not starts_cold(duty, mineral, rules):
            return (
                "PAO",
                f"mineral oil is too stiff to start at {show.temperature(duty.ambient.min)}",
            )
    return "mineral", "neither heat, cold nor food contact calls for a synthetic"
