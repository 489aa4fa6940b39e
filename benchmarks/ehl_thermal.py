"""The thermal and mixed solver: its speed, its error, and how often it converges from cold.

Run: python benchmarks/ehl_thermal.py [speed] [gears] [range]
"""

import math
import random
import statistics
import sys
import tempfile
import time
from contextlib import suppress
from itertools import product
from pathlib import Path

from ehl_range import contact
from harness import BASELINE, GEARSEL, _run, compare, start_table

from gearsel.physics.ehl.contact import LineContact
from gearsel.physics.ehl.reynolds import NotConverged
from gearsel.physics.ehl.thermal.asperities import Asperities, masjedi_khonsari
from gearsel.physics.ehl.thermal.properties import HeatProperties, Solid
from gearsel.physics.ehl.thermal.steady import solve_thermal

TOLERANCE = 0.02
STEEL, BRONZE = Solid(13555, 12e-6), Solid(12900, 15e-6)  # The bronze is recalled: unconfirmed.
HEAT = HeatProperties(90, 0.027, 850, 0.14, 2000, 6.5e-4, (STEEL, STEEL))
A, B, D, E = 4.2944e-3, 10.4378e-3, 17.579e-3, 23.7224e-3
FZG_GEARBOX = """
input_speed: 2160 rpm
input_torque: 302 Nm
oil_temperature: 90 C
current_oil: {{kv40: 100, kv100: 11, additive: EP}}
stages:
  - {{type: spur, teeth: [16, 24], module: 4.5 mm, face_width: 14 mm, centre_distance: 91.5 mm,
      profile_shift: [0.1817, 0.1715], roughness_ra: 0.3 um, tooth_temperature: 90 C,
      load_factor: {load_factor}}}
"""


def fzg_contact(rho1):
    """The FZG type C pair at 302 N m and 2160 rpm."""
    rho2, turning = 34.925e-3 - rho1, 2160 * math.pi / 30
    share = 1 if B <= rho1 <= D else (1 + min(rho1 - A, E - rho1) / (B - A)) / 3
    speeds = turning * rho1, turning / 1.5 * rho2
    radius = rho1 * rho2 / (rho1 + rho2)
    return LineContact(radius, 637_662 * share, speeds, 226.37e9, 0.0123, 15e-9, 4e6)


def rough(contact):
    return Asperities(masjedi_khonsari(contact, 0.53e-6, 7e9), 0.1)


def speed():
    start_table()
    with tempfile.TemporaryDirectory() as folder:
        for name, load_factor in (("mixed cycle", 1), ("mixed cycle, with a load factor", 1.25)):
            file = Path(folder, "fzg.yaml")
            file.write_text(FZG_GEARBOX.format(load_factor=load_factor))
            command = [*GEARSEL, "ehl", file, "--cycle", "--model", "mixed"]
            compare(name, command, BASELINE, 3, 80, 400)
    print("\n| Mixed point | Time | Baselines, of 5 | Estimated error | Error |")
    print("|---|---|---|---|---|")
    for name, rho1 in (("A", A), ("B", B), ("D", D), ("E", E)):
        each, times, baselines = fzg_contact(rho1), [], []
        for _ in range(5):
            baselines.append(_run(BASELINE).seconds)
            start = time.perf_counter()
            solution = solve_thermal(each, HEAT, TOLERANCE, rough(each))
            times.append(time.perf_counter() - start)
        seconds = statistics.median(times)
        error = solve_thermal(each, HEAT, 0.001, rough(each)).differs_from(solution)
        print(
            f"| {name} | {seconds * 1e3:.0f} ms | {seconds / statistics.median(baselines):.1f} "
            f"| {solution.grid_error:.1%} | {error:.1%} |"
        )


def heat_for(viscosity, solids=(STEEL, STEEL)):
    """A thicker oil thins faster: Roelands' S0 is near 1.1 for mineral oils (unconfirmed)."""
    beta = 1.1 * (math.log(viscosity) + 9.67) / (60 + 135.15)
    return HEAT._replace(bulk_temperature=60, beta=beta, solids=solids)


def gear_contacts(share):
    cases = product(
        (0.4e9, 1e9, 1.5e9, 2e9),
        (0.3, 3, 10, 30),
        (0.005, 0.04, 0.3),
        (0, 0.3, 1.4),
        (0.003, 0.04),
    )
    return [(contact(*case, 4e6), heat_for(case[2]), Asperities(share, 0.1)) for case in cases]


def whole_range(count=600):
    """That of the isothermal solver, up to a surface at rest."""
    chance = random.Random(1)

    def between(low, high):
        return math.exp(chance.uniform(math.log(low), math.log(high)))

    for _ in range(count):
        sliding = chance.choice((0, chance.uniform(-2, 2), chance.uniform(-2, 2), 2))
        pressure, speed, viscosity = between(2e7, 2.5e9), between(0.005, 60), between(0.001, 3)
        radius, alpha = between(0.0005, 0.2), chance.uniform(6e-9, 30e-9)
        yield (
            contact(pressure, speed, viscosity, sliding, radius, 4e6, alpha),
            heat_for(viscosity, (STEEL, chance.choice((STEEL, BRONZE)))),
            Asperities(chance.choice((0, chance.uniform(0, 0.8))), 0.1),
        )


def survey(name, cases):
    times, gaps = [], []
    for each, heat, asperities in cases:
        start = time.process_time()
        with suppress(NotConverged):
            gaps.append(abs(solve_thermal(each, heat, TOLERANCE, asperities).energy.gap))
        times.append(time.process_time() - start)
    print(
        f"| {name} | {len(gaps)} of {len(times)} ({len(gaps) / len(times):.1%}) "
        f"| {statistics.median(times) * 1e3:.0f} ms | {max(times):.1f} s "
        f"| {statistics.median(gaps):.2%} | {max(gaps):.1%} |",
        flush=True,
    )


def main(parts):
    if "speed" in parts:
        speed()
    if {"gears", "range"} & parts:
        print("\n| Contacts | Converged | Median time | Longest | Median energy gap | Largest |")
        print("|---|---|---|---|---|---|")
    if "gears" in parts:
        for share in (0, 0.3, 0.8):
            survey(f"Gear contacts, asperity share {share}", gear_contacts(share))
    if "range" in parts:
        survey("Whole range", whole_range())


if __name__ == "__main__":
    main(set(sys.argv[1:]) or {"speed", "gears", "range"})
