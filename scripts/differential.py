"""Compares `solve` with python-flint on seeded equations: scripts/python differential [COUNT [SEED]]."""

import random
import sys
from typing import Any

from common import answers, finish, text
from flint import acb, arb, ctx, fmpz_poly

DIGITS = 20
BATCH = 2000


def dense(rng: random.Random, degree: int, bits: int) -> fmpz_poly:
    """Some coefficients are zero, but not the first."""
    lower = [rng.randint(-(2**bits), 2**bits) * (rng.random() > 0.2) for _ in range(degree)]
    return fmpz_poly(lower + [rng.randint(1, 2**bits)])


def equation(rng: random.Random) -> fmpz_poly:
    kind, degree = rng.random(), rng.choice([1, 2, 3, 3, 4, 4, 4, 5, 6, 8])
    if kind < 0.45:
        return dense(rng, degree, rng.choice([1, 3, 7]))
    if kind < 0.6:
        return dense(rng, degree, rng.choice([40, 200]))
    if kind < 0.7:
        return fmpz_poly([c * 10 ** rng.randint(0, 60) for c in dense(rng, degree, 3).coeffs()])
    if kind < 0.85:
        return dense(rng, rng.randint(1, 3), 3) ** rng.randint(2, 3) * dense(rng, rng.randint(0, 3), 5)
    if kind < 0.97:
        return dense(rng, rng.randint(1, 2), 3) ** 2 * 10 ** rng.randint(5, 50) + dense(rng, rng.randint(0, 1), 2)
    return dense(rng, rng.randint(2, 3), 2)(dense(rng, rng.randint(2, 3), 1))


def is_rounding_of(printed: str, part: arb) -> bool:
    if printed == "0":
        return part.contains(0)
    mantissa, _, exponent = printed.lstrip("-").partition("e")
    whole, _, fraction = mantissa.partition(".")
    first = len(whole) - 1 if whole != "0" else len(fraction.lstrip("0")) - len(fraction) - 1
    return abs(arb(printed) - part) < arb("0.500001") * arb(10) ** (first + int(exponent or 0) + 1 - DIGITS)


def fault(f: fmpz_poly, answer: dict[str, Any]) -> str | None:
    if answer["kind"] != "roots" or not answer["complete"]:
        return str(answer.get("error", "no complete answer"))
    if len(answer["factors"]) != len(f.factor()[1]):
        return "the factors differ"
    expected: list[tuple[acb, int]] = f.complex_roots()
    for root in answer["roots"]:
        fits = [
            (z, times) for z, times in expected
            if (times, z.imag.is_zero()) == (root["multiplicity"], root["real"])
            and is_rounding_of(root["re"], z.real) and is_rounding_of(root["im"], z.imag)
        ]
        if not fits:
            return f"{root['re']} {root['im']} is no root"
        expected = [other for other in expected if other[0] is not fits[0][0]]
        if "root_of" in root["exact"] and answer["factors"][root["factor"]]["solvable"] != "no":
            return "a root has neither a form nor a proof"
    return "a root is missing" if expected else None


def main(count: int = 100_000, seed: int = 1) -> None:
    rng, failures = random.Random(seed), []
    ctx.prec = 900
    for start in range(0, count, BATCH):
        batch = [equation(rng) for _ in range(min(BATCH, count - start))]
        lines = [text(f.coeffs()) for f in batch]
        for f, line, answer in zip(batch, lines, answers(["--digits", str(DIGITS)], lines), strict=True):
            failures += [f"{found}: {line}" for found in [fault(f, answer)] if found]
    finish(count, failures)


main(*map(int, sys.argv[1:]))
