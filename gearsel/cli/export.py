from collections import Counter
from collections.abc import Iterator
from datetime import date
from pathlib import Path

import click

from gearsel.advice.plant.schedule import schedule
from gearsel.advice.selection.decide import select
from gearsel.advice.verdict.audit import audit
from gearsel.cli import options
from gearsel.cli.job import Job, with_job
from gearsel.cli.status import tell
from gearsel.model import show
from gearsel.model.gearbox import Gearbox, SetAside
from gearsel.read.cmms_profile import read_profile
from gearsel.read.kinds import Date
from gearsel.reference.library import Library
from gearsel.results.fleet import OilChange
from gearsel.write import escape
from gearsel.write.cmms import Export
from gearsel.write.files import replace_all
from gearsel.write.views.fleet import set_aside_text


@click.command()
@click.option(
    "--cmms",
    metavar="NAME",
    required=True,
    shell_complete=lambda _ctx, _param, typed: [
        name for name in Library().cmms_profiles() if name.startswith(typed)
    ],
    help="generic, atlas, odoo, maximo, or your own profile's file.",
)
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write to.",
)
@click.option("--start", metavar="DATE", help="The date of changes due at once. Default: today.")
@click.option(
    "--set",
    "settings",
    metavar="OPTION=VALUE",
    multiple=True,
    callback=options.as_pairs,
    help="An option of the profile. Repeatable.",
)
@click.option("--site", help="Short for --set site=TEXT.")
@click.option("--system", help="Short for --set system=TEXT.")
@click.option("--service", help="Short for --set service=TEXT.")
@click.option("--skip-bad-rows", is_flag=True, help="Export the others, though some rows are bad.")
@options.strict
@options.inputs
@options.units
@with_job
def export(
    job: Job,
    cmms: str,
    folder: Path,
    start: str | None,
    settings: dict[str, str],
    skip_bad_rows: bool,
    **named: str | None,
) -> None:
    """Import files for a CMMS: assets and oil changes.

    \b
    Examples:
      gearsel export plant.xlsx --cmms atlas -o import
      gearsel export plant.xlsx --cmms maximo --site BEDFORD -o import
    """
    library = job.library
    settings |= {option: value for option, value in named.items() if value is not None}
    profile = read_profile(cmms, settings, library)
    first_day = job.inputs.argument("--start", start, Date()) or date.today()
    rows = Export(profile, job.output.units)

    set_aside = Counter[SetAside]()

    def gearboxes() -> Iterator[Gearbox]:
        for gearbox in job.gearboxes():
            if gearbox.set_aside:
                set_aside[gearbox.set_aside] += 1
            else:
                yield gearbox

    def work(gearbox: Gearbox) -> OilChange:
        change = schedule(audit(select(gearbox, library), None, library), first_day, library)
        rows.add(change)
        return change

    exported = sum(1 for _ in job.results(work, gearboxes()))
    if job.status.errors and not (skip_bad_rows and exported):
        tell("error", "nothing was written. Mend the faults above, or pass --skip-bad-rows.")
        return
    files = list(rows.files())
    for each in files:
        job.output.protect_inputs(folder / each.file.name, profile.path)
    replace_all(folder, {each.file.name: each.text for each in files})
    for each in files:
        amount = show.count(each.rows, each.file.rows.removesuffix("s"))
        print(escape.one_line(f"{folder / each.file.name}: {amount}"))
    if set_aside:
        tell("note", f"{set_aside_text(set_aside)} They are not exported.")
    for note in rows.notes():
        tell("note", note)
