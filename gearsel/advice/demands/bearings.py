"""The bearing cross-check: what each bearing needs, and how it fares with an oil."""

from collections.abc import Iterator, Sequence

from gearsel.advice.oils.viscosity import viscosities
from gearsel.model import show
from gearsel.model.gearbox import Bearing
from gearsel.model.oil import Oil
from gearsel.model.problems import Finding, Severity
from gearsel.physics import bearings as physics
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.selection import BearingNeed, BearingRating, Duty

_NOT_CHECKED = Finding(
    "bearings-not-checked", "info", "No bearings are given, so none was checked."
)


def bearing_needs(
    bearings: Sequence[Bearing], library: Library, assumptions: list[str]
) -> tuple[BearingNeed, ...]:
    return tuple(
        (_plain_need if bearing.type == "plain" else _rolling_need)(bearing, library, assumptions)
        for bearing in bearings
    )


def _rolling_need(bearing: Bearing, library: Library, assumptions: list[str]) -> BearingNeed:
    assert bearing.outside_diameter
    mean_diameter = (bearing.bore + bearing.outside_diameter) / 2
    ndm = physics.ndm(bearing.speed.max, mean_diameter)
    if bearing.sealed:
        return BearingNeed(bearing, ndm, unchecked="it is sealed, and runs in its own grease")
    if bearing.type is None:
        assumptions.append(f"Bearing {bearing.name} has no type: taken as spherical roller.")
    return BearingNeed(
        bearing,
        ndm,
        physics.rated_viscosity(bearing.speed.min, mean_diameter),
        library.rules.least_viscosity[f"{bearing.type or 'spherical'}_cst"],
    )


def _plain_need(bearing: Bearing, library: Library, assumptions: list[str]) -> BearingNeed:
    rules = library.rules
    if not (bearing.length and bearing.radial_load):
        return BearingNeed(bearing, unchecked="a plain bearing needs length and radial_load")
    clearance = _clearance(bearing, rules)
    if bearing.clearance is None:
        assumptions.append(f"Bearing {bearing.name} has a clearance of {show.film(clearance)}.")
    least_film = rules.plain_film.base_mm * 1e-3 + rules.plain_film.per_bore * bearing.bore
    eccentricity = 1 - 2 * least_film / clearance
    if eccentricity <= 0:
        return BearingNeed(bearing, least_film=least_film)
    capacity = library.journal_table.sommerfeld(eccentricity, bearing.length / bearing.bore)
    viscosity = _sommerfeld_viscosity(bearing, rules) / capacity
    return BearingNeed(bearing, least_viscosity=viscosity, least_film=least_film)


def _clearance(bearing: Bearing, rules: Rules) -> float:
    return bearing.clearance or rules.plain_clearance.per_bore * bearing.bore


def _sommerfeld_viscosity(bearing: Bearing, rules: Rules) -> float:
    assert bearing.radial_load and bearing.length
    clearance = _clearance(bearing, rules)
    return physics.sommerfeld_viscosity(
        bearing.radial_load, bearing.bore, bearing.length, clearance, bearing.speed.min
    )


def least_viscosities(needs: Sequence[BearingNeed], kappa: float = 0.0) -> tuple[float, float]:
    """The cSt that satisfy every rolling bearing, and the Pa s for every plain one."""
    rolling = [
        max(need.least_viscosity, kappa * need.rated_viscosity)
        for need in needs
        if need.rated_viscosity
    ]
    plain = [need.least_viscosity for need in needs if need.least_film]
    return max(rolling, default=0.0), max(plain, default=0.0)


def is_met(need: BearingNeed, kinematic: float, dynamic: float) -> bool:
    return need.least_viscosity <= (dynamic if need.least_film else kinematic)


def rate_bearings(
    duty: Duty, oil: Oil, library: Library
) -> tuple[tuple[BearingRating, ...], list[Finding]]:
    if not duty.bearings:
        return (), [_NOT_CHECKED]
    rules = library.rules
    kinematic, dynamic = viscosities(oil, duty.oil_temperature, rules)
    ratings, findings = [], []
    for need in duty.bearings:
        bearing, rating = need.bearing, BearingRating(need)
        remarks: Iterator[tuple[str, Severity, str]]
        if need.unchecked:
            severity: Severity = "info" if bearing.sealed else "warning"
            remarks = iter(
                [("bearing-not-checked", severity, f"not checked, as {need.unchecked}.")]
            )
        elif need.rated_viscosity:
            rating = BearingRating(need, kappa=kinematic / need.rated_viscosity)
            remarks = _rolling_remarks(rating, kinematic, oil, duty, rules)
        else:
            assert bearing.length
            sommerfeld = _sommerfeld_viscosity(bearing, rules) / dynamic
            eccentricity = library.journal_table.eccentricity(
                sommerfeld, bearing.length / bearing.bore
            )
            film = _clearance(bearing, rules) / 2 * (1 - eccentricity)
            rating = BearingRating(need, film=film, eccentricity=eccentricity)
            remarks = _plain_remarks(rating, library)
        ratings.append(rating)
        findings += [
            Finding(code, severity, f"Bearing {bearing.name}: {text}")
            for code, severity, text in remarks
        ]
    return tuple(ratings), findings


def _rolling_remarks(
    rating: BearingRating, viscosity: float, oil: Oil, duty: Duty, rules: Rules
) -> Iterator[tuple[str, Severity, str]]:
    need, kappa = rating.need, rating.kappa
    assert kappa is not None and need.ndm is not None
    if viscosity < need.least_viscosity:
        least = show.cst(need.least_viscosity)
        text = f"{show.cst(viscosity)} is under the {least} that its type needs. Cool the oil."
        yield "bearing-viscosity-low", "warning", text
    shown = f"kappa {show.number(kappa, 2)} at {show.rpm(need.bearing.speed.min)}"
    if kappa < (limit := rules.kappa.life_model_from):
        text = f"{shown} is under {limit:g}, outside the life model. Size it by its static rating."
        yield "kappa-outside-model", "warning", text
    elif kappa < rules.kappa.full_film:
        if oil.additive in ("EP", "AW"):
            trusted = kappa >= rules.kappa_with_additives.least
            text = f"{shown} is no full film, so it relies on the {oil.additive} additives."
            yield "kappa-low", "info" if trusted else "warning", text
        else:
            text = f"{shown} is no full film, and this oil has no known EP or AW additives to help."
            yield "kappa-low", "warning", f"{text} Expect a shorter life."
    if need.ndm > (most := rules.oil_bath.most_ndm) and duty.gearbox.lubrication != "forced":
        text = f"nDm {need.ndm:,.0f} is over the {most:,.0f} of an oil bath. Feed it by pump."
        yield "bearing-bath-limit", "warning", text


def _plain_remarks(rating: BearingRating, library: Library) -> Iterator[tuple[str, Severity, str]]:
    bearing, least, table = rating.need.bearing, rating.need.least_film, library.journal_table
    assert rating.film is not None and rating.eccentricity is not None and least and bearing.length
    if rating.film < least:
        fix = (
            "Cool the oil or lower the load."
            if rating.need.least_viscosity
            else "No oil mends that: the clearance is too small."
        )
        text = f"a film of {show.film(rating.film)} is under the {show.film(least)} it needs."
        yield "plain-film-low", "warning", f"{text} {fix}"
    slenderness = round(bearing.length / bearing.bore, 6)
    if not (
        table.slenderness[0] <= slenderness <= table.slenderness[-1]
        and table.eccentricities[0] <= rating.eccentricity <= table.eccentricities[-1]
    ):
        where = f"l/d {slenderness:.2f} at eccentricity {rating.eccentricity:.2f}"
        yield "plain-outside-table", "info", f"{where} is outside the table, so its film is rough."
