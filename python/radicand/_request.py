"""One call, in the text that the library takes, and its answer on the library's side."""

import dataclasses
import itertools
import math
import numbers
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _native
from ._error import Error
from ._settings import DEFAULT_TIMEOUT, SWITCHES, Keywords, Settings, digit_count, duration, seconds
from ._text import as_list, is_numpy_polynomial, is_sympy, name_of, number_text, polynomial_text

_OPTIMA = ("minimize", "maximize")
_ARE_REAL = ("count", "check", "prove", *_OPTIMA)
_TAKE_UNKNOWNS = ("solve", "roots", "count")
_TAKE_ASSUMPTIONS = ("solve", "roots", "analyze", "simplify", "expand", *_ARE_REAL)


@dataclass(frozen=True)
class Request:
    command: str
    first: str | tuple[Fraction, ...]
    second: str | None
    settings: Settings
    symbols: dict[str, Any]
    """The caller's SymPy symbols, by the names that they have in the text."""

    def run(self, **changes: Any) -> _native.Solved:
        settings, timeout = self.settings.changed(**changes).json(), duration(self.settings.timeout)
        try:
            if isinstance(self.first, str):
                return _native.call(self.command, self.first, self.second, settings, timeout)
            return _native.solve_coefficients(self.first, settings, timeout)
        except UnicodeEncodeError as error:
            raise Error("the text has a character that is no Unicode", "syntax") from error

    def own_name(self, name: str) -> str:
        """As the caller knows it."""
        return name_of(self.symbols[name]) if name in self.symbols else name


def requests(command: str, first: Any, second: Any, keywords: Keywords) -> tuple[Request, Request | None]:
    """The call; and the same with its symbols' signs, if those count only should the problem prove a real one."""
    if stray := keywords.keys() - Keywords.__annotations__.keys():
        raise TypeError(f"{command}() got an unexpected keyword argument {min(stray)!r}")
    is_exact = command == "solve_coefficients"
    statements, values = [] if is_exact else as_list(first), dict(keywords.get("let") or {})
    is_matrix = command == "eigenvalues" and not isinstance(first, str)
    are_several = command != "check" and not is_matrix and len(statements) > 1
    if are_several and all(isinstance(value, numbers.Number) for value in statements):
        raise Error("a list of numbers is no problem", help="solve_coefficients takes a polynomial's coefficients")
    given = statements if second is None else [*statements, second]
    unknowns, eliminated, assumed = (as_list(keywords.get(name)) for name in ("unknowns", "eliminate", "assume"))
    ends = [keywords.get("start"), keywords.get("stop")]
    over, modulus = as_list(keywords.get("over")), keywords.get("mod")
    everything = [*given, *unknowns, *eliminated, *assumed, *values, *values.values(), *ends, *over, modulus]
    printer: Any = None
    if trees := [value for value in everything if is_sympy(value)]:
        from ._from_sympy import Printer

        printer = Printer(trees, [value for value in statements if isinstance(value, str)])
    symbols: dict[str, Any] = printer.symbols if printer else {}
    by_own_name = {name_of(symbol): name for name, symbol in reversed(symbols.items())}

    def text(value: Any) -> str:
        if is_numpy_polynomial(value):
            return polynomial_text(value)
        if hasattr(value, "_as_input_"):
            return str(value._as_input_())
        try:
            return value if isinstance(value, str) else printer.text(value) if is_sympy(value) else number_text(value)
        except RecursionError as error:
            raise Error("the expression is too deeply nested", "limit") from error

    def names(given: Sequence[Any]) -> list[str]:
        words = (
            _native.split_names(name) if isinstance(name, str) and name not in by_own_name else [name] for name in given
        )
        return [
            by_own_name.get(name.strip(), name) if isinstance(name, str) else text(name)
            for all_ in words
            for name in all_
        ]

    def statement(value: Any) -> str:
        is_bare = are_several and getattr(value, "is_commutative", False)
        return text(value) + " = 0" * bool(is_bare)

    start, stop = (
        None if end is None or end == no_end else text(end)
        for end, no_end in zip(ends, (-float("inf"), float("inf")), strict=True)
    )
    switches = {name: bool(keywords.get(name)) for name in SWITCHES}
    switches["names"] |= any(map(is_sympy, given))
    settings = Settings(
        **switches,
        form=keywords.get("form", "auto"),
        digits=digit_count(keywords.get("digits", 15)),
        start=start,
        stop=stop,
        unknowns=names(unknowns),
        eliminate=names(eliminated),
        values=[(names([name])[0], text(value)) for name, value in values.items()],
        assume=[text(condition) for condition in assumed],
        over=[text(number) for number in over],
        modulus=None if modulus is None else text(modulus),
        verbatim=bool(given) and all(map(is_sympy, given)),
        method=keywords.get("method"),
        pick=keywords.get("pick"),
        timeout=seconds(keywords.get("timeout", DEFAULT_TIMEOUT)),
    )
    problem = first if is_exact else ("\n" if command == "check" else "; ").join(map(statement, statements))
    if command in _OPTIMA and are_several:
        problem = f"{text(statements[0])} subject to {'; '.join(map(statement, statements[1:]))}"
    if is_matrix:
        order = math.isqrt(len(statements))
        rows = (", ".join(map(text, statements[at : at + order])) for at in range(0, order**2, order))
        problem = f"[[{'], ['.join(rows)}]]"
    request = Request(command, problem, None if second is None else text(second), settings, symbols)
    if printer and printer.stand_ins:
        if command in _TAKE_UNKNOWNS and not unknowns:
            part = next(iter(printer.stand_ins))
            raise Error(f"{part} is not supported unless the unknowns are named", help="as in solve(equations, x, y)")
        printer.refuse_hidden([*settings.unknowns, *names(eliminated), *dict(settings.values)])
    if not symbols or command not in _TAKE_ASSUMPTIONS or modulus is not None:
        return request, None
    return _with_assumptions(request, printer.assumptions, len(statements))


def _with_assumptions(
    request: Request, assumptions: Callable[[], list[str]], count: int
) -> tuple[Request, Request | None]:
    """An assumption makes every letter real, so that of a parameter must not cost a complex unknown its roots."""
    settings, signs = request.settings, assumptions()
    letters = [name for name in request.symbols if name not in dict(settings.values)]
    usual = [name for name in letters if name.rstrip("0123456789_") in (("x",) if count == 1 else ("x", "y", "z", "w"))]
    unknowns = settings.unknowns or (letters if len(letters) <= count else usual or letters)
    if request.command in ("simplify", "expand", "check", "prove", *_OPTIMA):
        unknowns = letters
    are_real = all(name in request.symbols and request.symbols[name].is_real for name in unknowns)
    if _are_integers(request, unknowns):
        settings = settings.changed(integers=True)
        request = dataclasses.replace(request, settings=settings)
    is_solved = request.command in ("solve", "roots")
    if letters and all(request.symbols[name].is_positive for name in letters) and are_real:
        real = settings.changed(positive=True)
    else:
        real = settings.changed(real=settings.real or is_solved, assume=settings.assume + signs)
    signed = dataclasses.replace(request, settings=real)
    if (are_real and unknowns) or settings.real or request.command in _ARE_REAL:
        return signed, None
    return request, signed if signs and is_solved else None


def _are_integers(request: Request, unknowns: list[str]) -> bool:
    """Whether the symbols ask for integer solutions. An assumption that cannot be obeyed is refused."""
    symbols = [request.symbols.get(name) for name in unknowns]
    whole = [symbol for symbol in symbols if getattr(symbol, "is_integer", False)]
    if not whole or request.command not in (*_TAKE_UNKNOWNS, "prove", *_OPTIMA):
        return False
    help = "use symbols that are only real"
    if request.command not in ("solve", "count"):
        raise Error(f"{request.command} does not take an integer symbol such as {whole[0]}", help=help)
    if len(whole) < len(symbols):
        raise Error(f"{whole[0]} is an integer, so every unknown must be one", help=help)
    for symbol, kind in itertools.product(whole, ("even", "odd", "prime", "composite")):
        if getattr(symbol, f"is_{kind}"):
            raise Error(f"the assumption that {symbol} is {kind} is not supported", help="use integer=True alone")
    return True


def with_values(request: Request, values: Mapping[Any, Any], unknowns: list[str]) -> Request:
    """The same call with more values, and with the unknowns that it had."""
    by_symbol = {symbol: name for name, symbol in request.symbols.items()}
    by_own_name = {request.own_name(name): name for name in reversed(request.symbols)}
    if any(getattr(value, "free_symbols", None) for value in values.values()):
        raise Error("subs takes numbers", help="put a formula into the equation, and solve that")
    names = [by_symbol.get(key, name_of(key)) if is_sympy(key) else by_own_name.get(key, key) for key in values]
    if taken := next((name for name in names if name in unknowns), None):
        raise Error(f"{request.own_name(taken)} is an unknown, and subs gives values to parameters")
    written, _ = requests("simplify", "0", None, {"let": dict(zip(names, values.values(), strict=True))})
    given = dict(request.settings.values) | dict(written.settings.values)
    settings = request.settings.changed(values=list(given.items()), unknowns=request.settings.unknowns or unknowns)
    return dataclasses.replace(request, settings=settings)
