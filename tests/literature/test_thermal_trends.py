"""The solvers against what Kubo, Sasaki and the spur study report, where it holds and where not.

None of them gives a whole set of inputs, so the oils' alpha and beta, and the roughness, are ours.
"""

import math

import numpy as np
import pytest

from gearsel.physics.ehl.contact import LineContact
from gearsel.physics.ehl.steady import solve_steady
from gearsel.physics.ehl.thermal.asperities import Asperities, masjedi_khonsari
from gearsel.physics.ehl.thermal.properties import HeatProperties, Solid
from gearsel.physics.ehl.thermal.steady import solve_thermal

MODULUS, KGF = 226.37e9, 9.80665
STEEL = Solid(13555, 12e-6)
HEAT = HeatProperties(50, 0.04, 850, 0.14, 2000, 6.5e-4, (STEEL, STEEL))


def discs(radius, load, speed, sliding, viscosity):
    speeds = speed * (1 + sliding / 2), speed * (1 - sliding / 2)
    return LineContact(radius, load, speeds, MODULUS, viscosity, 22e-9, 4e6)


@pytest.fixture(scope="module")
def kubo():
    """At 1.04 GPa and 3 m/s, with his slip ratio (V1 - V2) / V1 at 0, 0.1, 0.25 and 0.5."""
    contacts = [discs(0.02, 6e5, 3, 2 * slip / (2 - slip), 0.05) for slip in (0, 0.1, 0.25, 0.5)]
    return [solve_thermal(contact, HEAT, 0.02) for contact in contacts]


def place_of_peak(solution, curve):
    return solution.profile.x[curve.argmax()] / solution.contact.half_width


def test_kubos_film_changes_slightly_with_slip_and_its_heat_strongly(kubo):
    films, rises = [each.film_min for each in kubo], [each.film_rise for each in kubo]
    assert films == sorted(films, reverse=True) and films[-1] > 0.8 * films[0]
    assert rises == sorted(rises) and rises[-1] > 4 * rises[1]


def test_kubos_oil_is_hottest_in_the_middle_and_gives_its_heat_to_the_solids(kubo):
    for solution in kubo[1:]:
        assert solution.rise_field(11).max(axis=0).argmax() == 5
        assert solution.profile.film_rise[-1] < 0.3 * solution.film_rise
        assert sum(solution.energy.into_solids) > 0.95 * solution.energy.friction_heat


def test_kubos_surfaces_are_hottest_ahead_of_the_spike(kubo):
    for solution in kubo[1:]:
        spike = place_of_peak(solution, -np.diff(solution.profile.pressure))
        for curve in solution.profile.surface_rise:
            assert 0.4 < place_of_peak(solution, curve) <= spike


def test_the_oil_is_hottest_near_the_centre_and_not_at_the_spike_as_kubo_has_it(kubo):
    assert all(abs(place_of_peak(each, each.profile.film_rise)) < 0.2 for each in kubo[1:])


@pytest.mark.parametrize(("kgf_per_cm", "peaks"), [(420, [0.06]), (200, [0.1, 0.15]), (55, [1.2])])
def test_sasakis_friction_peak(kgf_per_cm, peaks):
    """He measured it at a specific sliding of 0.06 under each load. The model has it there under
    the heaviest, later under the next, and not at all under the lightest.
    """
    heat, friction, last = HEAT._replace(bulk_temperature=30, beta=0.05), {}, None
    for sliding in (0.03, 0.06, 0.1, 0.15, 0.4, 1.2):
        contact = discs(0.015, kgf_per_cm * KGF * 100, 4, sliding, 0.005 * KGF)
        last = solve_thermal(contact, heat, 0.02, near=last)
        friction[sliding] = last.friction
    assert max(friction, key=friction.get) in peaks


@pytest.mark.parametrize("sliding", [0, 0.3, 1, 1.6])
def test_martins_friction(sliding):
    """Sasaki's equation 8, for the faster of two rigid cylinders in oil of constant viscosity."""
    contact = LineContact(0.01, 500, (1 + sliding / 2, 1 - sliding / 2), 1e16, 0.05, 0, None)
    solution = solve_steady(contact, 0.005)
    martin = 2.079 * math.sqrt(0.05 / 500) * (1 + 0.619 * sliding)
    assert solution.friction + solution.rolling_friction == pytest.approx(martin, rel=0.05)


def test_the_transient_film_on_sasakis_own_gears(run, write):
    """Thinnest at the start and thickest near the pitch point, as he measured. But he found the
    end thicker than the start, and here they are alike.
    """
    stage = "{type: spur, teeth: [24, 24], module: 5 mm, face_width: 10 mm, pressure_angle: 20}"
    gears = f"id: S\ninput_speed: 2500 rpm\ninput_torque: 115.9 Nm\nstages: [{stage}]\n"
    options = "--viscosity", "0.0412 Pa s", "--alpha", "20 /GPa", "--transient", "--format", "json"
    points = run("ehl", write("sasaki.yaml", gears), *options).gearbox["points"]
    named = {point["point"]: point for point in points}
    thickest = max(points, key=lambda point: point["film_min_um"])
    assert min(points, key=lambda point: point["film_min_um"]) is named["A"]
    after_b = points[points.index(named["B"]) : points.index(thickest)]
    assert min(point["film_min_um"] for point in after_b) < 0.98 * named["B"]["film_min_um"]
    assert 0 < named["C"]["rho1_mm"] - thickest["rho1_mm"] < 2
    assert named["E"]["film_min_um"] == pytest.approx(named["A"]["film_min_um"], rel=0.01)


def spur_friction(rpm=2000, torque=300, viscosity=0.05):
    """The 23/32 pair in its approach, at a specific sliding of 0.72 and half the load."""
    rho1, rho2, turning = 9.5e-3, 28.122e-3, rpm * math.pi / 30
    speeds, load = (turning * rho1, turning * 23 / 32 * rho2), 173_507 / 2 * torque / 300
    contact = LineContact(rho1 * rho2 / (rho1 + rho2), load, speeds, MODULUS, viscosity, 22e-9, 4e6)
    asperities = Asperities(masjedi_khonsari(contact, 0.53e-6, 7e9), 0.1)
    return solve_thermal(contact, HEAT, 0.02, asperities).friction


@pytest.mark.parametrize(
    ("name", "low", "high", "power"),
    [("rpm", 1000, 3000, -0.5), ("torque", 100, 300, 0.2), ("viscosity", 0.03, 0.07, -0.4)],
)
def test_the_spur_studys_friction_with_heat_and_roughness(name, low, high, power):
    """The sign, and the power within 0.15. Its own isothermal model cannot give these powers."""
    ours = math.log(spur_friction(**{name: high}) / spur_friction(**{name: low}), high / low)
    assert ours == pytest.approx(power, abs=0.15)
