"""What users have in hand is read rightly, or refused with ValueError."""

import io
import random
import warnings
from fractions import Fraction

import galois
import numpy as np
import pytest
import sidon

SIX = [0, 1, 2, 4, 8, 15]
VECTORS = [[x >> place & 1 for place in range(4)] for x in SIX]
HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]


def test_sets_in_any_container():
    expected = sidon.check(SIX)
    for points in [
        set(SIX),
        tuple(reversed(SIX)),
        iter(SIX),
        dict.fromkeys(SIX).keys(),
        np.array(SIX, dtype=np.uint8),
        np.array(SIX, dtype=float),
        list(np.array(SIX)),
        VECTORS,
        set(map(tuple, VECTORS)),
        np.array(VECTORS, dtype=bool),
        [list(row) for row in np.array(VECTORS, dtype=bool)],
        galois.GF2(VECTORS),
        list(galois.GF2(VECTORS)),
    ]:
        assert sidon.check(points) == expected
    with pytest.warns(UserWarning, match="zero row"):
        assert sidon.check([[1, 1, 0], [0, 0, 1], [0, 0, 0]]).points == [0, 3, 4]


def test_vectors_and_field_elements_give_the_dimension():
    field = galois.GF(2**5, compile="python-calculate")
    for points in [[[*row, 0] for row in VECTORS], field(SIX), list(field(SIX))]:
        assert sidon.check(points) == sidon.check(SIX, t=np.int64(5))


def test_matrices_in_any_container():
    expected = sidon.check(parity_check=HAMMING)
    assert (expected.code.d, expected.holds) == (3, "parity-check")
    for rows in [np.array(HAMMING), galois.GF2(HAMMING), map(iter, HAMMING)]:
        assert sidon.check(parity_check=rows) == expected
    assert sidon.check(generator=galois.GF2(HAMMING).null_space()).code == expected.code
    assert sidon.check(generator=np.hstack([np.eye(1), np.ones((1, 4))])).code.d == 5


def test_a_wide_matrix_is_one_of_parity_checks_unless_its_rows_must_be_points():
    with pytest.warns(UserWarning, match="parity_check="):
        assert sidon.check(HAMMING) == sidon.check(parity_check=HAMMING)
    assert sidon.check(HAMMING, t=7).points == [85, 102, 120]
    assert not sidon.equivalent(map(iter, HAMMING), iter(SIX), holds="set")


def test_given_rows_are_always_points():
    for t, rows in [(7, HAMMING), (8, HAMMING), (8, list(map(iter, HAMMING)))]:
        assert {85, 102, 120} <= set(sidon.solve(t, 12, containing=rows).witness)
    answer = sidon.solve_code(12, 4, 6)
    assert sidon.solve_code(12, 4, 6, containing=answer).witness == answer.witness


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sidon.solve(8, 0), "n must be at least 1"),
        (lambda: sidon.solve(65, 3), "t = 65 is past the limit: bounds go to t = 64"),
        (lambda: sidon.solve(-1, 3), "t must not be negative"),
        (lambda: sidon.solve(8, 2**70), "n is too large"),
        (lambda: sidon.solve(8.5, 3), "t must be an integer"),
        (lambda: sidon.solve(8, 9, engine="fast"), "engine: .* possible values: auto, bounds"),
        (lambda: sidon.solve(8, 9, engine=None), "engine must be a string"),
        (lambda: sidon.solve(8, 9, timeout=-1), "timeout must be 0 seconds or more"),
        (lambda: sidon.solve(8, 9, timeout=float("nan")), "timeout must be 0 seconds or more"),
        (lambda: sidon.solve(8, 9, threads=0), "threads must run from 1"),
        (lambda: sidon.solve(8, 9, containing=[0, 1, 2, 3]), "0, 1, 2 and 3 sum to zero"),
        (lambda: sidon.solve(2, 2, group=[([1, 1], 0)]), "generator 1 is singular"),
        (lambda: sidon.solve(2, 2, group=[[1]]), "pair"),
        (lambda: sidon.solve_code(5, 6), "k must run from 1 to n"),
        (lambda: sidon.smax(0), "t must be at least 1"),
        (lambda: sidon.bounds(65), "past the limit"),
        (lambda: sidon.check(), "just one of"),
        (lambda: sidon.check(SIX, sbox=SIX), "just one of"),
        (lambda: sidon.check([]), "the set is empty"),
        (lambda: sidon.check([1, 1]), "1 is listed twice"),
        (lambda: sidon.check([-1]), "negative"),
        (lambda: sidon.check([2**99]), "t = 100 is past the limit"),
        (lambda: sidon.check([16], t=4), r"16 lies outside F_2\^4"),
        (lambda: sidon.check([1.5]), "no integer"),
        (lambda: sidon.check([float("inf")]), "no integer"),
        (lambda: sidon.check([Fraction(2**60 + 1, 2**60)]), "no integer"),
        (lambda: sidon.check([Fraction(10**400)]), "past the limit"),
        (lambda: sidon.check(sbox={3, 1, 0, 2}), "no order"),
        (lambda: sidon.check(generator=[{1, 0}]), "no order"),
        (lambda: sidon.AffineMap([1, 2])(8), "too large"),
        (lambda: sidon.check([1, [0]]), "no integer"),
        (lambda: sidon.check("0 1 2"), "must be a list"),
        (lambda: sidon.check({0: 1}), "must be a list"),
        (lambda: sidon.check(7), "must be a list"),
        (lambda: sidon.check(sidon.solve(4, 7)), "holds no set"),
        (lambda: sidon.check(parity_check=[[1, 0], [1]]), "row 2 is not 2 entries"),
        (lambda: sidon.check(parity_check=[[2, 0]]), "row 1 is not 2 entries of 0 and 1"),
        (lambda: sidon.check(parity_check=[]), "the matrix is empty"),
        (lambda: sidon.check(generator=[1, 1]), "each row"),
        (lambda: sidon.check(generator=[[1] * 40]), "n - k is too large"),
        (lambda: sidon.check(generator=galois.GF(3)([[1, 1]])), "characteristic 3"),
        (lambda: sidon.check(sbox=[0, 1, 2]), r"2\^m values"),
        (lambda: sidon.read("no such file"), "no such file: "),
        (lambda: sidon.read(3), "must be a path"),
        (lambda: sidon.classify(10), "too many classes"),
        (lambda: sidon.classify(code=(9,)), r"\(n, k\) or \(n, k, d\)"),
        (lambda: sidon.classify(), "just one of"),
        (lambda: sidon.equivalent(SIX, SIX, holds="code"), "possible values"),
        (lambda: sidon.construct(25), "past the limit"),
        (lambda: sidon.search(8, 30), "no set is that large"),
        (lambda: sidon.encode(20, 100), "past the limit of 200 million"),
        (lambda: sidon.encode(4, 6, code=(5, 1)), "neither"),
        (lambda: sidon.verify("no such folder"), "no such folder"),
        (lambda: sidon.crosscheck(11), "from 1 to 10"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def outcome(read):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return sidon.check(read())
    except ValueError:
        return None


def test_a_table_is_an_sbox_as_it_is_in_a_file():
    cube, identity = [0, 1, 3, 4, 5, 6, 7, 2], [0, 1, 2, 3, 4, 5, 7, 6]
    for table in [cube, tuple(cube), np.array(cube), iter(cube), list(enumerate(cube))]:
        report = sidon.check(table)
        assert (report.holds, report.sidon, report.apn) == ("sbox", True, True)
    assert not sidon.equivalent(cube, identity)
    assert sidon.equivalent(cube, [y ^ x for x, y in enumerate(cube)])
    assert sidon.equivalent(cube, identity, holds="set")
    assert not sidon.check(set(cube)).sidon


def test_numbers_mean_the_same_in_python_and_in_a_file():
    rng, kinds = random.Random(25), set()
    for _ in range(400):
        height, width, top = map(rng.choice, [[1, 2, 4, 5, 8], [2, 4, 5, 8], [2, 4, 8, 64]])
        rows = [rng.choices(range(top), k=width) for _ in range(height)]
        data = rows if height > 1 else rows[0]
        given = outcome(lambda data=data: data)
        assert given == outcome(lambda data=data: sidon.read(io.StringIO(str(data)))), data
        kinds.add(given and given.holds)
    assert kinds == {None, "set", "sbox", "parity-check"}


def test_a_code_of_dimension_0_has_weights():
    code = sidon.check(generator=[[0, 0, 0]], weights=True).code
    assert (code.k, code.d, code.weights) == (0, None, [1, 0, 0, 0])
