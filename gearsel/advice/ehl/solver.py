"""One contact after another, each either solved or refused with the closed-form film."""

from gearsel.model import show
from gearsel.model.problems import Finding
from gearsel.physics.ehl.contact import LineContact
from gearsel.physics.ehl.reynolds import NotConverged
from gearsel.physics.ehl.solution import Solution
from gearsel.physics.ehl.steady import solve_steady
from gearsel.reference.rules import Rules
from gearsel.results.ehl import ContactResult, Profile, Solved

UNLOADED = ContactResult(0.0, 0.0, None, None)


class Solver:
    """Starts each contact from the one before."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._last: Solution | None = None

    def solve(self, contact: LineContact) -> ContactResult:
        if why := outside_range(contact, self._rules):
            return refused(contact, "ehl-outside-range", why)
        try:
            self._last = solve_steady(contact, self._rules.ehl_accuracy.steady_share, self._last)
        except NotConverged:
            return refused(contact, "ehl-not-converged", "the solver did not converge")
        return accepted(self._last)


def eyring_stress(newtonian: bool, rules: Rules) -> float | None:
    return None if newtonian else rules.eyring.stress_mpa * 1e6


def outside_range(contact: LineContact, rules: Rules) -> str:
    """Why the solver is not proven on this contact; empty if it is."""
    most = rules.ehl_range.most_pressure_mpa * 1e6
    if (pressure := contact.pressure_estimate) > most:
        return f"{show.pressure(pressure)} is over the solver's {show.pressure(most)}"
    low, high = rules.ehl_range.least_speed_m_s, rules.ehl_range.most_speed_m_s
    if not low <= contact.mean_speed <= high:
        speed = show.velocity(contact.mean_speed)
        return f"a rolling speed of {speed} is outside the solver's {show.velocity.span(low, high)}"
    low, high = rules.ehl_range.least_viscosity_mpa_s, rules.ehl_range.most_viscosity_mpa_s
    if not low <= contact.viscosity * 1e3 <= high:
        viscosity = show.number(contact.viscosity * 1e3)
        return f"{viscosity} mPa s is outside the solver's {low:g} to {high:g} mPa s"
    return ""


def refused(contact: LineContact, code: str, why: str) -> ContactResult:
    film = contact.dowson_higginson_film
    message = f"{why}. Dowson and Higginson's formula gives a film of {show.film(film)}."
    failure = Finding(code, "warning", message)
    return ContactResult(contact.hertz_pressure, contact.half_width, film, None, failure)


def accepted(solution: Solution) -> ContactResult:
    contact = solution.contact
    solved = Solved(
        film_min=solution.film_min,
        film_central=solution.film_central,
        pressure_max=solution.pressure_max,
        friction=solution.friction,
        rolling_friction=solution.rolling_friction,
        grid_error=solution.grid_error,
        profile=Profile(*(values.tolist() for values in solution.profile)),
    )
    return ContactResult(
        contact.hertz_pressure, contact.half_width, contact.dowson_higginson_film, solved
    )
