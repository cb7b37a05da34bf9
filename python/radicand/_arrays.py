"""The roots of whole NumPy arrays of polynomials."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._error import Error
from ._settings import duration
from ._text import highest_first

if TYPE_CHECKING:
    import numpy as np
    import numpy.typing as npt


def _in_order(value: Any) -> Any:
    """NumPy would make an array of a `Polynomial` with the lowest power first."""
    is_nested = isinstance(value, list | tuple) and not all(isinstance(item, int | float) for item in value)
    return [_in_order(item) for item in value] if is_nested else highest_first(value)


def array_roots(coefficients: npt.ArrayLike, /, *, timeout: float | None = None) -> npt.NDArray[np.complex128]:
    """The roots of real polynomials: from the shape `(..., n + 1)`, highest power first, to `(..., n)`.

    A coefficient stands for its exact binary value. Each part of a root is proved to be within one unit in the last
    place, a real root's imaginary part is exactly 0, and a multiple root is repeated. The real roots come first,
    ascending, then the others by their real and imaginary parts. The places that leading zeros leave empty are NaN, as
    are all those of a polynomial that is 0 or has a coefficient that is not finite. `timeout` is for the whole array.
    """
    import numpy as np

    coefficients = _in_order(coefficients)
    given = np.asarray(coefficients)
    if given.dtype.kind == "f" and not isinstance(coefficients, np.ndarray) and (np.abs(given) >= 2**53).any():
        # Beside a float, NumPy has rounded a long integer.
        given = np.asarray(coefficients, dtype=object)
    if isinstance(coefficients, np.ma.MaskedArray):
        given = np.where(np.ma.getmaskarray(coefficients), np.nan, given.astype(object))
    if given.ndim == 0 or given.shape[-1] == 0:
        raise Error("the last axis must hold each polynomial's coefficients")
    if given.dtype.kind == "c" and not given.imag.any():
        given = given.real
    if given.dtype.kind not in "biufO":
        raise Error(f"the coefficients must be real numbers, not {given.dtype}", help="solve takes complex ones")
    try:
        doubles = given.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise Error(f"the coefficients must be real numbers that doubles hold: {error}") from error
    # Only Python compares a long integer with a double exactly.
    doubtful = np.abs(doubles) >= 2**53 if given.dtype.kind in "iu" else ~np.isnan(doubles)
    is_wider = given.dtype.kind in "iuO" or given.itemsize > doubles.itemsize
    if is_wider and given[doubtful].tolist() != doubles[doubtful].tolist():
        raise Error(
            "a coefficient is not exactly a double", help="solve_coefficients takes it; astype(float) rounds it"
        )
    degree = given.shape[-1] - 1
    found = _native.array_roots(doubles.tobytes(), degree, duration(timeout))
    return np.frombuffer(found, np.complex128).reshape(*given.shape[:-1], degree)
