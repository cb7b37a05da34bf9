"""Times `solve_arrays` beside SciPy, `array_roots` beside NumPy's eigenvalues, and `roots --table`."""

import os
import subprocess
import tempfile
import timeit
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import radicand
from scipy.optimize import elementwise

EQUATION_ROWS = 100_000
SIZES = {2: 100_000, 3: 100_000, 4: 100_000, 10: 20_000, 50: 1000}
TABLE_ROWS = 1_000_000


@dataclass
class Equation:
    text: str
    unknown: str
    columns: dict[str, Any]
    function: Callable[..., Any]
    """For SciPy: its zero is sought, and it takes the unknown and then the columns."""
    bracket: tuple[Any, Any]
    """For SciPy alone. Each holds just the solution that is wanted."""
    keywords: dict[str, Any] = field(default_factory=dict)


def equations(random: np.random.Generator) -> dict[str, Equation]:
    def uniform(low: float, high: float) -> Any:
        return random.uniform(low, high, EQUATION_ROWS)

    principal, months, rate = uniform(1e3, 1e6), random.integers(12, 361, EQUATION_ROWS), uniform(1e-3, 2e-2)
    return {
        "Kepler": Equation(
            "E - k sin(E) = M",
            "E",
            {"k": uniform(0, 0.99), "M": uniform(0, 2 * np.pi)},
            lambda x, k, m: x - k * np.sin(x) - m,
            (0, 7),
        ),
        "Colebrook": Equation(
            "1/sqrt(f) = -2 log10(r/3.7 + 2.51/(R sqrt(f)))",
            "f",
            {"r": 10 ** uniform(-6, -2), "R": 10 ** uniform(3.6, 8)},
            lambda f, r, reynolds: 1 / np.sqrt(f) + 2 * np.log10(r / 3.7 + 2.51 / (reynolds * np.sqrt(f))),
            (0.001, 0.1),
        ),
        "van der Waals": Equation(
            "(P + 3.592/V^2)(V - 0.04267) = 0.08206 T",
            "V",
            {"P": uniform(1, 200), "T": uniform(310, 600)},
            lambda v, p, t: (p + 3.592 / v**2) * (v - 0.04267) - 0.08206 * t,
            (0.043, 100),
        ),
        "a loan's rate": Equation(
            "A = P r/(1 - (1 + r)^(-n))",
            "r",
            {"A": principal * rate / (1 - (1 + rate) ** -months), "P": principal, "n": months},
            lambda r, a, p, n: p * r / (1 - (1 + r) ** -n) - a,
            (1e-6, 1),
            {"start": 0},
        ),
    }


def compare_equations(random: np.random.Generator) -> None:
    print("equation       solve_arrays  find_root  ratio  memory/arrays")
    for name, equation in equations(random).items():
        solve = partial(radicand.solve_arrays, equation.text, equation.unknown, equation.columns, **equation.keywords)
        find = partial(elementwise.find_root, equation.function, equation.bracket, args=(*equation.columns.values(),))
        tracemalloc.start()
        found = solve()
        memory = tracemalloc.get_traced_memory()[1] / sum(array.nbytes for array in [*equation.columns.values(), found])
        tracemalloc.stop()
        np.testing.assert_allclose(found, find().x, rtol=1e-9)
        ours, theirs = (min(timeit.repeat(call, number=1, repeat=7)) for call in (solve, find))
        print(f"{name:14} {ours:10.3f} s {theirs:8.3f} s {ours / theirs:6.2f} {memory:14.1f}")


def time_loans(random: np.random.Generator) -> None:
    loan = equations(random)["a loan's rate"]
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "loans.csv"
        rows = np.transpose(list(loan.columns.values()))
        np.savetxt(table, rows, ["%.2f", "%.2f", "%d"], ",", header=",".join(loan.columns), comments="")
        command = [os.environ["RADICAND"], loan.text, "--from", "0", "--pick", "largest", "--table", str(table)]
        seconds = timeit.timeit(partial(subprocess.run, command, stdout=subprocess.DEVNULL, check=True), number=1)
        print(f"solve --table, {EQUATION_ROWS} loans: {seconds:.2f} s")


def compare_arrays(random: np.random.Generator) -> None:
    print("degree     rows  array_roots  eigvals  ratio")
    for degree, count in SIZES.items():
        rows = random.normal(size=(count, degree + 1))
        companions = np.repeat(np.eye(degree, k=-1)[None], count, axis=0)
        companions[:, 0] = -rows[:, 1:] / rows[:, :1]
        ours = min(timeit.repeat(partial(radicand.array_roots, rows), number=1, repeat=3))
        theirs = min(timeit.repeat(partial(np.linalg.eigvals, companions), number=1, repeat=3))
        print(f"{degree:6} {count:8} {ours:10.3f} s {theirs:6.3f} s {ours / theirs:6.2f}")


def time_tables(random: np.random.Generator) -> None:
    kinds = {"%d": random.integers(-1000, 1001, (TABLE_ROWS, 4)) * 1.0, "%.17g": random.normal(size=(TABLE_ROWS, 4))}
    with tempfile.TemporaryDirectory() as folder:
        for spelling, rows in kinds.items():
            table = Path(folder) / "cubics.csv"
            np.savetxt(table, rows, spelling, ",", header="a,b,c,d", comments="")
            # A child's own count of its memory would start from that of this process.
            command = ["time", "-f", "%e s, %M kB", os.environ["RADICAND"], "roots", "a x^3 + b x^2 + c x + d"]
            ran = subprocess.run(
                [*command, "--table", table], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True
            )
            print(f"roots --table, {TABLE_ROWS} cubics written as {spelling}: {ran.stderr.decode().strip()}")


if __name__ == "__main__":
    compare_equations(np.random.default_rng(3))
    time_loans(np.random.default_rng(3))
    compare_arrays(np.random.default_rng(1))
    time_tables(np.random.default_rng(2))
