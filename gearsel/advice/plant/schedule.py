"""Running hours to calendar time, and when the next oil change is due."""

import math
from calendar import monthrange
from datetime import date, timedelta

from gearsel.advice.demands.products import fitting_products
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
    oil = _oil_to_fill(audit, choice, library)
    interval = change_interval(oil, duty.oil_temperature, rules)
    described = describe_interval(interval, rules)
    if interval.hours is None:
        return OilChange(audit, oil, described)
    change = None if oil is current else changeover(current, oil, choice.demands)
    remarks = []
    if choice.changes_first and audit.verdict != "ok":
        remarks.append(f"First {show.series(choice.changes_first)}.")
    if isinstance(oil, UnknownOil):
        remarks.append(f"This oil has not been checked; {choice.in_service.oil.kind} would suit.")
    remarks += hours_assumption(gearbox, rules)
    recurrence = _recurrence(gearbox, interval, rules)
    if gearbox.last_change is None:
        due = start
        remarks.append("The last change is not known, so this one is due at once.")
    else:
        # The oil in the sump sets how long this fill lasts, if that is shorter.
        fill = change_interval(current or oil, duty.oil_temperature, rules)
        spans = recurrence, _recurrence(gearbox, fill, rules)
        due = min(_after(gearbox.last_change, span) for span in spans)
        if audit.verdict == "unsuitable" and start < due:
            due = start
            remarks.append("The oil in use is unsuitable, so this change is due at once.")
    return OilChange(audit, oil, described, interval.hours, recurrence, due, change, tuple(remarks))


def _oil_to_fill(audit: Audit, choice: Choice, library: Library) -> Oil | UnknownOil:
    current, duty = audit.oil, audit.selection.duty
    if isinstance(current, UnknownOil):
        return current  # It may be right, and may not mix with another.
    if current is None or audit.verdict != "ok":
        return replacement(duty, choice)
    if current.additive:
        return current
    # A bare grade is too little to order by.
    alike = fitting_products(choice.demands, current.base_oil, current.iso_vg, library)
    return alike[0] if alike and not duty.gearbox.maker_oil else replacement(duty, choice)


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
