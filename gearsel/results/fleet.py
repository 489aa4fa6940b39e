"""Results of the audit and of scheduling."""

from datetime import date
from typing import Literal, NamedTuple

from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import Finding
from gearsel.results.judgement import Confidence, Doubt, Verdict
from gearsel.results.selection import InService, Selection

TO_CONFIRM = "to-confirm"
"""The code of the reason that says what would settle a verdict."""


class Changeover(NamedTuple):
    to: Oil | UnknownOil
    flush: bool | None
    """None where the oil in use is not known well enough to say."""
    text: str


class Audit(NamedTuple):
    selection: Selection
    oil: Oil | UnknownOil | None
    verdict: Verdict
    confidence: Confidence
    doubts: tuple[Doubt, ...]
    reasons: tuple[Finding, ...]
    """Those of `findings` that explain the verdict."""
    in_service: InService | None
    changeover: Changeover | None
    is_spent: bool
    """The lab has condemned the fill, whatever oil it is."""
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]


class Recurrence(NamedTuple):
    every: int
    unit: Literal["day", "month"]


class OilChange(NamedTuple):
    """A gearbox's recurring task. Without a `recurrence` there is no task, only the asset."""

    audit: Audit
    oil: Oil | UnknownOil | None
    interval: str = ""
    hours: int | None = None
    recurrence: Recurrence | None = None
    due: date | None = None
    scheduled: date | None = None
    """The due date, or the first day of the schedule if that is later."""
    changeover: Changeover | None = None
    remarks: tuple[str, ...] = ()
    is_long: bool = False
    """The plant's interval is much longer than gearsel's."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.audit.findings
