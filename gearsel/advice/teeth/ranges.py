"""Findings on a pair for which a formula is outside its range."""

import math
from collections.abc import Iterator

from gearsel.advice.teeth.contact import Contact
from gearsel.model import show
from gearsel.model.problems import Finding
from gearsel.physics import hertz, scuffing
from gearsel.results.contact import ContactPoint, Curve, PairRisk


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
    if contact.overrides.friction is None and contact.overrides.method == "errichello":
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
