"""The keywords of a call, as the caller gives them and as the library takes them."""

import json
import operator
from collections.abc import Mapping
from datetime import timedelta
from typing import Any, Literal, TypedDict

from ._error import Error

DEFAULT_TIMEOUT = 30.0
_NO_LIMIT = 1e9


class Keywords(TypedDict, total=False):
    """What every function takes. A number may be text, a Python number or a SymPy one; a name may be a symbol."""

    form: Literal["auto", "radicals"]
    """`auto` uses cosines where radicals would need i for a real number."""
    digits: int
    """Significant digits; 15 by default."""
    real: bool
    """Real solutions only."""
    start: Any
    """Only real solutions that are at least this."""
    stop: Any
    """Only real solutions that are at most this."""
    pick: Literal["smallest", "largest"] | None
    """Only that real solution."""
    unknowns: Any
    """The name or the names to solve for."""
    eliminate: Any
    """Unknowns that are solved for, and left out of the answer."""
    let: Mapping[Any, Any] | None
    """Values for parameters."""
    assume: Any
    """One or several conditions on the letters, which makes them real."""
    positive: bool
    """Every letter is above 0."""
    complex: bool
    """The unknowns stay complex under `abs`, and beside assumptions."""
    over: Any
    """One or several algebraic numbers, whose field `factor` and `apart` work in."""
    integers: bool
    """Integer solutions only, from `solve` and `count`. Every letter is then an unknown."""
    mod: Any
    """`solve` and `count` work modulo this integer; so does `factor`, for which it must be a prime."""
    degrees: bool
    """Angles are in degrees."""
    names: bool
    """A run of letters is one name, not a product."""
    coeffs: bool
    """The text is a row of coefficients, highest power first."""
    steps: bool
    """Show the working."""
    method: str | None
    """Show the working by this method."""
    pictures: bool
    """Also draw the graph and the roots, for HTML and notebooks."""
    timeout: float | None
    """Seconds; 30 by default, and 0 or `None` for no limit."""


SWITCHES = [name for name, kind in Keywords.__annotations__.items() if kind is bool]


class Settings:
    """The library's options as data: any that it reads, under its own names. Pickles hold this class."""

    unknowns: list[str]
    values: list[tuple[str, str]]
    assume: list[str]
    real: bool
    timeout: float | None

    def __init__(self, **fields: Any) -> None:
        vars(self).update(fields)

    def changed(self, **changes: Any) -> "Settings":
        return Settings(**vars(self) | changes)

    def json(self) -> str:
        return json.dumps(vars(self), ensure_ascii=False)


def seconds(timeout: float | None) -> float | None:
    if timeout is not None and not timeout >= 0:
        raise Error("timeout must be a number of seconds, at least 0")
    return float(timeout) if timeout and timeout < _NO_LIMIT else None


def duration(timeout: float | None) -> timedelta | None:
    allowed = seconds(timeout)
    return None if allowed is None else timedelta(seconds=allowed)


def digit_count(digits: int) -> int:
    if not 1 <= digits < 2**31:
        raise Error("digits must be from 1 to 1,000,000", "unsupported" if digits < 1 else "limit")
    return operator.index(digits)
