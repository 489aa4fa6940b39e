"""The numerical solver against reference solutions, limits and published trends."""

import math

import numpy as np
import pytest

import gearsel
from gearsel.physics.ehl import lubricant
from gearsel.physics.ehl.contact import LineContact
from gearsel.physics.ehl.grid import Grid, graded_nodes
from gearsel.physics.ehl.steady import solve_steady
from gearsel.physics.ehl.transient import march

STUDY = ("--viscosity", "0.05 Pa s", "--alpha", "22 /GPa")


@pytest.fixture
def study(run, examples):
    def ehl(*options):
        return run("ehl", examples / "spur-study.yaml", "--format", "json", *options).gearbox

    return ehl


def column(points, name):
    return [point[name] for point in points]


def test_reference_solution_at_the_pitch_point(study):
    (point,) = study(*STUDY, "--newtonian")["points"]
    assert (point["film_min_um"], point["film_central_um"]) == pytest.approx(
        (0.692, 0.793), rel=0.015
    )


@pytest.mark.parametrize(
    ("load", "least", "central"),
    [(2.0452e-5, 2.073e-5, 2.482e-5), (1e-4, 1.726e-5, 1.984e-5), (3e-4, 1.508e-5, 1.688e-5)],
)
def test_reference_solutions_and_load_balance(load, least, central):
    radius, modulus, viscosity = 0.02, 220e9, 0.04
    speed = 1e-11 * modulus * radius / viscosity
    solution = gearsel.solve_ehl(
        radius_m=radius,
        load_n_per_m=load * modulus * radius,
        speeds_m_s=(speed, speed),
        modulus_pa=modulus,
        viscosity_pa_s=viscosity,
        alpha_per_pa=5000 / modulus,
        newtonian=True,
    )
    films = solution.film_min_m / radius, solution.film_central_m / radius
    assert films == pytest.approx((least, central), rel=0.015)
    x, pressure = np.array(solution.x_m), np.array(solution.pressure_pa)
    carried = np.diff(x) @ (pressure[1:] + pressure[:-1]) / 2
    assert carried == pytest.approx(load * modulus * radius, rel=1e-6)
    assert pressure.min() == pressure[-2] == 0


def test_martins_limit():
    """Sasaki's equations 6 and 7 for rigid cylinders and constant viscosity."""
    solution = gearsel.solve_ehl(
        radius_m=0.01,
        load_n_per_m=500,
        speeds_m_s=(1, 1),
        modulus_pa=1e16,
        viscosity_pa_s=0.05,
        alpha_per_pa=0,
        newtonian=True,
    )
    assert solution.film_min_m == pytest.approx(4.896 * 0.05 / 500 * 0.01, rel=0.03)
    assert solution.pressure_max_pa == pytest.approx(
        0.195 * 500 / 0.01 * math.sqrt(500 / 0.05), rel=0.03
    )


def test_the_half_space_flattens_under_hertzs_pressure():
    grid = Grid(graded_nodes(513, 0.01, 0.01))
    gap = grid.x**2 / 2 + grid.deformation @ np.sqrt(np.maximum(1 - grid.x**2, 0))
    assert np.ptp(gap[abs(grid.x) < 1]) < 1e-3


def test_eyring_flow_against_integration_across_the_film():
    contact = LineContact(0.01, 2e5, (4.0, 2.0), 226e9, 0.05, 2e-8, 4e6)
    fluidity, film, gradient = np.array([0.2]), np.array([0.4]), np.array([3.0])
    h, slope = (
        film[0] * contact.film_unit,
        gradient[0] * contact.hertz_pressure / contact.half_width,
    )
    z = (np.arange(20000) + 0.5) / 20000 * h - h / 2
    middle = lubricant.mean_shear(contact, fluidity, film, gradient)[0]
    shear_rate = 4e6 * fluidity[0] / 0.05 * np.sinh((middle + z * slope) / 4e6)
    assert shear_rate.mean() * h == pytest.approx(2.0, rel=1e-6)
    pressure_flow = (z * shear_rate).mean() * h
    ours = lubricant.eyring_flow(contact, fluidity, film, gradient).fluidity[0]
    assert ours * h**3 * slope / (12 * 0.05) == pytest.approx(pressure_flow, rel=1e-6)


@pytest.mark.parametrize("load", [2.5e4, 2e5, 1e6])
def test_the_grid_error_is_not_understated(load):
    contact = LineContact(0.01, load, (2.5, 1.5), 226e9, 0.03, 2e-8, 4e6)
    usual, fine = solve_steady(contact, 0.005), solve_steady(contact, 0.0005)
    assert len(fine.state.film) > len(usual.state.film)
    assert usual.differs_from(fine) <= usual.grid_error <= 0.005


@pytest.mark.parametrize(
    ("sweep", "exponent", "friction_trend"),
    [
        ("speed=1000,2000,3000", 0.7, "flat"),
        ("torque=100,200,300", -0.13, "rises"),
        ("viscosity=30,50,70 mPa s", 0.7, "falls"),
    ],
)
def test_the_spur_studys_three_cases(study, sweep, exponent, friction_trend):
    """Its film exponents are Dowson and Higginson's, themselves a fit to about 0.04."""
    options = STUDY[2:] if sweep.startswith("viscosity") else STUDY
    points = study(*options, "--at", "mid", "--sweep", sweep)["points"]
    films, friction = column(points, "film_min_um"), column(points, "friction")
    factor = 7 / 3 if sweep.startswith("viscosity") else 3
    assert math.log(films[2] / films[0], factor) == pytest.approx(exponent, abs=0.04)
    if friction_trend != "flat":
        assert friction == sorted(friction, reverse=friction_trend == "falls")
    else:  # The study has it falling, but an isothermal estimate stays within 0.026 to 0.027.
        assert friction == pytest.approx([0.0265] * 3, abs=0.001)


def test_the_cycle(study):
    result = study(*STUDY, "--cycle")
    points = result["points"]
    assert len(points) >= 41 and all(column(points, "converged"))
    assert list(filter(None, column(points, "point"))) == list("ABCDE")
    assert min(points, key=lambda point: point["friction"])["point"] == "C"
    # Ohlendorf's loss factor for one friction coefficient, from the path's two parts.
    approach, recess = (15.7329 - 5.8867) / 11.8085, (25.1302 - 15.7329) / 11.8085
    loss_factor = math.pi * (1 / 23 + 1 / 32) * (1 - approach - recess + approach**2 + recess**2)
    sliding = [point["friction"] for point in points if abs(point["rho1_mm"] - 15.7329) > 2]
    loss = result["sliding_loss_w"] / (300 * 2000 * math.pi / 30)
    assert 0.9 * min(sliding) < loss / loss_factor < max(sliding)
    assert result["efficiency"] == pytest.approx(1 - loss)


def test_the_transient_film_has_the_shape_that_sasaki_measured(study):
    result = study(*STUDY, "--transient")
    points = result["points"]
    films, labels = column(points, "film_min_um"), column(points, "point")
    assert all(column(points, "converged")) and max(column(points, "grid_error")) < 0.02
    assert min(films) == films[0] < films[-1]
    b, c = labels.index("B"), labels.index("C")
    assert min(films[b:c]) < films[b]
    steady = {point["point"]: point["film_min_um"] for point in result["steady_points"]}
    assert films[-1] == pytest.approx(steady["E"], rel=0.02)


def test_the_transient_settles_on_the_steady_solution():
    before, after = (
        LineContact(0.009, load, (3.5, 2.5), 226e9, 0.05, 2e-8, 4e6) for load in (1.5e5, 1.7e5)
    )
    step = 0.25 * after.half_width / after.mean_speed
    contacts = [before] + [after] * 60
    solutions = list(
        march(contacts, [step * i for i in range(61)], 257, solve_steady(before, 0.005))
    )
    steady = solve_steady(after, 0.005)
    assert solutions[4].differs_from(steady) > 0.01
    assert solutions[-1].differs_from(steady) < 0.001


def test_a_film_travels_through_the_contact_at_the_mean_speed():
    """Under high pressure the oil is carried as a solid: the inlet's change reaches the centre
    after one half-width, whatever the grid does meanwhile."""
    slow, fast = (
        LineContact(0.01, 6e5, (2.0, 2.0), 226e9, eta, 2e-8, None) for eta in (0.02, 0.022)
    )
    step = 0.02 * slow.half_width / 2.0
    solutions = march(
        [slow] + [fast] * 80, [step * i for i in range(81)], 257, solve_steady(slow, 0.005)
    )
    central = [solution.film_central for solution in solutions]
    halfway = (central[0] + solve_steady(fast, 0.005).film_central) / 2
    arrival = next(i for i, film in enumerate(central) if film > halfway) * 0.02
    assert arrival == pytest.approx(1.0, abs=0.15)
