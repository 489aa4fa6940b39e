"""What `recommend` shows."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from gearsel.model import show
from gearsel.model.oil import Oil, UnknownOil
from gearsel.results.selection import Choice, Option, Selection, Step
from gearsel.write import machine
from gearsel.write.formats import View
from gearsel.write.machine import Record, Row
from gearsel.write.page import (
    Answer,
    Entries,
    Grid,
    Page,
    alerts,
    section,
    small_print,
    title_of,
    tone_of,
)
from gearsel.write.views import drive
from gearsel.write.views.tally import Tally, flags

_CHOICE_COLUMNS = (
    "iso_vg",
    "base_oil",
    "additive",
    "iso_vg_min",
    "iso_vg_max",
    "oil",
    "food_grade",
    "additive_class",
    "products",
    "change_interval_h",
    "change_interval_years",
    "changes_first",
)
_DUTY_COLUMNS = ("location", "oil_temperature_c", "plv_min_m_s", "plv_max_m_s", "estimated")


def choice_record(choice: Choice | None) -> Record:
    if choice is None:
        return dict.fromkeys(_CHOICE_COLUMNS) | {"products": [], "changes_first": []}
    return choice.option._asdict() | {
        "oil": choice.in_service.oil.name,
        "food_grade": choice.demands.food_grade,
        "additive_class": choice.additive_class,
        "products": [product.name for product in choice.products],
        "change_interval_h": choice.interval.hours,
        "change_interval_years": choice.interval.years,
        "changes_first": [show.render(change) for change in choice.changes_first],
    }


def selection_record(selection: Selection) -> Record:
    """The fields that `check` has too."""
    choice = selection.choice
    hotter = choice and choice.hotter
    return machine.identity(selection.duty.gearbox) | {
        "recommendation": choice_record(choice),
        "alternatives": [option._asdict() for option in choice.demands.options] if choice else [],
        "oil_temperature_c": selection.duty.oil_temperature,
        "if_hotter": {"oil_temperature_c": hotter[0], "iso_vg": hotter[1]} if hotter else None,
    }


def step_records(steps: Iterable[Step]) -> list[Record]:
    return [step._asdict() | {"text": show.render(step.text)} for step in steps]


def grade_range(option: Option) -> str:
    return f"{option.iso_vg_min} to {option.iso_vg_max}"


def advised(selection: Selection) -> str:
    """The advice in the few characters of a summary line."""
    if selection.choice is None:
        return "open-gear lubricant"
    option, h1 = selection.choice.option, " H1" * selection.choice.demands.food_grade
    if option.additive == "compounded":
        return f"VG {option.iso_vg} compounded"
    return f"VG {option.iso_vg} {option.base_oil} {option.additive}{h1}"


def answer(selection: Selection) -> Answer:
    choice, tag = selection.choice, selection.duty.gearbox.id
    if choice is None:
        return Answer(f"{tag}: open gears need an open-gear lubricant from their maker", "doubtful")
    oil = f"{choice.in_service.oil.label} (range VG {grade_range(choice.option)})"
    use = f"use {oil}"
    if isinstance(maker := selection.duty.gearbox.maker_oil, UnknownOil):
        use = f"use the maker's oil, {maker.name}; the methods alone give {oil}"
    first = f"first {show.series(choice.changes_first)}; then " if choice.changes_first else ""
    return Answer(f"{tag}: {first}{use}", tone_of(selection.findings))


def advice_section(lines: Iterable[Step]) -> Page:
    return section("Advice", Entries([(line.topic, line.text) for line in lines]))


def sourced(steps: Iterable[Step]) -> list[tuple[str, str]]:
    return [(s.topic, f"{s.text} [{s.source}]" if s.source else s.text) for s in steps]


def explanation(selection: Selection) -> Page:
    sources = [
        (line.topic, line.source) for line in selection.guidance + selection.in_use if line.source
    ]
    steps = section("Step by step", Entries(sourced(selection.steps())))
    return steps + section("Sources of the advice", Entries(sources))


class RecommendationView(View[Selection]):
    def __init__(self, explained: bool = False) -> None:
        self._explained = explained
        self.columns = (
            *("id", "name", *_CHOICE_COLUMNS, *_DUTY_COLUMNS),
            *(*drive.RISK_COLUMNS, *machine.NOTE_COLUMNS),
            *["explanation"] * explained,
        )

    def records(self, result: Selection) -> Sequence[Record]:
        record = selection_record(result)
        record |= drive.drive_record(result.meshes, result.choice and result.choice.in_service)
        record["advice"] = step_records(result.guidance + result.in_use)
        if self._explained:
            record["explanation"] = step_records(result.steps())
        return [record | machine.notes(result.findings, result.assumptions)]

    def rows(self, result: Selection) -> Sequence[Row]:
        duty, record = result.duty, choice_record(result.choice)
        for name in ("products", "changes_first"):
            record[name] = "; ".join(record[name])
        row = [
            duty.gearbox.id,
            duty.gearbox.name,
            *[record[name] for name in _CHOICE_COLUMNS],
            duty.gearbox.location,
            duty.oil_temperature,
            min([mesh.velocity.min for mesh in duty.meshes], default=None),
            max([mesh.velocity.max for mesh in duty.meshes], default=None),
            any(mesh.stage.estimated for mesh in duty.meshes) if duty.meshes else None,
            *drive.risk_cells(result.choice and result.choice.in_service),
            *machine.note_cells(result.findings, result.assumptions),
        ]
        if self._explained:
            row.append(" ".join(f"{t}: {show.render(text)}" for t, text in sourced(result.steps())))
        return [row]

    def page(self, result: Selection) -> Page:
        return [
            answer(result),
            *title_of(result.duty.gearbox),
            *alerts(result.findings),
            *drive.meshes_section(result.meshes),
            *drive.service_sections(result.choice and result.choice.in_service),
            *advice_section(result.guidance + result.in_use),
            *small_print(result.findings, result.assumptions),
            *(explanation(result) if self._explained else ()),
        ]

    def summary(self, results: Iterator[Selection]) -> Iterator[Page]:
        tally, totals, rows = Tally(), OilTotals(), []
        for selection in results:
            choice = selection.choice
            tally.add(selection.duty, selection.findings)
            totals.add(selection)
            rows.append(
                (
                    selection.duty.gearbox.id,
                    advised(selection),
                    grade_range(choice.option) if choice else "-",
                    str((choice and choice.interval.hours) or "-"),
                    flags(selection.findings),
                )
            )
        warned = sum(bool(row[-1]) for row in rows)
        kinds = show.count(len(totals.gearboxes), "kind")
        yield [
            Answer(f"{len(rows)} gearboxes need {kinds} of oil; {warned} with a warning"),
            *section(
                "Gearboxes", Grid(("ID", "Use", "Range", "Change\nh", "Warning"), "<<>><", rows)
            ),
            *totals.section(),
            *tally.sections(),
        ]


class OilTotals:
    """How many gearboxes take each kind of oil, and how much of it."""

    def __init__(self) -> None:
        self.gearboxes: Counter[str] = Counter()
        self._litres: dict[str, float] = {}
        self._products: dict[str, tuple[Oil, ...]] = {}

    def add(self, selection: Selection) -> None:
        kind, volume = advised(selection), selection.duty.gearbox.oil_volume
        self.gearboxes[kind] += 1
        if volume:
            self._litres[kind] = self._litres.get(kind, 0) + volume
        products = selection.choice.products if selection.choice else ()
        common = self._products.setdefault(kind, products)
        if common is not products:
            self._products[kind] = tuple(oil for oil in common if oil in products)

    def section(self) -> Page:
        headers = ("Oil", "Units", f"Fill\n{show.volume.unit}", "A product that fits them all")
        rows = [
            (
                kind,
                str(units),
                show.volume.bare(self._litres.get(kind)),
                self._products[kind][0].name if self._products[kind] else "-",
            )
            for kind, units in self.gearboxes.most_common()
        ]
        return section("Totals", Grid(headers, "<>><", rows))
