"""The teeth of a gearbox with one oil: the figures that `recommend` and `check` show too."""

from dataclasses import replace
from typing import NamedTuple

from gearsel.advice.teeth import warnings
from gearsel.advice.teeth.contact import Contact, Overrides
from gearsel.advice.teeth.pairs import MISSING_DATA, NOT_COVERED, loaded_pairs
from gearsel.model import show
from gearsel.model.oil import Oil
from gearsel.model.problems import Finding
from gearsel.reference.library import Library
from gearsel.results.contact import Curve, PairRisk
from gearsel.results.selection import Demands, Duty


class RatedPair(NamedTuple):
    contact: Contact
    risk: PairRisk
    curves: tuple[Curve, ...]


class RatedTeeth(NamedTuple):
    pairs: tuple[RatedPair, ...]
    gaps: tuple[Finding, ...]
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]


def rate_teeth(
    duty: Duty, oil: Oil, demands: Demands | None, library: Library, overrides: Overrides
) -> RatedTeeth:
    loaded = loaded_pairs(duty, library)
    heaviest = demands.option(oil.base_oil).iso_vg_max if demands else warnings.HEAVIEST_TRIED
    pairs, assumptions = [], list(loaded.assumptions.values())
    findings: list[Finding] = []
    for pair in loaded.pairs:
        contact = Contact(pair, duty, library, overrides)
        risk = contact.risk(oil)
        conditions = dict.fromkeys((contact.condition(oil, pair.input_speed.max), risk.thinnest))
        curves = tuple(contact.curve(oil, condition) for condition in conditions)
        pairs.append(RatedPair(contact, risk, curves))
        findings += warnings.on_risk(contact, oil, risk, heaviest)
        findings += warnings.on_pair(contact, risk)
        for curve in curves:
            findings += warnings.on_ranges(contact, curve)
        assumptions += _assumptions(contact, oil)
    return RatedTeeth(
        tuple(pairs), loaded.gaps, tuple(dict.fromkeys(findings)), tuple(dict.fromkeys(assumptions))
    )


def rate_in_passing(
    duty: Duty, oil: Oil, demands: Demands, library: Library
) -> tuple[tuple[PairRisk, ...], list[Finding], tuple[str, ...]]:
    """For a user who did not ask for the analysis, so that missing data is only a note."""
    teeth = rate_teeth(duty, oil, demands, library, Overrides())
    findings = list(teeth.findings)
    for gap in teeth.gaps:
        if gap.code not in (MISSING_DATA, NOT_COVERED):
            findings.append(gap)
        elif teeth.pairs or gap.code == MISSING_DATA:
            findings.append(replace(gap, severity="info"))
    return tuple(pair.risk for pair in teeth.pairs), findings, teeth.assumptions


def _assumptions(contact: Contact, oil: Oil) -> list[str]:
    data, rules = contact.pair.data, contact.library.rules
    assumptions = [warnings.scuffing_caveat(contact, oil)]
    if data.tooth_temperature is None:
        assumptions.append("Tooth temperature is estimated from the oil's and the flash.")
    scaled = any(each.welding_factor not in (None, 1) for each in contact.pair.materials)
    if scaled and data.test_bulk_temperature is None:
        bulk = show.temperature(rules.tooth_defaults.test_bulk_c)
        assumptions.append(
            f"The welding factor scales the scuffing temperature's rise above {bulk}."
        )
    return list(filter(None, assumptions))
