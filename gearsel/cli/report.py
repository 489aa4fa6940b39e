from itertools import chain, islice

import click

from gearsel import __version__
from gearsel.advice.plant.survey import survey
from gearsel.advice.report import report_on
from gearsel.advice.selection.decide import select
from gearsel.cli import options
from gearsel.cli.job import Job, with_job
from gearsel.model.gearbox import Gearbox
from gearsel.results.report import Report
from gearsel.write.views.fleet import report_page
from gearsel.write.views.report import gearbox_page


@click.command()
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    required=True,
    type=click.Path(dir_okay=False),
    help="The HTML file to write; - for standard output.",
)
@click.option("--ehl", is_flag=True, help="Add the numerical solution of each mesh.")
@options.details
@options.strict
@options.inputs
@options.units
@with_job
def report(job: Job, ehl: bool) -> None:
    """One printable HTML page, with plots.

    Several gearboxes get a summary, worst first.

    \b
    Examples:
      gearsel report gearbox.yaml -o gearbox.html
      gearsel report plant.xlsx -o plant.html
    """
    from gearsel.write.html import write_html

    job.output.protect_inputs(job.output.target)
    if job.output.target and job.output.target.suffix.lower() not in (".html", ".htm", ""):
        raise click.UsageError("A report is an .html file. For a PDF, print it from a browser.")

    def work(gearbox: Gearbox) -> Report:
        result = report_on(select(gearbox, job.library), job.library, job.shows_page)
        if result.audit.oil:
            job.status.heed(result.audit.findings)
        if ehl:
            from gearsel.advice.ehl.run import with_ehl

            with job.progress(
                "Solving", len(result.analysis.pairs) if result.analysis else 1
            ) as bar:
                result = with_ehl(result, job.library, bar)
        return result

    job.output.details |= ehl
    reports = job.results(work)
    first_two = list(islice(reports, 2))
    if not first_two:
        return
    if len(first_two) == 1:
        pages = [gearbox_page(first_two[0])]
    elif job.output.details:
        fleet = [*first_two, *reports]
        pages = [report_page(survey(each.audit for each in fleet)), *map(gearbox_page, fleet)]
    else:
        pages = [report_page(survey(each.audit for each in chain(first_two, reports)))]
    with job.output.stream() as stream:
        write_html(pages, stream, job.output.units, __version__)
