"""What `report` shows: one gearbox in full, or a fleet with the worst first."""

from collections import Counter
from collections.abc import Iterable

from gearsel.model import show
from gearsel.model.problems import SEVERITIES
from gearsel.results.report import Report, ViscosityMap
from gearsel.results.selection import VERDICTS, Duty
from gearsel.write.page import (
    Axis,
    Chart,
    Charts,
    Entries,
    Grid,
    Heading,
    Page,
    Paragraph,
    Series,
    alerts,
    section,
    small_print,
    title_of,
)
from gearsel.write.views import analysis, drive, ehl_page, recommendation
from gearsel.write.views.audit import advice_cell, to_do, to_do_section, verdict_counts, what_to_do
from gearsel.write.views.inputs import inputs
from gearsel.write.views.tally import Tally

_FLEET_METHOD = (
    "Each grade is the heavier of the AGMA 9005-E02 tables, as Johnson prints them and gearsel "
    "extends them, and the ASM rule, adjusted for temperature. Worms follow gearsel's own chart. "
    "The verdicts' margins are gearsel's own. A maker's specification, where given, prevails."
)


def gearbox_page(report: Report) -> Page:
    audit, selection = report.audit, report.audit.selection
    gearbox, choice = selection.duty.gearbox, selection.choice
    page = [recommendation.answer(selection), *title_of(gearbox), *alerts(report.findings)]
    if audit.oil:
        verdict = [("Oil", audit.oil.name), ("Verdict", audit.verdict), ("Why", what_to_do(audit))]
        page += section("The oil in use", Entries(verdict))
    page += recommendation.advice_section(selection.guidance)
    if report.viscosity:
        page += [
            Heading("Viscosity against temperature"),
            Charts([_viscosity_chart(report.viscosity, selection.duty)]),
            Paragraph("A need is met where its marker lies on or under the oil's line."),
        ]
    page += drive.meshes_section(selection.meshes)
    page += drive.service_sections(choice.in_service if choice else None)
    for pair in report.analysis.pairs if report.analysis else ():
        charts = analysis.lambda_chart, analysis.pressure_chart, analysis.temperature_chart
        page += analysis.pair_sections(pair, [chart(pair) for chart in charts])
    for run in report.ehl:
        page += ehl_page.sections(run) + ehl_page.thinnest_profile(run)
    page += section("Inputs", inputs(gearbox))
    page += small_print(report.findings, report.assumptions)
    page += recommendation.explanation(selection)
    if report.analysis:
        page += section("Sources of the tooth analysis", Entries(report.analysis.sources))
    return page


def _viscosity_chart(viscosity: ViscosityMap, duty: Duty) -> Chart:
    lines = [Series(name, points) for name, points in viscosity.oils]
    needs = [Series(name, [(duty.oil_temperature, cst)]) for name, cst in viscosity.needs]
    return Chart(
        Axis("Oil temperature", show.temperature),
        Axis("Viscosity, cSt"),
        lines + needs,
        marks=[
            (viscosity.coldest_safe_start, "cold-start limit"),
            (duty.ambient.min, "coldest start"),
            (duty.oil_temperature, "running"),
        ],
        levels=[(viscosity.pump_limit, "a pump's limit")] if viscosity.pump_limit else [],
        log_y=True,
    )


def fleet_page(reports: Iterable[Report]) -> Page:
    tally, totals, lines = Tally(), recommendation.OilTotals(), []
    for report in reports:
        audit, selection = report.audit, report.audit.selection
        gearbox = selection.duty.gearbox
        tally.add(selection.duty, [each for each in audit.findings if each not in audit.reasons])
        totals.add(selection)
        row = (
            *(gearbox.id, ", ".join(filter(None, (gearbox.name, gearbox.location)))),
            *(
                audit.verdict,
                audit.oil.name if audit.oil else "-",
                advice_cell(audit),
            ),
        )
        gravest = min(SEVERITIES.index(finding.severity) for finding in audit.findings)
        lines.append((VERDICTS.index(audit.verdict), gravest, row, to_do(audit)))
    lines.sort(key=lambda line: line[:2])
    headers = ("ID", "Gearbox", "Verdict", "Oil in use", "Advised")
    return [
        verdict_counts(Counter(VERDICTS[rank] for rank, *_ in lines)),
        *section("Worst first", Grid(headers, "<<<<<", [row for _, _, row, _ in lines])),
        *to_do_section("What to do", [item for *_, item in lines if item]),
        *totals.section(),
        *tally.sections(),
        Heading("Method"),
        Paragraph(_FLEET_METHOD),
    ]
