"""What the Python checks share: running the program, and writing polynomials for it."""

import json
import os
import subprocess
import sys
from typing import Any, Iterable

sys.set_int_max_str_digits(0)
PROGRAM: str = os.environ.get("RADICAND", "radicand")


def text(coefficients: Iterable[Any]) -> str:
    """From the coefficients, lowest power first."""
    return " + ".join(f"{c}*x^{power}" for power, c in enumerate(coefficients) if c != 0) or "0"


def output(arguments: list[str], lines: list[str]) -> list[str]:
    """The program's lines of output for these inputs."""
    done = subprocess.run([PROGRAM, *arguments], input="\n".join(lines), capture_output=True, text=True)
    if done.returncode not in (0, 1) or any(not line.startswith("note: ") for line in done.stderr.splitlines()):
        sys.exit(f"radicand ended with status {done.returncode}: {done.stderr[:500]}")
    return done.stdout.splitlines()


def answers(arguments: list[str], lines: list[str]) -> list[dict[str, Any]]:
    return [json.loads(line) for line in output([*arguments, "--format", "json"], lines)]


def finish(count: int, failures: list[str]) -> None:
    print(*(failure[:300] for failure in failures[:20]), f"{count - len(failures)} passed, {len(failures)} failed", sep="\n")
    sys.exit(bool(failures))
