import click

from gearsel.cli import options
from gearsel.cli.job import Job, with_job
from gearsel.reference.library import SHIPPED

_STARTERS = {
    "nameplate": "nameplate.yaml",
    "diameters": "diameters.yaml",
    "teeth": "teeth.yaml",
    "sheet": "sheet.csv",
}


@click.command()
@click.argument("kind", type=options.choice(*_STARTERS), required=False)
@options.output_file
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
@with_job
def init(job: Job, kind: str | None, force: bool) -> None:
    """A commented starter file.

    Choose by what you know: the nameplate (the default), the pitch diameters, or the teeth.
    'sheet' is a register for a whole plant, to open in Excel.

    \b
    Examples:
      gearsel init -o gearbox.yaml
      gearsel init teeth -o pair.yaml
      gearsel init sheet -o plant.csv
    """
    suffix = job.output.target.suffix.lower() if job.output.target else ""
    starter = _STARTERS[kind or ("sheet" if suffix in (".csv", ".xlsx") else "nameplate")]
    fitting = (".csv",) if starter.endswith(".csv") else (".yaml", ".yml")
    if suffix and suffix not in fitting:
        raise click.UsageError(f"This starter is a {fitting[0]} file. Give -o that ending.")
    if job.output.target and job.output.target.is_file() and not force:
        raise click.UsageError(f"{job.output.target} exists. Choose another name, or pass --force.")
    with job.output.stream() as stream:
        stream.write((SHIPPED / "starters" / starter).read_text(encoding="utf-8"))
