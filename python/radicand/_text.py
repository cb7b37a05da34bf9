"""Python's values as text of the input language."""

import numbers
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from ._error import Error


def is_sympy(value: object) -> bool:
    """Without importing SymPy, which whoever has such a value has done."""
    return isinstance(value, getattr(sys.modules.get("sympy"), "Basic", ()))


def name_of(symbol: Any) -> str:
    """For a SymPy symbol, or what stands for one, as `q(t)` does."""
    return str(symbol.name if symbol.is_Symbol and not symbol.is_Indexed else symbol)


def is_numpy_polynomial(value: object) -> bool:
    series = getattr(sys.modules.get("numpy.polynomial._polybase"), "ABCPolyBase", ())
    return isinstance(value, (series, getattr(sys.modules.get("numpy"), "poly1d", ())))


def highest_first(value: Any) -> Any:
    """The coefficients of one of NumPy's polynomials. Anything else stays as it is."""
    if not is_numpy_polynomial(value):
        return value
    if hasattr(value, "coeffs"):
        return value.coeffs
    if type(value).__name__ != "Polynomial" or list(value.domain) != list(value.window):
        raise Error(
            f"the coefficients of this {type(value).__name__} are not those of the powers of its variable",
            help="convert(kind=numpy.polynomial.Polynomial) gives those",
        )
    return value.coef[::-1]


def polynomial_text(value: Any) -> str:
    """For one of NumPy's polynomials."""
    name = getattr(value, "symbol", None) or getattr(value, "variable", "x")
    terms = [f"({number_text(c)})*{name}^{power}" for power, c in enumerate(highest_first(value)[::-1]) if c]
    return " + ".join(reversed(terms)) or "0"


def as_list(value: Any) -> list[Any]:
    """Nothing, one thing, or several."""
    if value is None:
        return []
    if isinstance(value, Mapping | bytes | bytearray):
        raise TypeError(f"text, a number or a SymPy expression is needed, not {type(value).__name__}")
    is_several = isinstance(value, Iterable) or getattr(value, "is_Matrix", False)
    return list(value) if is_several and not isinstance(value, str) and not is_numpy_polynomial(value) else [value]


def whole_text(number: int) -> str:
    """`str` refuses more than 4,300 digits."""
    return str(Decimal(number))


def float_text(number: Any) -> str:
    """For a SymPy `Float`, which may have more digits or a wider range than a double."""
    is_double = number._prec == 53 and type(number)(float(number)) == number
    return number_text(float(number)) if is_double else str(number)


def number_text(value: object) -> str:
    """A float stands for the shortest decimal that prints as it."""
    if isinstance(value, bool) or not isinstance(value, numbers.Number):
        raise TypeError(f"text, a number or a SymPy expression is needed, not {type(value).__name__}")
    if isinstance(value, numbers.Rational):
        above, below = (whole_text(int(part)) for part in (value.numerator, value.denominator))
        return above if below == "1" else f"{above}/{below}"
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return f"{number_text(value.real)} + ({number_text(value.imag)})*sqrt(-1)"
    text = str(value)
    if not Decimal(text).is_finite():
        raise Error(f"a finite number is needed, not {text}")
    return text.removesuffix(".0")
