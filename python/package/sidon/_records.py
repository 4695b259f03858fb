"""Bounds on the largest size, and large sets."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, overload

from . import _arguments as arguments
from . import _native, _objects
from ._arguments import NO_LIMITS, Integer, Time, natural
from ._results import AffineMap, Evidence, Result, maps, record

Family = Literal["roots", "cube", "apn", "subgroup", "lift", "second-layer", "orbits"]

DEFAULT_SEARCH_SECONDS = 10


@dataclass(frozen=True, repr=False)
class Provenance(Result):
    """How this project has shown a bound, with the command that shows it again."""

    evidence: Evidence
    command: str


@dataclass(frozen=True, repr=False)
class Bounds(Result):
    """The bounds on smax(t). Only the analytic ones are computed; the rest are quoted."""

    t: int
    lower: int
    """The largest set that this project has."""
    upper: int
    """The least upper bound that this project has."""
    trivial: int
    """From counting pair sums."""
    johnson: int | None
    """Czerwinski and Pott's theorem, from t = 6."""
    published_lower: int | None
    published_upper: int | None
    published_source: str | None = field(repr=False)
    lower_from: Provenance = field(repr=False)
    upper_from: Provenance = field(repr=False)
    hyperplane: int = field(repr=False)
    """From the hyperplane floor, given `upper` for t - 1."""
    brouwer_tolhuizen: int | None = field(repr=False)
    johnson_direct: int | None = field(repr=False)
    """The same bound as `johnson`, computed apart from the theorem."""


@dataclass(frozen=True, repr=False)
class Construction(Result):
    """A checked Sidon set from an algebraic family."""

    t: int
    n: int
    family: Family
    witness: list[int]
    recipe: str = field(repr=False)
    published_lower: int | None = field(repr=False)
    """The largest size published. It is quoted, not computed."""


@dataclass(frozen=True, repr=False)
class Group(Result):
    """A group of affine maps, in words and by generators."""

    name: str
    generators: list[AffineMap] = field(repr=False)


@dataclass(frozen=True, repr=False)
class Found(Result):
    """The best set of a search, checked, with a group that keeps it."""

    t: int
    n: int
    witness: list[int]
    group: Group
    recipe: str | None = field(repr=False)
    """How the set is built, if it does not come from the search under that group."""
    seed: int = field(repr=False)


def _bounds(row: dict[str, Any]) -> Bounds:
    lower, upper = Provenance(**row["lower_from"]), Provenance(**row["upper_from"])
    named = {name: row[name] for name in Bounds.__dataclass_fields__}
    return record(Bounds, named, lower_from=lower, upper_from=upper)


@overload
def bounds(t: Integer) -> Bounds: ...
@overload
def bounds(t: Iterable[Integer]) -> list[Bounds]: ...
def bounds(t: Integer | Iterable[Integer]) -> Bounds | list[Bounds]:
    """The bounds on smax(t), for t from 1 to 64; for a range of them, a list.

    >>> bounds(11).johnson, bounds(11).upper
    (62, 48)
    """
    if not isinstance(t, Iterable):
        return _bounds(_native.bounds([natural("t", t)], NO_LIMITS)[0])
    dimensions = [natural("t", each) for each in arguments.listed("t", t)]
    return [_bounds(row) for row in _native.bounds(dimensions, NO_LIMITS)]


def construct(
    t: Integer, family: Family | None = None, *, timeout: Time | None = None
) -> Construction:
    """Build the largest Sidon set in F_2^t that the families give, or that of one, for t <= 24.

    >>> construct(11).n
    48
    """
    name = arguments.optional_word("family", family)
    return Construction(**_native.construct(natural("t", t), name, arguments.limits(timeout)))


def search(
    t: Integer,
    n: Integer | None = None,
    *,
    smallest: bool = False,
    seed: Integer = 0,
    group: object = None,
    start: object = None,
    from_scratch: bool = False,
    sboxes: Iterable[object] = (),
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Found:
    """Look for a large Sidon set in F_2^t, and return the best that was found in the time.

    With neither n nor a timeout it runs for 10 seconds, or until each S-box is tried.

    Args:
        t: The dimension of the space.
        n: Stop at a set of at least this many points; with `smallest`, of at most this many.
        smallest: Look for a maximal set that is as small as can be.
        seed: The same seed repeats the search, on one thread.
        group: Search only under these affine maps.
        start: The Sidon set to start from; by default the largest construction.
        from_scratch: Start from no set.
        sboxes: For odd t, functions on (t + 1)/2 or (t - 1)/2 bits to try first.
        timeout: In seconds. If there is no set by then, `Unfinished` is raised.
        threads: By default, one for each core.

    >>> search(8, 15, smallest=True).n
    15
    """
    if start is not None and from_scratch:
        raise ValueError("start does not go with from_scratch")
    functions = arguments.listed("sboxes", sboxes)
    tables = [_objects.given("each S-box", each, "sbox", None) for each in functions]
    has_no_end = n is None and timeout is None
    wanted = {
        "t": natural("t", t),
        "n": arguments.optional_natural("n", n),
        "smallest": bool(smallest),
        "seed": natural("seed", seed, 64),
        "group": _objects.affine_maps(group),
        "start": _objects.given_points("start", start),
        "from_scratch": bool(from_scratch),
        "sboxes": tables,
        "only_sboxes": has_no_end and bool(tables),
    }
    time = DEFAULT_SEARCH_SECONDS if has_no_end and not tables else timeout
    fields = _native.search(wanted, arguments.limits(time, threads))
    kept_by = Group(fields["group"]["name"], maps(fields["group"]["generators"]))
    return record(Found, fields, group=kept_by)
