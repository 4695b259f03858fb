"""Sets, codes, S-boxes and groups, from whatever NumPy, galois, Sage or plain Python holds them in.

None of those libraries is imported. Their types are known by the methods that they have.
Where a type does not say what its numbers stand for, the program's reader decides, as for a file.
"""

import numbers
import operator
from collections.abc import Set as AbstractSet
from functools import reduce
from typing import Any, SupportsInt, cast

from ._arguments import listed, natural, optional_modulus, optional_natural
from ._results import AffineMap

LAST_DIMENSION = 24
ORDERED = (list, tuple)
PLAIN = (*ORDERED, set, frozenset)
"""The containers that need no second look. `check` is often called on them in a loop."""


Given = dict[str, Any]
"""A set, a matrix or bare numbers in plain integers, as the extension module takes them."""


def _require_characteristic_2(name: str, characteristic: int) -> None:
    if characteristic not in (0, 2):
        raise ValueError(f"{name} is over a ring of characteristic {characteristic}, not 2")


def _items(name: str, values: Any) -> list[Any]:
    """The entries of a list, or the rows of a matrix."""
    if type(values) in PLAIN:
        return list(values)
    # An array of galois knows its field, and its entries as a list do not.
    characteristic = getattr(type(values), "characteristic", None)
    if isinstance(characteristic, int):
        _require_characteristic_2(name, characteristic)
    # A table of pandas would iterate over its labels, and a sparse matrix over matrices.
    for method in ("to_numpy", "toarray", "tolist"):
        if hasattr(type(values), method):
            values = getattr(values, method)()
    return listed(name, values)


def _in_order(name: str, values: Any) -> list[Any]:
    """The same, where each entry's place has a meaning."""
    if isinstance(values, set | frozenset):
        raise ValueError(f"{name} is a set, which has no order")
    return _items(name, values)


def _number(name: str, value: Any) -> int:
    """An integer, or a field element with its coefficients as bits."""
    if type(value) is int:
        return value
    if hasattr(value, "parent") and hasattr(value.parent(), "characteristic"):
        _require_characteristic_2(name, value.parent().characteristic())
        if hasattr(value, "to_integer"):
            return int(value.to_integer())
    if isinstance(getattr(type(value), "characteristic", None), int):
        _require_characteristic_2(name, type(value).characteristic)
    try:
        return operator.index(value)
    except TypeError:
        # Floats come from numpy.eye and its kin.
        if isinstance(value, numbers.Real) and value % 1 == 0:
            return int(cast("SupportsInt", value))
        if getattr(value, "shape", None) == () and value.dtype.kind == "b":
            return int(value)
    raise ValueError(f"{name} has the entry {value!r}, which is no integer")


def _numbers(name: str, items: list[Any]) -> list[int]:
    if set(map(type, items)) <= {int}:
        return items
    return [_number(name, item) for item in items]


def _dimension(name: str, points: list[int]) -> int:
    """The least t for which F_2^t holds the points, which must be within the limit."""
    ones = reduce(operator.or_, points, 1)
    if ones < 0:
        raise ValueError(f"{name} has a negative entry")
    t = ones.bit_length()
    if t > LAST_DIMENSION:
        raise ValueError(f"t = {t} is past the limit: sets and codes go to t = {LAST_DIMENSION}")
    return t


def _points(name: str, items: list[Any]) -> list[int]:
    points = _numbers(name, items)
    _dimension(name, points)
    return points


def _is_row(value: Any) -> bool:
    """Field elements of Sage iterate over their coefficients, but have no length."""
    if type(value) is int or isinstance(value, str | bytes) or getattr(value, "shape", None) == ():
        return False
    return hasattr(value, "__len__") or hasattr(value, "__next__")


def _field_degree(values: Any, items: list[Any]) -> int:
    """m, if the entries are elements of GF(2^m), and else 0."""
    for kind in (type(values), *map(type, items[:1])):
        if getattr(kind, "characteristic", None) == 2:
            return int(getattr(kind, "degree", 0))
    return int(items[0].parent().degree()) if items and hasattr(items[0], "to_integer") else 0


def matrix(name: str, values: Any) -> list[list[int]]:
    """Rows of 0 and 1, all of one length."""
    items = _items(name, values)
    if not items and hasattr(values, "ncols"):
        # A Sage matrix without rows. A zero row says as little, and keeps the length.
        items = [[0] * values.ncols()]
    rows = [_numbers(name, _in_order(f"each row of {name}", row)) for row in items]
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]) or not set(row) <= {0, 1}:
            raise ValueError(f"row {number} is not {len(rows[0])} entries of 0 and 1")
    return rows


def _bare(name: str, value: Any, holds: str | None, t: int | None, rows_hold: str | None) -> Given:
    """A list or rows of numbers. Rows of bits hold `rows_hold`, and a list `holds`, if known."""
    items = _items(name, value)
    is_unordered = isinstance(value, AbstractSet)
    if items and _is_row(items[0]):
        rows = [_points(name, _in_order(f"each row of {name}", row)) for row in items]
        are_bits = holds is None and all(set(row) <= {0, 1} for row in rows)
        if are_bits:
            holds = "set" if is_unordered else rows_hold
        return {"numbers": ({"rows": rows}, holds, t)}
    if is_unordered and holds == "sbox":
        raise ValueError(f"{name} is a set, which has no order")
    points, degree = _points(name, items), _field_degree(value, items)
    if not points and holds != "sbox":
        return {"set": (t or 1, [])}
    if t is None and degree and holds != "sbox":
        t = degree
    numbers = {"elements" if degree else "list": points}
    return {"numbers": (numbers, "set" if is_unordered else holds, t)}


def _from_result(name: str, value: Any, t: int | None, wants_set: bool) -> Given:
    """The code or the set in a result of this package. It may have both."""
    points = getattr(value, "witness", None) or getattr(value, "points", None)
    if getattr(value, "parity_check", None) and not (wants_set and points):
        return {"parity-check": value.parity_check}
    if not isinstance(points, list):
        raise ValueError(f"{name} holds no set and no code: {value!r}")
    stated = getattr(value, "t", None) if t is None else t
    kind = "graph" if getattr(value, "holds", None) == "sbox" else "set"
    return {kind: (_dimension(name, points) if stated is None else stated, points)}


def _by_type(name: str, value: Any, holds: str | None, t: int | None, wants_set: bool) -> Given:
    """What the value holds by its type, or else its bare numbers."""
    if type(value) in PLAIN:
        if set(map(type, value)) == {int}:
            points = list(value)
            _dimension(name, points)
            return {"numbers": ({"list": points}, holds if type(value) in ORDERED else "set", t)}
    else:
        if type(value).__module__.startswith("sidon."):
            return _from_result(name, value, t, wants_set)
        if hasattr(value, "parity_check_matrix"):  # A code of Sage.
            return {"parity-check": matrix(name, value.parity_check_matrix())}
        if hasattr(value, "G") and hasattr(value, "encode"):  # A code of galois.
            return {"generator": matrix(name, value.G)}
        if hasattr(value, "input_size"):  # Sage's SBox.
            return given(name, value, "sbox", None)
    return _bare(name, value, holds, t, "set" if wants_set or t is not None else None)


def given(
    name: str, value: Any, holds: str | None, t: int | None, modulus: str | None = None
) -> Given:
    """The value as what the user says that it holds, if anything. Text is a polynomial."""
    if isinstance(value, str) and (holds == "sbox" or (holds is None and modulus is not None)):
        return {"polynomial": (value, modulus)}
    match holds:
        case None | "set":
            return _by_type(name, value, holds, t, holds == "set")
        case "parity-check" | "generator":
            return {holds: matrix(name, value)}
        case "sbox":
            if getattr(value, "holds", None) == "sbox":
                return _from_result(name, value, t, True)
            return _bare(name, value, holds, None, None)
    raise ValueError(
        f"holds: invalid value {holds!r}; possible values: set, parity-check, generator, sbox"
    )


def given_each(values: Any, holds: str | None, t: object, modulus: object) -> list[Given]:
    """The objects of a list, such as a census or the rows of an array."""
    dimension, field = optional_natural("t", t), optional_modulus(modulus)
    items = enumerate(listed("objects", values))
    return [given(f"objects[{place}]", each, holds, dimension, field) for place, each in items]


def given_points(name: str, value: Any) -> Given | None:
    """The points that a question or a search is given, if any. Rows of bits are points here."""
    return None if value is None else _by_type(name, value, None, None, True)


def affine_maps(group: Any) -> list[dict[str, Any]] | None:
    """Generators from a group among the results, from its maps, or from pairs (columns, shift)."""
    if group is None:
        return None
    maps = []
    for each in listed("group", getattr(group, "generators", group)):
        parts = [each.columns, each.shift] if isinstance(each, AffineMap) else listed("a map", each)
        if len(parts) != 2:
            raise ValueError("a map of the group must be an AffineMap or a pair (columns, shift)")
        columns = _points("columns", _in_order("columns", parts[0]))
        maps.append({"columns": columns, "shift": natural("shift", parts[1])})
    return maps
