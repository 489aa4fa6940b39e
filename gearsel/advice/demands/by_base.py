"""The oil to use if it is to be of a given base: gears, then bearings, then the maker."""

from collections.abc import Iterator

from gearsel.advice.demands.additive import final_additive, gears_additive, least_kappa
from gearsel.advice.demands.grade import grade_gears
from gearsel.advice.demands.makers import maker_rules, makers_grade, makers_oil
from gearsel.advice.duty.bearing_needs import least_viscosities
from gearsel.advice.oils.viscosity import is_thick_enough
from gearsel.model.oil import BaseOil, step_grade
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.selection import Duty, ForBase, Grading, Option, Step


def for_base(duty: Duty, base: BaseOil, library: Library) -> ForBase:
    rules, maker = library.rules, makers_oil(duty)
    gears = gears_additive(duty, base, rules)
    grading = grade_gears(duty, duty.worm, duty.selection_speed, base, library)
    kappa = least_kappa(duty, gears, rules)
    methods_vg = _for_bearings(duty, base, grading, kappa, library)
    grade = makers_grade(duty, maker, base, methods_vg) if maker else methods_vg
    additive = final_additive(duty, gears, library.oils.typical(grade, base), rules)
    option = Option(base, grade, *grade_range(duty, grade, not maker, rules), additive.additive)

    def working() -> Iterator[Step]:
        if duty.bearings:
            text = (
                f"each is to have its least viscosity or film, and kappa {kappa:g}, as far as "
                f"VG {grading.ceiling_vg} allows: VG {methods_vg}."
            )
            yield Step("Bearings", text, rules.cite("kappa_with_additives"))
        if maker:
            text = f"{maker.label}, in {base} oil: VG {grade}."
            yield Step("Maker's grade", text, rules.cite(*maker_rules(duty, option)))
        text = f"VG {grade}, within VG {option.iso_vg_min} to {option.iso_vg_max}."
        yield Step("Grade and range", text, rules.cite("range"))

    needs_ep = gears.additive == "EP" and not (maker and maker.additive == "R&O")
    return ForBase(option, grading, methods_vg, additive, needs_ep, working)


def _for_bearings(
    duty: Duty, base: BaseOil, grading: Grading, kappa: float, library: Library
) -> int:
    grade, least = grading.bounded_vg, least_viscosities(duty.bearings, kappa)
    while (
        duty.bearings
        and grade < grading.ceiling_vg
        and not is_thick_enough(
            library.oils.typical(grade, base), duty.oil_temperature, least, library.rules
        )
    ):
        grade = step_grade(grade, 1)
    return grade


def grade_range(duty: Duty, grade: int, stretch: bool, rules: Rules) -> tuple[int, int]:
    """`stretch` lets an ordinary reducer's range take in the makers' standard fills."""
    steps = int(rules.range.width_steps)
    lightest, heaviest = step_grade(grade, -steps), step_grade(grade, steps)
    if (
        stretch
        and not duty.worm
        and duty.selection_speed < rules.range.standard_under_m_s
        and duty.oil_temperature < rules.range.standard_under_c
    ):
        lightest = min(lightest, int(rules.range.standard_lightest_vg))
        heaviest = max(heaviest, int(rules.range.standard_heaviest_vg))
    return lightest, heaviest
