"""Numbers, words, times and paths as users pass them, checked for the extension module."""

import operator
import os
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, SupportsFloat, SupportsIndex

Integer = SupportsIndex
Path = str | os.PathLike[str]
Time = SupportsFloat | timedelta
Limits = tuple[float | None, int | None]
"""A timeout in seconds, and a number of threads."""

NO_LIMITS: Limits = (None, None)
MOST_THREADS = 4096


def natural(name: str, value: Any, bits: int = 32) -> int:
    """The value as an int from 0 to 2^bits - 1."""
    try:
        number = operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be an integer, but is {value!r}") from None
    if number < 0:
        raise ValueError(f"{name} must not be negative")
    if number >> bits:
        raise ValueError(f"{name} is too large: it has {number.bit_length()} bits")
    return number


def optional_natural(name: str, value: Any, bits: int = 32) -> int | None:
    return None if value is None else natural(name, value, bits)


def word(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} must be a string, but is {value!r}")
    return value


def optional_word(name: str, value: Any) -> str | None:
    return None if value is None else word(name, value)


def optional_modulus(value: Any) -> str | None:
    return value if value is None or isinstance(value, str) else hex(natural("modulus", value, 64))


def path(name: str, value: Any) -> str:
    try:
        return os.fsdecode(value)
    except TypeError:
        raise ValueError(f"{name} must be a path, but is {value!r}") from None


def optional_path(name: str, value: Any) -> str | None:
    return None if value is None else path(name, value)


def seconds(name: str, value: Any) -> float:
    try:
        time = value.total_seconds() if isinstance(value, timedelta) else float(value)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a number of seconds, but is {value!r}") from None
    if not time >= 0:
        raise ValueError(f"{name} must be 0 seconds or more, but is {value!r}")
    return time


def limits(timeout: Any, threads: Any = None) -> Limits:
    count = optional_natural("threads", threads)
    if count is not None and not 1 <= count <= MOST_THREADS:
        raise ValueError(f"threads must run from 1 to {MOST_THREADS}, but is {count}")
    return None if timeout is None else seconds("timeout", timeout), count


def listed(name: str, values: Any) -> list[Any]:
    """The items of anything that iterates. Text and dictionaries do, but not over what is meant."""
    if not isinstance(values, str | bytes | Mapping):
        try:
            items: Iterable[Any] = iter(values)
        except TypeError:
            pass
        else:
            return list(items)
    raise ValueError(f"{name} must be a list or the like, but is of type {type(values).__name__}")


def code_parameters(code: Any) -> tuple[int, int, int]:
    """(n, k, d) from (n, k) or (n, k, d)."""
    numbers = listed("code", code)
    if len(numbers) not in (2, 3):
        raise ValueError("code must be (n, k) or (n, k, d), such as (17, 9, 5)")
    n, k, d = [*numbers, 5][:3]
    return natural("n", n, 64), natural("k", k, 64), natural("d", d)
