"""A function for each command. A problem is text, a SymPy expression or relation, or a list of those for a system."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._answer import Answer, answer_of
from ._error import Error
from ._request import requests
from ._settings import Keywords
from ._source import Source
from ._text import as_list, float_text, highest_first, is_sympy, number_text

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The library refuses a longer number, and `Fraction` would take long to write it out.
_MAX_EXPONENT = 10_000_000


def _answer(command: str, first: Any, second: Any, keywords: Keywords) -> Answer:
    request, with_signs = requests(command, first, second, keywords)
    source = Source(request)
    return answer_of(Source(with_signs) if with_signs and source.is_real() else source)


def solve(problem: Any, /, *symbols: Any, **keywords: Unpack[Keywords]) -> Answer:
    """The exact solutions, with proved digits beside them. An expression without a relation means `= 0`.

    As in SymPy, the unknowns may follow the problem.
    """
    named = [name for given in symbols for name in as_list(given)]
    return _answer("solve", problem, None, {**keywords, "unknowns": named} if named else keywords)


def solve_coefficients(coefficients: Iterable[Any], /, **keywords: Unpack[Keywords]) -> Answer:
    """The same for the polynomial with these rational coefficients, highest power first."""
    if isinstance(coefficients, set | frozenset):
        raise TypeError("the coefficients need an order, which a set does not have")
    return _answer("solve_coefficients", tuple(map(_fraction, as_list(highest_first(coefficients)))), None, keywords)


def _fraction(value: Any) -> Fraction:
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, complex | str) or (is_sympy(value) and not value.is_Float):
        raise Error("a coefficient must be a rational number", help="solve takes any other polynomial")
    decimal = Decimal(float_text(value) if is_sympy(value) else number_text(value))
    if abs(decimal.adjusted()) > _MAX_EXPONENT:
        raise Error("a number is past the limit of 10,000,000 digits", "limit")
    return Fraction(decimal)


def roots(problem: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """Proved digits only. This never waits for factoring or closed forms."""
    return _answer("roots", problem, None, keywords)


def factor(polynomial: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """The irreducible `factors` and their `content`: over the rationals, or as `real`, `complex` or `over` say."""
    return _answer("factor", polynomial, None, keywords)


def apart(fraction: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """The `expression` as a polynomial and partial fractions."""
    return _answer("apart", fraction, None, keywords)


def eigenvalues(matrix: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """The eigenvalues of a square matrix: text, a list of rows, or a NumPy or SymPy matrix."""
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    if isinstance(rows, str):
        return _answer("eigenvalues", rows, None, keywords)
    if not rows or any(len(row) != len(rows) for row in rows):
        raise Error("this matrix is not square")
    return _answer("eigenvalues", [entry for row in rows for entry in row], None, keywords)


def expand(expression: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """The `expression` multiplied out and collected."""
    return _answer("expand", expression, None, keywords)


def simplify(expression: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """A number's simplest form, as `value`; with letters, the simplest `expression`."""
    return _answer("simplify", expression, None, keywords)


def minpoly(number: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """The minimal `polynomial` of an algebraic number, with all its `roots`."""
    return _answer("minpoly", number, None, keywords)


def recognize(decimal: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """A guess at the algebraic number that has these digits: its `value` and its minimal `polynomial`."""
    return _answer("recognize", decimal, None, keywords)


def gcd(first: Any, second: Any = None, /, **keywords: Unpack[Keywords]) -> Answer:
    """The common factor of two polynomials, and its `roots`; of one, its multiple roots."""
    return _answer("gcd", first, second, keywords)


def count(problem: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """The `count` of distinct real solutions from `start` to `stop`; with parameters, in each of the `regions`."""
    return _answer("count", problem, None, keywords)


def sturm(first: Any, second: Any = None, /, **keywords: Unpack[Keywords]) -> Answer:
    """The Sturm sequence, as `steps`, with the `count` of real roots or a pair's characteristic number."""
    return _answer("sturm", first, second, keywords)


def analyze(polynomial: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """The `discriminant`, the kinds of roots, a bound on them, and the stationary and inflection points."""
    return _answer("analyze", polynomial, None, keywords)


def check(*lines: Any, **keywords: Unpack[Keywords]) -> Answer:
    """The `first_error` in someone's own working. Its lines are arguments, a list, or one text parted by `=>`."""
    return _answer("check", [item for line in lines for item in as_list(line)], None, keywords)


def prove(statement: Any, /, **keywords: Unpack[Keywords]) -> Answer:
    """Whether a statement `holds` for all real values: with the case of `equality`, or a `counterexample`."""
    return _answer("prove", statement, None, keywords)


def minimize(objective: Any, conditions: Any = None, /, **keywords: Unpack[Keywords]) -> Answer:
    """The infimum as `value`, or `None`; and the `solutions` and `families` where it is `attained`.

    One or several conditions may follow the objective, or stand in its text after `subject to`.
    """
    return _answer("minimize", [objective, *as_list(conditions)], None, keywords)


def maximize(objective: Any, conditions: Any = None, /, **keywords: Unpack[Keywords]) -> Answer:
    """Does what `minimize` does, for the supremum."""
    return _answer("maximize", [objective, *as_list(conditions)], None, keywords)
