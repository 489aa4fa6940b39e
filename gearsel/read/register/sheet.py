"""The gearboxes of a register: one a row, under a header that may have titles above it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from gearsel.model.problems import Finding, InputError, Problem, quoted
from gearsel.read.fields import Context
from gearsel.read.gearbox import read_gearbox
from gearsel.read.keys import GEARBOX_KEYS
from gearsel.read.kinds import Amount, AmountRange, Ratio
from gearsel.read.options import Entry, ReadOptions
from gearsel.read.register.headers import Column, Headers, dimension_of
from gearsel.text.dates import DateOrder, evident_order
from gearsel.text.delimited import HEADER_SEARCH_ROWS, Row, column_letter
from gearsel.text.nodes import Pairs, Scalar, StoredNumber
from gearsel.text.numbers import decimal_marks
from gearsel.text.words import fold

_SAMPLE_ROWS = 2000
"""How far down a sheet is searched for evidence of its decimal mark and date order."""
_LABELS = ("id", "name", "location")
_DASHES = {"-", "--", "---", "–", "—"}
_BLANKS = re.compile(r"\?+|#?n[/.]?a\.?|null|tb[acd]|unknown|not known", re.IGNORECASE)
_REMARK = re.compile(
    r"(?:see|ask|check|refer|not|to be)\s.*|no (?:data|info|record|(?:name ?)?plate).*"
    r"|(?:(?:name ?)?plate )?(?:missing|illegible|unreadable|painted over|unknown)\b.*",
    re.IGNORECASE,
)
_FORMULA_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|UNCALCULATED)")
_TEXT_FORMULA = re.compile(r'="(.*)"')
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?:?|sum:?|summe|gesamt", re.IGNORECASE)


class NoHeader(Exception):
    """The rows hold no register."""


def read_sheet(
    rows: Iterator[Row], file: str, stem: str, headers: Headers, options: ReadOptions
) -> Iterator[Entry]:
    sample, late_fault = _sample(row for row in rows if any(row[1]))
    counts = [headers.count_known(cells) for _, cells in sample[:HEADER_SEARCH_ROWS]]
    if max(counts, default=0) < 2:
        raise late_fault or NoHeader
    start = counts.index(max(counts))
    sheet = _Sheet(sample[start], sample[start + 1 :], file, headers, options)
    for number, cells in chain(sheet.body, () if late_fault else rows):
        if sheet.is_gearbox(number, cells):
            try:
                yield sheet.read_row(number, cells, stem)
            except InputError as error:
                yield from error.problems
    if late_fault:
        raise late_fault
    if not sheet.rows_read:
        yield Problem(file, sample[start][0], None, "has no gearbox under its header.", "")


def _sample(rows: Iterator[Row]) -> tuple[list[Row], InputError | None]:
    """The first rows, and the fault that cut them short, if one did."""
    sample: list[Row] = []
    try:
        sample.extend(islice(rows, _SAMPLE_ROWS))
    except InputError as error:
        return sample, error
    return sample, None


def _cell(cells: Sequence[str], column: Column) -> str:
    return cells[column.position] if column.position < len(cells) else ""


class _Sheet:
    def __init__(
        self, header: Row, body: list[Row], file: str, headers: Headers, options: ReadOptions
    ) -> None:
        self.file, self.library, self.header = file, options.library, list(header[1])
        if body and _is_units_row(self.header, body[0][1], headers):
            units = [unit.strip("()[] ") for unit in body.pop(0)[1]] + [""] * len(self.header)
            self.header = [
                f"{h} ({u})" if h and u.strip("-") else h
                for h, u in zip(self.header, units, strict=False)
            ]
        self.body, self.rows_read = body, 0
        self.columns, remarks = headers.columns(self.header, file, header[0])
        self._keys = [Scalar(column.key, header[0]) for column in self.columns]
        self._first_header = header[1]
        widths = Counter(len(cells) for _, cells in body)
        self.width = len(self.header)
        self.usual_width = max([self.width, *(width for width, _ in widths.most_common(1))])
        nameless = [
            column_letter(index)
            for index, name in enumerate(self.header)
            if not name and any(cells[index] for _, cells in body if index < len(cells))
        ]
        remarks += [f"ignored column {', '.join(nameless)}: no header."] * bool(nameless)
        for remark in (*remarks, *self._unit_doubts()):
            self.library.notify(f"{file}: {remark}")
        self.decimal = self._decimal_mark()
        self.date_order = options.date_order or self._date_order()

    def _unit_doubts(self) -> Iterator[str]:
        """Bare numbers are SI, which a sheet that has US units elsewhere may not mean."""
        measured = [(column, d) for column in self.columns if (d := dimension_of(column.key))]
        if any(column.key == "units" for column in self.columns) or not any(
            dimension.is_us(column.unit) for column, dimension in measured
        ):
            return
        for column, dimension in measured:
            si, us = dimension.bare_unit("si"), dimension.bare_unit("us")
            cells = (_cell(row, column) for _, row in self.body)
            if si != us and not column.unit and any(cell[-1:].isdigit() for cell in cells):
                option = quoted(f"{column.header}={column.key} ({us})", longest=120)
                yield (
                    f"column {quoted(column.header)} has no unit, and is read in {si}. "
                    f"If it is in {us}, pass --column {option}."
                )

    def _decimal_mark(self) -> str:
        marks: set[str] = set()
        for column in self.columns:
            if isinstance(GEARBOX_KEYS[column.key].kind, Amount | AmountRange | Ratio):
                typed = {_cell(cells, column) for _, cells in self.body}
                marks.update(*(decimal_marks(t) for t in typed if not isinstance(t, StoredNumber)))
        return marks.pop() if len(marks) == 1 else ""

    def _date_order(self) -> DateOrder | None:
        for column in self.columns:
            if column.key == "last_change":
                if pattern := re.match("d+m+y|m+d+y", fold(column.unit)):
                    return "dmy" if pattern[0].startswith("d") else "mdy"
                orders = {evident_order(_cell(cells, column)) for _, cells in self.body} - {None}
                return orders.pop() if len(orders) == 1 else None
        return None

    def is_gearbox(self, number: int, cells: Sequence[str]) -> bool:
        filled = [cell for cell in cells if cell and cell not in _DASHES]
        if not filled or cells == self._first_header:
            return False
        first = filled[0]
        lone_remark = len(filled) == 1 and not re.fullmatch(r"[^\s:#]+", first)
        unread = not any(_cell(cells, column) for column in self.columns)
        if lone_remark or unread or _TOTAL.fullmatch(first) or first.startswith("# "):
            self.library.notify(
                f"{self.file}: row {number}, {quoted(first)}, is no gearbox: skipped."
            )
            return False
        return True

    def read_row(self, number: int, cells: Sequence[str], stem: str) -> Entry:
        self.rows_read += 1
        context = Context(self.file, self.library, self.date_order, in_sheet=True)
        if len(cells) > self.width:
            self._check_width(number, cells, context)
        pairs = []
        for key, column in zip(self._keys, self.columns, strict=True):
            if (text := _cell(cells, column)) and text not in _DASHES:
                decimal = "." if isinstance(text, StoredNumber) else self.decimal
                value = Scalar(text, number, column.letter, column.unit, decimal)
                if text[0].isdigit() or (value := _unless_blank(value, column, context)).text:
                    pairs.append((key, value))
        return read_gearbox(Pairs(pairs, number), context, f"{stem}-{number}")

    def _check_width(self, number: int, cells: Sequence[str], context: Context) -> None:
        message = (
            f"has {len(cells)} cells under a header of {self.width}, so its values may have "
            "shifted. Put any value that holds a comma, such as 7,5, in double quotes."
        )
        if any(cells[self.width :]):
            raise InputError(Problem(self.file, number, None, message, ""))
        if len(cells) > self.usual_width:
            context.findings.append(Finding("row-too-long", "warning", f"Row {number} {message}"))


def _unless_blank(value: Scalar, column: Column, context: Context) -> Scalar:
    """The cell, or an empty one where it only says that the value is not known."""
    text = value.text
    if formula := _TEXT_FORMULA.fullmatch(text):  # How exports protect leading zeros.
        return value._replace(text=formula[1])
    if _FORMULA_ERROR.fullmatch(text):
        message = f"{quoted(text)} is a formula with no result. Mend it, or save it from Excel."
        context.fault(value, column.key, message)
    elif column.key in _LABELS:
        return value
    elif _REMARK.fullmatch(text):
        message = f"{column.key}: {quoted(text)} is a remark, and counts as blank."
        context.findings.append(Finding("cell-is-remark", "info", message))
    elif not _BLANKS.fullmatch(text):
        return value
    return value._replace(text="")


def _is_units_row(header: Sequence[str], cells: Sequence[str], headers: Headers) -> bool:
    """A row of units under the header: kW, rpm, and so on."""
    with_unit = 0
    for name, cell in zip(header, cells, strict=False):
        match, unit = headers.match(name), cell.strip("()[] -")
        if match and unit:
            if dimension := dimension_of(match.key):
                if not dimension.unit(unit):
                    return False
                with_unit += 1
            elif match.key in _LABELS:
                return False
    return with_unit > 0
