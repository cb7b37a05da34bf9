import pickle

import pytest
import radicand
import sympy

x, y = sympy.symbols("x y")


def test_a_proof_has_its_equality_or_its_counterexample():
    a, b = sympy.symbols("a b", positive=True)
    true = radicand.prove(a / b + b / a >= 2)
    assert (true.kind, true.holds, true.equality, true.counterexample) == ("proof", True, "a = b", None)
    false = pickle.loads(pickle.dumps(radicand.prove("x^2 != 2", assume="x > 0")))
    assert false.holds is False and str(false.counterexample["x"].digits(20)[0]) == "1.4142135623730950488"
    assert false.to_sympy() == [False, [{x: sympy.sqrt(2)}]]


def test_an_optimum_takes_conditions_beside_its_objective():
    answer = radicand.maximize(x * y, [sympy.Eq(2 * x + y, 20), x > 0])
    assert (answer.value, answer.attained, answer.solutions[0]["y"]) == (50, True, 10)
    assert radicand.maximize("x y subject to 2x + y = 20").to_sympy() == [50, [{x: 5, y: 10}]]
    unbounded = radicand.minimize("x + 4/x")
    assert (unbounded.value, unbounded.attained, unbounded.to_sympy()) == (None, False, [-sympy.oo, []])


def test_integers_and_residues():
    assert radicand.solve("x^2 = 2", mod=7).roots == [3, 4]
    assert radicand.count(x**2 + y**2 < 100, integers=True).count == 305
    [pell] = radicand.solve("x^2 - 2y^2 = 1", integers=True, positive=True).families
    assert (pell.least, pell.next, pell.previous) == ({"x": 3, "y": 2}, {"x": "3*x + 4*y", "y": "2*x + 3*y"}, None)
    [[condition, values]] = radicand.solve(x**2 - 2 * y**2 - 1, integers=True, positive=True).to_sympy()
    n = sympy.Symbol("n")
    assert condition.subs(n, 2) and [values[name].subs(n, 2).expand() for name in (x, y)] == [99, 70]
    with pytest.raises(radicand.Error, match="mod="):
        radicand.solve("x = 1", mod=0)
