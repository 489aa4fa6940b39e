"""The viscosity grade for one base oil: tables, ASM rule, shock, floor, ceiling, bearings."""

from functools import lru_cache

from gearsel.advice.demands.additive import least_kappa
from gearsel.advice.duty.bearing_needs import least_viscosities
from gearsel.advice.oils.viscosity import is_thick_enough
from gearsel.model.oil import BaseOil, nearest_grade, step_grade
from gearsel.physics import speeds, viscosity
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.selection import Duty, Grading, Mesh, MeshRating


def grade_for(duty: Duty, base: BaseOil, temperature: float, library: Library) -> Grading:
    grading = _gears_grading(duty, duty.worm, duty.selection_speed, base, temperature, library)
    if not duty.bearings:
        return grading
    rules, grade = library.rules, grading.iso_vg
    least = least_viscosities(duty.bearings, least_kappa(duty, base, rules))
    while grade < grading.ceiling_vg and not is_thick_enough(
        library.oils.typical(grade, base), temperature, least, rules
    ):
        grade = step_grade(grade, 1)
    return grading._replace(iso_vg=grade)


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


def temperature_within_ceiling(duty: Duty, base: BaseOil, library: Library) -> float | None:
    """The warmest row of the tables at which the gears ask for no more than the ceiling."""
    rows = library.grade_table(library.oils.typical_vi[base]).temperatures
    for temperature in reversed([row for row in rows if row < duty.oil_temperature]):
        grading = _gears_grading(duty, False, duty.selection_speed, base, temperature, library)
        if grading.gears_vg <= grading.ceiling_vg:
            return temperature
    return None


def rate_mesh(duty: Duty, mesh: Mesh, base: BaseOil | None, library: Library) -> MeshRating:
    """Both methods' figures for one mesh. Without a base oil, the ASM rule's alone."""
    low, high = mesh.velocity
    worm, temperature = mesh.stage.type == "worm", duty.oil_temperature
    asm = speeds.asm_viscosity
    published = None if worm else (asm(low), asm((low + high) / 2), asm(high))
    if base is None:
        return MeshRating(mesh, None, published, None)
    if worm:
        by_table = _worm_grade(duty, low, base, library), _worm_grade(duty, high, base, library)
    else:
        table = library.grade_table(library.oils.typical_vi[base])
        by_table = table.cell(low, temperature).grade, table.cell(high, temperature).grade
    grading = _gears_grading(duty, worm, mesh.band.min, base, temperature, library)
    return MeshRating(mesh, by_table, published, grading)


@lru_cache(maxsize=1024)
def asm_need(speed: float, library: Library) -> float:
    """The operating viscosity that the ASM rule stands for: that of its oil in its sump."""
    rules = library.rules
    kv40 = speeds.asm_viscosity(max(speed, rules.asm_adjustment.least_speed_m_s))
    oil = library.index_scale.oil_with(kv40, 40, rules.asm_adjustment.vi)
    return viscosity.at_temperature(*oil, rules.asm_adjustment.sump_c)


def _gears_grading(
    duty: Duty, worm: bool, speed: float, base: BaseOil, temperature: float, library: Library
) -> Grading:
    rules = library.rules
    shock = int(rules.shock.heavy_steps) if duty.gearbox.load == "heavy-shock" else 0
    if worm:
        by_chart = _worm_grade(duty, speed, base, library)
        grade = step_grade(by_chart, shock)
        kind = "mineral" if base == "mineral" else "synthetic"
        ceiling = max(step_grade(int(rules.ceiling[f"worm_{kind}_vg"]), shock), grade)
        return Grading(by_chart, "worm-chart", None, grade, grade, ceiling, grade, grade)
    speed = speed if speed >= _flat_below(library) else 0.0
    return _by_tables(speed, base, temperature, shock, library)


@lru_cache(maxsize=16)
def _flat_below(library: Library) -> float:
    """Below this speed nothing changes, so slower meshes share one cached answer."""
    return min(
        library.rules.asm_adjustment.least_speed_m_s,
        library.rules.floor.slow_under_m_s,
        *(table.speeds[0] for table in library.grade_tables),
    )


@lru_cache(maxsize=4096)
def _by_tables(
    speed: float, base: BaseOil, temperature: float, shock: int, library: Library
) -> Grading:
    rules, vi = library.rules, library.oils.typical_vi[base]
    cell = library.grade_table(vi).cell(speed, temperature)
    by_asm, _ = library.index_scale.oil_with(asm_need(speed, library), temperature, vi)
    asked = step_grade(max(cell.grade, nearest_grade(by_asm)), shock)
    floor = int(rules.floor.slow_vg if speed < rules.floor.slow_under_m_s else rules.floor.other_vg)
    if base == "mineral":
        limit = rules.ceiling.mineral_vg
    else:
        hot = temperature >= rules.ceiling.hot_from_c
        limit = rules.ceiling.hot_synthetic_vg if hot else rules.ceiling.synthetic_vg
    ceiling = step_grade(int(limit), shock)
    grade = min(max(asked, floor), ceiling)
    return Grading(cell.grade, cell.status, by_asm, asked, floor, ceiling, grade, grade)


def _worm_grade(duty: Duty, sliding_speed: float, base: BaseOil, library: Library) -> int:
    grade = library.worm_chart.grade(sliding_speed, base)
    if base != "mineral":
        return grade
    enveloping = any(stage.double_enveloping for stage in duty.gearbox.stages)
    cold = duty.ambient.max <= library.rules.worm_chart.cold_ambient_up_to_c
    return step_grade(grade, enveloping - cold)
