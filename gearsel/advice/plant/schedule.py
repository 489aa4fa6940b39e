"""Running hours to calendar time, and when the next oil change is due."""

import math
from calendar import monthrange
from collections.abc import Iterator
from datetime import date, timedelta

from gearsel.advice.oils.traits import change_interval, describe_interval
from gearsel.advice.verdict.audit import replacement
from gearsel.advice.verdict.changeover import changeover
from gearsel.model import show
from gearsel.model.gearbox import Gearbox
from gearsel.model.oil import Oil, UnknownOil
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.fleet import Audit, OilChange, Recurrence
from gearsel.results.selection import Choice, Interval

_UNNAMED = UnknownOil("the oil now in use")
_FEWEST_WHOLE_MONTHS = 3
"""Below this, rounding down to whole months would lose too much, so days are used."""


def changes_a_year(gearbox: Gearbox, interval: Interval, rules: Rules) -> float:
    assert interval.hours
    running = gearbox.hours_per_year or rules.running_hours.per_year
    return max(running / interval.hours, 1 / interval.years)


def hours_assumption(gearbox: Gearbox, rules: Rules) -> tuple[str, ...]:
    if gearbox.hours_per_year:
        return ()
    return (f"It is taken to run {rules.running_hours.per_year:g} h a year.",)


def schedule(audit: Audit, start: date, library: Library) -> OilChange:
    duty, choice, rules = audit.selection.duty, audit.selection.choice, library.rules
    gearbox, current = duty.gearbox, audit.oil
    if choice is None:
        return OilChange(audit, None, "open gears have no oil change.")
    oil = _oil_to_fill(audit, choice)
    interval = change_interval(oil, duty.oil_temperature, rules)
    described = describe_interval(interval, rules)
    if interval.hours is None:
        return OilChange(audit, oil, described)
    change = None if oil is current or oil is _UNNAMED else changeover(current, oil, choice.demands)
    remarks = [*_remarks(audit, oil, choice), *hours_assumption(gearbox, rules)]
    recurrence = _recurrence(gearbox, interval, rules)
    if gearbox.last_change is None:
        due = start
        remarks.append("The last change is not known, so this one is due at once.")
    else:
        # The oil in the sump sets how long this fill lasts, if that is shorter.
        fill = change_interval(current or oil, duty.oil_temperature, rules)
        spans = recurrence, _recurrence(gearbox, fill, rules)
        due = min(_after(gearbox.last_change, span) for span in spans)
        if audit.verdict == "unsuitable" and change and start < due:
            due = start
            remarks.append("The oil in use is unsuitable, so this change is due at once.")
    return OilChange(audit, oil, described, interval.hours, recurrence, due, change, tuple(remarks))


def _oil_to_fill(audit: Audit, choice: Choice) -> Oil | UnknownOil:
    """The oil in use stays unless the verdict is firm. A guess orders none."""
    if audit.changeover:
        return audit.changeover.to
    if audit.oil:
        return audit.oil
    duty = audit.selection.duty
    is_guess = audit.selection.confidence == "guess" and not duty.gearbox.maker_oil
    return _UNNAMED if is_guess else replacement(duty, choice)


def _remarks(audit: Audit, oil: Oil | UnknownOil, choice: Choice) -> Iterator[str]:
    if choice.changes_first and audit.verdict != "ok":
        yield f"First {show.series(choice.changes_first)}."
    if oil is _UNNAMED:
        yield "No oil is on record, and too little is known to choose one. Note which it is."
    elif isinstance(oil, UnknownOil):
        yield "This oil has not been checked."
    elif oil is audit.oil and not oil.additive:
        yield "Only its grade is on record: keep to the product in use, and note its name."


def _recurrence(gearbox: Gearbox, interval: Interval, rules: Rules) -> Recurrence:
    years = 1 / changes_a_year(gearbox, interval, rules) + 1e-9
    if (months := math.floor(12 * years)) >= _FEWEST_WHOLE_MONTHS:
        return Recurrence(months, "month")
    return Recurrence(max(math.floor(365 * years), 1), "day")


def _after(day: date, span: Recurrence) -> date:
    if span.unit == "day":
        return day + timedelta(span.every)
    year, month = divmod(day.year * 12 + day.month - 1 + span.every, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
