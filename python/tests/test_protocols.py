import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import radicand
import sympy as sp

x, y, a, b, c, t = sp.symbols("x y a b c t")


def test_an_answer_is_a_sequence():
    answer = radicand.solve(x**2 - 4, x)
    assert (list(answer), len(answer), answer[0], answer[::-1]) == ([-2, 2], 2, -2, [2, -2])
    assert 2 in answer and 3 not in answer and answer and answer.certainty == "proved"
    assert not radicand.solve("x = x + 1") and not radicand.solve("x^2 < 0") and list(radicand.solve("x^2 <= 0")) == [0]
    assert radicand.solve("x^2 = 0") and not radicand.solve("x^2 = 0")[0]
    assert {sp.sympify(root) for root in radicand.solve(x**2 - a, x)} == {sp.sqrt(a), -sp.sqrt(a)}
    assert radicand.prove("x^2 >= 0") and not radicand.prove("x^2 >= x")


@pytest.mark.parametrize(
    ("problem", "advice"),
    [
        ("x^2 < 4", ".intervals"),
        ("sin(x) = 0", ".period"),
        ("x = x", ".excluded"),
        ("x + y = 1, 2x + 2y = 2", ".families"),
        ("a x = 1", ".cases"),
        ("tan(x) = x", "may be missing"),
    ],
)
def test_what_cannot_be_listed_names_its_attribute(problem, advice):
    answer = radicand.solve(problem)
    assert answer
    with pytest.raises(radicand.Error, match=advice):
        list(answer)


def test_intervals_hold_numbers():
    answer = radicand.solve("x^2 < 2 or x >= 3")
    # The float nearest to the root is just above it.
    assert [value in answer for value in (0, math.sqrt(2), 3, 2.5, 10**400)] == [True, False, True, False, True]


def test_solutions_are_mappings():
    answer = radicand.solve([y - x**2, y], x, y)
    assert (answer[0][x], answer[0]["y"], answer[0].get(y), answer[0].multiplicity) == (0, 0, 0, 2)
    assert x in answer[0] and a not in answer[0] and {x: 0, y: 0} in answer and {"x": 1, "y": 1} not in answer


def test_roots_compare_exactly():
    low, high = radicand.solve("x^2 = 2")
    near = radicand.solve("x^2 = 2 + 10^-60")[1]
    same = radicand.solve("(x^4 - 4)^2 = 0", digits=5, real=True)[1]
    assert low < high < near and high != near and high == same and high <= same and hash(high) == hash(same)
    assert high < math.sqrt(2) and high < math.inf and not high < math.nan and sorted([high, 0, low]) == [low, 0, high]
    third = radicand.solve("3x = 1")[0]
    assert third <= Fraction(1, 3) and not third < Fraction(1, 3) and third > 1 / 3
    with pytest.raises(TypeError, match="real"):
        sorted(radicand.solve("x^2 = -1"))


def test_named_parts_of_two_answers_are_kept_apart():
    first, second = (radicand.solve(f"{scale}(x^4 + x + 1)(x - {scale}) = 0") for scale in (2, 3))
    assert first.where and first[1] == second[1] and first[1] != second[2]


def test_roots_round_as_fractions_do():
    for numerator in range(-30, 31, 5):
        root, exact = radicand.solve(f"20x = {numerator}")[0], Fraction(numerator, 20)
        assert (round(root), round(root, 1)) == (round(exact), float(round(exact, 1)))
        assert (math.floor(root), math.ceil(root), int(root)) == (math.floor(exact), math.ceil(exact), int(exact))
    assert math.floor(radicand.solve("x^2 = 4 - 10^-50")[1]) == 1


def test_roots_are_formatted_and_reckoned_with():
    root = radicand.solve("x^2 = 2")[1]
    assert (f"{root:.3f}", f"{root:8.2e}", f"{root}", f"{root:>8}") == ("1.414", "1.41e+00", "sqrt(2)", " sqrt(2)")
    assert Decimal(f"{root:.25f}") == Decimal(2).sqrt().quantize(Decimal("1e-25"))
    assert (2 * root, root - 1, -root, root * x) == (2 * math.sqrt(2), math.sqrt(2) - 1, -math.sqrt(2), sp.sqrt(2) * x)
    assert radicand.solve("x = r^2", let={"r": root})[0] == 2


def test_subs_takes_the_right_case():
    general = radicand.solve("a x^2 + b x + c")
    assert list(general.subs(a=1, b=-3, c=2)) == [1, 2] and list(general.subs(a=0).subs(b=2, c=1)) == [Fraction(-1, 2)]
    stored = pickle.loads(pickle.dumps(radicand.solve(a * t - 1, t)))
    assert list(stored.subs({a: sp.Rational(1, 3)})) == [3] and not stored.subs(a=0)
    with pytest.raises(radicand.Error, match="unknown"):
        general.subs(x=1)


def test_shapes_for_lambdify():
    answer = radicand.solve(x**2 + b * x + c, x, real=True)
    with np.errstate(invalid="ignore"):
        values = sp.lambdify((b, c), answer.piecewise())(np.array([-3.0, 0.0]), np.array([2.0, 1.0]))
    np.testing.assert_array_equal(values, [[1, np.nan], [2, np.nan]])
    assert [bool(condition.subs({b: 0, c: 1})) for condition, _ in answer.sympy_cases()] == [False, True]
    (solution,) = radicand.solve([a * x + y - 1, x - y - 2], x, y).piecewise()
    assert (solution[x].subs(a, 2), solution[y].subs(a, -1)) == (1, sp.nan)
    assert radicand.solve([x * (x - 1), x * (y - 2)], x, y).sympy_families() == [(True, {x: 0})]
    assert set(radicand.factor((x**2 - y**2) * (x + y)).sympy_factors()) == {(x - y, 1), (x + y, 2)}


def test_integer_symbols_are_obeyed():
    n, m = sp.symbols("n m", integer=True)
    p, q = sp.symbols("p q", integer=True, positive=True)
    assert list(radicand.solve((2 * n - 1) * (n - 3), n)) == [3]
    assert list(radicand.solve(3 * p + 5 * q - 13, p, q)) == [{"p": 1, "q": 2}]
    for problem, unknowns in [([n + x - 1, n - x], [n, x]), (m - 1, [sp.Symbol("k", even=True)])]:
        with pytest.raises(radicand.Error):
            radicand.solve(problem, *unknowns)


def test_functions_derivatives_and_indexed_symbols_are_opaque():
    q, u = sp.Function("q")(t), sp.IndexedBase("u")
    answer = radicand.solve(2 * q.diff(t, 2) + 3 * q.diff(t) + sp.sin(q) - t, q.diff(t, 2))
    assert sp.expand(sp.sympify(answer[0]) - (t - 3 * q.diff(t) - sp.sin(q)) / 2) == 0
    solution = radicand.solve([u[0] + u[1] - 3, u[0] - u[1] - 1], u[0], u[1])[0]
    assert (solution[u[0]], solution[u[1]]) == (2, 1)
    for problem, unknown in [(q - t, t), (q - 1, "t")]:
        with pytest.raises(radicand.Error, match="depends on t"):
            radicand.solve(problem, unknown)
