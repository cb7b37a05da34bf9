"""What answers are made of. The fields are those of the JSON, where `if` is `condition` and `from` is `start`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ._error import Error
from ._root import Root
from ._text import is_sympy, name_of


@dataclass(frozen=True)
class Note:
    """A remark, such as which reading of the input was taken."""

    code: str
    message: str


@dataclass(frozen=True)
class Step:
    """One step of the working. One that rewrites the problem has its `statement`."""

    title: str
    text: str
    latex: str
    values: dict[str, str]
    statement: str | None
    let: dict[str, str]
    widens: bool
    table: list[list[str]] | None


@dataclass(frozen=True)
class Line:
    """One line of a working that was checked.

    `verdict` is `same`, `loses`, `gains`, `differs`, `given`, `aside` or `undecided`.
    `wrong` says whether a teacher would mark the line, and `provided` what it needs of the other letters.
    """

    statement: str
    verdict: str
    lost: list[str | list[str]]
    gained: list[str | list[str]]
    differs_at: list[str | list[str]]
    wrong: bool
    provided: list[str]
    remark: str | None


@dataclass(frozen=True)
class Factor:
    """An irreducible polynomial. `solvable` is `yes`, `no` or `undecided`; `galois` has `name`, `order`, `label`."""

    polynomial: str
    multiplicity: int
    solvable: str | None
    reason: str | None
    galois: dict[str, str] | None


@dataclass(frozen=True)
class Interval:
    """An end that is `None` is infinite."""

    start: Root | None
    stop: Root | None
    start_closed: bool
    stop_closed: bool

    def __contains__(self, value: Any) -> bool:
        is_after = self.start is None or (self.start <= value if self.start_closed else self.start < value)
        return bool(is_after and (self.stop is None or (self.stop >= value if self.stop_closed else self.stop > value)))


class Solution(dict[str, Root]):
    """One solution of a system: each unknown's value, by its name or its SymPy symbol."""

    multiplicity: int | None = None
    """How often it counts, where that is known."""

    periods: tuple[dict[str, Root], ...] = ()
    """The steps with which it repeats. Each may be added any whole number of times."""

    def __missing__(self, key: Any) -> Root:
        if not is_sympy(key):
            raise KeyError(key)
        return self[name_of(key)]

    def __contains__(self, key: object) -> bool:
        return super().__contains__(name_of(key) if is_sympy(key) else key)

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401


@dataclass(frozen=True)
class Family:
    """The solutions got by giving the `free` unknowns any values that meet the conditions."""

    free: list[str]
    values: dict[str, str]
    condition: str | None
    zero: list[str]
    nonzero: list[str]
    where: dict[str, str]
    periods: tuple[dict[str, Root], ...] = ()
    """As those of a `Solution`."""
    least: dict[str, int] | None = None
    """For integer solutions that form a sequence, as those of Pell's equation do: the least one."""
    next: dict[str, str] | None = None
    """For such a sequence: each unknown's next value, in terms of the present ones."""
    previous: dict[str, str] | None = None
    """For one that goes on backwards too: each unknown's value before."""


class NoSequenceError(Error, TypeError):
    """The solutions cannot be listed. As a `TypeError`, it tells other libraries that this is no sequence."""


class _OtherKindError(Error, AttributeError):
    """The solutions were asked for by the wrong attribute."""


def _refuse_if_elsewhere(name: str, fields: dict[str, Any]) -> None:
    """An empty list would read as "no solution"."""
    kind = fields["kind"]
    if fields[name] or name == kind or (fields["period"] is not None and name != "solutions"):
        return
    holders = ("roots", "intervals", "solutions", "families", "regions", "cases", "count")
    if holder := next((field for field in holders if fields.get(field)), None):
        raise _OtherKindError(f'an answer of the kind "{kind}" has no .{name}; use .{holder}')
    if kind == "all":
        raise _OtherKindError(f'an answer of the kind "all" has no .{name}: every value is a solution, but .excluded')
    if kind == "undecided":
        raise _OtherKindError(f'a case of the kind "undecided" has no .{name}: it was not solved')


@dataclass(frozen=True, eq=False, repr=False)
class Findings:
    """`kind` says which of the other fields matter.

    `roots`, `intervals` and `solutions` raise an `Error` that names the right field, if the solutions are in another.
    """

    kind: str
    roots: list[Root]
    intervals: list[Interval]
    solutions: list[Solution]
    families: list[Family]
    period: Root | None
    """By which the roots or the intervals repeat."""
    excluded: list[Root]
    count: int | float | None
    """`math.inf` where the solutions fill an interval or repeat."""
    where: dict[str, str]
    """The named parts of the exact forms."""

    # A type checker that saw this method would let any attribute pass.
    if not TYPE_CHECKING:

        def __getattribute__(self, name: str) -> Any:
            if name in ("roots", "intervals", "solutions"):
                _refuse_if_elsewhere(name, vars(self))
            return super().__getattribute__(name)

    def _members(self) -> list[Any]:
        """All solutions, if they are finitely many."""
        fields = vars(self)
        if self.period is not None or self.families or any(solution.periods for solution in fields["solutions"]):
            names = ".period" if self.period is not None else ".families and .solutions"
            raise NoSequenceError(f"there are infinitely many solutions; use {names}")
        if self.kind in ("roots", "solutions"):
            return list(fields[self.kind])
        if self.kind == "intervals" and all(
            part.start is not None and part.start == part.stop for part in fields["intervals"]
        ):
            return [part.start for part in fields["intervals"]]
        if self.kind in ("intervals", "all"):
            raise NoSequenceError(
                f"there are infinitely many solutions; use .{'excluded' if self.kind == 'all' else self.kind}"
            )
        raise NoSequenceError(f'an answer of the kind "{self.kind}" is no list of solutions')

    def __len__(self) -> int:
        return len(self._members())

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members())

    def __getitem__(self, index: int | slice) -> Any:
        return self._members()[index]

    def __contains__(self, value: Any) -> bool:
        if self.kind == "intervals":
            return any(value in interval for interval in vars(self)["intervals"])
        if isinstance(value, Mapping):
            value = {name_of(key) if is_sympy(key) else key: number for key, number in value.items()}
        return value in self._members()

    def __bool__(self) -> bool:
        """Whether there is a solution."""
        fields = vars(self)
        if self.kind == "undecided":
            raise NoSequenceError("this case was not solved")
        if self.kind == "count":
            return bool(self.count)
        return self.kind == "all" or any(fields[name] for name in ("roots", "intervals", "solutions", "families"))

    def _public(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def __eq__(self, other: object) -> bool:
        return self._public() == other._public() if isinstance(other, type(self)) else NotImplemented

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self._public().items())})"


@dataclass(frozen=True, eq=False, repr=False)
class Case(Findings):
    """For complex parameters: the first case applies whose `zero` are all 0, and whose `nonzero` are not."""

    zero: list[str]
    nonzero: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class Region(Findings):
    """For real parameters: just one `condition` holds."""

    condition: str
