import doctest
import inspect
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
import radicand
import sympy


def exact(roots):
    return [root.exact for root in roots]


def test_roots_have_forms_and_numbers():
    answer = radicand.solve("x^3 - 15x = 4")
    assert (answer.kind, exact(answer.roots)) == ("roots", ["-2 - sqrt(3)", "-2 + sqrt(3)", "4"])
    assert [float(root) for root in answer.roots] == [-3.732050807568877, -0.2679491924311227, 4.0]
    assert answer.roots[0].latex == r"-2 - \sqrt{3}" and answer.roots[0].real
    assert "3 solutions, all real" in str(answer) and answer.to_dict()["schema"] == 1
    lower = radicand.solve("(x^2 + 2)^2").roots[0]
    assert (complex(lower), lower.multiplicity, lower.real) == (complex(0, -math.sqrt(2)), 2, False)
    with pytest.raises(TypeError):
        float(lower)
    assert doctest.testmod(radicand).failed == 0


@pytest.mark.parametrize(
    ("number", "value"),
    [
        (lambda: radicand.solve("x^2 = 2").roots[1], lambda: mpmath.sqrt(2)),
        (lambda: radicand.roots("x^3 = 2").roots[0], lambda: mpmath.cbrt(2)),
        (lambda: radicand.solve("2^x = 3").roots[0], lambda: mpmath.log(3, 2)),
        (lambda: radicand.solve("x^2 < 3").intervals[0].stop, lambda: mpmath.sqrt(3)),
        (lambda: radicand.solve("sin(x) = 0").period, lambda: +mpmath.pi),
        (lambda: radicand.solve(["x^2 = 5", "y = x + 1"]).solutions[1]["y"], lambda: 1 + mpmath.sqrt(5)),
        (lambda: radicand.roots(["x^2 = 5", "y = x + 1"]).solutions[1]["y"], lambda: 1 + mpmath.sqrt(5)),
        (lambda: radicand.simplify("sqrt(5 + 2sqrt(6))").value, lambda: mpmath.sqrt(2) + mpmath.sqrt(3)),
        (lambda: radicand.solve("x^5 + x = pi").roots[0], lambda: mpmath.findroot(lambda x: x**5 + x - mpmath.pi, 1)),
        (
            lambda: radicand.solve("x^5 - x = 1, y = 2x").solutions[0]["y"],
            lambda: 2 * mpmath.findroot(lambda x: x**5 - x - 1, 1),
        ),
        (
            lambda: radicand.solve("x^3 + x = 1, y = 1").solutions[0]["x"],
            lambda: mpmath.findroot(lambda x: x**3 + x - 1, 1),
        ),
        (lambda: radicand.solve("cos(x) = x").roots[0], lambda: mpmath.findroot(lambda x: mpmath.cos(x) - x, 1)),
        (lambda: radicand.solve("x e^x = -1/4").roots[0], lambda: mpmath.lambertw(-0.25, -1).real),
        (lambda: radicand.solve("a x^2 = 7a", assume="a > 0").regions[0].roots[1], lambda: mpmath.sqrt(7)),
    ],
)
def test_every_kind_of_number_refines(number, value):
    re, im = number().digits(60)
    with mpmath.workdps(80):
        assert (re, im) == (Decimal(mpmath.nstr(value(), 60)), 0)


def test_every_command():
    assert [factor.polynomial for factor in radicand.factor("2x^2 - 2").factors] == ["x - 1", "x + 1"]
    assert radicand.expand("(a + b)^2").expression == "a^2 + 2*a*b + b^2"
    assert radicand.minpoly("sqrt(2) + 1").polynomial == "x^2 - 2*x - 1"
    assert radicand.recognize(math.sqrt(8)).value.exact == "2*sqrt(2)"
    assert radicand.gcd("x^2 - 1", "x^2 + 2x + 1").polynomial == "x + 1"
    assert radicand.count("x^3 - x", start=0, stop=math.inf).count == 2
    assert radicand.count("x > 0").count == math.inf
    assert radicand.sturm("x^3 - 3x + 1").count == 3
    assert radicand.analyze("x^2 + x + 1").discriminant == "-3"
    checked = radicand.check("x^2 = 3x", "x = 3")
    assert (checked.first_error, checked.lines[1].lost) == (2, ["0"])
    assert exact(radicand.solve_coefficients([1, 0, Fraction(-1, 4)]).roots) == ["-1/2", "1/2"]
    assert exact(radicand.solve_coefficients([0.1, -0.3]).roots) == ["3"]
    assert radicand.solve_coefficients([1, -(10**5000)]).roots[0].re == "1e5000"
    assert all(inspect.getdoc(getattr(radicand, name)) for name in radicand.__all__ if name != "__version__")


def test_every_kind_of_answer():
    assert [(region.condition, region.count) for region in radicand.count("x^2 = k").regions] == [
        ("k > 0", 2),
        ("k = 0", 1),
        ("k < 0", 0),
    ]
    general = radicand.solve("a x = 1").cases[0]
    assert (general.nonzero, exact(general.roots)) == (["a"], ["1/a"])
    assert radicand.solve("x + y = 1", unknowns=["x", "y"]).families[0].values == {"x": "1 - y"}
    assert exact(radicand.solve("x/x = 1").excluded) == ["0"]
    interval = radicand.solve("x >= 1").intervals[0]
    assert (float(interval.start), interval.start_closed, interval.stop) == (1, True, None)
    assert [step.statement for step in radicand.solve("2x + 3 = 7", steps=True).steps] == ["2*x = 4", "x = 2"]


def test_keywords():
    assert exact(radicand.solve("a x^2 = b", let={"a": 0.1, "b": Fraction(2, 5)}, pick="largest").roots) == ["2"]
    assert exact(radicand.solve("sin(t) = 1", degrees=True, start=0, stop=360).roots) == ["90"]
    assert radicand.solve("x^2 = 2", digits=3).roots[1].re == "1.41"
    assert radicand.solve("A = pi r^2", unknowns="r", positive=True).regions[0].roots[0].exact == "sqrt(A/pi)"
    assert exact(radicand.solve("1, -3, 2", coeffs=True).roots) == ["1", "2"]
    with pytest.raises(TypeError, match="digit'"):
        radicand.solve("x", digit=3)


def test_errors():
    with pytest.raises(ValueError) as caught:
        radicand.solve("α² + * 1")
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, radicand.Error) and (error.code, error.input[slice(*error.span)]) == ("syntax", "*")
    with pytest.raises(radicand.Error) as caught:
        radicand.solve("a + b = 1")
    assert "unknowns=" in caught.value.message and "--" not in str(caught.value)
    for problem, keywords in [
        ("x = a", {"let": {"a": math.nan}}),
        ("x", {"method": "guess"}),
        ("x", {"digits": -1}),
        ("x\ud800", {}),
        ("", {}),
        ("(" * 10**5, {}),
        ("x^(10^9)", {}),
        ("__import__('os').abort()", {}),
    ]:
        with pytest.raises(radicand.Error):
            radicand.solve(problem, **keywords)


def test_pickles_and_notebooks():
    answer = radicand.solve("x^2 = 2", steps=True)
    copy = pickle.loads(pickle.dumps(answer))
    assert copy == answer and str(copy) == str(answer) and copy.roots[1].digits(30) == answer.roots[1].digits(30)
    assert "<msqrt>" in copy._repr_html_() and "Take square roots" in copy._repr_html_()
    assert r"\sqrt{2}" in answer._repr_latex_() and answer.render("latex", standalone=True).startswith(
        r"\documentclass"
    )
    assert answer.render("csv").startswith("line,root,")


def test_a_root_equals_its_number():
    low, high = radicand.solve("x^2 = 4").roots
    assert (low, high) == (-2, 2.0) and high != 3 and high != "2" and {low, high} == {-2, 2}
    third = radicand.solve("3x = 1").roots[0]
    assert third == Fraction(1, 3) and hash(third) == hash(Fraction(1, 3)) and third != 1 / 3
    assert radicand.solve("x^2 + 2x + 5").roots == [-1 - 2j, -1 + 2j]
    assert radicand.roots("x^2 = 4").roots == [-2, 2]
    for command in radicand.solve, radicand.roots:
        assert command("x^2 = 4 + 10^-40").roots[1] != 2


@pytest.mark.parametrize(
    ("problem", "asked", "named"),
    [
        ("x + y = 3, x - y = 1", "roots", "solutions"),
        ("x^2 = 4", "solutions", "roots"),
        ("x^2 < 4", "roots", "intervals"),
        ("a x = 1", "roots", "cases"),
        ("a x > 1", "intervals", "regions"),
        ("x = x", "roots", "excluded"),
    ],
)
def test_the_wrong_attribute_names_the_right_one(problem, asked, named):
    answer = radicand.solve(problem)
    with pytest.raises(radicand.Error, match=rf"no \.{asked}.*\.{named}"):
        getattr(answer, asked)
    assert answer == radicand.solve(problem)


def test_messages_name_keywords_and_leave_the_input_alone():
    with pytest.raises(radicand.Error) as caught:
        radicand.roots("x + y = a, x = y")
    assert caught.value.help == 'give it one with let={"a": 2}, or make it an unknown with unknowns='
    notes = radicand.solve("x^2 = a", unknowns="x", real=True).notes
    assert [note.message for note in notes] == ["if every letter is above 0, positive=True gives a shorter answer"]
    with pytest.raises(radicand.Error) as caught:
        radicand.solve("x = 1", unknowns="--real")
    assert "--real" in caught.value.message


def test_each_number_is_refined_as_itself():
    for problem in ["(x^2 - 2)^2 (x^2 - 7) >= 0", "x^2 != 3", "(x - sqrt(2)) sin(x)/(x - pi) = 0", "cos(x) > 1/3"]:
        answer = pickle.loads(pickle.dumps(radicand.solve(problem)))
        fields = vars(answer)
        ends = [end for interval in fields["intervals"] for end in (interval.start, interval.stop)]
        numbers = [n for n in [*fields["roots"], *ends, answer.period, *answer.excluded, *answer.also] if n is not None]
        assert len(numbers) > 2
        for number in numbers:
            assert float(number.digits(30)[0]) == pytest.approx(float(number.re), abs=1e-13)


def test_roots_without_a_formula_reach_sympy():
    x = sympy.Symbol("x")
    assert radicand.solve(x * sympy.exp(x) - 2, x).to_sympy() == [sympy.LambertW(2)]
    assert radicand.solve(sympy.LambertW(x) - 1, x).to_sympy() == [sympy.E]
    [root] = radicand.solve(sympy.cos(x) - x, x).to_sympy()
    assert abs(sympy.cos(root) - root) < 1e-29
    assert not radicand.solve("tan(x) = x").complete


def test_a_solution_that_repeats_has_its_periods():
    [solution] = radicand.solve("R cos(a) = 3, R sin(a) = 4, R > 0").solutions
    [period] = solution.periods
    assert solution["R"].exact == "5" and period["a"].exact == "2*pi"
    assert str(period["a"].digits(20)[0]) == "6.2831853071795864769"
    R, a, k = *sympy.symbols("R a"), sympy.Symbol("k", integer=True)
    answer = radicand.solve([R * sympy.cos(a) - 1, R * sympy.sin(a) - 1, R > 0])
    assert answer.to_sympy() == [{R: sympy.sqrt(2), a: sympy.pi / 4 + 2 * sympy.pi * k}]


def test_a_solution_from_a_search_has_any_number_of_digits():
    first = radicand.solve("sin(x + y) = x/2 + 1/10, cos(x - y) = y/3").solutions[0]
    assert first["x"].exact is None and str(first["x"].digits(25)[0]) == "-1.892117907168787813068795"


def test_complex_unknowns():
    z = sympy.Symbol("z")
    assert radicand.solve(z + 2 * sympy.I * sympy.conjugate(z) - 1 + sympy.I).to_sympy() == [-1 + sympy.I]
    assert [root.exact for root in radicand.solve("abs(z) + z^2 = 0", complex=True).roots] == ["0", "-i", "i"]


def test_partial_fractions_and_fields():
    assert radicand.apart("1/(x^3 + x)").expression == "1/x - x/(x^2 + 1)"
    assert len(radicand.factor("x^2 - 2", over="sqrt(2)").factors) == 2


def test_eigenvalues():
    for matrix in ("[2 1; 1 2]", [[2, 1], [1, 2]]):
        assert [root.exact for root in radicand.eigenvalues(matrix).roots] == ["1", "3"]
    with pytest.raises(radicand.Error, match="not square"):
        radicand.eigenvalues([[1, 2]])
