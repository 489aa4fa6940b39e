"""What it costs to read oil names: a register full of them, against the same one with none.

Run: python benchmarks/oil_names.py
"""

import csv
import random
import tempfile
from pathlib import Path

from fleets import nameplates
from harness import GEARSEL, compare, start_table

from gearsel.reference.library import Library

ROWS, KNOWN, UNKNOWN = 10_000, 200, 100
FORMS = ("{}", "Aceite {}", "{} gear oil", "{} (208 L)")


def names(chance):
    """Products as people type them, and names that are near enough to cost a full search."""
    products = chance.sample([oil.name for oil in Library().catalogue.listed], KNOWN + UNKNOWN)
    known = [chance.choice(FORMS).format(name).upper() for name in products[:KNOWN]]
    return known + [f"ZQ{number} {name}" for number, name in enumerate(products[KNOWN:])]


def write_register(path, oils, chance):
    plates = [plate | {"current_oil": chance.choice(oils)} for plate in nameplates(ROWS)]
    with path.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.DictWriter(stream, list(plates[0]))
        writer.writeheader()
        writer.writerows(plates)


def main():
    start_table()
    chance = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        named, blank, out = (Path(folder, f"{name}.csv") for name in ("named", "blank", "out"))
        write_register(named, names(chance), chance)
        write_register(blank, [""], chance)
        runs = ([*GEARSEL, "recommend", file, "-o", out] for file in (named, blank))
        compare("recommend, 10,000 rows with 300 oil names, to no oils", *runs, 3, 1.5)


if __name__ == "__main__":
    main()
