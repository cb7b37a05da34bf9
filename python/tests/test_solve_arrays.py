"""One equation over arrays."""

import tracemalloc
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import radicand
import sympy

pytestmark = pytest.mark.filterwarnings("error")

KEPLER = "E - k sin(E) = M"
# Each has two parameters, a and b.
EQUATIONS = [
    "x - a sin(x)/4 = b",
    "1/sqrt(x) = -2 log10(a^2/370 + 2.51/(1000 b^2 sqrt(x)))",
    "(1 + a/x^2)(x - 1/3) = b",
    "a x^2 + b x + 1",
    "x exp(a x) = b",
    "a = x/(1 - (1 + x)^(-12)) + b",
    "sqrt(x + a) + cbrt(x) = b",
    "|x - a| + max(x, b) = 3",
    "tan(x) = a x + b, -4 < x < 4",
    "asin(x/3) + a atan(x) = b",
    "cosh(x) + a tanh(x) = b + 3",
    "2^x + a x = b",
    "ln(x - a)/x = b",
    "x^1.5 + a x^(2/3) = b",
    "floor(x) + x = a + b",
]


def test_the_example_of_keplers_equation():
    ks, ms = np.linspace(0, 0.99, 50)[:, None], np.linspace(0, 6.2, 40)
    found = radicand.solve_arrays(KEPLER, "E", {"k": ks, "M": ms}, start=0, stop=7, pick="smallest")
    assert found.shape == (50, 40) and found.dtype == np.float64 and (found[:, 0] == 0).all()
    assert np.abs(found - ks * np.sin(found) - ms).max() < 2e-15


@pytest.mark.parametrize("pick", ["smallest", "largest"])
@pytest.mark.parametrize("equation", EQUATIONS)
def test_the_lanes_agree_with_the_general_solver(equation, pick):
    rows = np.random.default_rng(len(equation)).uniform(-3, 3, (8, 2))
    rows[:2] = np.ceil(np.abs(rows[:2]))
    found = radicand.solve_arrays(equation, "x", {"a": rows[:, 0], "b": rows[:, 1]}, pick=pick)
    for (a, b), value in zip(rows, found, strict=True):
        roots = radicand.roots(equation, let={"a": Fraction(a), "b": Fraction(b)}, pick=pick, digits=20).roots
        assert value == pytest.approx(float(roots[0]) if roots else np.nan, rel=1e-14, abs=0, nan_ok=True), (a, b)


def test_doubtful_rows_are_solved_exactly():
    c = [1, np.nextafter(1, 0), np.nextafter(1, 2), np.nan, np.inf]
    found = radicand.solve_arrays("x^2 - 2x + c", "x", {"c": c}, pick="largest")
    np.testing.assert_array_equal(found, [1, 1 + 2**-26.5, np.nan, np.nan, np.nan])
    assert radicand.solve_arrays("3x = a", "x", {"a": [1]}, start="1/3") == 1 / 3
    assert radicand.solve_arrays("x = a", "x", {"a": 0.1}, start=0.1, stop=0.1) == 0.1


def test_one_warning_counts_the_undecided_rows():
    with pytest.warns(radicand.UndecidedWarning, match=r"2 of 4 rows .* At \[1\], there are several.*pick=") as caught:
        found = radicand.solve_arrays("a x^2 = b", "x", {"a": [1, 1, 0, 1], "b": [0, 4, 0, -1]})
    assert len(caught) == 1
    np.testing.assert_array_equal(found, [0, np.nan, np.nan, np.nan])


def test_columns_symbols_and_ends():
    frame = pd.DataFrame({"name": list("abc"), "price": pd.array([8, None, 27], "Int64"), "e": 3, "i": 2, "x": "?"})
    np.testing.assert_array_equal(radicand.solve_arrays("x^e = price", "x", frame), [2, np.nan, 3])
    np.testing.assert_array_equal(radicand.solve_arrays("x i = 1", "x", frame), [0.5] * 3)
    np.testing.assert_array_equal(radicand.solve_arrays("x = 1", "x", frame), [1] * 3)
    x, k = sympy.symbols("x k_{1}", positive=True)
    assert radicand.solve_arrays(x**2 - k, x, {k: [4, 9]}).tolist() == [2, 3]
    turns = np.arange(1, 4)
    found = radicand.solve_arrays("sin x = a", "x", {"a": 0}, start=3 * turns, stop=3 * turns + 1)
    assert found.tolist() == pytest.approx(np.pi * turns, rel=1e-15)
    assert radicand.solve_arrays("x^2 = 4", "x", {"a": [-3, 0]}, start="a", stop="a + 2").tolist() == [-2, 2]
    assert radicand.solve_arrays("sin x = a", "x", {"a": [0.5]}, start=0, stop=90, degrees=True) == 30
    assert radicand.solve_arrays(KEPLER, "E", {"k": [], "M": 1}).shape == (0,)


@pytest.mark.parametrize(
    ("equation", "values", "message"),
    [
        ("a x = b", {"a": [1]}, "no values for b"),
        ("a x = b", {"a": [1, 2], "b": [1, 2, 3]}, "do not fit"),
        ("a x = 1", {"a": [1j]}, "real numbers"),
        ("a x = 1", {"a": ["1"]}, "real numbers"),
        ("a x = b", {"a": pd.Series([1, 2]), "b": pd.Series([1, 2], [1, 0])}, "different indexes"),
        ("a x = y", {"a": [1]}, "no values for y"),
    ],
)
def test_refusals(equation, values, message):
    with pytest.raises(radicand.Error, match=message):
        radicand.solve_arrays(equation, "x", values)


def test_time_runs_out_and_broadcast_arrays_are_not_copied():
    with pytest.raises(radicand.Error, match="time ran out"):
        radicand.solve_arrays("floor(x) + x = a", "x", {"a": np.arange(1e6)}, timeout=0.2)
    tracemalloc.start()
    found = radicand.solve_arrays("x + a = b", "x", {"a": np.arange(1000)[:, None], "b": np.arange(500)})
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found[3, 7] == 4 and peak < 2 * found.nbytes
