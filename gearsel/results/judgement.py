"""A verdict on an oil, how sure it is, and what would make it surer."""

from collections.abc import Callable
from typing import Literal, NamedTuple

Verdict = Literal["unsuitable", "marginal", "unknown", "ok"]
VERDICTS: tuple[Verdict, ...] = ("unsuitable", "marginal", "unknown", "ok")
Confidence = Literal["firm", "likely", "guess"]

_NAMEPLATE = "read the nameplate's speed, ratio and power"
_ACTIONS = {
    **dict.fromkeys(("input_speed", "ratio", "power"), _NAMEPLATE),
    "oil_temperature": "measure the oil",
    "housing_temperature": "measure the oil",
    "ambient_max": "check the ambient",
    "stages": "find the pitch diameters or the teeth",
    "type": "see whether it is a worm drive",
    "backstop": "ask the maker about the backstop",
    "maker_oil": "get the data sheet of the maker's oil",
    "current_oil": "find out just which oil it holds",
}


class Fault(NamedTuple):
    code: str
    rules_out: bool
    """True makes the oil unsuitable, false marginal."""


class Doubt(NamedTuple):
    """A missing input that could change the answer."""

    key: str
    effect: Callable[[], str]
    """Such as "from 46 C it takes VG 320". It is worked out only if asked for."""

    @property
    def action(self) -> str:
        return _ACTIONS[self.key]

    @property
    def why(self) -> str:
        return f"To be sure, {self.action}: {self.effect()}."


class Judgement(NamedTuple):
    verdict: Verdict
    confidence: Confidence
    faults: tuple[Fault, ...] = ()
    """Those at the likely values. One rules the oil out only if it does over the whole range."""
    doubts: tuple[Doubt, ...] = ()
    """The most decisive first."""
    is_makers: bool = False
