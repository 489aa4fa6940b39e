"""The decision: which oil belongs in a gearbox."""

from collections.abc import Sequence

from gearsel.advice.demands.additive import additive_class, additive_for
from gearsel.advice.demands.by_base import choose_base, makers_oil, option_for
from gearsel.advice.demands.cold_start import heater_set_point, pour_limit, pumps_cold
from gearsel.advice.demands.faults import broken_rules, describe_fault
from gearsel.advice.demands.grade import grade_for
from gearsel.advice.demands.products import fitting_products
from gearsel.advice.duty.bearing_needs import is_met, least_viscosities
from gearsel.advice.duty.facts import assess_duty
from gearsel.advice.oils.traits import (
    OIL_KINDS,
    change_interval,
    heat_kind,
    on_unknown_oil,
    top_temperature,
)
from gearsel.advice.oils.viscosity import viscosities
from gearsel.advice.selection.findings import on_gearbox
from gearsel.advice.selection.in_service import put_in_service
from gearsel.model import show
from gearsel.model.gearbox import Gearbox
from gearsel.model.oil import BASE_OILS, Oil
from gearsel.model.problems import worst_first
from gearsel.reference.library import Library
from gearsel.results.selection import Choice, Demands, Duty, Option, Selection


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
    rules, temperature = library.rules, duty.oil_temperature
    gradings, options, additives = {}, {}, {}
    for base in BASE_OILS:
        gradings[base] = grade_for(duty, base, temperature, library)
        options[base], additives[base] = option_for(duty, base, gradings[base].iso_vg, library)
    base, base_reason = choose_base(duty, options, library)
    option = options[base]
    oil = _advised_oil(duty, option, library)
    demands = _demands(duty, tuple(options.values()), oil, library)
    products = fitting_products(demands, base, option.iso_vg, library)
    if (
        products
        and not oil.is_product
        and any(f.code == "pour-point" for f in broken_rules(oil, demands))
    ):
        # A typical oil would need a heater, but these products do not.
        oil = products[0]
        demands = _demands(duty, demands.options, oil, library)
        products = fitting_products(demands, base, option.iso_vg, library)
    if oil in products:
        products = (oil, *(product for product in products if product != oil))
    hotter = None
    if duty.gearbox.oil_temperature is None and makers_oil(duty) is None:
        hotter_temperature = temperature + rules.sump_estimate.hotter_k
        hotter = hotter_temperature, grade_for(duty, base, hotter_temperature, library).iso_vg
    return Choice(
        option=option,
        demands=demands,
        grading=gradings[base],
        base_reason=base_reason,
        additive_reason=additives[base].reason,
        additive_rule=additives[base].rule,
        additive_class=additive_class(duty, option.additive, rules),
        in_service=put_in_service(duty, oil, demands, library),
        interval=change_interval(oil, temperature, rules),
        products=products,
        changes_first=_changes_first(duty, oil, demands, library),
        hotter=hotter,
    )


def _advised_oil(duty: Duty, option: Option, library: Library) -> Oil:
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


def _demands(duty: Duty, options: Sequence[Option], advised: Oil, library: Library) -> Demands:
    gearbox, rules, temperature = duty.gearbox, library.rules, duty.oil_temperature
    maker = makers_oil(duty)
    gears_need_ep = additive_for(duty, advised.base_oil, 0.0, rules).additive == "EP"
    bearing_film = None
    if duty.bearings:
        cst, pascal_seconds = viscosities(advised, temperature, rules)
        met = [need for need in duty.bearings if is_met(need, cst, pascal_seconds)]
        bearing_film = (temperature, *least_viscosities(met))
    return Demands(
        options=tuple(options),
        needs_ep=gears_need_ep and not (maker and maker.additive == "R&O"),
        bronze=duty.bronze,
        backstop=gearbox.backstop == "internal",
        food_grade=gearbox.food_grade,
        pour_limit=None if gearbox.heater else pour_limit(duty, rules),
        too_hot_for=frozenset(
            kind for kind in OIL_KINDS if temperature > top_temperature(kind, rules) + 1e-6
        ),
        bearing_film=bearing_film,
    )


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
