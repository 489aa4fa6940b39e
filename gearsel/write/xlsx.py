"""A fleet as a workbook, through XlsxWriter: a summary, a row a gearbox and the walk-down list.

Every text is written as a text cell, so none can become a formula, a number or a link.
"""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import count
from typing import IO, Any

import xlsxwriter

from gearsel import __version__
from gearsel.model import show
from gearsel.results.inspection import OWN_SHEET
from gearsel.results.survey import Errand
from gearsel.write import escape
from gearsel.write.machine import Figure, Row
from gearsel.write.page import (
    VERDICT_TONES,
    Answer,
    Bullets,
    Entries,
    Grid,
    Heading,
    Page,
    Paragraph,
    Toned,
)

_TONES = {
    "good": ("#1e6b3a", "#e2f1e6"),
    "doubtful": ("#7a5000", "#fdf1d6"),
    "bad": ("#b3261e", "#fbe0de"),
}
_LONGEST_CELL, _NARROWEST, _WIDEST = 32_767, 9, 48
_MEASURED_ROWS = 200
_SUMMARY_WIDTHS = (34, 22, 14, 14, 14, 26)


class Book:
    def __init__(self, stream: IO[bytes], units: show.Units, scratch: str) -> None:
        self._book = xlsxwriter.Workbook(stream, {"constant_memory": True, "tmpdir": scratch})
        self._units = units
        self._summary, self._rows, self._walk = map(
            self._book.add_worksheet, ("Summary", "Gearboxes", "Walk-down")
        )
        style = self._book.add_format
        head = {"bold": True, "bg_color": "#e8ecf1", "bottom": 1, "num_format": "@"}
        self._head, self._number_head = style(head), style(head | {"align": "right"})
        self._bold, self._title = style({"bold": True}), style({"bold": True, "font_size": 14})
        self._date = style({"num_format": "yyyy-mm-dd"})
        self._wrapped = style({"text_wrap": True, "valign": "top"})
        self._verdicts: dict[str, Any] = {
            verdict: style(
                {"font_color": _TONES[tone][0], "bg_color": _TONES[tone][1], "bold": True}
            )
            for verdict, tone in VERDICT_TONES.items()
        }
        for sheet in (self._summary, self._rows, self._walk):
            sheet.set_landscape()
        for sheet in (self._summary, self._walk):
            sheet.fit_to_pages(1, 0)

    def write_rows(self, columns: Sequence[str], rows: Iterable[Row]) -> None:
        self._table(self._rows, columns, rows, 0)

    def close(self, summary: Page, walk_down: Sequence[Errand]) -> None:
        self._write_summary(summary)
        self._walk.write_string(0, 0, f"{OWN_SHEET}: what to read or measure, most telling first")
        rows = ((action.capitalize(), tag, None) for action, ids in walk_down for tag in ids)
        self._table(self._walk, ("To do", "Gearbox", "What you found"), rows, 1)
        self._book.close()

    def _table(self, sheet: Any, columns: Sequence[str], rows: Iterable[Row], top: int) -> None:
        widths = [len(name) + 3 for name in columns]
        for column, name in enumerate(columns):
            sheet.write_string(top, column, _text(name), self._head)
        last = top
        for last, row in enumerate(rows, top + 1):
            for column, value in enumerate(row):
                if value is not None and value != "":
                    self._write(sheet, last, column, value)
                    if last < _MEASURED_ROWS:
                        widths[column] = max(
                            widths[column], len(value) + 1 if isinstance(value, str) else 0
                        )
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(max(width, _NARROWEST), _WIDEST))
        sheet.freeze_panes(top + 1, 1)
        sheet.autofilter(top, 0, last, len(columns) - 1)
        sheet.repeat_rows(top)

    def _write(self, sheet: Any, row: int, column: int, value: str | float) -> None:
        if isinstance(value, Figure) and isinstance(value.value, date):
            sheet.write_datetime(row, column, value.value, self._date)
        elif isinstance(value, Figure) and value.value is not None:
            sheet.write_number(row, column, value.value)
        elif isinstance(value, str):
            sheet.write_string(
                row,
                column,
                _text(value),
                self._verdicts[value] if isinstance(value, Toned) else None,
            )
        elif isinstance(value, bool):
            sheet.write_string(row, column, "yes" if value else "no")
        else:
            sheet.write_number(row, column, float(f"{value:.6g}"))

    def _write_summary(self, page: Page) -> None:
        sheet, line = self._summary, count()
        for column, width in enumerate(_SUMMARY_WIDTHS):
            sheet.set_column(column, column, width)

        def shown(text: str) -> str:
            return _text(escape.one_line(show.render(text, self._units)))

        def paragraph(text: str) -> None:
            row, words = next(line), shown(text)
            sheet.set_row(row, 15 * (1 + len(words) // (sum(_SUMMARY_WIDTHS) - 5)))
            sheet.merge_range(row, 0, row, len(_SUMMARY_WIDTHS) - 1, "", self._wrapped)
            sheet.write_string(row, 0, words, self._wrapped)

        for block in page:
            match block:
                case Answer(text):
                    sheet.write_string(next(line), 0, shown(text), self._title)
                    paragraph(
                        f"{OWN_SHEET} {__version__}. The gearbox maker's instructions come first."
                    )
                case Heading(text):
                    next(line)
                    sheet.write_string(next(line), 0, shown(text), self._bold)
                case Paragraph(text):
                    paragraph(text)
                case Bullets(items):
                    for item in items:
                        paragraph(item)
                case Entries(entries):
                    for label, text in entries:
                        paragraph(f"{label}: {text}")
                case Grid(headers, align, rows):
                    row = next(line)
                    for column, header in enumerate(headers):
                        head = self._number_head if align[column] == ">" else self._head
                        sheet.write_string(row, column, shown(header), head)
                    for cells, row in zip(rows, line, strict=False):
                        for column, text in enumerate(map(shown, cells)):
                            is_number = align[column] == ">" and text.replace(".", "", 1).isdigit()
                            self._write(sheet, row, column, float(text) if is_number else text)


def _text(text: str) -> str:
    """XlsxWriter takes a text in <r> tags for its own markup."""
    text = escape.without_controls(text)[:_LONGEST_CELL]
    return f"{text}\u200b" if text.endswith("</r>") else text
