"""Is there such a set or code, and how large can a set be?"""

from dataclasses import dataclass, field
from typing import Any, Literal

from . import _arguments as arguments
from . import _native, _objects
from ._arguments import Integer, Path, Time, natural
from ._errors import Unfinished
from ._results import CodeParameters, Evidence, Result, record

Engine = Literal["auto", "bounds", "varisat", "bitset", "cover"]
Encoding = Literal["points", "matrix"]
Symmetry = Literal["frame", "full", "none"]
Split = Literal["auto", "none", "hyperplane", "four-layers", "subsets"]


@dataclass(frozen=True, repr=False)
class Answer(Result):
    """The answer to a question. It is true for "exists"; for "unknown", bool() raises."""

    verdict: Literal["exists", "none", "none_with_group", "unknown"]
    code: CodeParameters | None
    """What was asked of the code. Then t, n and the witness are those of its Sidon question."""
    t: int | None
    n: int | None
    evidence: Evidence | None
    """Why to believe the verdict, unless that is unknown."""
    witness: list[int] | None
    """The checked set, ascending."""
    parity_check: list[list[int]] | None = field(repr=False)
    """For a code that exists, n - k rows of full rank."""
    reason: list[str] = field(repr=False)
    """The argument in a few sentences."""
    rests_on_census: bool = field(repr=False)
    """Whether this is a refutation that holds only if the given census is whole."""

    def __bool__(self) -> bool:
        if self.verdict == "unknown":
            raise Unfinished(f"the verdict is unknown: {' '.join(self.reason)}")
        return self.verdict == "exists"


@dataclass(frozen=True, repr=False)
class Maximum(Result):
    """What is known of smax(t): it lies from lower to upper."""

    t: int
    lower: int
    upper: int
    evidence: Evidence
    """Why to believe the upper bound."""
    stopped: str | None
    """Why the work ended early, if it did."""
    witness: list[int] = field(repr=False)
    """A checked set of `lower` points."""
    reason: list[str] = field(repr=False)
    rests_on_census: bool = field(repr=False)


def answer(fields: dict[str, Any]) -> Answer:
    return record(Answer, fields, code=fields["code"] and CodeParameters(**fields["code"]))


def set_question(t: Any, n: Any, containing: Any, group: Any, maximal: bool) -> dict[str, Any]:
    return {
        "object": {"set": (natural("t", t), natural("n", n, 64))},
        "containing": _objects.given_points("containing", containing),
        "group": _objects.affine_maps(group),
        "maximal": bool(maximal),
    }


def code_question(code: Any, containing: Any, maximal: bool) -> dict[str, Any]:
    return {
        "object": {"code": arguments.code_parameters(code)},
        "containing": _objects.given_points("containing", containing),
        "group": None,
        "maximal": bool(maximal),
    }


def _method(solver: Any, census: Any, subset_size: Any, **words: Any) -> dict[str, Any]:
    return {name: arguments.word(name, value) for name, value in words.items()} | {
        "solver": arguments.optional_word("solver", solver),
        "census": arguments.optional_path("census", census),
        "subset_size": arguments.optional_natural("subset_size", subset_size),
    }


def solve(
    t: Integer,
    n: Integer,
    *,
    containing: object = None,
    group: object = None,
    maximal: bool = False,
    engine: Engine = "auto",
    solver: str | None = None,
    encoding: Encoding = "points",
    symmetry: Symmetry = "full",
    split: Split = "auto",
    subset_size: Integer | None = None,
    census: Path | None = None,
    proof: Path | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Answer:
    """Decide whether F_2^t has a Sidon set of n points. Out of time, the verdict is "unknown".

    Args:
        t: The dimension of the space.
        n: The number of points.
        containing: Points that the set must hold.
        group: Affine maps that must keep it. It may then have more than n points.
        maximal: Whether it must be one to which no point can be added.
        engine: What does the work.
        solver: The command of an outside SAT solver, in the place of an engine.
        encoding: What the variables stand for, on a SAT solver.
        symmetry: How much symmetry the clauses break, on a SAT solver.
        split: How the question is split into cases.
        subset_size: The points in a subset, for the split "subsets". Fewer give harder cases.
        census: A stored census of F_2^(t-1) to take the sections from.
        proof: A new folder to write a certificate to.
        timeout: In seconds.
        threads: By default, one for each core.

    >>> solve(8, 19).verdict
    'none'
    """
    fields = _native.solve(
        set_question(t, n, containing, group, maximal),
        _method(
            solver,
            census,
            subset_size,
            engine=engine,
            encoding=encoding,
            symmetry=symmetry,
            split=split,
        ),
        arguments.optional_path("proof", proof),
        arguments.limits(timeout, threads),
    )
    return answer(fields)


def solve_code(
    n: Integer,
    k: Integer,
    d: Integer = 5,
    *,
    containing: object = None,
    maximal: bool = False,
    engine: Engine = "auto",
    solver: str | None = None,
    encoding: Encoding = "points",
    symmetry: Symmetry = "full",
    split: Split = "auto",
    subset_size: Integer | None = None,
    census: Path | None = None,
    proof: Path | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Answer:
    """Decide whether there is a binary [n, k] code of distance at least d, which is at most 6.

    With `maximal` and d = 5, its covering radius must be at most 3. The rest is as for `solve`.

    >>> len(solve_code(17, 9).parity_check)
    8
    """
    fields = _native.solve(
        code_question((n, k, d), containing, maximal),
        _method(
            solver,
            census,
            subset_size,
            engine=engine,
            encoding=encoding,
            symmetry=symmetry,
            split=split,
        ),
        arguments.optional_path("proof", proof),
        arguments.limits(timeout, threads),
    )
    return answer(fields)


def smax(
    t: Integer,
    *,
    engine: Engine = "auto",
    solver: str | None = None,
    encoding: Encoding = "points",
    symmetry: Symmetry = "full",
    split: Split = "auto",
    subset_size: Integer | None = None,
    census: Path | None = None,
    proof: Path | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Maximum:
    """Find the largest size of a Sidon set in F_2^t, or the best interval within the timeout.

    The options are those of `solve`. From t = 12 on it does not end without a timeout.

    >>> smax(7)
    Maximum(t=7, lower=12, upper=12, evidence='search')
    """
    fields = _native.smax(
        natural("t", t),
        _method(
            solver,
            census,
            subset_size,
            engine=engine,
            encoding=encoding,
            symmetry=symmetry,
            split=split,
        ),
        arguments.optional_path("proof", proof),
        arguments.limits(timeout, threads),
    )
    return Maximum(**fields)
