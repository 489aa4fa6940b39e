"""Findings on a pair: a thin film, scuffing and micropitting, each with its remedies."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from gearsel.advice.oils.traits import serves_as_ep
from gearsel.advice.teeth.contact import Contact
from gearsel.advice.teeth.scuffing_risk import measured_limit
from gearsel.model import show
from gearsel.model.oil import Oil, grades_from
from gearsel.model.problems import Finding
from gearsel.results.contact import Micropitting, PairRisk, Scuffing

HEAVIEST_TRIED = 1000
_COOLING_STEP, _COOLEST_SUMP = 5, 30


def on_risk(contact: Contact, oil: Oil, risk: PairRisk, heaviest: int) -> Iterator[Finding]:
    """`heaviest` is the top of the advised range."""
    if risk.regime == "boundary":
        yield _on_film(contact, oil, risk, heaviest)
    if risk.method == "iso" and risk.iso.scuffing:
        yield from _on_safety(contact, oil, risk, risk.iso.scuffing)
    elif risk.risk != "low":
        yield _on_probability(contact, oil, risk, heaviest)
    if risk.iso.micropitting and is_short_for_micropitting(risk.iso.micropitting, contact):
        yield _on_micropitting(contact, oil, risk.iso.micropitting)
    yield from risk.iso.gaps


def is_short_for_micropitting(rated: Micropitting, contact: Contact) -> bool:
    """Whether this oil is known to fall short, or any would."""
    least = contact.library.rules.micropitting_need.least_safety
    return rated.stage_needed is None or (rated.safety or least) < least


def _on_film(contact: Contact, oil: Oil, risk: PairRisk, heaviest: int) -> Finding:
    """Only a note where the ISO ratings, which allow for a thin film, find no harm in it."""
    rules, pitting = contact.library.rules, risk.iso.micropitting
    target, worst = rules.errichello.partial_film_under_lambda, risk.thinnest
    fixes = _oil_remedies(contact, oil, heaviest, lambda other: other.regime != "boundary")
    beyond_oil = not fixes and not contact.overrides.viscosity
    finish = worst.film_min / target / math.sqrt(2)
    if finish >= rules.finest_flanks.roughness_rq_um * 1e-6:
        fixes.append(f"flanks of Rq {show.film(finish)}")
    message = (
        f"{contact.pair.title}: lambda is {worst.lambda_min:.2f} at {show.rpm(worst.input_speed)} "
        "input, so the flanks touch."
    )
    if fixes:
        message += f" Lambda {target:g} takes {show.series(fixes, 'or')}."
    if beyond_oil:
        message += f" No {oil.base_oil} grade parts them, so the additives must protect them."
        message += " Cooler oil helps." if fixes else " Smoother flanks and cooler oil help."
    is_harmless = (
        (risk.method, risk.risk) == ("iso", "low")
        and pitting is not None
        and not is_short_for_micropitting(pitting, contact)
        and worst.lambda_min >= rules.distress_limits.almost_no_film_lambda
    )
    return Finding("film-thin", "info" if is_harmless else "warning", message)


def _on_safety(contact: Contact, oil: Oil, risk: PairRisk, rated: Scuffing) -> Iterator[Finding]:
    title, least = contact.pair.title, contact.library.rules.iso_scuffing.high_under_safety
    others = f"{'' if contact.pair.data.tip_relief else 'tip relief, '}smoother flanks, cooler oil"
    if risk.risk != "low":
        whose = "" if oil.fzg_stage else "an assumed "
        usual = contact.library.rules.typical_fzg.ep_stage
        ep_serves = _may_use_ep(contact) and (rated.stage_needed or math.inf) <= usual
        mend = (
            f"Low risk takes stage {rated.stage_needed}{', as an EP oil has' * ep_serves}. Also"
            if rated.stage_needed
            else "No stage makes it low, but"
        )
        message = (
            f"{title}: scuffing risk is {risk.risk}, with a safety of {rated.safety:.2f} at {whose}"
            f"FZG stage {risk.iso.fzg_stage:g}. {mend} {others} and less load help."
        )
        is_guess = risk.risk == "moderate" and ep_serves and not (oil.fzg_stage or oil.additive)
        yield Finding("scuffing-risk", "info" if is_guess else "warning", message)
    elif rated.flash_safety is not None and rated.flash_safety < least:
        message = (
            f"{title}: the tips may scuff. The flash temperature method gives a safety of "
            f"{rated.flash_safety:.2f}, against the integral one's {rated.safety:.2f}. It takes "
            f"{others} or less load."
        )
        yield Finding("scuffing-risk", "warning", message)


def _on_probability(contact: Contact, oil: Oil, risk: PairRisk, heaviest: int) -> Finding:
    fixes = _oil_remedies(contact, oil, heaviest, lambda other: other.risk == "low")
    with_ep = contact.risk(replace(oil, additive="EP")).risk == "low"
    fixes = ["an EP oil"] * (with_ep and _may_use_ep(contact)) + fixes
    mend = (
        f"Low risk takes {show.series(fixes, 'or')}. Also"
        if fixes
        else f"No {oil.base_oil} grade mends it alone, but"
    )
    chance, pair = show.percent(risk.scuffing_probability), contact.pair
    relief = "tip relief, " * (contact.hottest_station.share < 1 and not pair.data.tip_relief)
    message = (
        f"{pair.title}: scuffing risk is {risk.risk} ({chance}), "
        f"with the contact at {show.temperature(risk.hottest.contact_temperature)} against "
        f"{show.temperature(risk.scuffing_temperature)}. {mend} {relief}smoother flanks and "
        f"less load help. {scuffing_caveat(contact, oil)}"
    )
    return Finding("scuffing-risk", "warning", message.strip())


def _on_micropitting(contact: Contact, oil: Oil, rated: Micropitting) -> Finding:
    why = "even an oil of the test's last stage falls short"
    if rated.stage_needed:
        why = f"the oil's stage is {oil.micropitting_stage:g}, and it needs {rated.stage_needed}"
    message = (
        f"{contact.pair.title} may micropit: {why}. Smoother flanks, tip relief and cooler oil "
        "help more than a heavier grade."
    )
    return Finding("micropitting-risk", "warning", message)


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
    """How far Errichello's scuffing temperature can be trusted for this oil."""
    if oil.scuffing_temperature:
        return ""
    if measured_limit(oil, contact.library):
        return "The scuffing temperature is from a table of tests on carburised aerospace gears."
    if oil.base_oil != "mineral":
        return (
            f"No scuffing formula covers industrial {oil.base_oil} oil, so mineral oil's is used."
        )
    if serves_as_ep(oil, contact.library.rules):
        return "The scuffing formula is for mild EP, and underrates modern EP oils."
    if oil.additive is None:
        return "The oil's additives are not known, so it counts as having no EP."
    return ""
