"""Sets, codes and S-boxes from files, and as text for other systems."""

from dataclasses import dataclass, field
from typing import IO, Literal, overload

from . import _arguments as arguments
from . import _native, _objects
from ._arguments import Integer, Path, Time, optional_word
from ._results import Holds, Result, warn

_Digits = Literal["decimal", "binary", "bits", "octal", "hex"]


@dataclass(frozen=True, repr=False)
class Reading(Result):
    """What a file holds. `check`, `equivalent` and the other functions take it as it is."""

    holds: Holds
    format: str
    t: int
    points: list[int] | None
    """The set; an S-box's graph; or a code's parity-check columns and 0, if they are distinct."""
    parity_check: list[list[int]] | None = field(repr=False)
    """For a code, whichever matrix the file has."""
    read_as: list[str] = field(repr=False)
    """How the file was read, what was skipped, and what else it may be."""


@overload
def read(
    file: Path | IO[str] | IO[bytes],
    *,
    each: Literal[False] = False,
    holds: Holds | None = None,
    format: str | None = None,
    column: str | Integer | None = None,
    digits: _Digits | None = None,
    modulus: str | Integer | None = None,
    transpose: bool = False,
    ignore_text: bool = False,
    t: Integer | None = None,
    timeout: Time | None = None,
) -> Reading: ...
@overload
def read(
    file: Path | IO[str] | IO[bytes],
    *,
    each: Literal[True],
    holds: Holds | None = None,
    format: str | None = None,
    column: str | Integer | None = None,
    digits: _Digits | None = None,
    modulus: str | Integer | None = None,
    transpose: bool = False,
    ignore_text: bool = False,
    t: Integer | None = None,
    timeout: Time | None = None,
) -> list[Reading]: ...
def read(
    file: Path | IO[str] | IO[bytes],
    *,
    each: bool = False,
    holds: Holds | None = None,
    format: str | None = None,
    column: str | Integer | None = None,
    digits: _Digits | None = None,
    modulus: str | Integer | None = None,
    transpose: bool = False,
    ignore_text: bool = False,
    t: Integer | None = None,
    timeout: Time | None = None,
) -> Reading | list[Reading]:
    """Read a set, a code or an S-box in any of the program's formats.

    Args:
        file: A path, or an open file.
        each: Read all the objects of a list or a census. The logger is told what is left out.
        holds: What the numbers stand for, where the file does not show it.
        format: The format, such as "gap" or "csv"; by default the one that its signature shows.
        column: The column of a table that holds the points: its name, its number from 1, or "all".
        digits: What a word of digits means.
        modulus: The field of the file's powers and polynomials, such as 0x11d or "GF(2^8)".
        transpose: Swap the rows and columns of a matrix.
        ignore_text: Take no evidence from headings, comments and the file's name.
        t: The dimension of the space, where the points do not show it.
        timeout: In seconds. Then `Unfinished` is raised.

    >>> import io
    >>> read(io.StringIO("S = {0, 1, 2, 4, 8, 15}")).points
    [0, 1, 2, 4, 8, 15]
    """
    if hasattr(file, "read"):
        name, content = str(getattr(file, "name", "the file")), file.read()
        data = content.encode() if isinstance(content, str) else bytes(content)
    else:
        name, data = arguments.path("file", file), None
    advice = {
        "holds": optional_word("holds", holds),
        "format": optional_word("format", format),
        "column": None if column is None else str(column),
        "digits": optional_word("digits", digits),
        "modulus": arguments.optional_modulus(modulus),
        "transpose": bool(transpose),
        "ignore_text": bool(ignore_text),
        "t": arguments.optional_natural("t", t),
    }
    found = _native.read(name, data, advice, bool(each), arguments.limits(timeout))
    readings = [Reading(**fields) for fields in found]
    return readings if each else readings[0]


def convert(
    value: object,
    to: str,
    *,
    each: bool = False,
    form: Literal["set", "parity-check", "generator"] | None = None,
    holds: Holds | None = None,
    t: Integer | None = None,
    modulus: str | Integer | None = None,
    timeout: Time | None = None,
) -> str:
    """Write a set or code in a format such as "gap" or "magma"; with `each`, a list of them.

    >>> print(convert([0, 1, 2, 4, 8, 15], "gap", form="set"), end="")
    # sidon format 1: set in F_2^4
    S := [0, 1, 2, 4, 8, 15];
    """
    given = _objects.given_each(value if each else [value], holds, t, modulus)
    words = arguments.word("to", to), optional_word("form", form)
    text, doubts = _native.convert(given, bool(each), *words, arguments.limits(timeout))
    warn(doubts)
    return text
