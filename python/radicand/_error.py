"""Why an input was not answered."""

import re

_KEYWORDS = {"for": "unknowns", "from": "start", "to": "stop"}
_SWITCHES = ("real", "positive", "degrees", "names", "coeffs", "steps")
_WITH_VALUES = ("for", "from", "to", "let", "assume", "eliminate", "digits", "timeout", "method", "form", "pick")


def in_keywords(message: str) -> str:
    """The library's message, with the command's flags spelt as keywords."""
    message = re.sub(r"--let (\w+)=([\w.]+)", r'let={"\1": \2}', message)
    message = re.sub(r"(as in:?|such as) --for ([\w,]+)", r'\1 unknowns="\2"', message)
    message = re.sub(rf"--({'|'.join(_SWITCHES)})\b", r"\1=True", message)
    message = re.sub(r"--timeout (0|SECONDS)", r"timeout=\1", message)
    return re.sub(rf"--({'|'.join(_WITH_VALUES)})\b", lambda flag: _KEYWORDS.get(flag[1], flag[1]) + "=", message)


class Error(ValueError):
    """A refused input.

    `code` is `syntax`, `unsupported`, `limit`, `timeout`, or `internal` for a fault in radicand. `span` is the start
    and the end of the characters of `input` that are at fault, or `None`; `help` says what might be written instead.
    """

    __module__ = "radicand"

    def __init__(
        self,
        message: str,
        code: str = "unsupported",
        span: tuple[int, int] | None = None,
        help: str | None = None,
        input: str = "",
    ) -> None:
        self.message = in_keywords(message)
        self.code = code
        self.span = span
        self.help = help and in_keywords(help)
        self.input = input
        super().__init__(self.message)

    def __str__(self) -> str:
        lines = [self.message]
        if self.span and len(self.input) <= 100 and self.input.isprintable():
            start, end = self.span
            lines += ["  " + self.input, "  " + " " * start + "^" * max(1, end - start)]
        return "\n".join([*lines, f"help: {self.help}"] if self.help else lines)
