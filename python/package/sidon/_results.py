"""What all results share: their repr, and the small types that several of them hold."""

import reprlib
import warnings
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any, Literal, TypeVar

from ._arguments import natural

Evidence = Literal["witness", "bound", "search", "solver", "certificate"]
Holds = Literal["set", "parity-check", "generator", "sbox"]


class _Abridged(reprlib.Repr):
    def repr_int(self, x: int, level: int) -> str:
        # Python refuses to print an integer of more than 4,300 digits.
        return repr(x) if x.bit_length() <= 256 else f"<an integer of {x.bit_length()} bits>"


_abridged = _Abridged()
_abridged.maxlist = 24
_abridged.maxstring = _abridged.maxother = 200


@dataclass(frozen=True, repr=False)
class Result:
    """A frozen record. Its repr has the main fields that have a value, with long lists cut."""

    def __repr__(self) -> str:
        values = ((field.name, getattr(self, field.name)) for field in fields(self) if field.repr)
        shown = (f"{name}={_abridged.repr(value)}" for name, value in values if value is not None)
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass(frozen=True, repr=False)
class AffineMap(Result):
    """The map x -> Lx + shift of F_2^t. Call it on a point to get the image."""

    columns: list[int]
    """The images of e_1, ..., e_t under L."""
    shift: int = 0

    def __call__(self, point: int) -> int:
        """The image of the point."""
        point, image = natural("the point", point, len(self.columns)), self.shift
        for place, column in enumerate(self.columns):
            if point >> place & 1:
                image ^= column
        return image


@dataclass(frozen=True, repr=False)
class CodeParameters(Result):
    """What was asked of a code: its length, its dimension and its least distance."""

    n: int
    k: int
    d: int


AnyResult = TypeVar("AnyResult", bound=Result)


def record(kind: type[AnyResult], plain: dict[str, Any], **typed: object) -> AnyResult:
    """The result that takes over the extension module's fields, with some replaced by typed ones.

    A frozen class's own __init__ would take a third of the time of `check`.
    """
    result = object.__new__(kind)
    plain.update(typed)
    object.__setattr__(result, "__dict__", plain)
    return result


def maps(generators: list[dict[str, Any]]) -> list[AffineMap]:
    return [AffineMap(**each) for each in generators]


def integer(digits: str) -> int:
    # int() refuses text of more than 4,300 digits.
    return int(Decimal(digits))


def warn(doubts: list[str], stacklevel: int = 3) -> None:
    """Tell the caller's caller what else its arguments may be, each thing once."""
    for doubt in dict.fromkeys(doubts):
        warnings.warn(doubt, stacklevel=stacklevel)
