"""The grade that the gears ask for: tables, ASM rule, worm chart, shock, floor and ceiling."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from gearsel.model import show
from gearsel.model.oil import BaseOil, nearest_grade, step_grade
from gearsel.physics import speeds, viscosity
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.selection import Duty, Grading, Step

_TABLE_SOURCES = {
    "published": "published: AGMA 9005-E02 annex B, as Johnson prints it",
    "extended": "gearsel's own rule: the published cells, extended at constant operating viscosity",
}


def grade_gears(duty: Duty, worm: bool, speed: float, base: BaseOil, library: Library) -> Grading:
    shock = int(library.rules.shock.heavy_steps) if duty.gearbox.load == "heavy-shock" else 0
    return (_by_worm_chart if worm else _by_tables)(duty, speed, base, shock, library)


def _by_tables(duty: Duty, speed: float, base: BaseOil, shock: int, library: Library) -> Grading:
    rules, temperature, vi = library.rules, duty.oil_temperature, library.oils.typical_vi[base]
    table = library.grade_table(vi)
    cell = table.cell(speed, temperature)
    asm = asm_need(max(speed, rules.asm_adjustment.least_speed_m_s), library)
    by_asm = _kv40_for(asm.operating, temperature, vi, library)
    asked = step_grade(max(cell.grade, nearest_grade(by_asm)), shock)
    floor = int(rules.floor.slow_vg if speed < rules.floor.slow_under_m_s else rules.floor.other_vg)
    ceiling = step_grade(_ceiling(base, temperature, rules), shock)
    grade = min(max(asked, floor), ceiling)

    def working() -> Iterator[Step]:
        text = (
            f"the slowest mesh, at {_shown(speed)}, in the VI {table.vi} table (row "
            f"{show.temperature(cell.temperature)}, band from {show.velocity(cell.speed)}): "
            f"VG {cell.grade}."
        )
        source = library.own_table(f"grades/vi{table.vi}.csv") or _TABLE_SOURCES[cell.status]
        if speed < cell.speed:
            source += "; gearsel's own rule: the first band serves for any slower mesh"
        yield Step("Grade table", text, source)
        text = (
            f"at {show.velocity(asm.speed)} the rule gives {show.cst(asm.kv40)}. Such an oil, of "
            f"VI {rules.asm_adjustment.vi:g}, is {show.cst(asm.operating)} at "
            f"{show.temperature(rules.asm_adjustment.sump_c)}. To be as thick at "
            f"{show.temperature(temperature)}, {base} oil of VI {vi:g} needs a kv40 of "
            f"{show.cst(by_asm)}: VG {nearest_grade(by_asm)}."
        )
        yield Step("ASM, adjusted", text, rules.cite("asm_adjustment"))
        yield _gears_step(duty, "the heavier of the two", asked, rules)
        text = f"VG {floor} and VG {ceiling}, so VG {grade}."
        yield Step("Floor, ceiling", text, rules.cite("floor", "ceiling"))

    return Grading(cell.grade, cell.status, by_asm, asked, floor, ceiling, grade, working)


def _ceiling(base: BaseOil, temperature: float, rules: Rules) -> int:
    if base == "mineral":
        return int(rules.ceiling.mineral_vg)
    hot = temperature >= rules.ceiling.hot_from_c
    return int(rules.ceiling.hot_synthetic_vg if hot else rules.ceiling.synthetic_vg)


class AsmNeed(NamedTuple):
    speed: float
    kv40: float
    operating: float
    """The viscosity that the rule stands for: that of its oil in its sump."""


@lru_cache(maxsize=1024)
def asm_need(speed: float, library: Library) -> AsmNeed:
    rules, kv40 = library.rules, speeds.asm_viscosity(speed)
    oil = library.index_scale.oil_with(kv40, 40, rules.asm_adjustment.vi)
    return AsmNeed(speed, kv40, viscosity.at_temperature(*oil, rules.asm_adjustment.sump_c))


@lru_cache(maxsize=4096)
def _kv40_for(cst: float, temperature: float, vi: float, library: Library) -> float:
    return library.index_scale.oil_with(cst, temperature, vi)[0]


def _by_worm_chart(
    duty: Duty, speed: float, base: BaseOil, shock: int, library: Library
) -> Grading:
    rules = library.rules
    adjusted = charted = library.worm_chart.grade(speed, base)
    if base == "mineral":
        enveloping = any(stage.double_enveloping for stage in duty.gearbox.stages)
        cold = duty.ambient.max <= rules.worm_chart.cold_ambient_up_to_c
        adjusted = step_grade(charted, enveloping - cold)
    grade = step_grade(adjusted, shock)
    limit = rules.ceiling.worm_mineral_vg if base == "mineral" else rules.ceiling.worm_synthetic_vg
    ceiling = max(step_grade(int(limit), shock), grade)

    def working() -> Iterator[Step]:
        text = f"sliding at {_shown(speed)}, {base} oil: VG {charted}."
        if adjusted != charted:
            reason = "a double-enveloping worm" if adjusted > charted else "a cold ambient"
            text += f" For {reason}: VG {adjusted}."
        source = library.own_table("worm-chart.csv") or rules.cite("worm_chart")
        yield Step("Worm chart", text, source)
        if duty.gearbox.load == "heavy-shock":
            yield _gears_step(duty, "the chart's", grade, rules)

    return Grading(adjusted, "worm-chart", None, grade, grade, ceiling, grade, working)


def _gears_step(duty: Duty, origin: str, grade: int, rules: Rules) -> Step:
    if duty.gearbox.load == "heavy-shock":
        return Step(
            "Gears", f"{origin}, and more for heavy shock: VG {grade}.", rules.cite("shock")
        )
    return Step("Gears", f"{origin}: VG {grade}.", "gearsel's own rule")


def _shown(speed: float) -> str:
    return show.velocity(speed) if speed else "an unknown speed"


def temperature_within_ceiling(duty: Duty, base: BaseOil, library: Library) -> float | None:
    """The warmest row of the tables at which the gears ask for no more than the ceiling."""
    rows = library.grade_table(library.oils.typical_vi[base]).temperatures
    for temperature in reversed([row for row in rows if row < duty.oil_temperature]):
        cooler = duty._replace(oil_temperature=temperature)
        grading = grade_gears(cooler, False, duty.selection_speed, base, library)
        if grading.gears_vg <= grading.ceiling_vg:
            return temperature
    return None
