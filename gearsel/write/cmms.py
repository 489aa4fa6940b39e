"""Oil-change schedules to the import files of a CMMS, as its profile describes them."""

import csv
import html
import io
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from gearsel.model import show
from gearsel.model.cmms import PLACEHOLDER, Profile, ProfileColumn, ProfileFile
from gearsel.model.gearbox import Place
from gearsel.model.oil import UnknownOil
from gearsel.model.problems import BadValue, InputError, Problem, quoted
from gearsel.results.fleet import OilChange
from gearsel.write import escape
from gearsel.write.cmms_fields import field_values

_NUMBER_OR_DATE = re.compile(r"[-+\d\s.,:/$%()]+(?:e[-+]?\d+)?|true|false", re.IGNORECASE)
_UNREAD = "its change_interval could not be read, so the task has gearsel's."
_NUMBERED = (
    "has no id, so its row number becomes its key in the CMMS, and changes if the list is sorted. "
    "Add an id column, or name one with --column 'Header=id'."
)
_TOO_LONG = "the plant's interval is used, and gearsel's is much shorter. The task gives both."
_NEVER_SHORTENED = ("id", "key")


class Export:
    """Gathers the rows of each file. Nothing is written until all are in."""

    def __init__(self, profile: Profile, units: show.Units, raw_text: bool = False) -> None:
        """With `raw_text`, no cell is guarded against a spreadsheet."""
        self._profile, self._units, self._raw_text = profile, units, raw_text
        self._rows: dict[str, list[list[str]]] = {file.name: [] for file in profile.files}
        self._seen: dict[tuple[str, str, str], Place] = {}
        self._left_blank: Counter[str] = Counter()
        self._ids_by_remark: dict[str, list[str]] = defaultdict(list)
        self._check_options()

    def add(self, change: OilChange) -> None:
        """Raises `InputError`, and adds nothing, if the CMMS would refuse this gearbox."""
        place = change.audit.selection.duty.gearbox.place
        values = {**field_values(change, self._units), **self._profile.options}
        remarks = [_NUMBERED] * change.audit.selection.duty.gearbox.is_numbered
        rows, problems, claims, blanks = {}, {}, [], list[str]()
        for file in self._profile.files:
            if file.rows == "assets" or change.recurrence:
                rows[file.name] = row = list[str]()
                for column in file.columns:
                    try:
                        cell = _cell(column, values)
                        row.append(self._guarded(column, cell or ""))
                        remarks += _on_changed_text(column, values, cell, row[-1])
                        blanks += [column.header] * (cell is None)
                        if column.unique:
                            key = row[-1].casefold() if column.ignore_case else row[-1]
                            claims.append((file.name, column.header, key))
                            self._refuse_repeat(claims[-1], row[-1])
                    except BadValue as fault:
                        problems[column.header] = place.problem(column.header, str(fault))
        if problems:
            raise InputError(*problems.values())
        for name, row in rows.items():
            self._rows[name].append(row)
        self._seen |= dict.fromkeys(claims, place)
        self._left_blank.update(blanks)
        if any(file.rows == "tasks" for file in self._profile.files):
            remarks += filter(None, (_remark_on_task(change), _TOO_LONG * change.is_long))
            remarks += [
                _UNREAD for f in change.audit.findings if f.text.startswith("change_interval:")
            ]
        for remark in dict.fromkeys(remarks):
            self._ids_by_remark[remark].append(values["id"])

    def notes(self) -> Iterator[str]:
        """What the user should know before importing."""
        yield from (f"{show.some_of(ids)}: {text}" for text, ids in self._ids_by_remark.items())
        for header, times in self._left_blank.items():
            yield f"{header} is left blank {show.count(times, 'time')}: it would not import whole."
        if self._profile.notice:
            yield self._profile.notice

    def files(self) -> Iterator["ExportFile"]:
        for file in self._profile.files:
            stream = io.StringIO()
            stream.write("\ufeff" * self._profile.bom)
            if file.control_row:
                stream.write(_fill(file.control_row, self._profile.options) + "\r\n")
            headers = [self._guarded(column, column.header) for column in file.columns]
            rows = self._rows[file.name]
            csv.writer(stream, delimiter=self._profile.delimiter).writerows([headers, *rows])
            yield ExportFile(file, stream.getvalue(), len(rows))

    def _guarded(self, column: ProfileColumn, text: str) -> str:
        guarded = text if self._raw_text else escape.csv_text(text, self._profile.delimiter)
        if len(guarded) > (column.max_length or math.inf) >= len(text):
            if column.too_long == "shorten":
                return guarded[: column.max_length]
            raise BadValue(f"{quoted(guarded)} is too long with its guard. Pass --raw-text.")
        return guarded

    def _check_options(self) -> None:
        """A bad option is one fault, not one for each row."""
        options, faults = self._profile.options, []
        for file in self._profile.files:
            for name in PLACEHOLDER.findall(file.control_row):
                if not re.fullmatch(r"\w[\w .-]*", options[name]):
                    value = quoted(options[name])
                    faults.append(
                        (name, f"{value} must be a plain name, with no commas or quotes.")
                    )
            for column in file.columns:
                names = PLACEHOLDER.findall(column.value)
                if names and options.keys() >= set(names):
                    try:
                        _cell(column, options)
                    except BadValue as fault:
                        faults.append((names[0], str(fault)))
        if faults:
            raise InputError(*(Problem("", None, name, message) for name, message in faults))

    def _refuse_repeat(self, value: tuple[str, str, str], text: str) -> None:
        if first := self._seen.get(value):
            raise BadValue(
                f"{quoted(text)} is also that of {first.describe()}, and the CMMS could not "
                "tell them apart. Give each gearbox its own id."
            )


class ExportFile(NamedTuple):
    file: ProfileFile
    text: str
    rows: int


def _cell(column: ProfileColumn, values: Mapping[str, str]) -> str | None:
    """None where the value has to be left out."""
    text = _finished(column, values)
    if column.max_length and len(text) > column.max_length:
        if column.too_long == "blank":
            return None
        if column.too_long == "shorten":
            text = _shortened(column, dict(values), column.max_length)
        if len(text) > column.max_length:
            raise BadValue(
                f"{quoted(text)} has {len(text)} characters, and the CMMS takes "
                f"{column.max_length}. It is never cut: give a shorter one."
            )
    if column.text_only and _NUMBER_OR_DATE.fullmatch(text):
        return None
    if column.required and not text:
        raise BadValue(f"is required, but {quoted(column.value)} is blank. Fill it in.")
    return text


def _on_changed_text(
    column: ProfileColumn, values: Mapping[str, str], cell: str | None, written: str
) -> Iterator[str]:
    """No importer undoes these, so none is made silently."""
    if cell and written != cell:
        yield (
            f"{column.header} has an apostrophe added, so that no spreadsheet runs it, and the "
            "CMMS will keep it. If the file is not to be opened in one, pass --raw-text."
        )
    if cell and column.replace:
        plain = _finished(column._replace(replace={}), values)
        for old, new in column.replace.items():
            if old in plain:
                yield f"{column.header} has {quoted(new)} for {quoted(old)}, which would not link."


def _remark_on_task(change: OilChange) -> str:
    if change.recurrence is None:
        return f"no task: {change.interval}"
    if isinstance(change.oil, UnknownOil):
        return "the task names an oil that gearsel could not check."
    if change.changeover and change.audit.oil:
        return (
            "the task names another oil than the one in use. 'gearsel check' or the plan says why."
        )
    return ""


def _fill(template: str, values: Mapping[str, str]) -> str:
    return escape.one_line(PLACEHOLDER.sub(lambda match: values[match[1]], template)).strip()


def _finished(column: ProfileColumn, values: Mapping[str, str]) -> str:
    if column.html:
        values = {name: html.escape(values[name]) for name in PLACEHOLDER.findall(column.value)}
    text = _fill(column.value, values)
    text = column.map.get(text, text)
    for old, new in column.replace.items():
        text = text.replace(old, new)
    return text.upper() if column.upper else text


def _shortened(column: ProfileColumn, values: dict[str, str], most: int) -> str:
    """Trim the longest field until the text fits."""
    names: Iterable[str] = PLACEHOLDER.findall(column.value)
    names = [name for name in names if name not in _NEVER_SHORTENED]
    while (excess := len(text := _finished(column, values)) - most) > 0:
        longest = max(names, key=lambda name: len(values[name]), default=None)
        if longest is None or len(values[longest]) <= 4:
            break
        values[longest] = values[longest][: max(len(values[longest]) - excess - 3, 1)] + "..."
    return text
