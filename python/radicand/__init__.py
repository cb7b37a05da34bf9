"""An exact equation solver: every root as a short radical form, with proved digits.

>>> import radicand
>>> [root.exact for root in radicand.solve("x^3 - 15x = 4").roots]
['-2 - sqrt(3)', '-2 + sqrt(3)', '4']

Each command of the program is a function here, and each flag one of its `Keywords`.
"""

from ._answer import Answer
from ._arrays import array_roots
from ._commands import (
    analyze,
    apart,
    check,
    count,
    eigenvalues,
    expand,
    factor,
    gcd,
    maximize,
    minimize,
    minpoly,
    prove,
    recognize,
    roots,
    simplify,
    solve,
    solve_coefficients,
    sturm,
)
from ._error import Error
from ._native import __version__
from ._parts import Case, Factor, Family, Interval, Line, Note, Region, Solution, Step
from ._root import Root
from ._settings import Keywords
from ._solve_arrays import UndecidedWarning, solve_arrays

__all__ = [
    "Answer",
    "Case",
    "Error",
    "Factor",
    "Family",
    "Interval",
    "Keywords",
    "Line",
    "Note",
    "Region",
    "Root",
    "Solution",
    "Step",
    "UndecidedWarning",
    "__version__",
    "analyze",
    "apart",
    "array_roots",
    "check",
    "count",
    "eigenvalues",
    "expand",
    "factor",
    "gcd",
    "maximize",
    "minimize",
    "minpoly",
    "prove",
    "recognize",
    "roots",
    "simplify",
    "solve",
    "solve_arrays",
    "solve_coefficients",
    "sturm",
]
