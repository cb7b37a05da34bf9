import mpmath
import numpy as np
import pytest
import radicand


def within_an_ulp(found, true):
    return all(
        abs(mpmath.mpf(ours) - theirs) <= np.spacing(abs(ours))
        for ours, theirs in [(found.real, true.real), (found.imag, true.imag)]
    )


@pytest.mark.parametrize(("degree", "spread"), [(1, 9), (2, 0), (2, 30), (3, 0), (3, 8), (4, 2), (10, 1), (30, 0)])
def test_each_part_is_within_an_ulp(degree, spread):
    random = np.random.default_rng(degree)
    shape = (200 // degree, degree + 1)
    rows = random.normal(size=shape) * 10.0 ** random.uniform(-spread, spread, shape)
    with mpmath.workdps(120):
        for row, found in zip(rows, radicand.array_roots(rows), strict=True):
            true = mpmath.polyroots([mpmath.mpf(c) for c in row], maxsteps=500, extraprec=800)
            true = sorted(map(mpmath.mpc, true), key=lambda z: (z.imag != 0, float(z.real), z.imag))
            assert all(map(within_an_ulp, found, true)), row


def test_where_floating_point_goes_wrong():
    assert radicand.array_roots([1, -3, 3, -1]).tolist() == [1, 1, 1]
    assert radicand.array_roots(np.poly(range(1, 16))).tolist() == list(range(1, 16))
    assert radicand.array_roots([1, -2, 1 + 2**-52]).tolist() == [1 - 2**-26 * 1j, 1 + 2**-26 * 1j]
    assert radicand.array_roots([1, -2, 1 - 2**-52]).tolist() == [1 - 2**-26, 1 + 2**-26]
    assert radicand.array_roots([1, 0, 5, 0, 4]).tolist() == [-2j, -1j, 1j, 2j]
    assert radicand.array_roots([2.0**-1000, -(2.0**20)]).tolist() == [2.0**1020]
    assert radicand.array_roots([1, 1, -2, 0, 0]).tolist() == [-2, 0, 0, 1]


def test_shapes_and_empty_places():
    assert radicand.array_roots(np.ones((2, 5, 4), np.float32)).shape == (2, 5, 3)
    assert radicand.array_roots(np.ones((0, 3))).shape == (0, 2) and radicand.array_roots(np.ones((3, 1))).shape == (
        3,
        0,
    )
    found = radicand.array_roots(
        np.array([[0, 2, -1], [1, np.nan, 1], [0, 0, 0], [0, 0, 1], [1, np.inf, 1]], order="F")
    )
    assert found[0, 0] == 0.5 and np.isnan(found.ravel()[1:]).all() and found.dtype == np.complex128
    assert np.isnan(radicand.array_roots(np.ma.array([1, 2], mask=[0, 1]))).all()
    for refused in (3.0, [1j, 1], ["1", "2"], [1, 2**53 + 1], [1, 10**400]):
        with pytest.raises(radicand.Error):
            radicand.array_roots(refused)


def test_numpys_polynomials_are_read_in_their_own_order():
    for f in np.polynomial.Polynomial([6, -5, 1]), np.poly1d([1, -5, 6]):
        assert radicand.solve(f).roots == radicand.solve_coefficients(f).roots == [2, 3]
        assert radicand.array_roots(f).tolist() == radicand.array_roots([f]).tolist()[0] == [2, 3]
    with pytest.raises(radicand.Error, match="convert"):
        radicand.solve(np.polynomial.Chebyshev([6, -5, 1]))
    with pytest.raises(radicand.Error, match="solve_coefficients"):
        radicand.solve([1, -5, 6])


def test_a_long_integer_beside_a_float_is_not_rounded():
    with pytest.raises(radicand.Error, match="not exactly a double"):
        radicand.array_roots([1.0, 2**53 + 1])
