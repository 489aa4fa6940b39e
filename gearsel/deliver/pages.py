"""The pages of a report."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice

from gearsel.advice.report import report_on
from gearsel.model.problems import Finding, Problem
from gearsel.reference.library import Library
from gearsel.results.fleet import Audit
from gearsel.results.plan import Aim
from gearsel.results.report import Report
from gearsel.write.page import WebPage
from gearsel.write.views.plant import plant_page
from gearsel.write.views.report import gearbox_page


def report_pages(
    audits: Iterator[Audit],
    details: bool,
    library: Library,
    with_ehl: Callable[[Report], Report] | None = None,
    heed: Callable[[Iterable[Finding]], None] = lambda findings: None,
    errors: Callable[[], Sequence[Problem]] = list,
) -> list[WebPage]:
    """One gearbox gets its own page. Several get the plant's, and with `details` their own too.

    `errors` gives the faults of the rows that could not be read, once all have been.
    """

    def page_of(result: Audit) -> WebPage:
        report = report_on(result, library)
        report = with_ehl(report) if with_ehl else report
        heed(report.findings)
        return gearbox_page(report)

    first_two = list(islice(audits, 2))
    if len(first_two) < 2:
        return [page_of(each) for each in first_two]
    from gearsel.advice.plant.consolidate import plan_fleet

    pages = []

    def paged(result: Audit) -> Audit:
        if (details or with_ehl) and not result.selection.duty.gearbox.set_aside:
            pages.append(page_of(result))
        return result

    plan = plan_fleet(map(paged, chain(first_two, audits)), Aim(), library)
    return [plant_page(plan, errors()), *pages]
