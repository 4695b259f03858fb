"""One set or code for each class."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar, overload

from . import _arguments as arguments
from . import _native
from ._arguments import Integer, Path, Time, natural
from ._results import CodeParameters, Result, record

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
