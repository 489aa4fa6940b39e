import click

from gearsel.advice.plant.consolidate import as_unit, plan_fleet
from gearsel.advice.selection.decide import select
from gearsel.cli import options
from gearsel.cli.job import Job, with_job
from gearsel.write.views.consolidation import ConsolidationView


@click.command()
@click.option(
    "--as-advised",
    is_flag=True,
    help="Change a gearbox only to the advised kind of oil, though that takes more oils.",
)
@options.strict
@options.inputs
@options.outputs
@with_job
def consolidate(job: Job, as_advised: bool) -> None:
    """The fewest oils that serve a fleet.

    Every gearbox gets an oil that 'check' passes. Oils already in use are preferred.

    \b
    Examples:
      gearsel consolidate plant.xlsx
      gearsel consolidate plant.xlsx --as-advised --data our-oils -o plan.csv
    """
    units = [as_unit(select(gearbox, job.library)) for gearbox in job.gearboxes()]
    plans = [plan_fleet(units, job.library, as_advised)] if units else []
    for plan in plans:
        for assignment in plan.assignments:
            job.status.heed(assignment.findings)
    job.show(ConsolidationView(), plans)
