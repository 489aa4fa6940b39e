"""How one oil fares in a gearbox: the advised oil in `recommend`, the user's in `check`."""

from gearsel.advice.demands import cold_start as service
from gearsel.advice.demands.bearings import rate_bearings
from gearsel.advice.oils.viscosity import kinematic
from gearsel.model import show
from gearsel.model.oil import Oil
from gearsel.reference.library import Library
from gearsel.results.contact import PairRisk
from gearsel.results.selection import Demands, Duty, InService


def put_in_service(duty: Duty, oil: Oil, demands: Demands, library: Library) -> InService:
    bearings, findings = rate_bearings(duty, oil, library)
    findings += service.cold_findings(duty, oil, library.rules)
    assumptions = typical_figures(oil)
    risks: tuple[PairRisk, ...] = ()
    if any(stage.tooth_data.teeth for stage in duty.gearbox.stages):
        # Imported here, as most gearboxes have no tooth data and start-up time counts.
        from gearsel.advice.teeth.rating import rate_in_passing

        risks, on_teeth, assumed = rate_in_passing(duty, oil, demands, library)
        findings += on_teeth
        assumptions += assumed
    viscosity = kinematic(oil, duty.oil_temperature)
    return InService(oil, viscosity, bearings, risks, tuple(findings), assumptions)


def typical_figures(oil: Oil) -> tuple[str, ...]:
    """The assumption behind an oil whose own figures are not all known."""
    figures = {
        "base_oil": f"{oil.base_oil} base",
        "kv100": f"VI {oil.vi:.0f}",
        "pour_point": f"pour point {show.temperature(oil.pour_point)}",
        "density": f"density {oil.density:.0f} kg/m3",
    }
    taken = [text for figure, text in figures.items() if figure in oil.typical]
    return (f"Typical figures for {oil.name}: {', '.join(taken)}.",) if taken else ()
