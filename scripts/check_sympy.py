"""Checks that SymPy evaluates `--format sympy` to our own digits: scripts/python check_sympy."""

import random
from typing import Any

import sympy
from common import answers, finish, output, text

EQUATIONS = [
    "x^3 - 15x = 4", "x^3 + 2", "x^3 - 7x + 7", "x^4 + 6x^2 - 60x + 36", "x^5 - 5x + 12", "x^7 = 1", "x^3 = 2 + 11i",
    "pi x^2 = 10", "E^5 - E - 1", "x^5 + 4x^4 + 1024x + 2048", "x^10 + 3x^8 + x^2 + 1", "(x - 1)^10 + 4(x - 1)^2 + 2",
]


def value(expression: sympy.Expr) -> complex:
    # Plain `evalf` refines a complex root's rectangle by bisection, which takes minutes.
    close = {root: root.eval_approx(25) for root in expression.atoms(sympy.CRootOf)}
    return complex(expression.xreplace(close).evalf(25))


def agrees(printed: str, answer: dict[str, Any]) -> bool:
    ours = [complex(float(root["re"]), float(root["im"])) for root in answer["roots"]]
    theirs = [value(expression) for expression in sympy.sympify(printed)]
    return len(ours) == len(theirs) and all(abs(a - b) <= 1e-12 * abs(a) for a, b in zip(ours, theirs))


def main() -> None:
    rng, failures = random.Random(1), []
    lines = EQUATIONS + [text([rng.randint(-9, 9) for _ in range(3 + k % 6)] + [rng.randint(1, 3)]) for k in range(30)]
    for form, some in (("auto", lines), ("radicals", EQUATIONS[:7])):
        printed = output(["--format", "sympy", "--form", form], some)
        failures += [line for line, own, answer in zip(some, printed, answers([], some), strict=True) if not agrees(own, answer)]
    a, b, x = sympy.symbols("a b x")
    others = {
        "(x^2 - 2)/(x - 3) <= 0": sympy.solveset((x**2 - 2) / (x - 3) <= 0, x, sympy.S.Reals),
        "x/x = 1": sympy.Complement(sympy.S.Complexes, sympy.FiniteSet(0)),
        "(x - a)(x + b)": [[sympy.true, [a, -b]]],
    }
    for line, printed in zip(others, output(["--format", "sympy"], list(others)), strict=True):
        failures += [f"{line}: {printed}"] * (sympy.sympify(printed) != others[line])
    finish(len(lines) + 7 + len(others), failures)


main()
