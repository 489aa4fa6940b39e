"""How one oil fares in a gearbox: the advised oil in `recommend`, the user's in `check`."""

from gearsel.advice.demands.cold_start import cold_findings
from gearsel.advice.oils.traits import typical_figures
from gearsel.advice.oils.viscosity import kinematic
from gearsel.advice.selection.bearing_check import rate_bearings
from gearsel.model.oil import Oil
from gearsel.reference.library import Library
from gearsel.results.contact import PairRisk
from gearsel.results.selection import Demands, Duty, InService


def put_in_service(duty: Duty, oil: Oil, demands: Demands, library: Library) -> InService:
    bearings, findings = rate_bearings(duty, oil, library)
    findings += cold_findings(duty, oil, library.rules)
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
