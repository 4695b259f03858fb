"""Sets, codes and S-boxes from files."""

from dataclasses import dataclass, field
from typing import IO, Literal

from . import _arguments as arguments
from . import _native
from ._arguments import Integer, Path, Time, optional_word
from ._results import Holds, Result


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


def read(
    file: Path | IO[str] | IO[bytes],
    *,
    holds: Holds | None = None,
    format: str | None = None,
    column: str | Integer | None = None,
    digits: Literal["decimal", "binary", "bits", "octal", "hex"] | None = None,
    modulus: str | Integer | None = None,
    transpose: bool = False,
    ignore_text: bool = False,
    t: Integer | None = None,
    timeout: Time | None = None,
) -> Reading:
    """Read a set, a code or an S-box in any of the program's formats.

    Args:
        file: A path, or an open file.
        holds: What the numbers stand for, where the file does not show it.
        format: The format, such as "gap" or "csv"; by default the one that its signature shows.
        column: The column of a table that holds the points: its name, its number from 1, or "all".
        digits: What a word of digits means.
        modulus: The polynomial whose root's powers the file lists, such as 0x11d.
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
    if modulus is not None and not isinstance(modulus, str):
        modulus = hex(arguments.natural("modulus", modulus, 64))
    advice = {
        "holds": optional_word("holds", holds),
        "format": optional_word("format", format),
        "column": None if column is None else str(column),
        "digits": optional_word("digits", digits),
        "modulus": modulus,
        "transpose": bool(transpose),
        "ignore_text": bool(ignore_text),
        "t": arguments.optional_natural("t", t),
    }
    return Reading(**_native.read(name, data, advice, arguments.limits(timeout)))
