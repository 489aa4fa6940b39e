"""From a description to a duty: mesh speeds and temperatures, with each assumption stated."""

from collections.abc import Sequence

from gearsel.advice.duty import nameplate
from gearsel.advice.duty.bearing_needs import bearing_needs
from gearsel.model import show
from gearsel.model.gearbox import Gearbox, Span, Stage
from gearsel.model.problems import Finding
from gearsel.physics import speeds
from gearsel.reference.library import Library
from gearsel.reference.rules import Rules
from gearsel.results.selection import Duty, Mesh, Step, Working


def assess_duty(gearbox: Gearbox, library: Library) -> Duty:
    rules = library.rules
    findings, assumptions = list(gearbox.findings), list(gearbox.assumptions)
    meshes = _meshes(gearbox, _stages(gearbox, rules, findings, assumptions), rules)
    worms = [mesh for mesh in meshes if mesh.stage.type == "worm"]
    worm = bool(worms) or "worm" in (gearbox.type or "")
    bronze = worm or any(
        library.materials[name].surface == "bronze"
        for stage in gearbox.stages
        for name in stage.materials or ()
    )
    ambient = _ambient(gearbox, rules, assumptions)
    temperature, working = _oil_temperature(gearbox, ambient, worm, rules, assumptions)
    _state_defaults(gearbox, assumptions)
    return Duty(
        gearbox=gearbox,
        meshes=meshes,
        worm=worm,
        bronze=bronze,
        selection_speed=min([mesh.band.min for mesh in worms or meshes], default=0.0),
        oil_temperature=temperature,
        ambient=ambient,
        bearings=bearing_needs(gearbox.bearings, library, assumptions),
        findings=tuple(findings),
        assumptions=tuple(assumptions),
        working=working,
    )


def _stages(
    gearbox: Gearbox, rules: Rules, findings: list[Finding], assumptions: list[str]
) -> Sequence[Stage]:
    if gearbox.stages:
        assumptions += [
            f"Stage {number}: the worm's diameter is estimated from usual proportions."
            for number, stage in enumerate(gearbox.stages, 1)
            if stage.estimated
        ]
        assumptions += [
            f"Stage {number}: no helix_angle is given, so it counts as 0."
            for number, stage in enumerate(gearbox.stages, 1)
            if stage.type.endswith("helical")
            and stage.tooth_data.module
            and stage.tooth_data.helix_angle is None
        ]
        return gearbox.stages
    if gearbox.type is None:
        assumptions.append("No type is given: taken as helical. A worm would need another oil.")
    if missing := nameplate.missing_for_estimate(gearbox):
        assumptions.append("Mesh speed is not known: taken as the slowest band.")
        message = (
            "Mesh speed cannot be worked out, so this is the oil for a slow reducer. "
            f"Add {show.series(missing)}."
        )
        findings.append(Finding("speed-unknown", "warning", message))
        return ()
    stages = nameplate.estimate_stages(gearbox, rules)
    assumptions.append(
        f"Mesh speeds are estimated from the nameplate, as {show.count(len(stages), 'stage')}, "
        f"within a factor of {rules.nameplate.band:g}. The grade rests on the slow edge. "
        "Pitch diameters would make them exact."
    )
    return stages


def _meshes(gearbox: Gearbox, stages: Sequence[Stage], rules: Rules) -> tuple[Mesh, ...]:
    meshes = []
    speed, torque = gearbox.input_speed, gearbox.input_torque
    for number, stage in enumerate(stages, 1):
        assert speed
        velocity = band = speed.scaled(speeds.mesh_velocity(stage, 1.0))
        if stage.estimated:
            spread = rules.nameplate.band
            band = Span(velocity.min / spread, velocity.max * spread)
        meshes.append(Mesh(number, stage, speed, torque, velocity, band))
        speed, torque = speed.scaled(1 / stage.ratio), torque and torque * stage.ratio
    return tuple(meshes)


def _ambient(gearbox: Gearbox, rules: Rules, assumptions: list[str]) -> Span:
    low, high = gearbox.ambient_min, gearbox.ambient_max
    if low is None:
        low = min(rules.sump_estimate.ambient_min_c, float("inf") if high is None else high)
        assumptions.append(f"Coldest start at {show.temperature(low)} (set ambient_min).")
    if high is None:
        high = max(rules.sump_estimate.ambient_max_c, low)
    return Span(low, high)


def _oil_temperature(
    gearbox: Gearbox, ambient: Span, worm: bool, rules: Rules, assumptions: list[str]
) -> tuple[float, Working]:
    if (given := gearbox.oil_temperature) is not None:
        return given, lambda: [Step("Oil temperature", f"{show.temperature(given)}, as given.")]
    if gearbox.housing_temperature is not None:
        start, rise = gearbox.housing_temperature, rules.housing_rise.oil_above_housing_k
        origin, name, rule = "the housing", "housing", "housing_rise"
    else:
        start = ambient.max
        rise = rules.sump_estimate.worms_k if worm else rules.sump_estimate.gears_k
        origin = "an assumed ambient" if gearbox.ambient_max is None else "the top ambient"
        name, rule = "top ambient", "sump_estimate"
    cool, warm, gap = show.temperature(start), show.temperature(start + rise), show.rise(rise)
    assumptions.append(
        f"Oil at {warm}: {gap} above {origin} at {cool} (measure it, and set oil_temperature)."
    )
    text = f"{name} {cool} + {gap} = {warm}."
    return start + rise, lambda: [Step("Oil temperature", text, rules.cite(rule))]


def _state_defaults(gearbox: Gearbox, assumptions: list[str]) -> None:
    defaults = {
        "uniform load": gearbox.load,
        "splash lubrication": gearbox.lubrication,
        "no backstop": gearbox.backstop,
    }
    if taken := [default for default, given in defaults.items() if given is None]:
        assumptions.append(f"{show.series(taken).capitalize()}.")
