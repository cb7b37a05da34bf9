"""What a command found."""

import dataclasses
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from . import _native
from ._error import Error
from ._parts import Case, Factor, Family, Findings, Interval, Line, NoSequenceError, Note, Region, Solution, Step
from ._request import requests, with_values
from ._root import Root
from ._source import Source, numbers_in, parts_of

Json = dict[str, Any]


@dataclass(frozen=True, eq=False, repr=False)
class Answer(Findings):
    """What a command found. `kind` says which fields matter, and `to_dict` has all that the JSON has.

    With finitely many solutions it is a sequence of them. It prints as the command's text,
    shows as mathematics in a notebook, and can be pickled.
    """

    __module__ = "radicand"

    regions: list[Region]
    cases: list[Case]
    also: list[Root]
    """Beside a `period`, the solutions that do not repeat."""
    value: Root | None
    """From `simplify` without letters; from `minimize` and `maximize`, the bound, if there is one."""
    equation: str
    """The input as it was understood."""
    unknowns: list[str]
    expression: str | None
    """From `expand`, and with letters from `simplify` and `gcd`."""
    polynomial: str | None
    """From `gcd` and `minpoly`."""
    factors: list[Factor]
    content: str | None
    """From `factor`: the number in front."""
    discriminant: str | None
    stable: str | None
    """From `analyze` with parameters: when every root has a negative real part."""
    lines: list[Line]
    first_error: int | None
    """From `check`: the first wrong line, counted from 1."""
    steps: list[Step]
    notes: list[Note]
    complete: bool
    """False if solutions may be missing, or if time ran out after the digits were certified. A note says which."""
    _source: Source
    holds: bool | None = None
    """From `prove`: whether the statement is true."""
    counterexample: dict[str, Root] | None = None
    example: dict[str, Root] | None = None
    """For a true statement with `for some`."""
    equality: str | None = None
    """For a true statement with `<=` or `>=`: the condition for equality, where it was found."""
    attained: bool | None = None
    """From `minimize` and `maximize`: whether the `value` is taken anywhere."""

    def to_dict(self) -> Json:
        """The answer as the command's JSON has it."""
        return dict(json.loads(self._source.render("json")[0]))

    def to_sympy(self) -> Any:
        """As `render("sympy")` reads: a list of roots or of dicts, a set, an expression, or pairs with conditions."""
        return self._source.sympy(None)

    def sympy_cases(self) -> list[tuple[Any, Any]]:
        """Each condition on the parameters with its solutions, in SymPy. The first that holds applies."""
        from sympy import true

        pairs = self.to_sympy() if self.kind in ("cases", "regions") else [(true, self.to_sympy())]
        return [(condition, solutions) for condition, solutions in pairs]

    def sympy_families(self) -> list[tuple[Any, dict[Any, Any]]]:
        """Each of the `families` in SymPy: its condition, and the other unknowns in terms of the free ones."""
        from sympy import true

        if self.kind != "solutions" or any(family.least for family in self.families):
            raise Error("only the families of a system without parameters are listed so", help="use to_sympy()")
        items = self.to_sympy()[len(vars(self)["solutions"]) :]
        return [(true, item) if isinstance(item, dict) else (item[0], item[1]) for item in items]

    def sympy_factors(self) -> list[tuple[Any, int]]:
        """Each of the `factors` in SymPy, with its multiplicity."""

        def built(polynomial: str) -> Any:
            request, _ = requests("expand", polynomial, None, {"names": True})
            return Source(dataclasses.replace(request, symbols=self._source.request.symbols)).sympy(None)

        return [(built(factor.polynomial), factor.multiplicity) for factor in self.factors]

    def piecewise(self) -> list[Any]:
        """The first, the second, ... solution as a SymPy `Piecewise` in the parameters, which `lambdify` takes.

        For a system, each is a dict of those. It is `nan` in a case that has fewer solutions, or infinitely many.
        """
        from ._to_sympy import piecewise

        findings: list[Findings] = [*self.cases, *self.regions] or [self]
        cases = []
        for case, (condition, solutions) in zip(findings, self.sympy_cases(), strict=True):
            is_listed = case.kind in ("roots", "solutions") and case.period is None and not case.families
            is_listed = is_listed and not any(solution.periods for solution in vars(case)["solutions"])
            cases.append((condition, solutions if is_listed else []))
        if not self.complete or (self and not any(solutions for _, solutions in cases)):
            raise Error("the solutions are no finite list of formulas", help="use sympy_cases()")
        return piecewise(cases)

    def subs(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> "Answer":
        """The answer where parameters have these values. It is solved anew, so that the right case applies."""
        data = self.to_dict()
        unknowns = (data.get("unknowns") or [data["unknown"]]) if self.kind in ("cases", "regions") else []
        return answer_of(Source(with_values(self._source.request, {**(values or {}), **named}, unknowns)))

    @property
    def certainty(self) -> str | None:
        """`proved` if no solution is missing, `probable` if that rests on random primes, and `None` if some may be."""
        return str(self.to_dict().get("certainty", "proved")) if self.complete else None

    def _members(self) -> list[Any]:
        cases: list[Findings] = [*self.cases, *self.regions]
        if not self.complete:
            raise NoSequenceError("solutions may be missing; .roots or .solutions has those that were found")
        if len(cases) > 1:
            raise NoSequenceError(f"the solutions depend on the parameters; use .{self.kind}, .subs() or .piecewise()")
        return cases[0]._members() if cases else super()._members()

    def __bool__(self) -> bool:
        """Whether there is a solution, for some values of any parameters; from `prove`, whether the statement holds."""
        if self.kind not in ("roots", "intervals", "solutions", "periodic", "all", "count", "cases", "regions"):
            return self.holds is not False
        if super().__bool__() or any([*self.cases, *self.regions]):
            return True
        if not self.complete:
            raise NoSequenceError("no solution was found, but some may be missing")
        return False

    def render(self, format: str = "text", *, standalone: bool = False, bare: bool = False) -> str:
        """As `text`, `latex`, `json`, `csv`, `html`, `sympy` or `wolfram`; or its real solutions as code, in `c`,
        `python` or `excel`. With `standalone`, a whole document. With `bare`, the result alone, as text or LaTeX."""
        if bare:
            return self._source.render_bare(format)
        if format in ("c", "python", "excel"):
            return self._source.code(format)
        return self._source.render(format, standalone or format == "csv")[0]

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    __repr__ = __str__

    def _repr_latex_(self) -> str:
        return self.render("latex")

    def _repr_html_(self) -> str:
        # Nested in one class, the page's rules leave the notebook's own alone.
        rules = _native.page_start().partition("<style>")[2].partition("</style>")[0].replace(":root", "&")
        style = f".radicand {{ {rules} color-scheme: inherit; p {{ margin: .3rem 0 }} }}"
        return f'<div class="radicand"><style>{style}</style>{self.render("html")}</div>'


class _Reader:
    """Reads JSON in which each number has been given its `place`."""

    def __init__(self, source: Source) -> None:
        self.source, self.name = source, source.request.own_name

    def root(self, data: Json) -> Root:
        return Root(data, self.source, data["place"])

    def optional(self, data: Json | None) -> Root | None:
        return None if data is None else self.root(data)

    def family(self, data: Json) -> Family:
        def forms(key: str) -> dict[str, str]:
            return {self.name(name): value["exact"] for name, value in data.get(key, {}).items()}

        # Python refuses to read a very long integer from text, but not from a decimal.
        least = {name: int(Decimal(value)) for name, value in forms("least").items()}
        sequence = least or None, forms("next") or None, forms("previous") or None
        conditions = data.get("if"), data["zero"], data["nonzero"]
        free = [*map(self.name, data["free"])]
        return Family(free, forms("values"), *conditions, parts_of(data), self.periods(data), *sequence)

    def by_name(self, data: Json) -> dict[str, Root]:
        return {self.name(name): self.root(value) for name, value in data.items()}

    def periods(self, data: Json) -> tuple[dict[str, Root], ...]:
        return tuple(map(self.by_name, data.get("periods", [])))

    def solution(self, data: Json) -> Solution:
        solution = Solution(self.by_name(data["values"]))
        solution.periods, solution.multiplicity = self.periods(data), data.get("multiplicity")
        return solution

    def findings(self, data: Json) -> Json:
        def each(key: str) -> list[Json]:
            return list(data.get(key, []))

        return {
            "kind": data["kind"],
            "roots": [self.root(root) for root in each("roots")],
            "intervals": [
                Interval(
                    self.optional(interval["from"]),
                    self.optional(interval["to"]),
                    interval["from_closed"],
                    interval["to_closed"],
                )
                for interval in each("intervals")
            ],
            "solutions": [self.solution(solution) for solution in each("solutions")],
            "families": [self.family(family) for family in each("families")],
            "period": self.optional(data.get("period")),
            "excluded": [self.root(root) for root in each("excluded")],
            "count": math.inf if data.get("count") == "infinite" else data.get("count"),
            "where": parts_of(data),
        }


def _step(data: Json) -> Step:
    rewriting = data.get("statement"), data.get("let", {}), data.get("widens", False), data.get("table")
    return Step(data["title"], data["text"], data["latex"], data["values"], *rewriting)


def answer_of(source: Source) -> Answer:
    data, reader = json.loads(source.render("json")[0]), _Reader(source)
    for place, number in enumerate(numbers_in(data)):
        number["place"] = place
    return Answer(
        **reader.findings(data),
        regions=[Region(**reader.findings(region), condition=region["if"]) for region in data.get("regions", [])],
        cases=[
            Case(**reader.findings(case), zero=case["zero"], nonzero=case["nonzero"]) for case in data.get("cases", [])
        ],
        also=[reader.root(root) for root in data.get("also", [])],
        value=reader.optional(data.get("value")),
        equation=data["equation"],
        unknowns=[*map(reader.name, data.get("unknowns") or [data["unknown"]])],
        expression=data.get("exact"),
        polynomial=data.get("polynomial"),
        factors=[
            Factor(
                factor["polynomial"],
                factor["multiplicity"],
                factor.get("solvable"),
                factor.get("reason"),
                factor.get("galois"),
            )
            for factor in data.get("factors", [])
        ],
        content=data.get("content"),
        discriminant=data.get("discriminant"),
        stable=data.get("stable"),
        lines=[
            Line(
                line["statement"],
                line["verdict"],
                line["lost"],
                line["gained"],
                line.get("differs_at", []),
                line.get("wrong", False),
                line.get("provided", []),
                line.get("remark"),
            )
            for line in data.get("lines", [])
        ],
        first_error=data.get("first_error"),
        steps=[_step(step) for step in data.get("steps", [])],
        notes=[Note(*note) for note in source.notes()],
        complete=data["complete"],
        _source=source,
        holds=data.get("holds"),
        counterexample=reader.by_name(data["counterexample"]) if "counterexample" in data else None,
        example=reader.by_name(data["example"]) if "example" in data else None,
        equality=data.get("equality"),
        attained=data.get("attained"),
    )
