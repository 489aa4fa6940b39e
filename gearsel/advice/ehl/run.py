"""A numerical EHL run on a gearbox: one point, a sweep, the cycle, or the cycle in time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearsel.advice.ehl import notes
from gearsel.advice.ehl.mesh import Progress, RunningMesh
from gearsel.advice.ehl.solver import Solver
from gearsel.advice.ehl.transient import follow
from gearsel.advice.oils.traits import on_unknown_oil
from gearsel.advice.teeth.analysis import (
    as_shown,
    nothing_to_analyse,
    oil_to_analyse,
    only_stage,
    override_notes,
)
from gearsel.advice.teeth.contact import Contact, Overrides
from gearsel.advice.teeth.pairs import MISSING_DATA, Pair, loaded_pairs
from gearsel.model import show
from gearsel.model.oil import Oil
from gearsel.model.problems import Finding, InputError, worst_first
from gearsel.reference.library import Library
from gearsel.results.ehl import EhlPoint, EhlRun, Mode, Model, Swept
from gearsel.results.report import Report
from gearsel.results.selection import Duty, Selection


class Request(NamedTuple):
    mode: Mode = "point"
    stage: int | None = None
    mesh: str | None = None
    at: str = "C"
    swept: Swept | None = None
    values: Sequence[float] = ()
    newtonian: bool = False
    oil: Oil | None = None
    overrides: Overrides = Overrides()
    model: Model = "isothermal"


def run_ehl(selection: Selection, request: Request, library: Library, progress: Progress) -> EhlRun:
    """Raises `InputError` if the gearbox has no such mesh or point."""
    duty, gearbox = selection.duty, selection.duty.gearbox
    oil, about_oil = oil_to_analyse(selection, request.oil)
    pair, about_pair = _chosen_pair(duty, request, library)
    values: Sequence[float | None] = request.values or [None]
    meshes = [_running(pair, duty, oil, request, value, library) for value in values]
    mesh, losses, pair_losses = meshes[0], None, None
    steady: tuple[EhlPoint, ...] = ()
    nominal: tuple[EhlPoint, ...] = ()
    if request.mode in ("point", "sweep"):
        if not mesh.station(request.at).share:
            message = f"{pair.title} carries no load at {request.at}. Choose another point."
            raise InputError(gearbox.place.problem("--at", message))
        solver, solved = Solver(library.rules), []
        progress.begin_part(len(meshes))
        for each in meshes:
            solved.append(each.solve(each.station(request.at), solver))
            progress.reach(len(solved))
        points = tuple(solved)
    else:
        points, nominal = mesh.cycle(progress)
        losses, pair_losses = mesh.losses(nominal), mesh.teeth.losses(oil, mesh.speed)
        if request.mode == "transient":
            steady, points = points, follow(mesh, progress)
    findings = [*notes.on_failures(points, "points"), *notes.on_failures(steady, "steady points")]
    if not findings:
        findings += notes.on_failures(nominal, "points at nominal load")
    findings += [*duty.findings, *notes.on_boundary(mesh, points)]
    findings += notes.on_limits(meshes, points, oil)
    findings += () if request.oil else on_unknown_oil(gearbox.current_oil)
    return EhlRun(
        gearbox=gearbox,
        oil=as_shown(oil, bool(request.overrides.viscosity) or request.swept == "viscosity"),
        stage=pair.stage,
        mesh=pair.mesh,
        mode=request.mode,
        model=request.model,
        swept=request.swept,
        newtonian=request.newtonian,
        points=points,
        steady=steady,
        losses=losses,
        pair_losses=pair_losses,
        sources=notes.sources(mesh, request.mode),
        findings=worst_first(findings),
        assumptions=(*_assumptions(mesh, request), *about_oil, *about_pair, *duty.assumptions),
    )


def _chosen_pair(duty: Duty, request: Request, library: Library) -> tuple[Pair, tuple[str, ...]]:
    duty = only_stage(duty, request.stage)
    gearbox, loaded = duty.gearbox, loaded_pairs(duty, library)
    stages = [mesh.stage for mesh in duty.meshes]
    if request.mesh not in (None, "pair") and not any(stage.planetary for stage in stages):
        raise InputError(gearbox.place.problem("--mesh", "needs a planetary stage. Leave it out."))
    fitting = [pair for pair in loaded.pairs if request.mesh in (None, pair.mesh)]
    if not fitting:
        raise nothing_to_analyse(gearbox, loaded.gaps)
    pair = fitting[0]
    assumptions = [text for stage, text in loaded.assumptions.items() if stage == pair.stage]
    if len(fitting) > 1:
        assumptions.append(f"Only {pair.title.lower()} is solved (pass --stage or --mesh).")
    return pair, tuple(assumptions)


def _running(
    pair: Pair, duty: Duty, oil: Oil, request: Request, value: float | None, library: Library
) -> RunningMesh:
    """The pair at top speed and full load, but for the swept `value`."""
    speed, torque, overrides = pair.input_speed.max, duty.gearbox.input_torque, request.overrides
    assert torque
    if value and request.swept == "speed":
        speed = value
    elif value and request.swept == "torque":
        pair, torque = pair._replace(load=pair.load * value / torque), value
    elif value:
        overrides = overrides._replace(viscosity=value)
    return RunningMesh(
        Contact(pair, duty, library, overrides),
        oil,
        request.newtonian,
        speed,
        torque,
        request.model,
    )


def _assumptions(mesh: RunningMesh, request: Request) -> Iterator[str]:
    condition = mesh.condition
    yield from notes.on_model(mesh, request.mode)
    yield from override_notes(request.overrides)
    if request.mode != "sweep":
        yield (
            f"At {show.rpm(mesh.speed)} the teeth are at "
            f"{show.temperature(condition.tooth_temperature)}, and the oil is "
            f"{show.number(condition.viscosity * 1e3)} mPa s, with alpha "
            f"{condition.alpha * 1e9:.1f} /GPa"
            + (f" and beta {mesh.heat.beta:.4f} /K." if mesh.heat else ".")
        )
    elif not request.overrides.viscosity and request.swept != "viscosity":
        yield "The oil's viscosity follows the tooth temperature of each case."
    if request.mode in ("cycle", "transient"):
        if mesh.load_factor != 1:
            yield "The points and the ISO friction bear the load_factor. The losses do not."
        if mesh.pair.mesh != "pair":
            yield "Loss and efficiency are those of one planet's mesh, as seen from the carrier."


def with_ehl(report: Report, library: Library, progress: Progress, model: Model) -> Report:
    """The report with the cycle of each pair that it analyses."""
    selection, analysis = report.audit.selection, report.analysis
    if analysis is None:
        message = "No stage has the tooth data for a numerical solution: see 'gearsel analyze'."
        return report._replace(
            findings=(Finding(MISSING_DATA, "warning", message), *report.findings)
        )
    runs = tuple(
        run_ehl(
            selection,
            Request("cycle", risk.stage, risk.mesh, oil=analysis.oil, model=model),
            library,
            progress,
        )
        for risk in (pair.risk for pair in analysis.pairs)
    )
    findings = [*report.findings, *(finding for run in runs for finding in run.findings)]
    assumptions = [*report.assumptions, *(text for run in runs for text in run.assumptions)]
    return report._replace(
        ehl=runs,
        findings=worst_first(dict.fromkeys(findings)),
        assumptions=tuple(dict.fromkeys(assumptions)),
    )
