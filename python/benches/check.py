"""Times `sidon.check` on a set of 24 points beside plain Python, and prints the table."""

import statistics
import timeit
from collections.abc import Callable
from itertools import combinations

import sidon

CALLS = 500
ROUNDS = 21


def plain_check(points: list[int], t: int) -> tuple[bool, bool]:
    """Whether the set is Sidon and maximal. That is a small part of what `check` tells."""
    sums = [x ^ y for x, y in combinations(points, 2)]
    is_sidon = len(set(sums)) == len(sums)
    triples = {x ^ y ^ z for x, y, z in combinations(points, 3)}
    return is_sidon, is_sidon and len(triples.union(points)) == 2**t


def main() -> None:
    """Runs the methods in turns, so that a change of the machine's pace hits them alike."""
    points = sidon.construct(9).witness
    with_zero = [x ^ points[0] for x in points]
    outside = min(set(range(512)).difference(points))
    without_zero = [x ^ outside for x in points]
    report = sidon.check(with_zero)
    assert (report.sidon, report.maximal) == plain_check(with_zero, 9)
    methods: dict[str, Callable[[], object]] = {
        "Plain Python: Sidon and maximal": lambda: plain_check(with_zero, 9),
        "`sidon.check`": lambda: sidon.check(with_zero),
        "`sidon.check` without 0, which gives two codes": lambda: sidon.check(without_zero),
    }
    rounds = [
        [timeit.timeit(call, number=CALLS) / CALLS * 1e6 for call in methods.values()]
        for _ in range(ROUNDS)
    ]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print("| 24 points in F_2^9 | Microseconds | Against the first row |\n|---|--:|--:|")
    for name, median in zip(methods, medians, strict=True):
        print(f"| {name} | {median:.0f} | {median / medians[0]:.2f} |")


if __name__ == "__main__":
    main()
