"""What `consolidate` shows."""

from collections import Counter
from collections.abc import Iterator, Sequence

from gearsel.model import show
from gearsel.results.fleet import Assignment, Plan, Stock
from gearsel.write import machine
from gearsel.write.formats import View
from gearsel.write.machine import Record, Row
from gearsel.write.page import Answer, Bullets, Entries, Grid, Page, section
from gearsel.write.views.fleet import set_aside_line

_FIELDS = ("oil", "iso_vg", "base_oil", "additive", "current_oil", "action", "litres_per_year")
_WHY_UNSERVED = ("no-oil-serves", "open-gears", "cycloidal-drive")
_COMPROMISES = {
    "lighter-than-advised": "Well under the advised grade, and ok only as a makers' standard fill",
    "other-kind-than-advised": "Not the advised additive type, or food grade with no need",
}
_BASIS = (
    "Litres count oil changes, not top-ups. With no hours_per_year, a gearbox runs all year.",
    "Each verdict rests on the assumptions that 'gearsel check' lists.",
    "Confirm each oil against its current data sheet, and against any warranty.",
)


def _fields(assignment: Assignment) -> Record:
    oil, current = assignment.oil, assignment.gearbox.current_oil
    values = (
        *((oil.name, oil.iso_vg, oil.base_oil, oil.additive) if oil else [None] * 4),
        *(current and current.name, assignment.action, assignment.litres_a_year),
    )
    return dict(zip(_FIELDS, values, strict=True))


def _litres(stock: Stock) -> str:
    if stock.volumes_missing == len(stock.gearboxes):
        return "-"
    return show.volume.bare(stock.litres_a_year) + "+" * bool(stock.volumes_missing)


class ConsolidationView(View[Plan]):
    columns = ("id", "name", *_FIELDS, "location", *machine.NOTE_COLUMNS, *machine.DETAIL_COLUMNS)

    def records(self, result: Plan) -> Iterator[Record]:
        for each in result.assignments:
            notes = machine.notes(each.findings, each.assumptions)
            yield machine.identity(each.gearbox) | _fields(each) | notes

    def totals(self, result: Plan) -> Record:
        oils = [
            {
                "name": stock.oil.name,
                "iso_vg": stock.oil.iso_vg,
                "base_oil": stock.oil.base_oil,
                "additive": stock.oil.additive,
                "in_use": stock.in_use,
                "gearboxes": stock.gearboxes,
                "litres_per_year": stock.litres_a_year,
                "gearboxes_without_litres": stock.volumes_missing,
            }
            for stock in result.stocks
        ]
        unserved = [
            each.gearbox.id
            for each in result.assignments
            if each.oil is None and not each.gearbox.set_aside
        ]
        before, dropped = result.oils_before, result.dropped
        return {"oils": oils, "unserved": unserved, "oils_before": before, "dropped": dropped}

    def rows(self, result: Plan) -> Iterator[Row]:
        for each in result.assignments:
            gearbox, notes = each.gearbox, machine.note_cells(each.findings, each.assumptions)
            yield [
                gearbox.id,
                gearbox.name,
                *_fields(each).values(),
                gearbox.location,
                *notes,
                *machine.detail_cells(gearbox),
            ]

    def page(self, result: Plan) -> Page:
        served = [each for each in result.assignments if each.oil]
        unserved = [
            (each.gearbox.id, next(f.text for f in each.findings if f.code in _WHY_UNSERVED))
            for each in result.assignments
            if each.oil is None and not each.gearbox.set_aside
        ]
        answer = f"{show.count(len(result.stocks), 'oil')} for {show.count(len(served), 'gearbox')}"
        if result.oils_before:
            answer += f"; {len(result.dropped)} of the {len(result.oils_before)} in use can go"
        answer += f"; {len(unserved)} unserved" * bool(unserved)
        stocks = [
            (
                s.oil.name,
                s.oil.short_kind,
                "yes" if s.in_use else "new",
                str(len(s.gearboxes)),
                _litres(s),
            )
            for s in result.stocks
        ]
        headers = ("Oil", "Kind", "In use", "Units", f"{show.volume.unit} a year")
        return [
            Answer(answer, "doubtful" if unserved else "good"),
            *set_aside_line(Counter(k for a in result.assignments if (k := a.gearbox.set_aside))),
            *section("Oils to stock", Grid(headers, "<<<>>", stocks)),
            *section("No oil can serve", Entries(unserved)),
            *section(
                "Which gets which", Grid(("ID", "Now", "Then", "Action"), "<<<<", _moves(served))
            ),
            *section("Dropped", Bullets(["; ".join(result.dropped)] * bool(result.dropped))),
            *section("Notes", Bullets([*_notes(result, served), *_BASIS])),
        ]


def _moves(served: Sequence[Assignment]) -> list[list[str]]:
    rows = [(each.gearbox.id, _fields(each)) for each in served]
    return [[tag, f["current_oil"] or "-", f["oil"], f["action"]] for tag, f in rows]


def _notes(plan: Plan, served: Sequence[Assignment]) -> Iterator[str]:
    if any(stock.volumes_missing for stock in plan.stocks):
        yield "+ leaves out gearboxes with no oil_volume, or too hot for a change interval."
    if any(each.action == "identify" for each in served):
        yield "identify: find out whether the oil in use is PAG, which decides on a flush."
    compromised = {
        text: [each.gearbox.id for each in served if any(f.code == code for f in each.findings)]
        for code, text in _COMPROMISES.items()
    }
    yield from (f"{text}: {show.some_of(ids)}." for text, ids in compromised.items() if ids)
    if any(compromised.values()) and not plan.as_advised:
        yield "--as-advised avoids such oils where it can, and stocks more."
    warned = [
        each.gearbox.id
        for each in served
        if any(f.severity != "info" and f.code not in _COMPROMISES for f in each.findings)
    ]
    if warned:
        yield f"'gearsel check' has warnings for {show.some_of(warned)}."
    kind = ", with changes only to the advised kind" * plan.as_advised
    yield f"No smaller set of catalogue oils gives every served gearbox the verdict ok{kind}."
