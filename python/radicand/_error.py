"""Why an input was not answered."""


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
        self.message = message
        self.code = code
        self.span = span
        self.help = help
        self.input = input
        super().__init__(self.message)

    def __str__(self) -> str:
        lines = [self.message]
        if self.span and len(self.input) <= 100 and self.input.isprintable():
            start, end = self.span
            lines += ["  " + self.input, "  " + " " * start + "^" * max(1, end - start)]
        return "\n".join([*lines, f"help: {self.help}"] if self.help else lines)
