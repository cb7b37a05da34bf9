"""Comparing and rounding a real number exactly, by asking for more of its proved digits until they decide."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction

from ._error import Error

# A real number, as the function that gives so many of its significant digits.
Real = Callable[[int], Decimal]
Bounds = tuple[Fraction, Fraction]

_COUNTS = (20, 100, 1_000, 10_000, 100_000)


def bounds(number: Real) -> Iterator[Bounds]:
    """Ever closer ones. Only an exact 0 has the digits `0`."""
    for count in _COUNTS:
        digits = number(count)
        unit = Fraction(10) ** (digits.adjusted() - count + 1) if digits else Fraction(0)
        yield Fraction(digits) - unit, Fraction(digits) + unit


def order(first: Iterator[Bounds], second: Iterator[Bounds], are_equal: Callable[[], bool]) -> int:
    """The sign of the first less the second."""
    for attempt, ((low, high), (other_low, other_high)) in enumerate(zip(first, second, strict=False)):
        if high < other_low or low > other_high:
            return -1 if high < other_low else 1
        if attempt == 0 and are_equal():
            return 0
    raise Error("the numbers agree in 100,000 digits, and were not proved equal", "limit")


def floor(number: Real, scale: Fraction, equals: Callable[[Fraction], bool]) -> tuple[int, bool]:
    """The floor of the number times `scale`, and whether that product is whole."""
    for low, high in bounds(number):
        below = math.floor(high * scale)
        if below < low * scale:
            return below, False
        if (high - low) * scale < 1 and equals(below / scale):
            return below, True
    raise Error("rounding the number needs more than 100,000 digits", "limit")


def rounded(number: Real, places: int, equals: Callable[[Fraction], bool]) -> int:
    """The number in units of its last place. A tie goes to the even neighbour, as with `round`."""
    halves, is_whole = floor(number, 2 * Fraction(10) ** places, equals)
    return round(Fraction(halves, 2)) if is_whole else (halves + 1) // 2
