"""Each function gives what the program does, as typed results."""

import dataclasses
import io
import json
import logging
import pickle
import shutil

import pytest
import sidon

SIX = [0, 1, 2, 4, 8, 15]
CUBE = [0, 1, 3, 4, 5, 6, 7, 2]


@pytest.mark.parametrize(
    ("engine", "evidence"), [("cover", "search"), ("bitset", "search"), ("varisat", "solver")]
)
def test_solve(engine, evidence, assert_sidon):
    found, refuted = (sidon.solve(7, n, engine=engine, timeout=600) for n in (12, 13))
    assert_sidon(found.witness, 7, 12)
    assert (refuted.verdict, refuted.evidence, refuted.witness) == ("none", evidence, None)
    assert found and not refuted


def test_questions_of_other_kinds():
    assert {3, 5, 9, 17} <= set(sidon.solve(6, 9, containing={3, 5, 9, 17}).witness)
    assert [n for n in range(1, 11) if sidon.solve(6, n, maximal=True)] == [8, 9]
    group = sidon.check(SIX, symmetries=True).group
    assert sidon.solve(4, 6, group=group).witness == SIX
    assert sidon.solve(4, 3, group=[([1, 2, 4, 8], 1)]).verdict == "none_with_group"


def test_codes():
    answer = sidon.solve_code(17, 9)
    assert (answer.code, answer.t, answer.n) == (sidon.CodeParameters(17, 9, 5), 8, 18)
    assert sidon.check(answer).code == sidon.check(parity_check=answer.parity_check).code
    assert sidon.check(answer).code.d == 5
    assert sidon.solve_code(7, 4, 3).witness is None
    assert sidon.solve_code(18, 10).verdict == "none"


def test_smax_bounds_construct_and_search(assert_sidon):
    assert (sidon.smax(8).lower, sidon.smax(8).upper) == (18, 18)
    assert [row.trivial for row in sidon.bounds(range(4, 8))] == [6, 8, 11, 16]
    assert sidon.bounds(11).upper_from.evidence == "certificate"
    assert_sidon(sidon.construct(10).witness, 10, 34)
    assert sidon.construct(8, "cube").n == 16
    found = sidon.search(9, 24, from_scratch=True, seed=3, threads=1)
    assert_sidon(found.witness, 9, 24)
    assert all(sorted(map(each, found.witness)) == found.witness for each in found.group.generators)
    assert sidon.check(sidon.search(8, 15, smallest=True)).maximal
    assert sidon.search(7, sboxes=[CUBE], from_scratch=True).n == 12


def test_check_has_the_fields_of_the_json():
    report = sidon.check([1, 2, 4, 7])
    assert (report.sidon, report.violation, report.sum_free) == (False, (1, 2, 4, 7), True)
    assert (report.code.d, report.code.low_weights, report.code.weights) == (4, [(4, 1)], None)
    assert not sidon.check(SIX, t=5).maximal
    assert sidon.check(sbox=CUBE).apn and not sidon.check(sbox=range(8)).apn
    assert sidon.check(sbox=enumerate(CUBE)) == sidon.check(sbox=CUBE)
    parity = sidon.check(parity_check=[[1, 1, 1]], weights=True, symmetries=True)
    assert (parity.points, parity.code.weights, parity.group.order) == (None, [1, 0, 3, 0], 6)
    assert sum(sidon.check(sidon.construct(16), weights=True).code.weights) == 2**241


def test_numbers_of_any_length_come_through():
    order = sidon.check(parity_check=[[1] * 2000], symmetries=True).group.order
    assert order.bit_length() > 4300 * 3.33
    assert "bits" in repr(sidon.check(parity_check=[[1] * 2000], symmetries=True))


def test_read(tmp_path):
    (tmp_path / "code.txt").write_text("Generator matrix\n1 1 1 1 1\n")
    code = sidon.read(tmp_path / "code.txt")
    assert (code.holds, code.t, sidon.check(code).code.d) == ("generator", 4, 5)
    assert sidon.check(sidon.read(io.StringIO(" ".join(map(str, CUBE))))).apn
    assert sidon.read(io.BytesIO(b"10 11"), digits="hex").points == [16, 17]
    assert sidon.read(io.StringIO("w^4, w^1"), modulus=0x13).points == [2, 3]
    assert not sidon.check(sidon.read(io.StringIO("0 1 2 4 8 15"), t=5)).maximal


def test_classify(project):
    census = sidon.classify(8, min_size=16)
    assert [(each.n, each.maximal) for each in census][-2:] == [(17, False), (18, True)]
    assert sidon.classify(census=project / "results/census/t8.json", min_size=16) == census
    codes = sidon.classify(code=(8, 1))
    assert [(each.d, each.automorphisms) for each in codes.classes][2:] == [(6, 1440), (5, 720)]
    assert [sidon.check(each).code.d for each in codes] == [8, 7, 6, 5]
    assert len(sidon.classify(code=(8, 1, 6))) == 3


def test_equivalent():
    image = [0, 1, 3, 5, 9, 14]
    found = sidon.equivalent(SIX, image)
    assert found and sorted(map(found.map, SIX)) == image
    first, second = sidon.classify(code=(8, 1))[2:]
    assert sidon.equivalent(first, second).invariant == "words of low weight"
    backwards = [row[::-1] for row in first.parity_check]
    assert sidon.equivalent(first, backwards).compared_as == "codes"
    assert sidon.equivalent([[1, 1, 0]], [[0, 1, 1]], holds="generator").permutation[2] == 0


def test_the_certificate_of_a_census_verifies_and_resumes(tmp_path):
    census = sidon.classify(8, min_size=16, proof=tmp_path / "proof")
    verified = sidon.verify(tmp_path / "proof")
    assert (verified.claim, verified.exact, verified.classes) == ("census", True, census.classes)
    assert sidon.classify(census=tmp_path / "proof").classes == census.classes
    sidon.solve(9, 25, split="four-layers", proof=tmp_path / "none")
    first, second = (sidon.verify(tmp_path / "none", state=tmp_path / "state") for _ in range(2))
    assert first.classes is None and len(second.steps) == len(first.steps) + 1


def test_certificates_and_the_crosscheck(tmp_path, project):
    assert sidon.solve(6, 10, engine="varisat", proof=tmp_path / "proof").evidence == "certificate"
    verified = sidon.verify(tmp_path / "proof")
    assert verified and (verified.t, verified.n, verified.claim) == (6, 10, "none")
    shutil.copytree(project / "results/certificates/t8", tmp_path / "forged")
    manifest = tmp_path / "forged/manifest.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"witness": SIX}))
    forged = sidon.verify(tmp_path / "forged")
    assert not forged and forged.error.startswith("witness")
    report = sidon.crosscheck(4)
    assert report and report.rows[-1].n == 7
    assert not sidon.crosscheck(2, solver="sh -c 'echo s UNSATISFIABLE'")


def test_notes_are_logged(caplog):
    with caplog.at_level(logging.INFO, "sidon"):
        sidon.search(7, sboxes=[CUBE])
    assert "S-boxes tried: 1" in caplog.text


def test_results_have_just_their_declared_fields_and_a_short_repr(project):
    for result in [
        sidon.solve_code(17, 9),
        sidon.smax(5),
        sidon.bounds(12),
        sidon.check([1, 2, 4, 8, 3], weights=True, symmetries=True),
        sidon.check(SIX, weights=True).code,
        sidon.read(project / "results/sets/t16.json"),
        sidon.classify(7),
        sidon.classify(code=(9, 2)),
        sidon.equivalent(SIX, SIX),
        sidon.construct(16),
        sidon.search(6, 9),
    ]:
        assert set(vars(result)) == {field.name for field in dataclasses.fields(result)}
        assert repr(result).startswith(type(result).__name__) and len(repr(result)) < 300
        assert pickle.loads(pickle.dumps(result)) == result
