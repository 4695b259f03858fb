"""A question as clauses, for PySAT and other solvers."""

import operator
from collections.abc import Iterable
from typing import Any

from . import _arguments as arguments
from . import _native
from ._arguments import NO_LIMITS, Integer, Limits, Time
from ._deciding import Answer, Encoding, Symmetry, answer, code_question, set_question


class Formula:
    """Clauses that are satisfiable if and only if the question has a set. `encode` makes one."""

    question: str
    """What is asked for, in words."""
    clauses: list[list[int]]
    """As PySAT takes them. You may append your own."""
    variables: int
    """The highest variable of the encoding. Number your own from one more."""
    fixed: list[int]
    """The points that every set holds. They have no variable, except with symmetry="none"."""
    points: dict[int, int]
    """For each other point that a set can hold, its variable. The matrix encoding has none."""

    def __init__(self, native: _native.Formula, limits: Limits) -> None:
        self._native = native
        self.question = native.question
        self.clauses = native.clauses(limits)
        self.variables = native.variables
        self.fixed = native.fixed
        self.points = {x: number for number, orbit in enumerate(native.points, 1) for x in orbit}
        self._own_clauses = len(self.clauses)

    def __repr__(self) -> str:
        size = f"{self.variables} variables, {len(self.clauses)} clauses"
        return f"<Formula for a {self.question}: {size}>"

    def to_dimacs(self) -> str:
        """The formula as DIMACS text, with the clauses that you have appended.

        Its comments let `sidon decode` read a model. That takes "unsatisfiable" for an answer to
        the question only if nothing was appended.
        """
        text = self._native.text(NO_LIMITS)
        added = self.clauses[self._own_clauses :]
        if not added:
            return text
        highest = max((abs(literal) for clause in added for literal in clause), default=0)
        header = f"\np cnf {self.variables} {self._own_clauses}\n"
        longer = f"\np cnf {max(self.variables, highest)} {len(self.clauses)}\n"
        lines = (" ".join(map(str, [*clause, 0])) + "\n" for clause in added)
        return text.replace(header, longer, 1) + "".join(lines)

    def answer(self, model: Iterable[Integer]) -> Answer:
        """What a model says, with the parity-check matrix if the question is about a code."""
        if model is None:
            raise ValueError("there is no model: the solver found none, or has not run")
        try:
            literals = set(map(operator.index, arguments.listed("model", model)))
        except TypeError:
            raise ValueError("a model is a list of integers, as in DIMACS") from None
        true = [literal for literal in literals if 0 < literal <= self.variables]
        if clash := next((literal for literal in true if -literal in literals), None):
            raise ValueError(f"the model has both {clash} and -{clash}")
        return answer(self._native.decode(true, NO_LIMITS))

    def decode(self, model: Iterable[Integer]) -> list[int]:
        """The set that a model describes, ascending and checked from the definition.

        Variables that the model omits are false. A false model raises `CheckFailed`.
        """
        return self.answer(model).witness or []


def encode(
    t: Integer | None = None,
    n: Integer | None = None,
    *,
    code: Iterable[Integer] | None = None,
    containing: object = None,
    group: object = None,
    maximal: bool = False,
    encoding: Encoding = "points",
    symmetry: Symmetry = "full",
    timeout: Time | None = None,
) -> Formula:
    """The formula for a Sidon set of just n points in F_2^t, or for code=(n, k) or (n, k, d).

    The options are those of `solve`.

    The formula keeps a set of each affine class, but not every set. So with constraints of your
    own, "unsatisfiable" proves that there is no such set only if affine maps keep them. With
    symmetry="frame", the models are all the sets that hold `fixed`; `containing` chooses those.
    With symmetry="none" nothing is assumed, and each set is one model.

    >>> encode(4, 6).decode([1])
    [0, 1, 2, 4, 8, 15]
    """
    asked: dict[str, Any]
    if code is None:
        asked = set_question(t, n, containing, group, maximal)
    elif t is None and n is None and group is None:
        asked = code_question(code, containing, maximal)
    else:
        raise ValueError("code goes with neither t, n nor group")
    limits = arguments.limits(timeout, threads=1)
    style = arguments.word("encoding", encoding), arguments.word("symmetry", symmetry)
    return Formula(_native.Formula(asked, *style, group is None, limits), limits)
