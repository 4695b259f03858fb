"""One set or code for each class, the classes of a list, and the number of all sets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar, overload

from . import _arguments as arguments
from . import _native, _objects
from ._arguments import Integer, Path, Time, natural
from ._results import CodeParameters, Holds, Result, integer, record, warn

Member = TypeVar("Member")


@dataclass(frozen=True, repr=False)
class Class(Result):
    """An affine class of spanning Sidon sets, with one of them and the order of its group."""

    n: int
    automorphisms: int
    maximal: bool
    points: list[int]


@dataclass(frozen=True, repr=False)
class CodeClass(Result):
    """A class of [n, k, d] codes under permutation of coordinates, with the order of its group."""

    n: int
    k: int
    d: int
    automorphisms: int
    covering_radius: int
    _entries: bytes = field(repr=False)

    @property
    def parity_check(self) -> list[list[int]]:
        """The rows of one code's matrix, which starts with the identity."""
        starts = range(0, len(self._entries), self.n)
        return [list(self._entries[start : start + self.n]) for start in starts]


@dataclass(frozen=True, repr=False)
class ListClass(Result):
    """The objects of a list that are equivalent to each other, with their key and their group."""

    members: list[int]
    """Their places in the list, from 0."""
    automorphisms: int
    canonical: str
    canonical_points: list[int] = field(repr=False)


@dataclass(frozen=True, repr=False)
class AllSets(Result):
    """How many Sidon sets of n points a space has, and how many of them are maximal."""

    n: int
    sets: int
    maximal: int
    probability: float
    """The chance that n distinct random points are one."""


class _Classes(Sequence[Member]):
    """A census is also the sequence of its classes."""

    classes: list[Member]
    complete: bool | None

    def __len__(self) -> int:
        return len(self.classes)

    @overload
    def __getitem__(self, place: int) -> Member: ...
    @overload
    def __getitem__(self, place: slice) -> list[Member]: ...
    def __getitem__(self, place: int | slice) -> Member | list[Member]:
        return self.classes[place]

    def __repr__(self) -> str:
        caveat = ", unchecked" if self.complete is None else ""
        return f"{super().__repr__()[:-1]}, {len(self)} classes{caveat})"


@dataclass(frozen=True, repr=False)
class Census(_Classes[Class], Result):
    """The classes of spanning Sidon sets in F_2^t, by ascending size."""

    t: int
    min_size: int
    maximal_only: bool
    complete: bool | None
    """Whether it has every class in that scope. For a stored census that may be unchecked."""
    classes: list[Class] = field(repr=False)


@dataclass(frozen=True, repr=False)
class CodeCensus(_Classes[CodeClass], Result):
    """The classes of codes with these parameters, by descending distance."""

    code: CodeParameters
    maximal_only: bool
    complete: bool | None
    """Whether it has every class. That is None if it rests on an unchecked census."""
    classes: list[CodeClass] = field(repr=False)


@overload
def classify(
    t: Integer | None = None,
    *,
    min_size: Integer = 0,
    maximal: bool = False,
    census: Path | None = None,
    proof: Path | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Census: ...
@overload
def classify(
    *,
    code: Iterable[Integer],
    maximal: bool = False,
    census: Path | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> CodeCensus: ...
def classify(
    t: Integer | None = None,
    *,
    code: Iterable[Integer] | None = None,
    min_size: Integer = 0,
    maximal: bool = False,
    census: Path | None = None,
    proof: Path | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> Census | CodeCensus:
    """List one spanning Sidon set of F_2^t for each class, or one code for each class.

    Args:
        t: Up to 9; 10 from min_size=31; 11 from 46.
        code: (n, k) or (n, k, d), for the codes of distance at least d: 5 unless given, or 6.
        min_size: Only the sets of at least this many points.
        maximal: Only the maximal sets, or the codes of covering radius at most d - 2.
        census: A stored census to open in the place of t, or to take the codes from.
        proof: A new folder for a certificate that no class of sets is missing.
        timeout: In seconds. Then `Unfinished` is raised.
        threads: By default, one for each core.

    >>> [each.n for each in classify(8, maximal=True)]
    [15, 16, 16, 18]
    >>> len(classify(code=(9, 2)))
    4
    """
    stored, limits = arguments.optional_path("census", census), arguments.limits(timeout, threads)
    least = natural("min_size", min_size)
    if code is not None:
        if t is not None or least:
            raise ValueError("code goes with neither t nor min_size")
        if proof is not None:
            raise ValueError("proof is for a census of sets, and not for codes")
        n, k, d = arguments.code_parameters(code)
        fields = _native.classify_codes((n, k, d), bool(maximal), stored, limits)
        codes = [CodeClass(n, k, *each) for each in fields["classes"]]
        return record(CodeCensus, fields, code=CodeParameters(n, k, d), classes=codes)
    if (t is None) == (stored is None):
        raise ValueError("give just one of t, code and census, or code with census")
    dimension = 0 if t is None else natural("t", t)
    folder = arguments.optional_path("proof", proof)
    fields = _native.classify(dimension, least, bool(maximal), stored, folder, limits)
    return record(Census, fields, classes=[Class(**each) for each in fields["classes"]])


def classify_list(
    objects: object,
    *,
    holds: Holds | None = None,
    t: Integer | None = None,
    modulus: str | Integer | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> list[ListClass]:
    """Sort sets or codes into classes, or S-boxes into CCZ-classes, on all threads.

    The arguments are those of `check_each`. No class has both a set and a code.

    >>> [each.members for each in classify_list(["x^3", "x^5", "x^6"], modulus="GF(2^5)")]
    [[0, 2], [1]]
    """
    given = _objects.given_each(objects, holds, t, modulus)
    classes, doubts = _native.classify_list(given, arguments.limits(timeout, threads))
    warn(doubts)
    return [record(ListClass, it, automorphisms=integer(it["automorphisms"])) for it in classes]


def count_all(
    t: Integer, *, timeout: Time | None = None, threads: Integer | None = None
) -> list[AllSets]:
    """Count all the Sidon sets of F_2^t by size, from one point on, for t <= 9.

    >>> count_all(3)[-1]
    AllSets(n=4, sets=56, maximal=56, probability=0.8)
    """
    sizes = _native.count_all(natural("t", t), arguments.limits(timeout, threads))
    return [record(AllSets, it, sets=int(it["sets"]), maximal=int(it["maximal"])) for it in sizes]
