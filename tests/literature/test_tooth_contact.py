"""Tooth contact against the publications and against independent programs."""

import json
import math

import pytest

from gearsel.physics import film, hertz, scuffing

SPUR = {"type": "spur", "teeth": [23, 32], "module": 4, "face_width": 40}
FZG_C = {"type": "spur", "teeth": [16, 24], "module": 4.5, "face_width": 14}
FZG_C |= {"profile_shift": [0.1817, 0.1715]}
HELICAL = {"type": "helical", "teeth": [20, 30], "module": 3.5, "face_width": 23}
HELICAL |= {"helix_angle": 15, "profile_shift": [0.1809, 0.0891]}
AS_IN_THE_REFERENCE = ("--viscosity", "0.05 Pa s", "--alpha", "22 /GPa", "--friction", "0.06")


@pytest.fixture
def analyze(run):
    def analyze(stage, torque=300, speed=2000, options=AS_IN_THE_REFERENCE):
        text = json.dumps({"input_speed": speed, "input_torque": torque, "stages": [stage]})
        return run(
            "analyze", "-", "--format", "json", "--method", "errichello", *options, stdin=text
        ).gearbox["meshes"][0]

    return analyze


def along(mesh, figure):
    return [mesh["points"][name][figure] for name in "ABCDE"]


@pytest.mark.parametrize(
    ("stage", "angle", "contact_ratio", "radii"),
    [
        (SPUR, 20.0, 1.6296, [5.8867, 13.3216, 15.7329, 17.6953, 25.1302]),
        (FZG_C, 22.4389, 1.4624, [4.2946, 10.4378, 13.9702, 17.5792, 23.7224]),
        (HELICAL, 22.1153, 1.4715, [6.2305, 11.2532, 13.7789, 16.8828, 21.9055]),
    ],
)
def test_geometry_against_gearpie(analyze, stage, angle, contact_ratio, radii):
    """To the four decimals that the reference gives."""
    mesh = analyze(stage)
    assert mesh["working_pressure_angle_deg"] == pytest.approx(angle, abs=1e-4)
    assert mesh["contact_ratio"] == pytest.approx(contact_ratio, abs=1e-4)
    assert along(mesh, "rho1_mm") == pytest.approx(radii, abs=1e-4)


def test_spur_pair_against_an_independent_contact_program(analyze):
    mesh = analyze(SPUR)
    assert along(mesh, "hertz_mpa") == pytest.approx([647.8, 852.3, 826.4, 816.7, 499.7], rel=0.01)
    assert along(mesh, "film_min_um") == pytest.approx(
        [0.5774, 0.6660, 0.6945, 0.7102, 0.8146], rel=0.01
    )
    # The reference's steel has a thermal contact coefficient of 12,427, and ours 13,555.
    flashes = [flash * 12427 / 13555 for flash in (31.9, 14.3, 0, 11.1, 24.0)]
    assert along(mesh, "flash_k") == pytest.approx(flashes, rel=0.03, abs=1e-9)


def test_helical_pair_against_an_independent_contact_program(analyze):
    mesh = analyze(HELICAL, torque=200, speed=1500)
    assert (mesh["overlap_ratio"], mesh["contact_length_mm"]) == pytest.approx(
        (0.5414, 24.28), rel=3e-4
    )
    assert along(mesh, "hertz_mpa") == pytest.approx(
        [1309.6, 1074.8, 1029.0, 1008.4, 1047.6], rel=0.01
    )
    assert along(mesh, "film_min_um") == pytest.approx(
        [0.3636, 0.4509, 0.4785, 0.4996, 0.5031], rel=0.01
    )


def test_errichellos_formulas_in_his_own_units(analyze):
    """Point A of the spur pair in inches, pounds and Fahrenheit, with none of gearsel's code."""
    inch, pound = 25.4, 4.4482216
    rho1, rho2 = 5.8867 / inch, (110 * math.sin(math.radians(20)) - 5.8867) / inch
    v1, v2 = 2000 * math.pi / 30 * rho1, 2000 * 23 / 32 * math.pi / 30 * rho2
    rho_n = rho1 * rho2 / (rho1 + rho2)
    load = 1 / 3 * (300_000 / pound / inch) / (46 * math.cos(math.radians(20)) / inch) / (40 / inch)
    psi = 1e-6 * inch**2 / pound
    modulus, reyns, alpha = 206e9 * psi / (1 - 0.3**2), 0.05 * psi, 22e-9 / psi
    h_min = (
        1.63 * alpha**0.54 * (reyns * (v1 + v2)) ** 0.7 * rho_n**0.43 / (load**0.13 * modulus**0.03)
    )
    b_h = math.sqrt(8 * load * rho_n / (math.pi * modulus))
    friction = 0.06 * 50 / (50 - 20)
    flash_f = 0.8 * friction * load * abs(v1**0.5 - v2**0.5) / (43 * b_h**0.5)
    scuffs_f = 245 + 59 * math.log(220)

    options = (*AS_IN_THE_REFERENCE[:4], "--oil", "CLP 220")
    mesh = analyze(SPUR | {"roughness_rq": "20 uin"}, options=options)
    point = mesh["points"]["A"]
    # rho1 above has five figures, and 43 is 13,555 to four.
    assert point["film_min_um"] == pytest.approx(h_min * 25400, rel=1e-4)
    assert point["lambda"] == pytest.approx(h_min * 1e6 / math.hypot(20, 20), rel=1e-4)
    assert point["flash_k"] == pytest.approx(flash_f / 1.8, rel=2e-4)
    assert mesh["friction"] == pytest.approx(friction)
    assert mesh["scuffing_temperature_c"] == pytest.approx((scuffs_f - 32) / 1.8)


def test_kubos_form_of_the_film_formula():
    """His 2.65 with the mean speed is Errichello's 1.63 with the sum, to three figures."""
    viscosity, alpha, speed, radius, load, modulus = 0.05, 22e-9, 3.0, 0.009, 1.7e5, 226e9
    groups = (alpha * modulus) ** 0.54 * (viscosity * speed / (modulus * radius)) ** 0.7
    expected = 2.65 * groups * (load / (modulus * radius)) ** -0.13 * radius
    ours = film.dowson_higginson(viscosity, alpha, speed, radius, load, modulus)
    assert ours == pytest.approx(expected, rel=2e-3)


def test_kubos_form_of_bloks_formula():
    """His 1.11 over the root of the whole width is 0.785, which Errichello rounds to 0.8."""
    width = 2 * hertz.half_width(1.7e5, 0.009, 226e9)
    expected = 1.11 * 0.06 * 1.7e5 * (4 - 1) / ((2 + 1) * 13555 * math.sqrt(width))
    ours = scuffing.blok_flash(0.06, 1.7e5, (4, 1), (13555, 13555), width / 2)
    assert ours == pytest.approx(expected, rel=0.02)


def test_sasakis_test_gears(analyze):
    mesh = analyze({"type": "spur", "teeth": [30, 30], "module": 4, "face_width": 10})
    radii, sliding = along(mesh, "relative_radius_mm"), along(mesh, "specific_sliding")
    assert (min(radii), max(radii)) == pytest.approx((7.9, 10.3), abs=0.05)
    assert max(sliding) == pytest.approx(0.95, abs=0.005)
    # His mean tooth load is 0.607 of the whole. He shares it by wear, and we by a linear rule.
    whole_load = 300 / (0.06 * math.cos(math.radians(20))) / 0.01
    speed = mesh["points"]["C"]["pinion_rolling_m_s"]
    assert 0.05 * speed / mesh["sasaki_number"] / whole_load == pytest.approx(0.607, rel=0.01)


def test_sasakis_worked_figures():
    kgf = 9.80665
    assert film.sasaki_number(0.1 * kgf, 25, 50 * kgf * 100) == pytest.approx(5e-4)
    # Two 60 mm discs at eta U / P = 1e-4 have a Martin film of 7.3 um.
    assert film.martin(1e-4, 1, 0.015, 1) == pytest.approx(7.3e-6, abs=0.05e-6)


def test_wilson_and_sheu_agree_with_murch_and_wilson_in_pure_rolling():
    """Two fits to like analyses, so a few per cent apart."""
    for loading in (0.1, 1, 10):
        expected = 1 / (1 + 0.254 * loading**0.62)
        assert film.wilson_sheu(loading, 1, 1, 1) == pytest.approx(expected, rel=0.02)
