"""All about one set or code or each of a list, and whether two are equivalent."""

from dataclasses import dataclass, field
from typing import Any, Literal

from . import _arguments as arguments
from . import _native, _objects
from ._arguments import NO_LIMITS, Integer, Limits, Time
from ._reading import Reading
from ._results import AffineMap, Holds, Result, integer, maps, record, warn


@dataclass(frozen=True, repr=False)
class CodeReport(Result):
    """A binary linear [n, k, d] code, where d is the true minimum distance."""

    n: int
    k: int
    d: int | None
    """None for a code of dimension 0, which is reported only with its weights."""
    covering_radius: int
    low_weights: list[tuple[int, int]] = field(repr=False)
    """The weights from d to d + 2, each with its number of words."""
    weights: list[int] | None = field(default=None, repr=False)
    """If asked for, the number of words of each weight from 0 to n."""
    dual_distance: int | None = field(default=None, repr=False)
    """None for the code of all words."""
    hull: int = field(default=0, repr=False)
    """The dimension of its intersection with its dual: 0 if it is LCD, k if self-orthogonal."""
    even: bool = field(default=False, repr=False)
    """Whether every word has an even weight."""


@dataclass(frozen=True, repr=False)
class Spectra(Result):
    """Counts that every affine map keeps, and for a function also its degree."""

    walsh: dict[int, int]
    """For each size of W(u), how many u != 0 have it."""
    excludes: dict[int, int]
    """For each number of triples, how many points outside the set are the sum of just so many."""
    quads: int
    """How many sets of four of its points sum to zero."""
    differential_uniformity: int | None = None
    linearity: int | None = None
    degree: int | None = None


@dataclass(frozen=True, repr=False)
class Automorphisms(Result):
    """The affine maps that keep a set, or the permutations of coordinates that keep a code."""

    order: int
    generators: list[AffineMap] = field(repr=False)
    permutations: list[list[int]] | None = field(repr=False)
    """For a code, the same generators: entry i is where coordinate i goes."""


@dataclass(frozen=True, repr=False, kw_only=True)
class Report(Result):
    """The properties of a set. A code's set is its parity-check columns and 0.

    Those are no set if the distance is under 3. Then n, points and the like are None.
    """

    holds: Holds
    """What the argument was taken for."""
    t: int
    n: int | None
    sidon: bool
    violation: tuple[int, int, int, int] | None
    """Four points that sum to zero."""
    maximal: bool
    """Whether it is a Sidon set to which no point can be added."""
    apn: bool | None
    """For an S-box, whether its graph is a Sidon set."""
    code: CodeReport | None
    """The code whose parity-check columns are the non-zero points; see `CodeReport.d` for k = 0."""
    group: Automorphisms | None
    points: list[int] | None = field(repr=False)
    sum_free: bool = field(repr=False)
    moved_code: CodeReport | None = field(default=None, repr=False)
    """For a set without 0, the code once its least point is moved to 0."""
    sum_violation: tuple[int, int, int] | None = field(default=None, repr=False)
    span: int | None = field(default=None, repr=False)
    """The dimension of the affine span."""
    largest_section: int | None = field(default=None, repr=False)
    """The most points in one hyperplane."""
    sums: tuple[int, int, int] | None = field(default=None, repr=False)
    """How many points are sums of 2, 3 and 4 of its points, repeats allowed."""
    star_sums: tuple[int, int, int] | None = field(default=None, repr=False)
    """The same for distinct points."""
    sidon_extensions: list[int] | None = field(default=None, repr=False)
    """The points that can each be added, with the set still Sidon."""
    sum_free_extensions: list[int] | None = field(default=None, repr=False)
    sum_free_sidon_extensions: list[int] | None = field(default=None, repr=False)
    sum_free_translations: list[int] | None = field(default=None, repr=False)
    canonical: str | None = None
    """If asked for, a key to store, which is the same exactly for equivalent objects."""
    canonical_points: list[int] | None = field(default=None, repr=False)
    automorphisms: int | None = field(default=None, repr=False)
    """With the key, the order of the group."""
    spectra: Spectra | None = None


@dataclass(frozen=True, repr=False)
class Equivalence(Result):
    """Whether two sets or codes are equivalent, with the map or the reason. True if they are."""

    equivalent: bool
    compared_as: Literal["sets", "codes"]
    t: int
    map: AffineMap | None
    """It sends the first set onto the second, or the first code's parity-check columns."""
    permutation: list[int] | None
    """For equivalent codes: entry i is where coordinate i goes."""
    invariant: str | None
    """What tells them apart."""
    values: list[str] | None = field(repr=False)
    """Its value on each."""

    def __bool__(self) -> bool:
        return self.equivalent


def _code(fields: dict[str, Any] | None) -> CodeReport | None:
    if fields is None:
        return None
    if "weights" in fields:
        fields["weights"] = [integer(count) for count in fields["weights"]]
    return record(CodeReport, fields)


def _group(fields: dict[str, Any] | None) -> Automorphisms | None:
    if fields is None:
        return None
    order, generators = integer(fields["order"]), maps(fields["generators"])
    return Automorphisms(order, generators, fields.get("permutations"))


def _spectra(fields: dict[str, Any] | None) -> Spectra | None:
    return None if fields is None else record(Spectra, fields, quads=int(fields["quads"]))


def _reports(objects: list[_objects.Given], extras: list[bool], limits: Limits) -> list[Report]:
    """The extras are those of `check`, in its order."""
    reports, all_doubts = [], []
    for given, found in zip(objects, _native.check(objects, extras, limits), strict=True):
        fields, kind, doubts = found
        if kind == "parity-check" and "numbers" in given:
            advice = "pass parity_check= or generator=, or t= if its rows are points"
            doubts = ["; ".join([f"taken for a parity-check matrix; {advice}", *doubts])]
        all_doubts += doubts
        fields["code"] = _code(fields["code"])
        fields["moved_code"] = _code(fields.get("moved_code"))
        fields["group"] = _group(fields.get("group"))
        fields["spectra"] = _spectra(fields.get("spectra"))
        if "canonical" in fields:
            fields["automorphisms"] = integer(fields["automorphisms"])
        else:
            fields.update(canonical=None, canonical_points=None, automorphisms=None)
        apn = fields["sidon"] if kind == "sbox" else None
        reports.append(record(Report, fields, holds=kind, apn=apn))
    warn(all_doubts, stacklevel=4)
    return reports


def check(
    points: object = None,
    t: Integer | None = None,
    *,
    parity_check: object = None,
    generator: object = None,
    sbox: object = None,
    weights: bool = False,
    symmetries: bool = False,
    canonical: bool = False,
    spectra: bool = False,
    modulus: str | Integer | None = None,
    timeout: Time | None = None,
) -> Report:
    """Tell all about one set, code or S-box.

    Args:
        points: Integers, field elements, or vectors with their first entry as the low bit. Or a
            code or an SBox of Sage, a code of galois, or a result of this package.
            Bare numbers are read as in a file: a list that fills its space is an S-box, and a
            wide matrix one of parity checks. A Python set is always a set.
        t: The dimension of the space; by default that of the vectors or the field, or else the
            least that holds the points.
        parity_check: A matrix, as anything that iterates as rows.
        generator: The same.
        sbox: The table F(0), F(1), ..., the pairs (x, F(x)), or a polynomial as text. It stands
            for its graph.
        weights: Also count the code's words of every weight.
        symmetries: Also find the group.
        canonical: Also find the canonical form and its key.
        spectra: Also find the Walsh spectrum and the like.
        modulus: The field of a polynomial, such as 0x11d or "GF(2^8)".
        timeout: In seconds. Then `Unfinished` is raised.

    >>> check([0, 1, 2, 4, 8, 15]).maximal
    True
    >>> check(generator=[[1, 1, 1, 1, 1]]).code
    CodeReport(n=5, k=1, d=5, covering_radius=2)
    """
    dimension = arguments.optional_natural("t", t)
    holds, value = None, points
    if points is None or not (parity_check is generator is sbox is None):
        named = {"parity-check": parity_check, "generator": generator, "sbox": sbox}
        passed = [each for each in named.items() if each[1] is not None]
        if points is not None or len(passed) != 1:
            raise ValueError("give just one of points, parity_check, generator and sbox")
        if dimension is not None:
            raise ValueError("t goes only with points: a matrix or a table shows its own")
        holds, value = passed[0]
    polynomial = arguments.optional_modulus(modulus)
    given = _objects.given(holds or "the set", value, holds, dimension, polynomial)
    limits = NO_LIMITS if timeout is None else arguments.limits(timeout)
    extras = [bool(weights), bool(symmetries), bool(canonical), bool(spectra)]
    report = _reports([given], extras, limits)[0]
    if isinstance(value, Reading):
        report.__dict__["holds"] = value.holds
    return report


def check_each(
    objects: object,
    *,
    holds: Holds | None = None,
    t: Integer | None = None,
    weights: bool = False,
    symmetries: bool = False,
    canonical: bool = False,
    spectra: bool = False,
    modulus: str | Integer | None = None,
    timeout: Time | None = None,
    threads: Integer | None = None,
) -> list[Report]:
    """Tell all about each object of a list or a census, on all threads.

    Each is what `check` takes as its points, unless `holds` says what all are. The other arguments
    are those of `check`.

    >>> [each.apn for each in check_each(["x^3", "x^7"], modulus="GF(2^6)")]
    [True, False]
    """
    extras = [bool(weights), bool(symmetries), bool(canonical), bool(spectra)]
    given = _objects.given_each(objects, holds, t, modulus)
    return _reports(given, extras, arguments.limits(timeout, threads))


def equivalent(
    first: object,
    second: object,
    *,
    holds: Holds | None = None,
    t: Integer | None = None,
    modulus: str | Integer | None = None,
    timeout: Time | None = None,
) -> Equivalence:
    """Compare two codes under permutations of coordinates, and all else as sets under affine maps.

    Each is what `check` takes as its points, unless `holds` says what both are. An S-box stands for
    its graph. Out of time, `Unfinished` is raised.

    >>> bool(equivalent([0, 1, 2, 4, 8, 15], [0, 1, 3, 5, 9, 14]))
    True
    """
    dimension = arguments.optional_natural("t", t)
    both = (
        _objects.given("first", first, holds, dimension, arguments.optional_modulus(modulus)),
        _objects.given("second", second, holds, dimension, arguments.optional_modulus(modulus)),
    )
    fields = _native.equivalent(both, arguments.limits(timeout))
    warn(fields.pop("doubts"))
    return record(Equivalence, fields, map=fields["map"] and AffineMap(**fields["map"]))
