"""One solution."""

import cmath
import itertools
import json
import math
import numbers
import operator
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _rounding
from ._error import Error
from ._request import requests
from ._settings import digit_count
from ._source import Source
from ._text import is_sympy, number_text

# A decimal of so many digits is far nearer to the number than any two floats are to each other.
_FLOAT_DIGITS = 20


def _fractions(number: Any) -> tuple[Fraction, Fraction] | None:
    """The exact real and imaginary parts, if it is finite."""
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator)), Fraction(0)
    if isinstance(number, Decimal):
        return (Fraction(number), Fraction(0)) if number.is_finite() else None
    value = complex(number)
    return (Fraction(value.real), Fraction(value.imag)) if cmath.isfinite(value) else None


def _rounds_to(number: Fraction, digits: str) -> bool:
    """Whether it is within one unit in their last place."""
    decimal = Decimal(digits)
    return abs(number - Fraction(decimal)) <= Fraction(10) ** int(decimal.as_tuple().exponent)


def _is_zero(expression: str) -> bool:
    answer = requests("simplify", expression, None, {})[0].run().render("json", False, None)[0]
    return bool(json.loads(answer).get("value", {}).get("exact") == "0")


def _in_floats(
    operation: Callable[[Any, Any], Any],
) -> tuple[Callable[["Root", Any], Any], Callable[["Root", Any], Any]]:
    """The operator and its reflection. SymPy's expressions are left to SymPy, which stays exact."""

    def apply(*operands: Any) -> Any:
        if any(is_sympy(operand) or not isinstance(operand, Root | numbers.Complex) for operand in operands):
            return NotImplemented
        return operation(*(operand._inexact() if isinstance(operand, Root) else operand for operand in operands))

    return apply, lambda root, other: apply(other, root)


def _ordering(holds: Callable[[int, int], bool]) -> Callable[["Root", Any], Any]:
    def compare(root: "Root", other: Any) -> Any:
        if not isinstance(other, Root | numbers.Real | Decimal):
            return NotImplemented
        digits = _rounding.bounds(root._real())
        if isinstance(other, Root):
            return holds(_rounding.order(digits, _rounding.bounds(other._real()), lambda: root == other), 0)
        if (parts := _fractions(other)) is None:
            return not math.isnan(other) and holds(-1 if float(other) > 0 else 1, 0)
        return holds(_rounding.order(digits, itertools.repeat((parts[0], parts[0])), lambda: root == other), 0)

    return compare


class Root:
    """A solution, or any other number in an answer. `float` and `complex` give it to the last bit.

    Comparing and rounding are exact, as for a `Fraction`: a root 1/10 is not the float `0.1`. Arithmetic gives a
    `float` or a `complex`, or beside a SymPy expression an exact one.
    """

    __module__ = "radicand"

    def __init__(self, data: Mapping[str, Any], source: Source, index: int) -> None:
        self.exact: str | None = data.get("exact")
        """The exact form, which may use the names in the `where` of its answer. `roots` gives none."""
        self.latex: str | None = data.get("latex")
        self.multiplicity: int = data.get("multiplicity", 1)
        self.real: bool | None = data.get("real")
        """Whether it is real; `None` for a formula in parameters."""
        self.re: str | None = data.get("re")
        """The proved digits of the real part, as many as the call asked for."""
        self.im: str | None = data.get("im")
        self._source, self._place = source, index

    def digits(self, count: int) -> tuple[Decimal, Decimal]:
        """The real and the imaginary part, each proved to so many significant digits."""
        if self.re is None:
            raise Error("a formula in parameters has no digits", help="give them values with let=")
        try:
            parts = self._source.digits(self._place, digit_count(count))
        except Error as error:
            if self.exact is not None or error.code != "unsupported" or count < 1:
                raise
            parts = self._source.digits_anew(self._place, count)
        if parts is None:
            raise Error("a number has lost its digits", "internal")
        return Decimal(parts[0]), Decimal(parts[1])

    def to_sympy(self) -> Any:
        """The exact form, with its named parts put in, in the caller's symbols."""
        return self._source.sympy(self._place)

    def __complex__(self) -> complex:
        if self.re is None:
            raise TypeError("a formula in parameters is no number")
        return complex(*map(float, self.digits(_FLOAT_DIGITS)))

    def __float__(self) -> float:
        if self.real is False:
            raise TypeError("the root is not real; complex() takes it")
        return complex(self).real

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _inexact(self) -> float | complex:
        return float(self) if self.real else complex(self)

    def _real(self) -> _rounding.Real:
        if not self.real:
            raise TypeError("only a real number can be ordered or rounded")
        return lambda count: self.digits(count)[0]

    def _as_input_(self) -> str:
        """The exact form with its named parts put in."""
        source = self._source if self.exact else self._source.with_exact_forms()
        exact = self.exact or source.exact(self._place)
        if exact is None:
            raise Error("a number without an exact form cannot be used exactly", help="use its digits")
        return source.written_out(exact, self._place)

    def _equals(self, other: "Root") -> bool:
        if (self._place, self._source.render("json")) == (other._place, other._source.render("json")):
            return True
        if self.re is None or other.re is None:
            return self.re == other.re and self._as_input_() == other._as_input_()
        pairs = zip(self.digits(_FLOAT_DIGITS), other.digits(_FLOAT_DIGITS), strict=True)
        if any(abs(Fraction(a) - Fraction(b)) > abs(Fraction(a)) / 10 ** (_FLOAT_DIGITS - 2) for a, b in pairs):
            return False
        ours, theirs = self._as_input_(), other._as_input_()
        return ours == theirs or _is_zero(f"({ours}) - ({theirs})")

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Root):
            return self._equals(other)
        if not isinstance(other, numbers.Complex | Decimal):
            return NotImplemented
        parts = _fractions(other)
        if self.re is None or parts is None:
            return parts is not None and parts[1] == 0 and self.exact == number_text(parts[0])
        if not all(map(_rounds_to, parts, (self.re, self.im or "0"))):
            return False
        return _is_zero(f"({self._as_input_()}) - ({number_text(parts[0])}) - ({number_text(parts[1])})*i")

    __lt__, __le__, __gt__, __ge__ = map(_ordering, (operator.lt, operator.le, operator.gt, operator.ge))
    __add__, __radd__ = _in_floats(operator.add)
    __sub__, __rsub__ = _in_floats(operator.sub)
    __mul__, __rmul__ = _in_floats(operator.mul)
    __truediv__, __rtruediv__ = _in_floats(operator.truediv)
    __pow__, __rpow__ = _in_floats(operator.pow)

    def __neg__(self) -> float | complex:
        return -self._inexact()

    def __abs__(self) -> float:
        return abs(self._inexact())

    def __bool__(self) -> bool:
        return self != 0

    def __floor__(self) -> int:
        return _rounding.floor(self._real(), Fraction(1), self.__eq__)[0]

    def __ceil__(self) -> int:
        below, is_whole = _rounding.floor(self._real(), Fraction(1), self.__eq__)
        return below if is_whole else below + 1

    def __int__(self) -> int:
        below = math.floor(self)
        return below if below >= 0 else math.ceil(self)

    __trunc__ = __int__

    def __round__(self, places: int | None = None) -> int | float:
        units = _rounding.rounded(self._real(), places or 0, self.__eq__)
        return units if places is None else float(units / Fraction(10) ** places)

    def __format__(self, spec: str) -> str:
        """With `f`, every place is right, however many. Other kinds of number format are those of a `float`."""
        fixed = re.search(r"(?:\.(\d+))?[fF]$", spec)
        if fixed and self.real:
            places = int(fixed[1] or 6)
            sign, digits, _ = Decimal(_rounding.rounded(self._real(), places, self.__eq__)).as_tuple()
            return format(Decimal((sign, digits, -places)), f"{spec[: fixed.start()]}.{places}f")
        is_numeric = re.search(r"([eEfFgGn%]|\.\d+)$", spec)
        return format(self._inexact() if is_numeric else str(self), spec)

    def __hash__(self) -> int:
        """That of the Python number which it equals."""
        if rational := re.fullmatch(r"(-?[\d.]+)(?:/(\d+))?", self.exact or ""):
            return hash(Fraction(Decimal(rational[1])) / Fraction(Decimal(rational[2] or 1)))
        return hash(self._as_input_() if self.re is None else complex(self))

    def __str__(self) -> str:
        return self.exact or (str(self.re) if self.real else f"{self.re} + {self.im}*i".replace("+ -", "- "))

    def __repr__(self) -> str:
        return f"<Root {self}>"

    def _repr_latex_(self) -> str | None:
        return self.latex and f"$\\displaystyle {self.latex}$"
