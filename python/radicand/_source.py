"""The library's side of an answer, which a pickle leaves behind."""

from typing import Any

from . import _native
from ._error import Error
from ._request import Request
from ._settings import duration

_KEPT_IN_A_PICKLE = ("text", "latex", "html")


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
            if solved.render("json", False, None) != self._rendered["json", False]:
                raise Error("solving again does not give the pickled answer; solve the problem anew")
            self._solved = solved
        return self._solved

    def render(self, format: str, standalone: bool = False) -> tuple[str, bool]:
        if (format, standalone) not in self._rendered:
            self._rendered[format, standalone] = self._library().render(format, standalone, self._timeout)
        return self._rendered[format, standalone]

    def digits(self, place: int, digits: int) -> tuple[str, str] | None:
        return self._library().digits(place, digits, self._timeout)

    def digits_anew(self, place: int, digits: int) -> tuple[str, str] | None:
        """For a number of which nothing is kept: it has no exact form, and is no root of a rational polynomial."""
        return self.request.run(digits=digits).digits(place, None, self._timeout)

    def sympy(self, place: int | None) -> Any:
        """One number, or the whole answer."""
        from ._to_sympy import built

        text, is_whole = self.render("sympy") if place is None else (self._library().sympy(place, self._timeout), True)
        if not is_whole:
            raise Error(text.partition("  # ")[2].strip().removeprefix("error: "))
        return built(text, self.request.symbols)
