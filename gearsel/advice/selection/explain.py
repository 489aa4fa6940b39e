"""Every step from the description to the grade, with its numbers and its source."""

import math
from collections.abc import Iterator

from gearsel.advice.demands.additive import least_kappa
from gearsel.advice.demands.by_base import maker_rules, makers_oil
from gearsel.advice.demands.grade import asm_need
from gearsel.model import show
from gearsel.model.oil import nearest_grade
from gearsel.physics import speeds
from gearsel.reference.grades import band_of
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.contact import PairRisk
from gearsel.results.selection import BearingRating, Choice, Duty, MeshRating, Selection, Step

_TABLE_SOURCES = {
    "published": "published: AGMA 9005-E02 annex B, as Johnson prints it",
    "extended": "gearsel's own rule: the published cells, extended at constant operating viscosity",
}


def with_steps(selection: Selection, library: Library) -> Selection:
    duty, choice, rules = selection.duty, selection.choice, library.rules
    steps = [_temperature(duty, rules)]
    for rating in selection.meshes:
        steps += _mesh(rating, duty, rules)
    if choice:
        steps += _worm_chart(duty, choice, library) if duty.worm else _tables(duty, choice, library)
        steps += _bounds(duty, choice, rules)
        steps += [_bearing(rating, choice, rules) for rating in choice.in_service.bearings]
        steps += _result(duty, choice, rules)
        steps += [_teeth(risk, rules) for risk in choice.in_service.teeth]
    return selection._replace(steps=tuple(steps))


def _temperature(duty: Duty, rules: Rules) -> Step:
    gearbox, temperature = duty.gearbox, show.temperature(duty.oil_temperature)
    if gearbox.oil_temperature is not None:
        return Step("Oil temperature", f"{temperature}, as given.")
    origin, start, rule = "top ambient", duty.ambient.max, "sump_estimate"
    if gearbox.housing_temperature is not None:
        origin, start, rule = "housing", gearbox.housing_temperature, "housing_rise"
    rise = show.rise(duty.oil_temperature - start)
    text = f"{origin} {show.temperature(start)} + {rise} = {temperature}."
    return Step("Oil temperature", text, rules.cite(rule))


def _mesh(rating: MeshRating, duty: Duty, rules: Rules) -> Iterator[Step]:
    mesh, stage = rating.mesh, rating.mesh.stage
    topic, diameter = f"Stage {mesh.number}", show.length(stage.diameter)
    if stage.estimated:
        if duty.gearbox.centre_distance or duty.gearbox.stages:
            basis = "the given size"
        else:
            basis = f"an input torque of {show.torque(mesh.input_torque or 0)}"
        if stage.type == "worm":
            rule, source = "usual worm proportions", rules.cite("nameplate", "worm_diameter")
        else:
            load = show.pressure(rules.nameplate.k_factor_mpa * 1e6)
            rule, source = f"a surface load K of {load}", rules.cite("nameplate")
        text = f"ratio {show.number(stage.ratio)}, {basis} and {rule} give d = {diameter}."
        yield Step(f"{topic} size", text, source)
    rpm, note = mesh.input_speed, ""
    if stage.planetary:
        rpm, note = rpm.scaled(speeds.sun_speed_on_carrier(stage.planetary)), " (sun on carrier)"
    if stage.type == "worm":
        note = f" / cos {math.degrees(stage.lead_angle):.1f} deg (sliding)"
    text = f"pi x {diameter} x {show.rpm(*rpm)}{note} = {show.velocity.span(*mesh.velocity)}"
    if stage.estimated:
        text += f", or between {show.velocity(mesh.band.min)} and {show.velocity(mesh.band.max)}"
    yield Step(f"{topic} speed", f"{text}.", "kinematics")
    if rating.asm_cst:
        low, mean, top = (show.number(cst) for cst in rating.asm_cst)
        figures = f"{low}, {mean} and {top} cSt at lowest, mean and top speed"
        text = f"7000 / sqrt(V in ft/min) = {f'{low} cSt' if low == top else figures}."
        yield Step(f"{topic} ASM", f"kv40 = {text}", rules.cite("asm_rule"))


def _speed(duty: Duty) -> str:
    return show.velocity(duty.selection_speed) if duty.meshes else "an unknown speed"


def _tables(duty: Duty, choice: Choice, library: Library) -> Iterator[Step]:
    rules, grading, base = library.rules, choice.grading, choice.option.base_oil
    vi = library.oils.typical_vi[base]
    table = library.grade_table(vi)
    band = show.velocity(table.speeds[band_of(table.speeds, duty.selection_speed)])
    row = show.temperature(table.temperatures[table.row(duty.oil_temperature)])
    text = (
        f"the slowest mesh, at {_speed(duty)}, in the VI {table.vi} table (row {row}, band from "
        f"{band}): VG {grading.table_vg}."
    )
    own_table = library.own(f"grades/vi{table.vi}.csv")
    source = f"your table: {own_table.name}" if own_table else _TABLE_SOURCES[grading.table_status]
    if duty.selection_speed < table.speeds[0]:
        source += "; gearsel's own rule: the first band serves for any slower mesh"
    yield Step("Grade table", text, source)
    assert grading.asm_cst
    speed = max(duty.selection_speed, rules.asm_adjustment.least_speed_m_s)
    text = (
        f"at {show.velocity(speed)} the rule gives {show.cst(speeds.asm_viscosity(speed))}. "
        f"Such an oil, of VI {rules.asm_adjustment.vi:g}, is "
        f"{show.cst(asm_need(duty.selection_speed, library))} at "
        f"{show.temperature(rules.asm_adjustment.sump_c)}. To be as thick at "
        f"{show.temperature(duty.oil_temperature)}, {base} oil of VI {vi:g} needs a kv40 of "
        f"{show.cst(grading.asm_cst)}: VG {nearest_grade(grading.asm_cst)}."
    )
    yield Step("ASM, adjusted", text, rules.cite("asm_adjustment"))


def _worm_chart(duty: Duty, choice: Choice, library: Library) -> Iterator[Step]:
    base, grade = choice.option.base_oil, choice.grading.table_vg
    charted = library.worm_chart.grade(duty.selection_speed, base)
    text = f"sliding at {_speed(duty)}, {base} oil: VG {charted}."
    if grade != charted:
        reason = "a double-enveloping worm" if grade > charted else "a cold ambient"
        text += f" For {reason}: VG {grade}."
    own_chart = library.own("worm-chart.csv")
    source = f"your table: {own_chart.name}" if own_chart else library.rules.cite("worm_chart")
    yield Step("Worm chart", text, source)


def _bounds(duty: Duty, choice: Choice, rules: Rules) -> Iterator[Step]:
    grading = choice.grading
    shock = ", and more for heavy shock" * (duty.gearbox.load == "heavy-shock")
    if shock or not duty.worm:
        origin = "the chart's" if duty.worm else "the heavier of the two"
        source = rules.cite("shock") if shock else "gearsel's own rule"
        yield Step("Gears", f"{origin}{shock}: VG {grading.gears_vg}.", source)
    if not duty.worm:
        text = f"VG {grading.floor_vg} and VG {grading.ceiling_vg}, so VG {grading.bounded_vg}."
        yield Step("Floor, ceiling", text, rules.cite("floor", "ceiling"))


def _bearing(rating: BearingRating, choice: Choice, rules: Rules) -> Step:
    need, topic = rating.need, f"Bearing {rating.need.bearing.name}"
    if need.rated_viscosity and need.ndm and rating.kappa:
        text = (
            f"nDm {need.ndm:,.1f}. Rated viscosity {show.cst(need.rated_viscosity)} at "
            f"{show.rpm(need.bearing.speed.min)}, so kappa = "
            f"{show.number(choice.in_service.viscosity)} / {show.number(need.rated_viscosity)} = "
            f"{show.number(rating.kappa)}. Its type needs {show.cst(need.least_viscosity)}."
        )
        if rating.kappa > (enough := rules.kappa.no_gain_above):
            text += f" Kappa above {enough:g} gains nothing."
        return Step(topic, text, rules.cite("rated_viscosity", "kappa", "least_viscosity"))
    if rating.film is not None and need.least_film:
        text = (
            f"eccentricity {rating.eccentricity:.2f} leaves a film of {show.film(rating.film)}; "
            f"it needs {show.film(need.least_film)}."
        )
        table = "unconfirmed: the Sommerfeld numbers of plain-bearings.csv"
        return Step(topic, text, f"{rules.cite('plain_film')}; {table}")
    return Step(topic, f"not checked, as {need.unchecked}.")


def _teeth(risk: PairRisk, rules: Rules) -> Step:
    thinnest, hottest = risk.thinnest, risk.hottest
    text = (
        f"with the teeth at {show.temperature(thinnest.tooth_temperature)} the least film is "
        f"{show.film(thinnest.film_min)}: lambda {thinnest.lambda_min:.2f}. A flash of "
        f"{show.rise(hottest.flash_max)} takes the contact to "
        f"{show.temperature(hottest.contact_temperature)}. 'gearsel analyze' has the rest."
    )
    groups = "load_sharing", "tooth_temperature", "pressure_viscosity", "scuffing_probability"
    return Step(f"{risk.title} teeth", text, rules.cite("errichello", *groups))


def _result(duty: Duty, choice: Choice, rules: Rules) -> Iterator[Step]:
    grading, option = choice.grading, choice.option
    if duty.bearings:
        text = (
            f"each is to have its least viscosity or film, and kappa "
            f"{least_kappa(duty, option.base_oil, rules):g}, as far as VG {grading.ceiling_vg} "
            f"allows: VG {grading.iso_vg}."
        )
        yield Step("Bearings", text, rules.cite("kappa_with_additives"))
    if maker := makers_oil(duty):
        text = f"{maker.label}, in {option.base_oil} oil: VG {option.iso_vg}."
        yield Step("Maker's grade", text, rules.cite(*maker_rules(duty, option)))
    text = f"VG {option.iso_vg}, within VG {option.iso_vg_min} to {option.iso_vg_max}."
    yield Step("Grade and range", text, rules.cite("range"))
