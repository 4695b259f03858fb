from itertools import combinations
from pathlib import Path

import pytest


@pytest.fixture
def project():
    return Path(__file__).parents[2]


@pytest.fixture
def assert_sidon():
    """The definition, which shares no code with the package."""

    def check(points, t, n):
        sums = [x ^ y for x, y in combinations(points, 2)]
        assert len(points) == n and points == sorted(set(points)) and max(points) < 2**t
        assert len(set(sums)) == len(sums)

    return check
