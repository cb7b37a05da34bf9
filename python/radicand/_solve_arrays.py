"""One equation, solved for whole arrays of its parameters."""

from __future__ import annotations

import time
import warnings
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._error import Error
from ._request import requests
from ._settings import Keywords, duration, seconds
from ._text import is_sympy, name_of

if TYPE_CHECKING:
    import numpy as np
    import numpy.typing as npt

_ROWS_A_CALL = 1 << 15
"""So many rows are copied at a time, so that memory does not grow with the arrays."""
_END_NAMES = {"start": "Z_90001", "stop": "Z_90002"}
"""An end of the range that is an array is one more parameter."""


class UndecidedWarning(RuntimeWarning):
    """Some rows of `solve_arrays` are NaN although they may have a solution."""


def _doubles(name: str, values: Any) -> npt.NDArray[Any]:
    """Without a copy, if they are numbers of NumPy's. A missing value is NaN."""
    import numpy as np

    try:
        if isinstance(values, np.ma.MaskedArray):
            values = np.ma.filled(values.astype(np.result_type(values, float)), np.nan)
        elif hasattr(values, "isna") and values.dtype.kind in "biufO" and values.isna().any():
            values = values.to_numpy(float, na_value=np.nan)
        array = np.asarray(values)
        if array.dtype.kind == "O":
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise Error(f"the values of {name} must be real numbers: {error}") from error
    if array.dtype.kind not in "biuf":
        raise Error(f"the values of {name} must be real numbers, not {array.dtype}")
    return array


def _check_labels(columns: list[Any]) -> None:
    """pandas pairs rows by their labels, and arrays by their places. Where those differ, neither is safe to assume."""
    labels = [column.index for column in columns if hasattr(getattr(column, "index", None), "equals")]
    if not all(other.equals(labels[0]) for other in labels[1:]):
        raise Error("the columns have different indexes", help="align them, or pass to_numpy() of each")


def solve_arrays(
    equation: Any,
    unknown: Any,
    values: Any,
    /,
    *,
    start: Any = None,
    stop: Any = None,
    pick: Literal["smallest", "largest"] | None = None,
    assume: Any = None,
    let: Any = None,
    positive: bool = False,
    degrees: bool = False,
    names: bool = False,
    timeout: float | None = None,
) -> npt.NDArray[np.float64]:
    """The real solution of one equation, for each row of its parameters' values, with 13 proved digits or more.

    `values` is a data frame, or maps names or symbols to arrays, which are broadcast together. `start` and `stop` may
    be arrays too, or text that uses the parameters. Values are taken as doubles, each with its exact binary value.

    A row is NaN if it has no solution or a value that is not finite. So is a row that cannot be decided, or that has
    several solutions and no `pick`: one `UndecidedWarning` counts those. `timeout` is for the whole call.
    """
    import numpy as np

    began, allowed = time.monotonic(), seconds(timeout)
    if not hasattr(values, "keys"):
        raise TypeError(f"the values are needed by their names, as a dict or a data frame, not {type(values).__name__}")
    ends: dict[str, Any] = {"start": start, "stop": stop}
    end_columns = {}
    for keyword, end in ends.items():
        # A double is compared with the other doubles, and not as the decimal that it prints as.
        if np.ndim(end) > 0 or (isinstance(end, float | np.floating) and np.isfinite(end) and end % 1):
            if np.isinf(_doubles(keyword, end)).any():
                raise Error(f"an array for {keyword} must be finite", help="a large number will do")
            ends[keyword], end_columns[_END_NAMES[keyword]] = _END_NAMES[keyword], end
    keywords: Keywords = {"start": ends["start"], "stop": ends["stop"], "assume": assume, "let": let}
    keywords |= {"unknowns": unknown, "real": True, "positive": positive, "degrees": degrees, "names": names}
    request, _ = requests("roots", equation, None, keywords | {"pick": pick})
    in_text = {request.own_name(name): name for name in reversed(request.symbols)}
    by_symbol = {symbol: name for name, symbol in request.symbols.items()}
    keys = list(values.keys())
    own_names = [name_of(key) if is_sympy(key) else str(key) for key in keys]
    headings = [by_symbol.get(key, in_text.get(name, name)) for key, name in zip(keys, own_names, strict=True)]
    compiled = _native.ArrayEquation(
        str(request.first), [*headings, *end_columns], request.settings.json(), duration(allowed)
    )
    sources = [(name, values, key) for name, key in zip(own_names, keys, strict=True)]
    sources += [(keyword, end_columns, name) for keyword, name in _END_NAMES.items() if name in end_columns]
    used = [(name, source[key]) for name, source, key in (sources[place] for place in compiled.columns())]
    _check_labels([column for _, column in used])
    arrays = [_doubles(name, column) for name, column in used]
    try:
        # Columns that the equation does not use still give a frame's result its length.
        shape = np.broadcast_shapes(getattr(values, "shape", ())[:-1], *(array.shape for array in arrays))
    except ValueError as error:
        raise Error(f"the arrays do not fit together: {error}") from error
    return _solved(compiled, arrays, shape, None if allowed is None else began + allowed)


def _solved(
    compiled: _native.ArrayEquation, arrays: list[npt.NDArray[Any]], shape: tuple[int, ...], deadline: float | None
) -> npt.NDArray[np.float64]:
    import numpy as np

    result, undecided, first = np.empty(shape), 0, ""
    flat, spread = result.reshape(-1), [np.broadcast_to(array, shape) for array in arrays]
    columns = [array.reshape(-1) if array.ndim == 1 or array.flags.c_contiguous else array.flat for array in spread]
    for at in range(0, flat.size, _ROWS_A_CALL):
        rows = min(_ROWS_A_CALL, flat.size - at)
        block = b"".join(column[at : at + rows].astype(np.float64, copy=False).tobytes() for column in columns)
        left = None if deadline is None else max(deadline - time.monotonic(), 1e-6)
        found, doubt = compiled.solve(block, rows, duration(left))
        flat[at : at + rows] = np.frombuffer(found)
        if doubt:
            undecided += doubt[0] if arrays else rows
            index = ", ".join(map(str, np.unravel_index(at + doubt[1], shape or (1,))))
            first = first or f"At [{index}], {doubt[2]}"
    if undecided:
        message = f"{undecided} of {flat.size} rows were not decided, and are NaN. {first}"
        warnings.warn(message, UndecidedWarning, stacklevel=3)
    return result
