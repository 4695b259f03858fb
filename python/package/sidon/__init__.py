"""Sidon sets in F_2^t and binary linear codes of distance 5: decide, classify, certify.

A point is an integer, and addition is XOR. Results are frozen records whose attributes are named
as the fields of the program's JSON. Bad input raises ValueError. Long calls release the GIL, and
stop at their `timeout` or at Ctrl-C. Their notes go to the logger "sidon".

>>> answer = solve(t=8, n=18)
>>> answer.verdict, check(answer.witness).maximal
('exists', True)
"""

from ._checking import (
    Automorphisms,
    CodeReport,
    Equivalence,
    Report,
    Spectra,
    check,
    check_each,
    equivalent,
)
from ._classes import (
    AllSets,
    Census,
    Class,
    CodeCensus,
    CodeClass,
    ListClass,
    classify,
    classify_list,
    count_all,
)
from ._deciding import Answer, Maximum, smax, solve, solve_code
from ._errors import CheckFailed, Unfinished
from ._evidence import Crosscheck, CrosscheckRow, Figures, Verification, crosscheck, verify
from ._formula import Formula, encode
from ._native import VERSION as _VERSION
from ._reading import Reading, convert, read
from ._records import Bounds, Construction, Found, Group, Provenance, bounds, construct, search
from ._results import AffineMap, CodeParameters

__version__ = _VERSION

__all__ = [
    "AffineMap", "AllSets", "Answer", "Automorphisms", "Bounds", "Census", "CheckFailed", "Class",
    "CodeCensus", "CodeClass", "CodeParameters", "CodeReport", "Construction", "Crosscheck",
    "CrosscheckRow", "Equivalence", "Figures", "Formula", "Found", "Group", "ListClass", "Maximum",
    "Provenance", "Reading", "Report", "Spectra", "Unfinished", "Verification", "bounds", "check",
    "check_each", "classify", "classify_list", "construct", "convert", "count_all", "crosscheck",
    "encode", "equivalent", "read", "search", "smax", "solve", "solve_code", "verify",
]  # fmt: skip
