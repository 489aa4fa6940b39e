"""The decision: which oil belongs in a gearbox."""

from collections.abc import Iterator, Sequence

from gearsel.advice.demands.additive import additive_classes
from gearsel.advice.demands.by_base import for_base
from gearsel.advice.demands.cold_start import heater_set_point, pumps_cold
from gearsel.advice.demands.faults import broken_rules, describe_fault
from gearsel.advice.demands.limits import demands_of
from gearsel.advice.demands.makers import makers_oil
from gearsel.advice.demands.products import fitting_products
from gearsel.advice.duty.facts import assess_duty
from gearsel.advice.oils.traits import (
    change_interval,
    heat_kind,
    on_unknown_oil,
    top_temperature,
)
from gearsel.advice.selection.base_oil import choose_base
from gearsel.advice.selection.bearing_check import bearing_step
from gearsel.advice.selection.findings import on_gearbox
from gearsel.advice.selection.in_service import put_in_service, teeth_step
from gearsel.model import show
from gearsel.model.gearbox import Gearbox
from gearsel.model.oil import BASE_OILS, BaseOil, Oil
from gearsel.model.problems import worst_first
from gearsel.reference.library import Library
from gearsel.results.selection import Choice, Demands, Duty, Option, Selection, Step


def select(gearbox: Gearbox, library: Library) -> Selection:
    duty, rules = assess_duty(gearbox, library), library.rules
    choice = None if gearbox.housing == "open" else _choose(duty, library)
    general = tuple(on_gearbox(duty, choice, library))
    findings = [*general, *on_unknown_oil(gearbox.current_oil)]
    assumptions = duty.assumptions
    if choice:
        oil, demands = choice.in_service.oil, choice.demands
        findings += [
            describe_fault(fault, oil, duty, demands, rules) for fault in broken_rules(oil, demands)
        ]
        findings += choice.in_service.findings
        assumptions += choice.in_service.assumptions
    return Selection(duty, choice, general, worst_first(findings), assumptions)


def _choose(duty: Duty, library: Library) -> Choice:
    """One straight run: each base's grade and additive, the base, the limits, the products."""
    rules = library.rules
    bases = {base: for_base(duty, base, library) for base in BASE_OILS}
    base, base_reason = choose_base(duty, bases["mineral"].option.iso_vg, library)
    chosen = bases[base]
    specified = _specified_oil(duty, chosen.option, library)
    demands = demands_of(duty, bases, specified, rules)
    products = fitting_products(demands, base, chosen.option.iso_vg, library)
    oil = _advised_oil(specified, products, demands)
    in_service = put_in_service(duty, oil, demands, library)

    def working() -> Iterator[Step]:
        yield from chosen.grading.working()
        yield from (bearing_step(each, in_service.viscosity, rules) for each in in_service.bearings)
        yield from chosen.working()
        yield from (teeth_step(risk, rules) for risk in in_service.teeth)

    return Choice(
        option=chosen.option,
        demands=demands,
        made=chosen,
        base_reason=base_reason,
        additive_classes=additive_classes(duty, chosen.option.additive, rules),
        in_service=in_service,
        interval=change_interval(oil, duty.oil_temperature, rules),
        products=tuple(sorted(products, key=lambda product: product is not oil)),
        changes_first=_changes_first(duty, oil, demands, library),
        hotter=_if_hotter(duty, base, library),
        working=working,
    )


def _if_hotter(duty: Duty, base: BaseOil, library: Library) -> tuple[float, int] | None:
    if duty.gearbox.oil_temperature is not None or makers_oil(duty):
        return None
    temperature = duty.oil_temperature + library.rules.sump_estimate.hotter_k
    return temperature, for_base(
        duty._replace(oil_temperature=temperature), base, library
    ).methods_vg


def _specified_oil(duty: Duty, option: Option, library: Library) -> Oil:
    """The maker's product where it is what is advised; else a typical oil of the kind."""
    maker, food_grade = makers_oil(duty), duty.gearbox.food_grade or None
    if (
        maker
        and maker.is_product
        and (maker.base_oil, maker.additive) == (option.base_oil, option.additive)
        and (maker.food_grade or not food_grade)
    ):
        return maker
    return library.oils.typical(option.iso_vg, option.base_oil, option.additive, food_grade)


def _advised_oil(specified: Oil, products: Sequence[Oil], demands: Demands) -> Oil:
    """Where a typical oil would need a heater, a product that does not."""
    too_stiff = any(fault.code == "pour-point" for fault in broken_rules(specified, demands))
    return products[0] if products and too_stiff and not specified.is_product else specified


def _changes_first(duty: Duty, oil: Oil, demands: Demands, library: Library) -> tuple[str, ...]:
    rules, gearbox = library.rules, duty.gearbox
    broken = {fault.code for fault in broken_rules(oil, demands)}
    changes = []
    stalls_pump = gearbox.ambient_min is not None and not pumps_cold(duty, oil, rules)
    if "pour-point" in broken or (stalls_pump and not gearbox.heater):
        set_point = show.temperature(heater_set_point(duty, oil, rules))
        changes.append(f"fit a heater, set to {set_point}")
    if "too-hot" in broken:
        top = top_temperature(heat_kind(oil), rules)
        changes.append(f"cool the oil to {show.temperature(top)} or less")
    return tuple(changes)
