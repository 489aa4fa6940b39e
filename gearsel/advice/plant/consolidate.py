"""The fewest products that give every gearbox of a fleet the verdict ``ok``."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from gearsel.advice.demands.faults import faults_of
from gearsel.advice.demands.products import has_advised_additive
from gearsel.advice.oils.traits import change_interval, on_unknown_oil
from gearsel.advice.plant.schedule import changes_a_year, hours_assumption
from gearsel.advice.plant.set_cover import cheapest_cover
from gearsel.advice.selection.findings import on_standard_fill
from gearsel.advice.verdict.changeover import changeover
from gearsel.model import show
from gearsel.model.gearbox import Gearbox
from gearsel.model.oil import BASE_OILS, BaseOil, Oil, grades_above
from gearsel.model.problems import Finding, worst_first
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.fleet import Assignment, Plan, Stock
from gearsel.results.selection import Demands, Selection


class Unit(NamedTuple):
    """The little that consolidation keeps of each gearbox's selection."""

    gearbox: Gearbox
    demands: Demands | None
    advised: Oil | None
    changes_first: tuple[str, ...]
    oil_temperature: float
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]


def as_unit(selection: Selection) -> Unit:
    duty, choice, gearbox = selection.duty, selection.choice, selection.duty.gearbox
    return Unit(
        gearbox=gearbox,
        demands=choice.demands if choice else None,
        advised=choice.in_service.oil if choice else None,
        changes_first=choice.changes_first if choice else (),
        oil_temperature=duty.oil_temperature,
        findings=(*selection.gearbox_findings, *on_unknown_oil(gearbox.current_oil))
        if choice
        else selection.findings,
        assumptions=duty.assumptions,
    )


def plan_fleet(units: Sequence[Unit], library: Library, as_advised: bool = False) -> Plan:
    """With `as_advised`, a gearbox changes only to an oil of the advised kind, if there is one."""
    oils = library.catalogue.approved
    column_of = {oil.name: column for column, oil in enumerate(oils)}
    accepted = {
        demands: _accepted(demands, oils, library) if demands else 0
        for demands in {unit.demands for unit in units}
    }
    rows = [accepted[unit.demands] for unit in units]
    current = [column_of.get(_product_name(unit.gearbox)) for unit in units]
    could_keep = Counter(
        c for c, row in zip(current, rows, strict=True) if c is not None and row >> c & 1
    )
    if as_advised:
        rows = [_narrowed(unit, row, library) for unit, row in zip(units, rows, strict=True)]
    in_use = {column for column in current if column is not None}
    chosen = cheapest_cover(set(rows) - {0}, _costs(oils, in_use, could_keep, len(units)))
    assignments = tuple(
        _assign(unit, [oils[column] for column in chosen if row >> column & 1], library)
        for unit, row in zip(units, rows, strict=True)
    )
    before = dict.fromkeys(
        _oil_name(unit.gearbox)
        for unit in units
        if unit.gearbox.current_oil and not unit.gearbox.set_aside
    )
    # A gearbox that no oil can serve goes on with the one it has.
    after = {a.oil.name if a.oil else _oil_name(a.gearbox) for a in assignments}
    dropped = tuple(name for name in before if name not in after)
    return Plan(_stocks(assignments, before), assignments, tuple(before), dropped, as_advised)


def _product_name(gearbox: Gearbox) -> str:
    oil = gearbox.current_oil
    return oil.name if isinstance(oil, Oil) and oil.source else ""


def _oil_name(gearbox: Gearbox) -> str:
    """Two spellings of one grade count as one oil."""
    oil = gearbox.current_oil
    return oil.kind if isinstance(oil, Oil) and not oil.is_product else oil.name if oil else ""


def _accepted(demands: Demands, oils: Sequence[Oil], library: Library) -> int:
    ranges = {o.base_oil: range(o.iso_vg_min, o.iso_vg_max + 1) for o in demands.options}
    return sum(
        1 << column
        for column, oil in enumerate(oils)
        if oil.iso_vg in ranges[oil.base_oil] and not faults_of(oil, demands, library.rules)
    )


def _narrowed(unit: Unit, accepted: int, library: Library) -> int:
    """Of the accepted oils, those of the advised kind, and the one in use."""
    if not (unit.demands and unit.advised):
        return accepted
    advised = accepted & _of_advised_kind(unit.demands, unit.advised.base_oil, library)
    name, oils = _product_name(unit.gearbox), library.catalogue.approved
    own = sum(1 << column for column, oil in enumerate(oils) if oil.name == name)
    return advised | (accepted & own) if advised else accepted


@lru_cache(maxsize=4096)
def _of_advised_kind(demands: Demands, base: BaseOil, library: Library) -> int:
    """The advised base and additive type, near the advised grade. Bronze may have a synthetic."""

    def is_of_kind(oil: Oil) -> bool:
        option = demands.option(oil.base_oil)
        same = (oil.base_oil, oil.additive) == (base, option.additive)
        return (
            (same or (demands.bronze and has_advised_additive(oil, demands, library.rules)))
            and bool(oil.food_grade) == demands.food_grade
            and abs(grades_above(oil.iso_vg, option.iso_vg)) <= library.rules.range.width_steps
        )

    oils = library.catalogue.approved
    return sum(1 << column for column, oil in enumerate(oils) if is_of_kind(oil))


def _costs(
    oils: Sequence[Oil], in_use: set[int], could_keep: Mapping[int, int], units: int
) -> list[int]:
    """Costs under which the cheapest cover has the fewest oils; then the fewest new ones;
    then the most gearboxes left as they are; then the plainest oils.

    Each weight exceeds all that the later terms can add up to.
    """
    plainness = [2 * BASE_OILS.index(oil.base_oil) + bool(oil.food_grade) for oil in oils]
    a_change = sum(plainness) + 1
    a_new_oil = a_change * (units + 1)
    an_oil = a_new_oil * (len(oils) + 2)
    return [
        an_oil
        + a_new_oil * (column not in in_use)
        - a_change * could_keep.get(column, 0)
        + plainness[column]
        for column in range(len(oils))
    ]


def _assign(unit: Unit, fitting: Sequence[Oil], library: Library) -> Assignment:
    gearbox, demands, advised = unit.gearbox, unit.demands, unit.advised
    findings = list(unit.findings)
    if not (fitting and demands and advised):
        if advised:
            need = (
                f"First {show.series(unit.changes_first)}"
                if unit.changes_first
                else f"Buy {advised.kind}"
            )
            message = f"No oil in the catalogue serves this gearbox. {need}."
            findings.insert(0, Finding("no-oil-serves", "warning", message))
        return Assignment(gearbox, None, None, None, worst_first(findings), unit.assumptions)

    def drawbacks(oil: Oil) -> tuple[bool, bool, bool, int]:
        return (
            oil.name != _product_name(gearbox),
            bool(changeover(gearbox.current_oil, oil, demands).flush),
            oil.base_oil != advised.base_oil,
            abs(grades_above(oil.iso_vg, demands.option(oil.base_oil).iso_vg)),
        )

    oil = min(fitting, key=drawbacks) if len(fitting) > 1 else fitting[0]
    keeps = oil.name == _product_name(gearbox)
    litres, assumptions, rules = None, unit.assumptions, library.rules
    interval = gearbox.change_interval or change_interval(oil, unit.oil_temperature, rules)
    if gearbox.oil_volume and changes_a_year(gearbox, interval, rules):
        litres = gearbox.oil_volume * changes_a_year(gearbox, interval, rules)
        assumptions += hours_assumption(gearbox, rules)
    if not keeps:
        findings += on_standard_fill(oil, demands, "warning", rules)
        findings += _on_kind(oil, demands, rules)
    change = None if keeps else changeover(gearbox.current_oil, oil, demands)
    return Assignment(gearbox, oil, change, litres, worst_first(findings), assumptions)


def _on_kind(oil: Oil, demands: Demands, rules: Rules) -> Iterator[Finding]:
    if not has_advised_additive(oil, demands, rules):
        message = f"It is {oil.additive}, and {demands.option(oil.base_oil).additive} is advised."
        yield Finding("other-kind-than-advised", "info", message)
    elif oil.food_grade and not demands.food_grade:
        message = "It is a food-grade oil, which this gearbox does not need."
        yield Finding("other-kind-than-advised", "info", message)


def _stocks(assignments: Iterable[Assignment], before: Mapping[str, None]) -> tuple[Stock, ...]:
    users: dict[Oil, list[Assignment]] = defaultdict(list)
    for assignment in assignments:
        if assignment.oil:
            users[assignment.oil].append(assignment)
    stocks = [
        Stock(
            oil=oil,
            in_use=oil.name in before,
            gearboxes=tuple(assignment.gearbox.id for assignment in served),
            litres_a_year=sum(assignment.litres_a_year or 0.0 for assignment in served),
            volumes_missing=sum(assignment.litres_a_year is None for assignment in served),
        )
        for oil, served in users.items()
    ]
    return tuple(sorted(stocks, key=lambda stock: -len(stock.gearboxes)))
