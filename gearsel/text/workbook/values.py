"""A cell's stored value as text, the same whichever kind of workbook held it."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal

UNCALCULATED = "#UNCALCULATED"
"""Stands for a formula that has no result."""

_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A)")
_DURATION = re.compile(r"P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")
_DAY_ZERO = datetime(1899, 12, 31)
_LONGEST_WHOLE = 1e30


def stored_number(text: str) -> float:
    """A whole number stays an `int`, since a float would lose a long tag's last digits."""
    return int(text) if len(text) > 15 and text.isdecimal() else float(text)


def number_text(value: float) -> str:
    """All the digits of a whole number, and of any other the 15 that a spreadsheet keeps.

    >>> number_text(1234567890123456.0), number_text(1.5e22), number_text(0.1 + 0.2)
    ('1234567890123456', '15000000000000000000000', '0.3')
    """
    if isinstance(value, int) or (1e15 <= abs(value) < _LONGEST_WHOLE and value.is_integer()):
        return str(int(Decimal(repr(value))))
    return f"{value:.15g}"


def truth_text(value: bool) -> str:
    return "yes" if value else "no"


def error_text(shown: str) -> str:
    """Errors have other names in other programs and languages, which no later step would know."""
    return shown if _ERROR.fullmatch(shown) else "#ERROR!"


def time_text(value: date | time | timedelta) -> str:
    """A date, or hours and minutes: Excel takes a ratio of 20:1 for a time, and this is 20:01."""
    match value:
        case time():
            value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
        case datetime() if value.year <= 1900:
            value = max(value - _DAY_ZERO, (value - _DAY_ZERO) % timedelta(1))
        case date():
            return value.isoformat()[:10]
    hours, minutes = divmod(round(value.total_seconds() / 60), 60)
    return f"{hours}:{minutes:02}"


def iso_text(text: str) -> str:
    """The same, from ISO 8601.

    >>> [iso_text(text) for text in ("2026-03-04T08:30:00Z", "20:01:00", "PT25H01M00S")]
    ['2026-03-04', '20:01', '25:01']
    """
    try:
        if span := _DURATION.fullmatch(text):
            days, hours, minutes, seconds = (float(part or 0) for part in span.groups())
            return time_text(timedelta(days, seconds, minutes=minutes, hours=hours))
        if text[2:3] == ":":
            return time_text(time.fromisoformat(text))
        return time_text(datetime.fromisoformat(text).replace(tzinfo=None))
    except (ValueError, OverflowError):
        return text
