"""The library's side of an answer, which a pickle leaves behind."""

import dataclasses
import functools
import itertools
import json
import re
from collections.abc import Iterator
from typing import Any

from . import _native
from ._error import Error
from ._request import Request
from ._settings import duration

_KEPT_IN_A_PICKLE = ("text", "latex", "html")


def _numbers(data: Any) -> Iterator[Any]:
    """What another version must find too, in the same order. Its notes and its forms of numbers may be others."""
    if isinstance(data, dict):
        if "re" in data or "exact" in data:
            yield (data["re"], data.get("im")) if data.get("re") else data.get("exact")
        data = [value for key, value in data.items() if key not in ("steps", "where")]
    if isinstance(data, list):
        for value in data:
            yield from _numbers(value)


def numbers_in(answer: Any) -> Iterator[Any]:
    """The numbers of an answer's JSON. A `Root` knows its place among these, and pickles hold it: so add at the end."""
    for case in (answer, *answer.get("regions", []), *answer.get("cases", [])):
        ends = [interval[end] for interval in case.get("intervals", []) for end in ("from", "to")]
        values = [value for solution in case.get("solutions", []) for value in solution["values"].values()]
        yield from filter(None, [*case.get("roots", []), *ends, *values, case.get("period"), *case.get("excluded", [])])
    yield from filter(None, [*answer.get("also", []), answer.get("value")])
    for case in (answer, *answer.get("regions", [])):
        for member in (*case.get("solutions", []), *case.get("families", [])):
            yield from (step for period in member.get("periods", []) for step in period.values())
    yield from answer.get("counterexample", answer.get("example", {})).values()


def parts_of(data: Any) -> dict[str, str]:
    """The named parts of an answer or a case. Each may use earlier ones."""
    polynomials = {part["name"]: part["polynomial"] for part in data.get("polynomials", [])}
    return polynomials | {part["name"]: part["exact"] for part in data.get("where", [])}


def _ids(solved: _native.Solved) -> list[int]:
    """The library's id of the number at each place."""
    return [number["id"] for number in numbers_in(json.loads(solved.json_with_ids()))]


class Source:
    """After a pickle it solves again, but only for what the pickle does not hold."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self._solved: _native.Solved | None = request.run()
        self._timeout = duration(request.settings.timeout)
        self._rendered = {("json", False): self._solved.render("json", False, None)}

    def __getstate__(self) -> dict[str, Any]:
        for format in _KEPT_IN_A_PICKLE:
            self.render(format)
        return {name: value for name, value in vars(self).items() if name != "_ids"} | {"_solved": None}

    def _library(self) -> _native.Solved:
        if self._solved is None:
            solved = self.request.run()
            now, then = solved.render("json", False, None)[0], self._rendered["json", False][0]
            if list(_numbers(json.loads(now))) != list(_numbers(json.loads(then))):
                raise Error("solving again does not give the pickled answer; solve the problem anew")
            self._solved = solved
        return self._solved

    @functools.cached_property
    def _ids(self) -> list[int]:
        return _ids(self._library())

    def notes(self) -> list[tuple[str, str]]:
        """Their codes and their messages, which name keywords."""
        return self._library().notes()

    def is_real(self) -> bool:
        """Whether only real solutions were sought."""
        return self._library().is_real()

    def with_exact_forms(self) -> "Source":
        """For an answer that has digits only."""
        return Source(dataclasses.replace(self.request, command="solve")) if self.request.command == "roots" else self

    def render(self, format: str, standalone: bool = False) -> tuple[str, bool]:
        if (format, standalone) not in self._rendered:
            self._rendered[format, standalone] = self._library().render(format, standalone, self._timeout)
        return self._rendered[format, standalone]

    def render_bare(self, format: str) -> str:
        return self._library().render_bare(format)

    def code(self, language: str) -> str:
        """It needs the real solutions, in forms of its own."""
        return self.with_exact_forms().request.run(for_code=True, real=True).code(language, self._timeout)

    def digits(self, index: int, digits: int) -> tuple[str, str] | None:
        return self._library().digits(self._ids[index], digits, self._timeout)

    def exact(self, index: int) -> str | None:
        return self._library().exact(self._ids[index])

    def written_out(self, exact: str, index: int) -> str:
        """The form of the number at this place, without the names of its parts."""
        answer = json.loads(self.render("json")[0])
        number = next(itertools.islice(numbers_in(answer), index, None))
        cases = [*answer.get("regions", []), *answer.get("cases", [])]
        own = [case for case in cases if any(other is number for other in numbers_in(case))]
        parts = {name: form for case in (answer, *own) for name, form in parts_of(case).items()}
        for name, form in reversed(parts.items()):
            exact = f"({form})".join(re.split(rf"\b{re.escape(name)}\b", exact))
        return exact

    def digits_anew(self, index: int, digits: int) -> tuple[str, str] | None:
        """For a number of which nothing is kept: it has no exact form, and is no root of a rational polynomial."""
        solved = self.request.run(digits=digits)
        return solved.digits(_ids(solved)[index], None, self._timeout)

    def sympy(self, index: int | None) -> Any:
        """One number, or the whole answer."""
        from ._to_sympy import built

        if index is not None:
            return built(self._library().sympy(self._ids[index], self._timeout), self.request.symbols)
        text, is_whole = self.render("sympy")
        if not is_whole:
            raise Error(text.partition("  # ")[2].strip().removeprefix("error: "))
        return built(text, self.request.symbols)
