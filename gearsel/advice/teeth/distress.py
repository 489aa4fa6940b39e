"""Kubo's modes of surface distress: how far each threatens a pair, and what would help."""

import math

from gearsel.advice.teeth.contact import Contact
from gearsel.model import show
from gearsel.results.contact import Distress, PairRisk, Threat

_BY_RISK: dict[str, Threat] = {"low": "unlikely", "moderate": "possible", "high": "likely"}
_THICKER_FILM = "a heavier or cooler oil"


def _threat(likely: bool, possible: bool) -> Threat:
    return "likely" if likely else "possible" if possible else "unlikely"


def distress_modes(contact: Contact, risk: PairRisk, pressure: float) -> tuple[Distress, ...]:
    pair, rules = contact.pair, contact.library.rules
    ratio = risk.thinnest.lambda_min
    touching, parted = risk.regime == "boundary", risk.regime == "full-film"
    bare = ratio < rules.distress_limits.almost_no_film_lambda
    hard = [material.surface == "hard" for material in pair.materials]
    limit = rules.distress_limits[f"{'hard' if all(hard) else 'soft'}_pitting_mpa"] * 1e6
    heavy = pressure > rules.distress_limits.near_limit_share * limit
    pitch_radius = pair.path.base_radius / math.cos(pair.path.working_angle)
    velocity = pair.pinion_speed * pair.input_speed.min * pitch_radius
    slow = velocity < rules.distress_limits.cold_scuffing_under_m_s

    flanks = "hard flanks" if all(hard) else "a soft flank"
    states = {"boundary": "the flanks touch", "mixed": "a partial film", "full-film": "a full film"}
    state = "almost no film" if bare else states[risk.regime]
    peaks = "roughness peaks stay apart" if parted else "roughness peaks meet"
    return (
        Distress(
            "wear",
            _threat(bare or (touching and not all(hard)), touching),
            f"lambda {ratio:.2f}: {state}; {flanks}",
            f"{_THICKER_FILM}, clean oil, anti-wear additives",
        ),
        Distress(
            "micropitting",
            _threat(touching and any(hard), touching or (any(hard) and not parted)),
            f"lambda {ratio:.2f}: {peaks} on {flanks}",
            f"smoother flanks, {_THICKER_FILM}, an oil tested against micropitting",
        ),
        Distress(
            "macropitting",
            _threat(pressure > limit, heavy or touching),
            f"{show.pressure(pressure)} against a guide of {show.pressure(limit)} for {flanks}"
            + ", and touching peaks start small pits" * touching,
            "less load or harder teeth; a thicker film helps a little",
        ),
        Distress(
            "hot-scuffing",
            _BY_RISK[risk.risk],
            f"the contact reaches {show.temperature(risk.hottest.contact_temperature)}, against "
            f"{show.temperature(risk.scuffing_temperature)}",
            "EP additives, cooling, tip relief, smoother flanks",
        ),
        Distress(
            "cold-scuffing",
            _threat(slow and heavy and bare, slow and heavy and touching),
            f"it needs low speed, high pressure and no film; here {show.velocity(velocity)}, "
            f"{show.pressure(pressure)} and lambda {ratio:.2f}",
            "a heavier oil with EP additives, less load",
        ),
    )
