"""Checking a certificate, and the engines against each other."""

from dataclasses import dataclass, field
from typing import Literal

from . import _arguments as arguments
from . import _native
from ._arguments import Integer, Path, Time
from ._classes import Class
from ._results import Result


@dataclass(frozen=True, repr=False)
class Verification(Result):
    """What a certificate proves, or the step at which it fails. True if it is verified."""

    verified: bool
    theorem: str | None
    error: str | None
    t: int | None = field(repr=False)
    n: int | None = field(repr=False)
    claim: Literal["exists", "none", "maximum", "census"] = field(repr=False)
    steps: list[str] = field(repr=False)
    classes: list[Class] | None = field(default=None, repr=False)
    """For a census, the sets that it lists."""
    exact: bool | None = field(default=None, repr=False)
    """For a census, whether those are shown to be of different classes."""

    def __bool__(self) -> bool:
        return self.verified


@dataclass(frozen=True, repr=False)
class CrosscheckRow(Result):
    """What each method says of n points in F_2^t."""

    t: int
    n: int
    agree: bool
    cells: list[Literal["exists", "none", "open", "not_run", "wrong"]]
    """One for each of the columns."""


@dataclass(frozen=True, repr=False)
class Figures(Result):
    """Two routes to the same figures."""

    what: str
    agree: bool
    values: tuple[list[int], list[int]]


@dataclass(frozen=True, repr=False)
class Crosscheck(Result):
    """Every engine and bound against every other. True if they all agree."""

    agree: bool
    columns: list[str]
    """The names of the methods."""
    rows: list[CrosscheckRow] = field(repr=False)
    comparisons: list[Figures] = field(repr=False)

    def __bool__(self) -> bool:
        return self.agree


def verify(
    path: Path,
    *,
    state: Path | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Verification:
    """Check the certificate in a folder or a tar archive, with no solver and no engine.

    One that cannot be read raises ValueError. Out of time, `Unfinished` is raised. With the
    folder `state`, a later call goes on from there. That is your own record, and no evidence for
    others. DRAT proofs in a folder are first converted, and their LRAT is written beside them.
    """
    fields = _native.verify(
        arguments.path("path", path),
        arguments.optional_path("state", state),
        arguments.limits(timeout, threads),
    )
    if fields["classes"] is not None:
        fields["classes"] = [Class(**each) for each in fields["classes"]]
    return Verification(**fields)


def crosscheck(
    max_dim: Integer = 8,
    *,
    solver: str | None = None,
    patience: Time = 20,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Crosscheck:
    """Ask every method about every size up to F_2^max_dim, which may be 1 to 10.

    `solver` adds the command of an outside SAT solver. A method that takes more than `patience`
    seconds on one question counts as not run. Out of time, `Unfinished` is raised.

    >>> crosscheck(5).agree
    True
    """
    fields = _native.crosscheck(
        arguments.natural("max_dim", max_dim),
        arguments.optional_word("solver", solver),
        arguments.seconds("patience", patience),
        arguments.limits(timeout, threads),
    )
    rows = [CrosscheckRow(**row) for row in fields["rows"]]
    comparisons = [Figures(**each) for each in fields["comparisons"]]
    return Crosscheck(fields["agree"], fields["columns"], rows, comparisons)
