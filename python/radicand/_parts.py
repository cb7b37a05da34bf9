"""What answers are made of. The fields are those of the JSON, where `if` is `condition` and `from` is `start`."""

from dataclasses import dataclass

from ._root import Root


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
    """One line of a working that was checked: `verdict` is `same`, `loses`, `gains` or `differs`."""

    statement: str
    verdict: str
    lost: list[str | list[str]]
    gained: list[str | list[str]]
    differs_at: list[str | list[str]]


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


@dataclass(frozen=True)
class Family:
    """The solutions got by giving the `free` unknowns any values that meet the conditions."""

    free: list[str]
    values: dict[str, str]
    condition: str | None
    zero: list[str]
    nonzero: list[str]
    where: dict[str, str]


@dataclass(frozen=True)
class Findings:
    """`kind` says which of the other fields matter."""

    kind: str
    roots: list[Root]
    intervals: list[Interval]
    solutions: list[dict[str, Root]]
    families: list[Family]
    period: Root | None
    """By which the roots or the intervals repeat."""
    excluded: list[Root]
    count: int | float | None
    """`math.inf` where the solutions fill an interval or repeat."""
    where: dict[str, str]
    """The named parts of the exact forms."""


@dataclass(frozen=True)
class Case(Findings):
    """For complex parameters: the first case applies whose `zero` are all 0, and whose `nonzero` are not."""

    zero: list[str]
    nonzero: list[str]


@dataclass(frozen=True)
class Region(Findings):
    """For real parameters: just one `condition` holds."""

    condition: str
