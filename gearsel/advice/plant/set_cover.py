"""The cheapest set of columns that covers every row, found exactly by branch and bound.

A row is an int whose bits name the columns that cover it.
"""

import math
from collections.abc import Iterable, Iterator, Sequence


def cheapest_cover(rows: Iterable[int], costs: Sequence[int]) -> list[int]:
    """Costs must be positive, and no row empty. Of equal columns the earlier is taken.

    >>> cheapest_cover([0b011, 0b110, 0b100], [1, 2, 1])
    [0, 2]
    """
    best_cost, best = math.inf, 0

    def search(rows: list[int], chosen: int, cost: int) -> None:
        nonlocal best_cost, best
        rows = _reduced(rows, costs)
        if cost + _least_cost(rows, costs) >= best_cost:
            return
        if not rows:
            best_cost, best = cost, chosen
            return
        tried = 0
        for column in sorted(_columns(rows[0]), key=costs.__getitem__):
            bit = 1 << column
            rest = [row & ~tried for row in rows if not row & bit]
            if all(rest):
                search(rest, chosen | bit, cost + costs[column])
            tried |= bit

    search(list(rows), 0, 0)
    return list(_columns(best))


def _columns(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def _reduced(rows: list[int], costs: Sequence[int]) -> list[int]:
    """The same problem, smaller, with the hardest row first.

    A row goes if covering another covers it too. A column goes if another, no dearer,
    covers all that it does.
    """
    while True:
        needed: list[int] = []
        for row in sorted(set(rows), key=lambda row: (row.bit_count(), row)):
            if not any(other & row == other for other in needed):
                needed.append(row)
        covered: dict[int, int] = {}
        for index, row in enumerate(needed):
            for column in _columns(row):
                covered[column] = covered.get(column, 0) | 1 << index
        useful: list[int] = []
        for column in sorted(covered, key=lambda c: (costs[c], -covered[c].bit_count(), c)):
            if not any(covered[other] & covered[column] == covered[column] for other in useful):
                useful.append(column)
        if len(useful) == len(covered):
            return needed
        keep = sum(1 << column for column in useful)
        rows = [row & keep for row in needed]


def _least_cost(rows: list[int], costs: Sequence[int]) -> int:
    """A lower bound: rows that share no column each need one of their own."""
    total = used = 0
    for row in rows:
        if not row & used:
            used |= row
            total += min(costs[column] for column in _columns(row))
    return total
