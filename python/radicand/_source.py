"""The library's side of an answer, which a pickle leaves behind."""

import dataclasses
import json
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
        return {**self.__dict__, "_solved": None}

    def _library(self) -> _native.Solved:
        if self._solved is None:
            solved = self.request.run()
            now, then = solved.render("json", False, None)[0], self._rendered["json", False][0]
            if list(_numbers(json.loads(now))) != list(_numbers(json.loads(then))):
                raise Error("solving again does not give the pickled answer; solve the problem anew")
            self._solved = solved
        return self._solved

    def is_real(self) -> bool:
        """Whether only real solutions were sought."""
        return self._library().is_real()

    def with_exact_forms(self) -> "Source":
        """For an answer that has digits only."""
        return Source(dataclasses.replace(self.request, command="solve"))

    def render(self, format: str, standalone: bool = False) -> tuple[str, bool]:
        if (format, standalone) not in self._rendered:
            self._rendered[format, standalone] = self._library().render(format, standalone, self._timeout)
        return self._rendered[format, standalone]

    def digits(self, index: int, digits: int) -> tuple[str, str] | None:
        return self._library().digits(index, digits, self._timeout)

    def exact(self, index: int) -> str | None:
        return self._library().exact(index)

    def digits_anew(self, index: int, digits: int) -> tuple[str, str] | None:
        """For a number of which nothing is kept: it has no exact form, and is no root of a rational polynomial."""
        return self.request.run(digits=digits).digits(index, None, self._timeout)

    def sympy(self, index: int | None) -> Any:
        """One number, or the whole answer."""
        from ._to_sympy import built

        text, is_whole = self.render("sympy") if index is None else (self._library().sympy(index, self._timeout), True)
        if not is_whole:
            raise Error(text.partition("  # ")[2].strip().removeprefix("error: "))
        return built(text, self.request.symbols)
