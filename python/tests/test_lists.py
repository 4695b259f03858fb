"""Lists of objects, their keys and their spectra."""

import io

import galois
import numpy as np
import pytest
import sidon

FIELD = galois.GF(2**5)


def table(exponent):
    return (FIELD.elements**exponent).tolist()


def test_tables_polynomials_and_readings_are_the_same_functions():
    exponents = [3, 5, 7, 11, 15]
    text = "".join(f"F(x) = x^{exponent}\n" for exponent in exponents)
    lists = [
        np.array([table(exponent) for exponent in exponents]),
        [f"x**{exponent}" for exponent in exponents],
        sidon.read(io.StringIO(text), each=True, modulus=0x25),
    ]
    reports = [
        sidon.check_each(each, modulus=0x25, spectra=True, canonical=True, threads=2)
        for each in lists
    ]
    assert reports[0] == reports[1] == reports[2]
    assert [report.spectra.degree for report in reports[0]] == [2, 2, 3, 3, 4]
    for each in lists:
        classes = sidon.classify_list(each, modulus=0x25)
        assert [it.members for it in classes] == [[0, 3], [1, 2], [4]]
        assert classes[2].canonical == reports[0][4].canonical
        assert classes[2].automorphisms == reports[0][4].automorphisms == 310


def test_a_census_is_a_list():
    codes = sidon.classify(code=(12, 4))
    reports = sidon.check_each(codes)
    for code, report in zip(codes, reports, strict=True):
        checks = galois.GF2(code.parity_check)
        assert report.code.hull == len(checks) - np.linalg.matrix_rank(checks @ checks.T)
    assert len(sidon.classify_list([*codes, *codes])) == len(codes)
    text = sidon.convert(codes, "sage", each=True)
    again = sidon.read(io.StringIO(text), each=True)
    assert [it.parity_check for it in again] == [it.parity_check for it in codes]


def test_a_bad_item_is_named_by_its_place():
    for bad in ([0, 0, 5], [0, -1], "x^3 +"):
        with pytest.raises(ValueError, match=r"objects\[1\]"):
            sidon.classify_list([table(3), bad], modulus=0x25)
    with pytest.raises(ValueError, match="--modulus"):
        sidon.check(sbox="x^3")
    with pytest.warns(UserWarning, match="0x25"):
        assert sidon.check(sbox="x^3 over GF(32)").apn


def test_a_function_to_more_bits_has_a_graph():
    report = sidon.check(sbox=[0, 9, 19, 28, 5, 14, 23, 2], spectra=True)
    assert (report.t, report.apn, report.spectra.quads) == (8, True, 0)


def test_all_sets_are_counted_in_integers():
    sizes = sidon.count_all(6)
    assert [size.sets for size in sizes[:3]] == [64, 64 * 63 // 2, 64 * 63 * 62 // 6]
    assert sizes[3].probability == pytest.approx(60 / 61)
