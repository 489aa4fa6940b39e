"""What `consolidate` shows."""

from collections.abc import Iterator, Sequence

from gearsel.model import show
from gearsel.model.gearbox import Place
from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import Finding
from gearsel.results.plan import Assignment, Plan, Stock, TradeOff
from gearsel.results.survey import Errand
from gearsel.write import machine
from gearsel.write.formats import FleetView
from gearsel.write.machine import Record, Row
from gearsel.write.page import Answer, Bullets, Entries, Grid, Page, alerts, section, verdict_word
from gearsel.write.views.fleet import set_aside_line, walk_down

_FIELDS = ("oil", "iso_vg", "base_oil", "additive", "current_oil", "action", "litres_per_year")
_TIMING = ("urgent", "reason", "verdict", "confidence")
_WHY_UNSERVED = ("no-oil-serves", "open-gears", "cycloidal-drive")
_COMPROMISES = {
    "synthetic-for-fewer-oils": (
        "To get under the default's number of oils, these larger sumps go from mineral oil to a "
        "synthetic, at some three times the price"
    ),
    "change-in-doubt": "Changed on assumed values, so confirm them first",
    "lighter-on-assumed-heat": "To a lighter grade on an assumed temperature, so measure it first",
    "lighter-than-advised": "Well under the advised grade, and ok only as a makers' standard fill",
    "other-kind-than-advised": "Not the advised additive type, or food grade with no need",
}
_BASIS = (
    "Litres count oil changes, not top-ups. With no hours_per_year, a gearbox runs all year.",
    "Each verdict rests on the assumptions that 'gearsel check' lists.",
    "Confirm each oil against its current data sheet, and against any warranty.",
)


def _fields(each: Assignment) -> Record:
    oil, current = each.oil, each.gearbox.current_oil
    kind = (oil.iso_vg, oil.base_oil, oil.additive) if isinstance(oil, Oil) else [None] * 3
    values = (oil and oil.name, *kind, current and current.name, each.action, each.litres_a_year)
    return dict(zip(_FIELDS, values, strict=True))


def _timing(each: Assignment) -> Record:
    values = (
        each.is_urgent,
        show.render(each.fault) or None,
        verdict_word(each.verdict),
        each.confidence,
    )
    return dict(zip(_TIMING, values, strict=True))


class ConsolidationView(FleetView[Plan]):
    columns = (
        "id",
        "name",
        *_FIELDS,
        "location",
        *machine.NOTE_COLUMNS,
        *_TIMING,
        *machine.DETAIL_COLUMNS,
    )

    def records(self, result: Plan) -> Iterator[Record]:
        for each in result.assignments:
            notes = machine.notes(each.findings, each.assumptions)
            yield machine.identity(each.gearbox) | _fields(each) | _timing(each) | notes

    def totals(self, result: Plan) -> Record:
        oils = [
            {
                "name": stock.oil.name,
                "iso_vg": stock.oil.iso_vg,
                "base_oil": stock.oil.base_oil,
                "additive": stock.oil.additive or "unknown",
                "known_by": stock.oil.known_by,
                "in_use": stock.in_use,
                "gearboxes": stock.gearboxes,
                "litres_per_year": stock.litres_a_year,
                "gearboxes_without_litres": stock.volumes_missing,
                "price": stock.price,
            }
            for stock in result.stocks
        ]
        return {
            "oils": oils,
            "unserved": [each.gearbox.id for each in _unserved(result)],
            "oils_before": [*result.before],
            "dropped": result.dropped,
            "trade_off": [row._asdict() for row in result.trade_off],
            "gap": result.gap,
        }

    def rows(self, result: Plan) -> Iterator[Row]:
        for each in result.assignments:
            gearbox, notes = each.gearbox, machine.note_cells(each.findings, each.assumptions)
            yield [
                *(gearbox.id, gearbox.name, *_fields(each).values(), gearbox.location, *notes),
                *(*_timing(each).values(), *machine.detail_cells(gearbox)),
            ]

    def places(self, result: Plan) -> Iterator[Place]:
        return (each.gearbox.place for each in result.assignments)

    def page(self, result: Plan) -> Page:
        later = [each for each in result.assignments if each.is_change and not each.is_urgent]
        return [
            *_head(result),
            *section("Change when the oil is next due", _moves(later)),
            *_tail(result),
            *walk_down(result.survey),
        ]

    def digest(self, results: Iterator[Plan]) -> tuple[Page, Sequence[Errand]]:
        (plan,) = results
        return [*_head(plan), *_tail(plan)], plan.survey.walk_down


def plan_answer(plan: Plan) -> str:
    served = sum(len(stock.gearboxes) for stock in plan.stocks)
    answer = f"{show.count(len(plan.stocks), 'oil')} for {show.count(served, 'gearbox')}"
    if plan.before:
        answer += f"; {len(plan.dropped)} of the {len(plan.before)} in use can go"
    return answer + f"; {len(_unserved(plan))} unserved" * bool(_unserved(plan))


def _head(plan: Plan) -> Page:
    urgent = [
        (each.gearbox.id, f"to {each.oil.name} ({each.action}). {each.fault}")
        for each in plan.assignments
        if each.oil and each.is_urgent
    ]
    unserved = [
        (each.gearbox.id, next(f.text for f in each.findings if f.code in _WHY_UNSERVED))
        for each in _unserved(plan)
    ]
    return [
        Answer(plan_answer(plan), "doubtful" if unserved or plan.gap else "good"),
        *alerts(plan_alerts(plan)),
        *set_aside_line(plan.survey.set_aside),
        *section("Oils to stock", stock_grid(plan)),
        *section("Change now", Entries(urgent)),
        *section("No oil can serve", Entries(unserved)),
    ]


def _tail(plan: Plan) -> Page:
    unknown = [
        f"{a.gearbox.id} ({a.oil.name})" for a in plan.assignments if isinstance(a.oil, UnknownOil)
    ]
    return [
        *section(
            "Not known, so left as it is",
            Bullets([f"{show.some_of(unknown, 40)}."] if unknown else []),
        ),
        *section("Dropped", Bullets(["; ".join(plan.dropped)] * bool(plan.dropped))),
        *section("More oils, fewer changes: pass --oils N", trade_off_grid(plan)),
        *section("Notes", Bullets([*plan_notes(plan), *_BASIS])),
    ]


def _unserved(plan: Plan) -> list[Assignment]:
    return [each for each in plan.assignments if each.oil is None and not each.gearbox.set_aside]


def plan_alerts(plan: Plan) -> list[Finding]:
    message = (
        f"The search was cut short, with a gap of {show.percent(plan.gap)}. The plan keeps every "
        "rule, but may not be the best. For more time, raise plan: most_seconds in rules.yaml."
    )
    return [Finding("plan-cut-short", "warning", message)] if plan.gap else []


def stock_grid(plan: Plan) -> Grid:
    rows = [
        (
            s.oil.name,
            s.oil.short_kind,
            "yes" if s.in_use else "new",
            str(len(s.gearboxes)),
            _litres(s),
        )
        for s in plan.stocks
    ]
    return Grid(("Oil", "Kind", "In use", "Units", f"{show.volume.unit}\na year"), "<<<>>", rows)


def _litres(stock: Stock) -> str:
    if stock.volumes_missing == len(stock.gearboxes):
        return "-"
    return show.volume.bare(stock.litres_a_year) + "+" * bool(stock.volumes_missing)


def trade_off_remark(row: TradeOff, plan: Plan) -> str:
    remarks = ["this plan"] * (row.oils == len(plan.stocks)) + [
        "more synthetic"
    ] * row.more_synthetic
    return ", ".join(remarks)


def trade_off_grid(plan: Plan) -> Grid:
    is_priced = any(row.cost_per_year is not None for row in plan.trade_off)
    rows = [
        (
            *(str(row.oils), str(row.changeovers), show.volume.bare(row.litres_to_drain)),
            *["-" if row.cost_per_year is None else f"{row.cost_per_year:.0f}"] * is_priced,
            trade_off_remark(row, plan),
        )
        for row in plan.trade_off
    ]
    headers = (
        "Oils",
        "Changeovers",
        f"To drain, {show.volume.unit}",
        *["Cost a year"] * is_priced,
        "",
    )
    return Grid(headers, ">" * (len(headers) - 1) + "<", rows if len(rows) > 1 or is_priced else [])


def _moves(changes: Sequence[Assignment]) -> Grid:
    rows = [
        (each.gearbox.id, fields["current_oil"] or "-", fields["oil"], _why(each), each.action)
        for each, fields in zip(changes, map(_fields, changes), strict=True)
    ]
    return Grid(("ID", "Now", "Then", "Why", "Action"), "<<<<<", rows)


def _why(change: Assignment) -> str:
    if change.fault:
        return verdict_word(change.verdict)
    return "stock" if change.gearbox.current_oil else "no oil"


def plan_notes(plan: Plan) -> Iterator[str]:
    changes, aim = [each for each in plan.assignments if each.is_change], plan.aim
    if any(stock.volumes_missing for stock in plan.stocks):
        yield "+ leaves out gearboxes with no oil_volume, or too hot for a change interval."
    if any(each.action == "identify" for each in changes):
        yield "identify: find out whether the oil in use is PAG, which decides on a flush."
    if any(s.price for s in plan.stocks) and (
        unpriced := [s.oil.name for s in plan.stocks if not s.price]
    ):
        yield f"There is no cost without a price for {show.some_of(unpriced)}."
    for code, text in _COMPROMISES.items():
        if ids := [
            each.gearbox.id for each in changes if any(f.code == code for f in each.findings)
        ]:
            yield f"{text}: {show.some_of(ids, 20)}."
    doubted = (a for a in plan.assignments if a.action == "keep" and a.verdict == "marginal")
    if ids := [each.gearbox.id for each in doubted]:
        yield f"Marginal, but kept until the walk-down settles it: {show.some_of(ids, 20)}."
    if warned := [line.gearbox.id for line in plan.survey.lines if line.warnings]:
        yield f"'gearsel check' has warnings for {show.some_of(warned)}."
    kind = " Changes are only to the advised kind of oil." * aim.as_advised
    if aim.fewest:
        yield f"Each oil passes 'check', but with --fewest it may be worse than now.{kind}"
    else:
        yield f"No gearbox ends up worse off. An oil in doubt changes only like for like.{kind}"
