"""One solution."""

import cmath
import json
import numbers
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._error import Error
from ._request import requests
from ._settings import digit_count
from ._source import Source
from ._text import number_text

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


class Root:
    """A solution, or any other number in an answer. `float` and `complex` give it to the last bit.

    `==` with a Python number is exact, as for a `Fraction`: a root 1/10 is not the float `0.1`.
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

    def _key(self) -> tuple[object, ...]:
        return self.exact, self.re, self.im, self.multiplicity

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Root):
            return self._key() == other._key()
        if not isinstance(other, numbers.Complex | Decimal):
            return NotImplemented
        parts = _fractions(other)
        if self.re is None or parts is None:
            return parts is not None and parts[1] == 0 and self.exact == number_text(parts[0])
        if not all(map(_rounds_to, parts, (self.re, self.im or "0"))):
            return False
        exact = self.exact or self._source.with_exact_forms().exact(self._place)
        if exact is None:
            raise Error("a number without an exact form cannot be compared exactly", help="compare its digits")
        difference = f"({exact}) - ({number_text(parts[0])}) - ({number_text(parts[1])})*i"
        answer = requests("simplify", difference, None, {})[0].run().render("json", False, None)[0]
        return bool(json.loads(answer).get("value", {}).get("exact") == "0")

    def __hash__(self) -> int:
        """That of the Python number which it equals."""
        if rational := re.fullmatch(r"(-?[\d.]+)(?:/(\d+))?", self.exact or ""):
            return hash(Fraction(Decimal(rational[1])) / Fraction(Decimal(rational[2] or 1)))
        return hash(self.exact if self.re is None else complex(float(self.re), float(self.im or 0)))

    def __str__(self) -> str:
        return self.exact or (str(self.re) if self.real else f"{self.re} + {self.im}*i".replace("+ -", "- "))

    def __repr__(self) -> str:
        return f"<Root {self}>"

    def _repr_latex_(self) -> str | None:
        return self.latex and f"$\\displaystyle {self.latex}$"
