"""Findings on a pair: a poor film or scuffing risk with its remedies, and formulas out of range."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from gearsel.advice.teeth.contact import Contact
from gearsel.model import show
from gearsel.model.oil import Oil, grades_from
from gearsel.model.problems import Finding
from gearsel.physics import hertz, scuffing
from gearsel.results.contact import ContactPoint, Curve, PairRisk

HEAVIEST_TRIED = 1000
_COOLING_STEP, _COOLEST_SUMP = 5, 30


def on_risk(contact: Contact, oil: Oil, risk: PairRisk, heaviest: int) -> Iterator[Finding]:
    """`heaviest` is the top of the advised range."""
    pair, rules = contact.pair, contact.library.rules
    if risk.regime == "boundary":
        target, worst = rules.errichello.partial_film_under_lambda, risk.thinnest
        fixes = _oil_remedies(contact, oil, heaviest, lambda other: other.regime != "boundary")
        beyond_oil = not fixes and not contact.overrides.viscosity
        finish = worst.film_min / target / math.sqrt(2)
        if finish >= rules.finest_flanks.roughness_rq_um * 1e-6:
            fixes.append(f"flanks of Rq {show.film(finish)}")
        message = (
            f"{pair.title}: lambda is {worst.lambda_min:.2f} at {show.rpm(worst.input_speed)} "
            "input, so the flanks touch."
        )
        if fixes:
            message += f" Lambda {target:g} takes {show.series(fixes, 'or')}."
        if beyond_oil:
            message += f" No {oil.base_oil} grade parts them, so the additives must protect them."
            message += " Cooler oil helps." if fixes else " Smoother flanks and cooler oil help."
        yield Finding("film-thin", "warning", message)
    if risk.risk != "low":
        fixes = _oil_remedies(contact, oil, heaviest, lambda other: other.risk == "low")
        with_ep = contact.risk(replace(oil, additive="EP")).risk == "low"
        fixes = ["an EP oil"] * (with_ep and _may_use_ep(contact)) + fixes
        mend = (
            f"Low risk takes {show.series(fixes, 'or')}. Also"
            if fixes
            else f"No {oil.base_oil} grade mends it alone, but"
        )
        chance = show.percent(risk.scuffing_probability)
        relief = "tip relief, " * (contact.hottest_station.share < 1 and not pair.data.tip_relief)
        message = (
            f"{pair.title}: scuffing risk is {risk.risk} ({chance}), "
            f"with the contact at {show.temperature(risk.hottest.contact_temperature)} against "
            f"{show.temperature(risk.scuffing_temperature)}. {mend} {relief}smoother flanks and "
            f"less load help. {scuffing_caveat(contact, oil)}"
        )
        yield Finding("scuffing-risk", "warning", message.strip())


def _may_use_ep(contact: Contact) -> bool:
    return not (contact.duty.facts.bronze or contact.duty.facts.backstop)


def _oil_remedies(
    contact: Contact, oil: Oil, heaviest: int, mended: Callable[[PairRisk], bool]
) -> list[str]:
    if contact.overrides.viscosity:
        return []
    fixes = []
    for grade in grades_from(oil.iso_vg, HEAVIEST_TRIED)[1:]:
        typical = contact.library.oils.typical(grade, oil.base_oil, oil.additive)
        if mended(contact.risk(replace(typical, fzg_stage=oil.fzg_stage))):
            fixes.append(f"VG {grade}" + " (above the advised range)" * (grade > heaviest))
            break
    below = (math.ceil(contact.duty.oil_temperature / _COOLING_STEP) - 1) * _COOLING_STEP
    for temperature in range(below, _COOLEST_SUMP - 1, -_COOLING_STEP):
        if mended(contact.risk(oil, temperature)):
            fixes.append(f"oil at {show.temperature(temperature)}")
            break
    return fixes


def scuffing_caveat(contact: Contact, oil: Oil) -> str:
    """How far the scuffing temperature can be trusted for this oil."""
    if oil.scuffing_temperature:
        return ""
    if contact.measured_scuffing_temperature(oil):
        return "The scuffing temperature is from a table of tests on carburised aerospace gears."
    if oil.base_oil != "mineral":
        return (
            f"No scuffing formula covers industrial {oil.base_oil} oil, so mineral oil's is used."
        )
    if contact.has_anti_scuff(oil):
        return "The scuffing formula is for mild EP, and underrates modern EP oils."
    if oil.additive is None:
        return "The oil's additives are not known, so it counts as having no EP."
    return ""


def on_ranges(contact: Contact, curve: Curve) -> Iterator[Finding]:
    """Where a formula is used outside its range, at the curve's speed."""
    pair, rules, condition = contact.pair, contact.library.rules, curve.condition
    at = f"{pair.title} at {show.rpm(condition.input_speed)} input:"
    pressure = max(point.pressure for point in curve.points)
    if pressure > rules.contact_ranges.most_pressure_mpa * 1e6:
        message = f"{pair.title}: at {show.pressure(pressure)} the teeth may yield, so the elastic"
        yield Finding(
            "pressure-outside-range", "warning", f"{message} formulas fail. Check the load."
        )
    if condition.tooth_temperature > rules.contact_ranges.hottest_teeth_c:
        teeth = show.temperature(condition.tooth_temperature)
        message = (
            f"{at} teeth at {teeth} are far beyond the oil's data, so the film is only a guess."
        )
        yield Finding("tooth-temperature-outside-range", "warning", message)
    thinnest = _thinnest_point(curve)
    assert thinnest.film and thinnest.martin_film
    if thinnest.martin_film > thinnest.film:
        message = (
            f"{at} the load is too light for Dowson and Higginson's formula; the film is thicker."
        )
        yield Finding("film-formula-outside-range", "info", message)
    yield from on_inlet_heating(contact, curve)
    hottest = contact.hottest_station
    peclet = scuffing.peclet(
        max(contact.rolling_speeds(hottest, condition.input_speed)),
        hertz.half_width(*contact.loading(hottest)),
        rules.contact_ranges.diffusivity_mm2_s * 1e-6,
    )
    if peclet < rules.contact_ranges.least_peclet:
        message = f"{at} the teeth move too slowly for Blok's formula, which overstates the flash."
        yield Finding("flash-formula-outside-range", "info", message)


def _thinnest_point(curve: Curve) -> ContactPoint:
    return min(curve.points, key=lambda point: point.film or math.inf)


def on_inlet_heating(contact: Contact, curve: Curve) -> Iterator[Finding]:
    """A warning where the heating takes lambda from a partial film to touching flanks."""
    rules, condition, thinnest = contact.library.rules, curve.condition, _thinnest_point(curve)
    if not (thinnest.film and thinnest.heated_film and thinnest.specific_film):
        return
    if (left := thinnest.heated_film / thinnest.film) < rules.contact_ranges.least_inlet_share:
        message = (
            f"{contact.pair.title} at {show.rpm(condition.input_speed)} input: inlet heating "
            f"leaves about {show.percent(left)} of the isothermal film."
        )
        partial = rules.errichello.partial_film_under_lambda
        decisive = thinnest.specific_film * left < partial <= thinnest.specific_film
        yield Finding("inlet-heating", "warning" if decisive else "info", message)


def on_pair(contact: Contact, risk: PairRisk) -> Iterator[Finding]:
    """Limits that do not depend on speed."""
    pair, path, title = contact.pair, contact.pair.path, contact.pair.title
    if not path.a <= path.c <= path.e:
        message = (
            f"{title}: the pitch point lies outside the path of contact, so the teeth always slide."
        )
        yield Finding("pitch-point-outside-path", "info", message)
    if not path.base_helix and path.contact_ratio >= 2:
        message = f"{title}: a contact ratio of 2 or more is outside the load-sharing diagrams."
        yield Finding("load-sharing-outside-range", "info", message)
    if 0 < pair.overlap_ratio < 1:
        message = (
            f"{title}: with an overlap ratio under 1, an even load overstates that at the tips."
        )
        yield Finding("load-sharing-outside-range", "info", message)
    if others := [each.name for each in pair.materials if each.welding_factor is None]:
        message = (
            f"{title}: the scuffing temperatures are for steel, and say little of {others[0]}."
        )
        yield Finding("scuffing-outside-range", "warning", message)
    if contact.overrides.friction is None:
        if sum(pair.roughness) / 2 > scuffing.ROUGHEST:
            message = (
                f"{title}: the flanks are rougher than the friction formula goes, so it is capped."
            )
            yield Finding("friction-outside-range", "info", message)
        elif risk.thinnest.lambda_min < contact.library.rules.distress_limits.almost_no_film_lambda:
            message = f"{title}: with almost no film, the real friction and flash may be higher."
            yield Finding("friction-outside-range", "info", message)
        elif risk.regime == "full-film":
            message = f"{title}: the friction formula overstates the flash in a full film."
            yield Finding("friction-outside-range", "info", message)
