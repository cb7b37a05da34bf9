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


def as_list(value: Any) -> list[Any]:
    """Nothing, one thing, or several."""
    if value is None:
        return []
    if isinstance(value, Mapping | bytes | bytearray):
        raise TypeError(f"text, a number or a SymPy expression is needed, not {type(value).__name__}")
    is_several = isinstance(value, Iterable) or getattr(value, "is_Matrix", False)
    return list(value) if is_several and not isinstance(value, str) else [value]


def whole_text(number: int) -> str:
    """`str` refuses more than 4,300 digits."""
    return str(Decimal(number))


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
