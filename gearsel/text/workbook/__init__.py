"""XLSX workbooks to rows of cells, through python-calamine."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from gearsel.model.problems import InputError
from gearsel.text.delimited import Row, column_index
from gearsel.text.files import MOST_BYTES, refusal, too_large
from gearsel.text.nodes import StoredNumber
from gearsel.text.words import trim

MOST_CELLS = 10_000_000
"""calamine holds a sheet as a full rectangle, however few of its cells are filled."""

_FILLED_CELL = re.compile(
    rb"<(?:\w+:)?c\s[^<>]*?\br=[\"']([A-Za-z]{1,7})([0-9]{1,10})[^<>]*(?<!/)>"
)
_VALUELESS = re.compile(
    rb"<c r=\"([A-Z]{1,3})([0-9]{1,7})\"[^<>]*?"
    rb"(?:t=\"e\"[^<>]*>(?:<f[^<>]*>[^<]*</f>|<f[^<>]*/>)?<v>([^<]*)</v>"
    rb"|(?<!t=\"str\")><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>)"
)
_SHEET = re.compile(rb"<(?:\w+:)?sheet\s[^<>]*>")
_RELATION = re.compile(rb"<Relationship\s[^<>]*>")
_DAY_ZERO = datetime(1899, 12, 31)

Faults = dict[tuple[int, int], str]


class Worksheet(NamedTuple):
    name: str
    hidden: bool
    height: int
    rows: Iterator[Row]


def worksheets(data: bytes, file: str) -> Iterator[Worksheet]:
    try:
        faults = _inspect(data, file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for index, about in enumerate(workbook.sheets_metadata):
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_index(index)
                height = sheet.end[0] + 1 if sheet.end else 0
                rows = _rows(sheet, faults.get(index, {})) if height else iter(())
                yield Worksheet(about.name, about.visible != SheetVisibleEnum.Visible, height, rows)
    except (InputError, KeyboardInterrupt, MemoryError, GeneratorExit):
        raise
    except BaseException as error:  # A panic in calamine's Rust code is no `Exception`.
        message = f"is not a sound XLSX workbook ({error}). Save it again as .xlsx or CSV."
        raise refusal(file, message) from None


def _inspect(data: bytes, file: str) -> dict[int, Faults]:
    """Hold the workbook to the limits, and find the cells that calamine would give as blank."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise too_large(file, " when unpacked")
        sheet_numbers = _sheet_numbers(archive)
        faults = {}
        for member in archive.infolist():
            with archive.open(member) as stream:
                xml = stream.read(member.file_size + 1)
            width = height = 0
            for cell in _FILLED_CELL.finditer(xml):
                width = max(width, column_index(cell[1].decode()) + 1)
                height = max(height, int(cell[2]))
            if width * height > MOST_CELLS:
                raise refusal(
                    file,
                    f"has a sheet of {height} rows by {width} columns, over the limit of "
                    f"{MOST_CELLS:,} cells. Delete any stray cell far from the table.",
                )
            number = sheet_numbers.get(member.filename.rpartition("/")[2])
            if number is not None and (b't="e"' in xml or b"<f" in xml):
                faults[number] = {
                    (int(row) - 1, column_index(column.decode())): error.decode() or "#UNCALCULATED"
                    for column, row, error in _VALUELESS.findall(xml)
                }
        return faults


def _sheet_numbers(archive: zipfile.ZipFile) -> dict[str, int]:
    """Each sheet's place in the workbook, by the name of its part."""

    def attribute(tag: bytes, name: str) -> str:
        match = re.search(rf"[\s:]{name}=[\"']([^\"']*)", tag.decode(errors="replace"))
        return match[1] if match else ""

    with archive.open("xl/_rels/workbook.xml.rels") as relations:
        parts = {
            attribute(tag, "Id"): attribute(tag, "Target").rpartition("/")[2]
            for tag in _RELATION.findall(relations.read(MOST_BYTES))
        }
    with archive.open("xl/workbook.xml") as workbook:
        tags = _SHEET.findall(workbook.read(MOST_BYTES))
    return {parts.get(attribute(tag, "id"), ""): number for number, tag in enumerate(tags)}


def _rows(sheet: CalamineSheet, faults: Faults) -> Iterator[Row]:
    merged_down: dict[int, list[tuple[int, int]]] = {}
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        merged_down.setdefault(top, []).append((column, bottom))
    faults_by_row: dict[int, dict[int, str]] = {}
    for (row, column), text in faults.items():
        faults_by_row.setdefault(row, {})[column] = text
    carried: dict[int, tuple[str, int]] = {}
    left = sheet.start[1] if sheet.start else 0
    for index, values in enumerate(sheet.iter_rows()):
        cells = [""] * left + [_text(value) for value in values]
        filled_in = faults_by_row.get(index, {})
        if any(cells):  # A cell merged over several rows holds for each of them.
            filled_in |= {c: text for c, (text, bottom) in carried.items() if index <= bottom}
        for column, text in filled_in.items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        for column, bottom in merged_down.get(index, ()):
            if column < len(cells):
                carried[column] = cells[column], bottom
        yield index + 1, cells


def _text(value: Any) -> str:
    match value:
        case str():
            return trim(value)
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return StoredNumber(f"{value:.15g}")
        case time():
            return _clock(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
        case timedelta():
            return _clock(value)
        case datetime() if value.year <= 1900:
            return _clock(value - _DAY_ZERO)
        case date():
            return value.isoformat()[:10]
    return str(value)


def _clock(span: timedelta) -> str:
    """Excel takes a ratio of 20:1 for a time, and this gives back the 20:01."""
    hours, minutes = divmod(round(span.total_seconds() / 60), 60)
    return f"{hours}:{minutes:02}"
