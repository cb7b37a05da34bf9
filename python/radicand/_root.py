"""One solution."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from ._error import Error
from ._settings import digit_count
from ._source import Source

# A decimal of so many digits is far nearer to the number than any two floats are to each other.
_FLOAT_DIGITS = 20


class Root:
    """A solution, or any other number in an answer. `float` and `complex` give it to the last bit."""

    __module__ = "radicand"

    def __init__(self, data: Mapping[str, Any], source: Source, place: int) -> None:
        self.exact: str | None = data.get("exact")
        """The exact form, which may use the names in the `where` of its answer. `roots` gives none."""
        self.latex: str | None = data.get("latex")
        self.multiplicity: int = data.get("multiplicity", 1)
        self.real: bool | None = data.get("real")
        """Whether it is real; `None` for a formula in parameters."""
        self.re: str | None = data.get("re")
        """The proved digits of the real part, as many as the call asked for."""
        self.im: str | None = data.get("im")
        self._source, self._place = source, place

    def digits(self, count: int) -> tuple[Decimal, Decimal]:
        """The real and the imaginary part, each proved to so many significant digits."""
        if self.re is None:
            raise Error("a formula in parameters has no digits", help="give them values with --let")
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
        return self._key() == other._key() if isinstance(other, Root) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        return self.exact or (str(self.re) if self.real else f"{self.re} + {self.im}*i".replace("+ -", "- "))

    def __repr__(self) -> str:
        return f"<Root {self}>"

    def _repr_latex_(self) -> str | None:
        return self.latex and f"$\\displaystyle {self.latex}$"
