"""Times `array_roots` beside NumPy's eigenvalues of the stacked companion matrices, and `roots --table`."""

import os
import subprocess
import tempfile
import timeit
from functools import partial
from pathlib import Path

import numpy as np
import radicand

SIZES = {2: 100_000, 3: 100_000, 4: 100_000, 10: 20_000, 50: 1000}
TABLE_ROWS = 1_000_000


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
    compare_arrays(np.random.default_rng(1))
    time_tables(np.random.default_rng(2))
