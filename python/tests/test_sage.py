"""Sage's own objects, and its own answers about them."""

import importlib

import pytest
import sidon

pytestmark = pytest.mark.sage


@pytest.fixture
def sage():
    return importlib.import_module("sage.all")


def test_integers_vectors_and_field_elements(sage):
    six = [0, 1, 2, 4, 8, 15]
    expected = sidon.check(six, t=sage.Integer(5))
    vectors = [sage.vector(sage.GF(2), sage.Integer(x).digits(2, padto=5)) for x in six]
    assert sidon.check(vectors) == sidon.check(sage.matrix(vectors)) == expected
    assert sidon.check(sage.Set(map(sage.Integer, six)), t=5) == expected
    assert sidon.check(sage.vector(sage.ZZ, six), t=5) == expected
    for backend in ["givaro", "ntl", "pari_ffelt"]:
        field = sage.GF(32, "a", impl=backend)
        assert sidon.check([field.from_integer(x) for x in six]) == expected
    roots = [x for x in sage.GF(256) if x**17 == 1 or x == 0]
    assert sidon.equivalent(roots, sidon.construct(8))
    assert sidon.solve(sage.Integer(8), sage.Integer(19), timeout=sage.RR(60)).verdict == "none"
    assert sidon.bounds(sage.Integer(11)).upper == 48


def test_matrices_and_codes(sage):
    for code in [
        sage.codes.GolayCode(sage.GF(2), extended=False),
        sage.codes.BCHCode(sage.GF(2), 15, 5),
        sage.codes.HammingCode(sage.GF(2), 3),
        sage.LinearCode(sage.identity_matrix(sage.GF(2), 3)),
    ]:
        report = sidon.check(code, weights=True, symmetries=True)
        assert report.code.weights == list(code.weight_distribution())
        assert sidon.check(generator=code.generator_matrix(), weights=True).code == report.code
        sparse = code.parity_check_matrix().sparse_matrix()
        assert sidon.check(parity_check=sparse, weights=True).code == report.code
    for each in sidon.classify(code=(12, 4)):
        code = sage.codes.from_parity_check_matrix(sage.matrix(sage.GF(2), each.parity_check))
        assert code.permutation_automorphism_group().order() == each.automorphisms
        assert sidon.equivalent(code, each)


def test_sboxes(sage):
    tables = importlib.import_module("sage.crypto.sboxes")
    for table in [tables.AES, tables.APN_6, tables.PRESENT]:
        assert sidon.check(table).apn == sidon.check(sbox=table).apn == table.is_apn()
    assert sidon.search(11, sboxes=[tables.APN_6], from_scratch=True).n == 40
    assert sidon.check(sbox=[(x, x**3) for x in sage.GF(32)]).apn


def test_other_fields_are_refused(sage):
    for arguments in [
        {"parity_check": sage.matrix(sage.GF(3), [[1, 1]])},
        {"points": list(sage.GF(9))},
        {"points": sage.codes.HammingCode(sage.GF(4), 2)},
        {"points": sage.codes.ParityCheckCode(sage.GF(3), 2)},
    ]:
        with pytest.raises(ValueError):
            sidon.check(**arguments)
