import builtins

import pytest
import radicand
import sympy as sp
from sympy.abc import a, b, x, y


def solved(problem, *unknowns, **keywords):
    return radicand.solve(problem, *unknowns, **keywords).to_sympy()


def test_trees_go_in_and_come_out():
    assert solved(x**2 - x - 1) == [(1 - sp.sqrt(5)) / 2, (1 + sp.sqrt(5)) / 2]
    assert solved(sp.Poly(2 * x - 1)) == solved(sp.Eq(0.2 * x, 0.1)) == [sp.Rational(1, 2)]
    assert solved([x + y - 3, sp.Eq(x - y, 1)]) == solved(sp.Matrix([x + y - 3, x - y - 1])) == [{x: 2, y: 1}]
    assert solved((x**2 < 4) & ((x > 1) | (x <= -1))) == sp.Interval.Lopen(-2, -1) | sp.Interval.open(1, 2)
    assert solved(sp.log(x) - 2) == [sp.exp(2)] and solved(sp.Abs(x) - sp.pi) == [-sp.pi, sp.pi]
    assert solved(x - sp.I * 10**5000) == [sp.I * 10**5000]
    assert solved(a * x - b, x)[0] == [sp.Ne(a, 0), [b / a]]
    assert solved(a * x - 1, let={a: sp.sqrt(4) * sp.pi}) == [1 / (2 * sp.pi)]
    assert sp.pi in solved(sp.sin(x))
    assert radicand.factor(x**2 - y**2).to_sympy() == (x - y) * (x + y)


@pytest.mark.parametrize("f", [x**3 - 3 * x + 1, x**4 + x + 1, x**5 - x - 1, x**5 - 5 * x + 12])
def test_each_root_is_itself_in_sympy(f):
    for root in radicand.solve(f).roots:
        assert abs(complex(root.to_sympy().evalf(20)) - complex(root)) < 1e-14


@pytest.mark.parametrize(
    "name", ["mass", "E", "I", "i", "e", "pi", "lambda", "x_{1}", "sin", "or", "a b", "N", "S", "θ", "')+exit()#"]
)
def test_any_symbol_stays_itself(name):
    unknown = sp.Symbol(name)
    assert solved(sp.exp(unknown) - 1) == [0]
    assert solved([unknown + x - 3, unknown - x - 1]) == [{unknown: 2, x: 1}]
    assert set(radicand.solve([unknown + x - 3, unknown - x - 1]).solutions[0]) == {name, "x"}
    assert radicand.solve(x - 2 * unknown, x).cases[0].roots[0].to_sympy() == 2 * unknown


def test_assumptions_are_kept():
    p, t, r = sp.Symbol("p", positive=True), sp.Symbol("t", positive=True), sp.Symbol("r", real=True)
    assert solved(p**2 - 4) == [2] and solved(r**2 + 1) == []
    assert solved(t**2 - p, t) == [[sp.true, [sp.sqrt(p)]]]
    assert len(radicand.solve(x**2 + p).cases[0].roots) == 2
    assert solved(p * x > 1) == [[sp.true, sp.Interval.open(1 / p, sp.oo)]]
    assert radicand.simplify(sp.sqrt(p**2 + 2 * p + 1)).to_sympy() == p + 1


def test_an_odd_root_keeps_its_meaning():
    assert solved(x ** sp.Rational(1, 3) + 2) == [] and solved(x ** sp.Rational(2, 3) - 4) == [8]


def test_other_nodes_are_refused():
    for tree in (sp.gamma(x) - 1, sp.Function("sin")(x), x - sp.oo, sp.Derivative(x**2, x)):
        with pytest.raises(radicand.Error, match="not supported"):
            radicand.solve(tree)


def test_nothing_is_evaluated(monkeypatch):
    answer = radicand.solve("x^2 = 2")
    answer.to_sympy()
    monkeypatch.setattr(builtins, "eval", None)
    assert answer.to_sympy()[1] == sp.sqrt(2)


@pytest.mark.parametrize("names", ["x1 x_1", "X x", "alpha α", "v_0x v_0", "xᵃ x", "d dx", "sum erf", "v1 v_1"])
def test_distinct_symbols_stay_distinct(names):
    first, second = sp.symbols(names)
    assert solved(first - 2 * second, first) == [[sp.true, [2 * second]]]
    assert solved([first + second - 3, first - second - 1], [first, second]) == [{first: 2, second: 1}]


def test_nothing_in_a_tree_is_guessed():
    answer = radicand.solve(sp.Eq(y, x**2 - 1))
    assert answer.equation == "y = x^2 - 1" and answer.notes == []
    assert radicand.gcd(x - 1, sp.Symbol("X") - 1).expression == "1"
    assert radicand.solve(sp.Symbol("x2") - 4).roots == [4]


def test_signs_count_in_a_real_system():
    p = sp.Symbol("p", positive=True)
    assert solved([p**2 - 4, sp.Abs(y) - p, y > 0], [p, y]) == [{p: 2, y: 2}]


def test_a_power_keeps_its_meaning():
    assert radicand.solve(x**0.2 + 2).roots == []
    value = radicand.simplify(sp.Integer(-8) ** sp.Rational(1, 3)).value
    assert complex(value) == pytest.approx(1 + 3**0.5 * 1j)


def test_what_would_be_ignored_is_refused():
    with pytest.raises(radicand.Error, match="modulus"):
        radicand.factor(sp.Poly(x**2 + 1, modulus=2))
    first, second = sp.symbols("A B", commutative=False)
    with pytest.raises(radicand.Error, match="noncommutative"):
        radicand.expand((first + second) ** 2)


def test_a_tiny_float_is_not_zero():
    assert radicand.solve_coefficients([1, -sp.Float("1e-400")]).roots[0].re == "1e-400"
