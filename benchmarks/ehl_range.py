"""How often the solver converges from cold: on a grid of gear contacts, and over its whole range.

Run: python benchmarks/ehl_range.py
"""

import math
import random
import statistics
import time
from itertools import product

from gearsel.physics.ehl.contact import LineContact
from gearsel.physics.ehl.reynolds import NotConverged
from gearsel.physics.ehl.steady import solve_steady
from gearsel.reference.library import Library

MODULUS = 226e9
RULES = Library().rules
RANGE = RULES.ehl_range


def contact(pressure, speed, viscosity, sliding, radius, stress, alpha=20e-9):
    load = 2 * math.pi * radius * pressure**2 / MODULUS
    speeds = speed * (1 + sliding / 2), speed * (1 - sliding / 2)
    return LineContact(radius, load, speeds, MODULUS, viscosity, alpha, stress)


def gear_contacts():
    cases = product(
        (0.3e9, 0.6e9, 1e9, 1.5e9, 2e9),
        (0.3, 1, 3, 10, 30),
        (0.005, 0.02, 0.08, 0.3),
        (0, 0.3, 1.2),
        (0.003, 0.01, 0.04),
        (None, 4e6),
    )
    return [contact(*case) for case in cases]


def whole_range(count=2000):
    chance = random.Random(1)

    def between(low, high):
        return math.exp(chance.uniform(math.log(low), math.log(high)))

    return [
        contact(
            between(2e7, RANGE.most_pressure_mpa * 1e6),
            between(RANGE.least_speed_m_s, RANGE.most_speed_m_s),
            between(RANGE.least_viscosity_mpa_s, RANGE.most_viscosity_mpa_s) / 1e3,
            chance.choice((0, chance.uniform(0, 1.8))),
            between(0.0005, 0.2),
            chance.choice((None, 4e6)),
            chance.uniform(6e-9, 30e-9),
        )
        for _ in range(count)
    ]


def survey(name, contacts):
    times, solved = [], 0
    for each in contacts:
        start = time.perf_counter()
        try:
            solve_steady(each, RULES.ehl_accuracy.steady_share)
            solved += 1
        except NotConverged:
            pass
        times.append(time.perf_counter() - start)
    print(
        f"| {name} | {solved} of {len(contacts)} ({solved / len(contacts):.1%}) "
        f"| {statistics.median(times) * 1e3:.0f} ms | {max(times):.1f} s |"
    )


if __name__ == "__main__":
    print("| Contacts | Converged | Median time | Longest |\n|---|---|---|---|")
    survey("Gear contacts", gear_contacts())
    survey("Whole range", whole_range())
