"""Checks that SymPy evaluates `--format sympy` to our own digits: scripts/python check_sympy."""

import random
import sys
from typing import Any

import sympy
from common import answers, finish, output, text

EQUATIONS = [
    "x^3 - 15x = 4", "x^3 + 2", "x^3 - 7x + 7", "x^4 + 6x^2 - 60x + 36", "x^5 - 5x + 12", "x^7 = 1", "x^3 = 2 + 11i",
    "pi x^2 = 10", "E^5 - E - 1", "x^5 + 4x^4 + 1024x + 2048", "x^10 + 3x^8 + x^2 + 1", "(x - 1)^10 + 4(x - 1)^2 + 2",
]

SYSTEMS = ["x^2 + y^2 = 4, y = x + 1", "x^2 + y = 11, x + y^2 = 7", "x^3 + y^4 + x y = 17, x^4 + y^2 + 3y = 3x + 5"]


def value(expression: sympy.Expr) -> complex:
    # Plain `evalf` refines a complex root's rectangle by bisection, which takes minutes.
    close = {root: root.eval_approx(25) for root in expression.atoms(sympy.CRootOf)}
    return complex(expression.xreplace(close).evalf(25))


def loaded(printed: str) -> Any:
    """Under Python's usual limit on the digits of an integer, which `common` lifts."""
    sys.set_int_max_str_digits(sys.int_info.default_max_str_digits)
    try:
        return sympy.sympify(printed)
    finally:
        sys.set_int_max_str_digits(0)


def agrees(printed: str, answer: dict[str, Any]) -> bool:
    ours = [complex(float(root["re"]), float(root["im"])) for root in answer["roots"]]
    theirs = [value(expression) for expression in sympy.sympify(printed)]
    return len(ours) == len(theirs) and all(abs(a - b) <= 1e-12 * abs(a) for a, b in zip(ours, theirs))


def agrees_on_system(printed: str, answer: dict[str, Any]) -> bool:
    ours = [{name: complex(float(z["re"]), float(z["im"])) for name, z in own["values"].items()} for own in answer["solutions"]]
    theirs = [{str(name): value(z) for name, z in own.items()} for own in sympy.sympify(printed)]
    return len(ours) == len(theirs) and all(abs(a[name] - b[name]) <= 1e-12 * abs(a[name]) for a, b in zip(ours, theirs) for name in a)


def main() -> None:
    rng, failures = random.Random(1), []
    lines = EQUATIONS + [text([rng.randint(-9, 9) for _ in range(3 + k % 6)] + [rng.randint(1, 3)]) for k in range(30)]
    for form, some in (("auto", lines), ("radicals", EQUATIONS[:7])):
        printed = output(["--format", "sympy", "--form", form], some)
        failures += [line for line, own, answer in zip(some, printed, answers([], some), strict=True) if not agrees(own, answer)]
    systems = zip(SYSTEMS, output(["--format", "sympy"], SYSTEMS), answers([], SYSTEMS), strict=True)
    failures += [line for line, own, answer in systems if not agrees_on_system(own, answer)]
    a, b, x, y = sympy.symbols("a b x y")
    others = {
        "(x^2 - 2)/(x - 3) <= 0": sympy.solveset((x**2 - 2) / (x - 3) <= 0, x, sympy.S.Reals),
        "x/x = 1": sympy.Complement(sympy.S.Complexes, sympy.FiniteSet(0)),
        "(x - a)(x + b)": [[sympy.true, [a, -b]]],
        "x(x - 1) = 0, x(y - 2) = 0": [{x: 1, y: 2}, {x: 0}],
        "a x = 1, y = x": [[sympy.Ne(a, 0), [{x: 1 / a, y: 1 / a}]], [sympy.Eq(a, 0), []]],
        "x = 1e5000": [sympy.Integer(10) ** 5000],
        "7^6000 x = -3^10000": [-sympy.Rational(3**10000, 7**6000)],
        "x = lambda*gamma*mass": [[sympy.true, [sympy.Mul(*sympy.symbols("lambda gamma mass"))]]],
    }
    for line, printed in zip(others, output(["--format", "sympy"], list(others)), strict=True):
        failures += [f"{line}: {printed}"] * (loaded(printed) != others[line])
    ends = loaded(output(["--format", "sympy", "--form", "radicals"], ["x^3 - 3x + 1 > 0"])[0])
    failures += ["ends written with i"] * ([bool(ends.contains(k)) for k in (-2, 0, 1, 2)] != [False, True, False, True])
    [long] = loaded(output(["roots", "--format", "sympy", "--digits", "5000"], ["3x = 1e-9000"])[0])
    failures += ["5,000 digits"] * bool(abs(3 * long * 10**9000 - 1) > sympy.Rational(1, 10**4990))
    finish(len(lines) + len(SYSTEMS) + 9 + len(others), failures)


main()
