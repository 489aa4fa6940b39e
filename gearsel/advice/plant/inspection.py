"""Counts what was read from a plant's registers, without advising."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence

from gearsel.model.gearbox import Gearbox, SetAside
from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import LostCell, Problem
from gearsel.results.inspection import Inspection, OilCount, SheetReading


def inspect_entries(
    entries: Iterable[Gearbox | Problem],
    sheets: Sequence[SheetReading],
    filtered_out: Callable[[], int],
) -> Inspection:
    """`sheets` and `filtered_out` fill up as the entries are read."""
    set_aside: dict[SetAside, list[str]] = defaultdict(list)
    oils, refused = Counter[Oil | UnknownOil | None](), set()
    for entry in entries:
        if isinstance(entry, Problem):
            if entry.line and not isinstance(entry, LostCell):
                refused.add((entry.file, entry.line))
        elif entry.set_aside:
            set_aside[entry.set_aside].append(entry.id)
        else:
            oils[entry.current_oil] += 1
    return Inspection(
        sheets=tuple(sheets),
        gearboxes=oils.total(),
        set_aside={kind: tuple(ids) for kind, ids in set_aside.items()},
        refused=len(refused),
        filtered_out=filtered_out(),
        oils=tuple(OilCount(oil, count) for oil, count in oils.most_common() if oil),
        without_oil=oils[None],
    )
