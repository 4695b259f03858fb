"""Formulas go straight into PySAT."""

import pytest
import sidon
from pysat.formula import CNF
from pysat.solvers import Solver


def model_of(clauses, name="cadical153"):
    with Solver(name=name, bootstrap_with=clauses) as solver:
        solver.solve()
        return solver.get_model()


@pytest.mark.parametrize("name", ["cadical153", "glucose4"])
@pytest.mark.parametrize("encoding", ["points", "matrix"])
def test_models_decode_and_refutations_agree(name, encoding, assert_sidon):
    for n in (3, 10, 12):
        formula = sidon.encode(t=7, n=n, encoding=encoding)
        found = formula.decode(model_of(formula.clauses, name))
        assert_sidon(found, 7, n)
        assert set(formula.fixed) <= set(found)
    assert model_of(sidon.encode(7, 13, encoding=encoding).clauses, name) is None


def test_without_symmetry_breaking_the_models_are_the_sets_with_the_frame():
    for maximal, count in [(False, 22), (True, 1)]:
        formula, sets = sidon.encode(6, 8, maximal=maximal, symmetry="frame"), []
        while model := model_of(formula.clauses):
            sets.append(formula.decode(model))
            formula.clauses.append([-v for x, v in formula.points.items() if x in sets[-1]])
        assert len(set(map(tuple, sets))) == len(sets) == count


def test_constraints_of_the_user_hold_in_the_decoded_set(assert_sidon):
    formula = sidon.encode(7, 10, symmetry="frame")
    own = formula.variables + 1
    formula.clauses += [[own], [-own, formula.points[127]]]
    written = CNF(from_string=formula.to_dimacs())
    assert written.clauses == formula.clauses
    assert f"p cnf {own} {len(formula.clauses)}\n" in formula.to_dimacs()
    found = formula.decode(model_of(written.clauses))
    assert_sidon(found, 7, 10)
    assert 127 in found and set(formula.fixed) < set(found)


def test_codes_and_groups():
    formula = sidon.encode(code=(11, 4))
    assert sidon.check(formula.answer(model_of(formula.clauses))).code.d == 5
    shift = sidon.AffineMap([2, 4, 8, 15])
    formula = sidon.encode(4, 6, group=[shift])
    found = formula.decode(model_of(formula.clauses))
    assert sorted(map(shift, found)) == found


def test_a_false_model_is_refused():
    formula = sidon.encode(7, 12)
    for model in [[], range(1, formula.variables + 1)]:
        with pytest.raises(sidon.CheckFailed, match="a false model"):
            formula.decode(model)
    for model in [None, [1, -1], ["1"]]:
        with pytest.raises(ValueError, match="model"):
            formula.decode(model)


def test_with_nothing_assumed_own_clauses_lose_no_set(assert_sidon):
    for symmetry, satisfiable in [("full", False), ("none", True)]:
        formula = sidon.encode(7, 12, symmetry=symmetry)
        model = model_of([*formula.clauses, [-1]])
        assert (model is not None) == satisfiable
    found = formula.decode(model)
    assert_sidon(found, 7, 12)
    assert formula.points[0] == 1 and 0 not in found


def test_subsets_have_a_size(tmp_path):
    assert sidon.solve(7, 13, subset_size=10, proof=tmp_path / "proof").evidence == "certificate"
    assert any("holds 10 of the 13" in step for step in sidon.verify(tmp_path / "proof").steps)
    with pytest.raises(ValueError, match="subset-size"):
        sidon.solve(7, 13, subset_size=7)
