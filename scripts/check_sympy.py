"""Checks that SymPy evaluates `--format sympy` to our own digits: scripts/python check_sympy."""

import random
import sys
from typing import Any

import sympy
from common import answers, finish, output, text

EQUATIONS = [
    "x^3 - 15x = 4", "x^3 + 2", "x^3 - 7x + 7", "x^4 + 6x^2 - 60x + 36", "x^5 - 5x + 12", "x^7 = 1", "x^3 = 2 + 11i",
    "pi x^2 = 10", "E^5 - E - 1", "x^5 + 4x^4 + 1024x + 2048", "x^10 + 3x^8 + x^2 + 1", "(x - 1)^10 + 4(x - 1)^2 + 2",
    "4^x + 6^x = 9^x", "ln(x) = 1/2", "x = log(3, 2) + asin(1/3) + sin(20°)", "x^2/(0.1 - x) = 10^-4.7567",
]

SYSTEMS = ["x^2 + y^2 = 4, y = x + 1", "x^2 + y = 11, x + y^2 = 7", "x^3 + y^4 + x y = 17, x^4 + y^2 + 3y = 3x + 5"]

# Each with its command and flags. They are compared with the answers for these values of `a`.
REGIONS = [
    ("x^2 + a x + 4", ["--real"]), ("x^3 = a", ["--real"]), ("x^5 = a - 1", ["--real"]), ("x^3 + 3x = a", ["--real"]),
    ("|x^2 - 4| = a", []), ("sqrt(x + a) = x", []), ("max(x, 2x) = a", []), ("a x^2 + x > 1", []), ("|x - 1| >= a", []),
    ("x^3 - x + a", ["count"]), ("x^5 - 5x^2 + x + a", ["count"]), ("x^2 <= a", ["count"]),
    ("x^2 + y^2 = a, y = x + 1", ["--real"]),
]
VALUES = ["-8", "-4", "-1/4", "0", "1/2", "4", "5"]


# Each with its flags, some solutions, and some values that are none.
PERIODIC = [
    ("2sin(x)^2 - sin(x) = 1", [], "pi/2, -pi/6, 19*pi/6", "0, pi/6"),
    ("cos x = 1/3", [], "acos(1/3), -acos(1/3)", ""),  # SymPy cannot tell that a value is outside this set.
    ("sin x = 1/2", ["--degrees"], "30, -210, 390", "60, -30"),
    ("(x - 1) sin x = 0", [], "1, 0, -3*pi", "2, pi/2"),
    ("sin(x)/x = 0", [], "pi, -pi", "0, 1"),
    ("cos x >= 1/2", [], "0, -1, -pi/3, 7*pi/3", "2, -pi"),
    ("sin(x)/(x - 1)^2 > 0", [], "2, 7", "1, 0, pi, -1"),
    ("tan(x) cos(x) = sin(x)", [], "0, 2, -pi", "pi/2, -pi/2"),
    ("sin x = a", [], "pi/6, -7*pi/6", "0"),
]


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


def sampled(solutions: Any) -> Any:
    """A count as it is, a set by which points it holds, and roots or a system's solutions by their digits."""
    if isinstance(solutions, sympy.Set):
        return [bool(solutions.contains(sympy.Rational(k, 4))) for k in range(-28, 29)]
    if not isinstance(solutions, list):
        return solutions
    points = [own.values() if isinstance(own, dict) else [own] for own in solutions]
    return {tuple(complex(round(z.real, 9), round(z.imag, 9)) for z in map(value, point)) for point in points}


def put(solutions: Any, a: sympy.Expr) -> Any:
    if isinstance(solutions, list):
        return [put(own, a) for own in solutions]
    if isinstance(solutions, dict):
        return {name: put(own, a) for name, own in solutions.items()}
    return sympy.sympify(solutions).subs("a", a)


def agrees_on_regions(line: str, flags: list[str], a: str) -> bool:
    regions = sympy.sympify(output([*flags, "--format", "sympy"], [line])[0])
    applying = [own for condition, own in regions if put(condition, sympy.Rational(a))]
    direct = sympy.sympify(output([*flags, "--format", "sympy", "--let", f"a={a}"], [line])[0])
    return len(applying) == 1 and sampled(put(applying[0], sympy.Rational(a))) == sampled(direct)


def agrees_on_periodic(line: str, flags: list[str], inside: str, outside: str) -> bool:
    """A parameter is 1/2."""
    found = sympy.sympify(output([*flags, "--format", "sympy"], [line])[0])
    if isinstance(found, list):
        [found] = [put(own, sympy.S.Half) for condition, own in found if put(condition, sympy.S.Half)]
    points = [(point, truth) for text, truth in ((inside, True), (outside, False)) for point in sympy.sympify(f"[{text}]")]
    return all(found.contains(point) == truth for point, truth in points)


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
    failures += [f"{line} at {a}" for line, flags in REGIONS for a in VALUES if not agrees_on_regions(line, flags, a)]
    failures += [own[0] for own in PERIODIC if not agrees_on_periodic(*own)]
    finish(len(PERIODIC) + len(REGIONS) * len(VALUES) + len(lines) + len(SYSTEMS) + 9 + len(others), failures)


main()
