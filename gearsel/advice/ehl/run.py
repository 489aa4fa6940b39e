"""A numerical EHL run on a gearbox: one point, a sweep, the cycle, or the cycle in time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearsel.advice.ehl.mesh import Progress, RunningMesh
from gearsel.advice.ehl.solver import Solver
from gearsel.advice.ehl.transient import follow
from gearsel.advice.oils.traits import on_unknown_oil
from gearsel.advice.teeth.analysis import (
    as_shown,
    nothing_to_analyse,
    oil_to_analyse,
    override_notes,
)
from gearsel.advice.teeth.contact import Contact, Overrides
from gearsel.advice.teeth.pairs import MISSING_DATA, Pair, loaded_pairs
from gearsel.advice.teeth.ranges import on_inlet_heating
from gearsel.model import show
from gearsel.model.oil import Oil
from gearsel.model.problems import Finding, InputError, worst_first
from gearsel.reference.library import Library
from gearsel.results.ehl import EhlPoint, EhlRun, Mode, Swept
from gearsel.results.report import Report
from gearsel.results.selection import Duty, Selection

_TRANSIENT_MODEL = (
    "The time steps start from the steady film. Load passes between tooth pairs by their "
    "deflection; inertia, pitch errors, the tips' corner contact and the film's own share of the "
    "deflection are left out."
)
_SOURCES = {
    "Model": "eyring",
    "Load sharing": "load_sharing",
    "Pressure-viscosity": "pressure_viscosity",
    "Tooth temperature": "tooth_temperature",
    "Tooth stiffness": "tooth_stiffness",
}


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


def run_ehl(selection: Selection, request: Request, library: Library, progress: Progress) -> EhlRun:
    """Raises `InputError` if the gearbox has no such mesh or point."""
    duty, gearbox = selection.duty, selection.duty.gearbox
    oil, about_oil = oil_to_analyse(selection, request.oil)
    pair, about_pair = _chosen_pair(duty, request, library)
    values: Sequence[float | None] = request.values or [None]
    meshes = [_running(pair, duty, oil, request, value, library) for value in values]
    mesh, losses = meshes[0], None
    steady: tuple[EhlPoint, ...] = ()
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
        points = mesh.cycle(progress)
        losses = mesh.losses(points)
        if request.mode == "transient":
            steady, points = points, follow(mesh, progress)
    findings = [*_failures(points, "points"), *_failures(steady, "steady points"), *duty.findings]
    findings += _limits(meshes, points, oil, request.newtonian)
    findings += () if request.oil else on_unknown_oil(gearbox.current_oil)
    return EhlRun(
        gearbox=gearbox,
        oil=as_shown(oil, bool(request.overrides.viscosity) or request.swept == "viscosity"),
        stage=pair.stage,
        mesh=pair.mesh,
        mode=request.mode,
        swept=request.swept,
        newtonian=request.newtonian,
        points=points,
        steady=steady,
        losses=losses,
        sources=tuple(
            (topic, library.rules.cite(group))
            for topic, group in _SOURCES.items()
            if group != "tooth_stiffness" or request.mode == "transient"
        ),
        findings=worst_first(findings),
        assumptions=(*_model(mesh, request), *about_oil, *about_pair, *duty.assumptions),
    )


def _chosen_pair(duty: Duty, request: Request, library: Library) -> tuple[Pair, tuple[str, ...]]:
    gearbox, loaded = duty.gearbox, loaded_pairs(duty, library)
    if gearbox.stages and (request.stage or 0) > len(gearbox.stages):
        message = f"{request.stage} is past the last stage, {len(gearbox.stages)}."
        raise InputError(gearbox.place.problem("--stage", message))
    stages = [mesh.stage for mesh in duty.meshes if request.stage in (None, mesh.number)]
    if request.mesh not in (None, "pair") and not any(stage.planetary for stage in stages):
        raise InputError(gearbox.place.problem("--mesh", "needs a planetary stage. Leave it out."))
    fitting = [
        pair
        for pair in loaded.pairs
        if request.stage in (None, pair.stage) and request.mesh in (None, pair.mesh)
    ]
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
        Contact(pair, duty, library, overrides), oil, request.newtonian, speed, torque
    )


def _failures(points: Sequence[EhlPoint], what: str) -> Iterator[Finding]:
    """One finding for each kind of failure, with the first point that has it."""
    by_code: dict[str, list[tuple[EhlPoint, Finding]]] = {}
    for point in points:
        if failure := point.contact.failure:
            by_code.setdefault(failure.code, []).append((point, failure))
    for code, failed in by_code.items():
        point, failure = failed[0]
        where = (
            f"{point.label or f'rho1 = {show.length(point.rho1)}'}, {show.rpm(point.input_speed)}"
        )
        many = f"{len(failed)} of {len(points)} {what} have no solution. " * (len(points) > 1)
        yield Finding(code, "warning", f"{many}At {where}: {failure.text}")


def _limits(
    meshes: Sequence[RunningMesh], points: Sequence[EhlPoint], oil: Oil, newtonian: bool
) -> Iterator[Finding]:
    solved = [point.contact.solved for point in points if point.contact.solved]
    if not solved:
        return
    pair, rules = meshes[0].pair, meshes[0].rules
    ratio = min(each.film_min for each in solved) / pair.composite_roughness
    if ratio <= rules.errichello.full_film_over_lambda:
        message = (
            f"The solver's flanks are smooth. At lambda {ratio:.2f} real roughness peaks meet, so "
            "the real friction is higher."
        )
        yield Finding("ehl-mixed-lubrication", "info", message)
    if newtonian and max(each.friction for each in solved) > rules.ehl_limits.most_friction:
        message = (
            "No oil carries this much shear: Newtonian friction means nothing at this pressure."
        )
        yield Finding("ehl-friction-unreal", "warning", message)
    if any(
        p.contact.solved and p.contact.solved.pressure_max > 1.02 * p.contact.hertz_pressure
        for p in points
    ):
        message = "The peak pressure is that of the outlet spike, whose height depends on the grid."
        yield Finding("ehl-pressure-spike", "info", message)
    if (error := max(each.grid_error for each in solved)) > rules.ehl_accuracy.warning_share:
        message = f"At its worst step the film is only good to about {show.percent(error)}."
        yield Finding("ehl-coarse", "warning", message)
    fastest = max(meshes, key=lambda mesh: mesh.speed**2 * mesh.condition.viscosity)
    curve = fastest.teeth.curve(oil, fastest.condition)
    if len({point.rho1 for point in points}) == 1:
        nearest = min(curve.points, key=lambda point: abs(point.rho1 - points[0].rho1))
        curve = curve._replace(points=(nearest,))
    yield from on_inlet_heating(fastest.teeth, curve)


def _model(mesh: RunningMesh, request: Request) -> Iterator[str]:
    condition, rules = mesh.condition, mesh.rules
    stress = mesh.eyring_stress
    flow = f"Eyring shear thinning from {show.pressure(stress)}" if stress else "Newtonian oil"
    yield f"Isothermal, smooth and fully flooded; Roelands viscosity; {flow}."
    if request.mode == "transient":
        stiffness = f"{rules.tooth_stiffness.n_per_mm_um:g} N/(mm um)"
        yield f"{_TRANSIENT_MODEL} One pair's stiffness is {stiffness}."
    yield from override_notes(request.overrides)
    if request.mode != "sweep":
        yield (
            f"At {show.rpm(mesh.speed)} the teeth are at "
            f"{show.temperature(condition.tooth_temperature)}, and the oil is "
            f"{show.number(condition.viscosity * 1e3)} mPa s, with alpha "
            f"{condition.alpha * 1e9:.1f} /GPa."
        )
    elif not request.overrides.viscosity and request.swept != "viscosity":
        yield "The oil's viscosity follows the tooth temperature of each case."
    if mesh.pair.mesh != "pair" and request.mode in ("cycle", "transient"):
        yield "Loss and efficiency are those of one planet's mesh, as seen from the carrier."


def with_ehl(report: Report, library: Library, progress: Progress) -> Report:
    """The report with the cycle of each pair that it analyses."""
    selection, analysis = report.audit.selection, report.analysis
    if analysis is None:
        message = "No stage has the tooth data for a numerical solution: see 'gearsel analyze'."
        return report._replace(
            findings=(Finding(MISSING_DATA, "warning", message), *report.findings)
        )
    runs = tuple(
        run_ehl(
            selection, Request("cycle", risk.stage, risk.mesh, oil=analysis.oil), library, progress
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
