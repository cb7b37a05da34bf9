"""Times `radicand prove` beside Z3 and QEPCAD on classical inequalities: scripts/python compare_proofs [--alone].

The peers are given each inequality with its denominators cleared. Z3 is timed inside Python, and the others as whole
processes. radicand also finds the case of equality, which the peers do not. Whatever passes the limit, or fails, counts
as taking just that long. A wrong verdict stops the run. With `--alone`, no peer is run.
"""

import contextlib
import json
import multiprocessing
import os
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection

import sympy
import z3
from common import PROGRAM

LIMIT = 10.0


@dataclass(frozen=True)
class Inequality:
    name: str
    letters: str
    greater: str
    less: str
    positive: bool = True
    # Each is `left = right` or `left > right`.
    given: tuple[str, ...] = ()
    holds: bool = True


def cyclic(term: str, letters: str, joint: str = " + ") -> str:
    turns = (str.maketrans(letters, letters[k:] + letters[:k]) for k in range(len(letters)))
    return joint.join(f"({term.translate(turn)})" for turn in turns)


def inequalities() -> list[Inequality]:
    three, four, five = "abc", "abcd", "abcdf"
    triangle = ("a + b > c", "b + c > a", "c + a > b")
    pairs4, triples4 = "a*b + a*c + a*d + b*c + b*d + c*d", cyclic("a*b*c", four)
    pairs5 = cyclic("a*b + a*c", five)
    all_of_them = [
        Inequality("sum of squares", three, cyclic("a^2", three), cyclic("a*b", three), positive=False),
        Inequality("Nesbitt", three, cyclic("a/(b + c)", three), "3/2"),
        Inequality("Schur, degree 3", three, cyclic("a*(a - b)*(a - c)", three), "0"),
        Inequality("Schur, degree 4", three, cyclic("a^2*(a - b)*(a - c)", three), "0", positive=False),
        Inequality("Schur, degree 7", three, cyclic("a^5*(a - b)*(a - c)", three), "0"),
        Inequality("Motzkin", three, "a^4*b^2 + a^2*b^4 + c^6", "3*a^2*b^2*c^2", positive=False),
        Inequality("Robinson", three, cyclic("a^6 + a^2*b^2*c^2", three), cyclic("a^4*b^2 + a^2*b^4", three), False),
        Inequality("Cirtoaje", three, f"({cyclic('a^2', three)})^2", f"3*({cyclic('a^3*b', three)})", positive=False),
        Inequality("Iran 1996", three, f"(a*b + b*c + c*a)*({cyclic('1/(a + b)^2', three)})", "9/4"),
        Inequality("IMO 1964", three, "3*a*b*c", cyclic("a^2*(b + c - a)", three), given=triangle),
        Inequality("IMO 1983", three, cyclic("a^2*b*(a - b)", three), "0", given=triangle),
        Inequality("IMO 1984", three, "7/27", "a*b + b*c + c*a - 2*a*b*c", given=("a + b + c = 1",)),
        Inequality("IMO 1995", three, cyclic("1/(a^3*(b + c))", three), "3/2", given=("a*b*c = 1",)),
        Inequality("IMO 2000", three, "1", cyclic("a - 1 + 1/b", three, "*"), given=("a*b*c = 1",)),
        Inequality("USAMO 1997", three, "1/(a*b*c)", cyclic("1/(a^3 + b^3 + a*b*c)", three)),
        Inequality("USAMO 2001", three, "2", "a*b + b*c + c*a - a*b*c", given=("a^2 + b^2 + c^2 + a*b*c = 4",)),
        Inequality("USAMO 2003", three, "8", cyclic("(2*a + b + c)^2/(2*a^2 + (b + c)^2)", three)),
        Inequality("USAMO 2004", three, cyclic("a^5 - a^2 + 3", three, "*"), "(a + b + c)^3"),
        Inequality("APMO 2004", three, cyclic("a^2 + 2", three, "*"), "9*(a*b + b*c + c*a)"),
        Inequality("Cauchy, 2 pairs", four, "(a^2 + b^2)*(c^2 + d^2)", "(a*c + b*d)^2", positive=False),
        Inequality("Choi and Lam", four, "a^2*b^2 + b^2*c^2 + c^2*a^2 + d^4", "4*a*b*c*d", positive=False),
        Inequality(
            "Turkevich",
            four,
            cyclic("a^4", four) + " + 2*a*b*c*d",
            pairs4.replace("*", "^2*").replace(" +", "^2 +") + "^2",
        ),
        Inequality("Newton, 4", four, f"4*({pairs4})^2", f"9*(a + b + c + d)*({triples4})", positive=False),
        Inequality("Maclaurin, 4", four, "(a + b + c + d)^3", f"16*({triples4})"),
        Inequality(
            "Suranyi, 4", four, f"3*({cyclic('a^4', four)}) + 4*a*b*c*d", f"(a + b + c + d)*({cyclic('a^3', four)})"
        ),
        Inequality(
            "IMO shortlist 1990", four, cyclic("a^3/(b + c + d)", four), "1/3", given=("a*b + b*c + c*d + d*a = 1",)
        ),
        Inequality("IMO shortlist 1993", four, "1/27 + 176/27*a*b*c*d", triples4, given=("a + b + c + d = 1",)),
        Inequality("four reciprocal squares", four, cyclic("1/(1 + a)^2", four), "1", given=("a*b*c*d = 1",)),
        Inequality("Lax and Lax", five, cyclic("(a - b)*(a - c)*(a - d)*(a - f)", five), "0", positive=False),
        Inequality("Maclaurin, 5", five, "2*(a + b + c + d + f)^2", f"5*({pairs5})", positive=False),
        Inequality("Schur, false in 4", four, cyclic("(a - b)*(a - c)*(a - d)", four), "0", holds=False),
        Inequality("Shapiro, too sharp", five, cyclic("a/(b + c)", five), "2501/1000", holds=False),
    ]
    for letters in (three, four, five):
        n, total, product = len(letters), " + ".join(letters), "*".join(letters)
        all_of_them.append(Inequality(f"AM-GM, {n}", letters, f"({total})^{n}", f"{n**n}*{product}"))
        all_of_them.append(Inequality(f"AM-HM, {n}", letters, f"({total})*({cyclic('1/a', letters)})", str(n * n)))
        all_of_them.append(Inequality(f"cyclic quotients, {n}", letters, cyclic("a/b", letters), str(n)))
        if n > 3:
            all_of_them.append(Inequality(f"Shapiro, {n}", letters, cyclic("a/(b + c)", letters), f"{n}/2"))
    return all_of_them


def negation(inequality: Inequality) -> list[tuple[sympy.Poly, str]]:
    """Integer polynomials, each `> 0` or `= 0`, that have a common solution just if the inequality is false."""
    letters = sympy.symbols(list(inequality.letters))

    def cleared(left: str, right: str) -> sympy.Poly:
        # Every denominator here is positive.
        numerator, _ = sympy.fraction(sympy.together(sympy.sympify(f"({left}) - ({right})")))
        return sympy.Poly(numerator, *letters).clear_denoms()[1]

    parts = [(cleared(letter, "0"), ">") for letter in inequality.letters if inequality.positive]
    for condition in inequality.given:
        relation = "=" if "=" in condition else ">"
        left, right = condition.split(relation)
        parts.append((cleared(left, right), relation))
    return [*parts, (cleared(inequality.less, inequality.greater), ">")]


# The verdict and the time; `None` if there is no verdict within the limit.
Outcome = tuple[bool, float] | None


def kill_with_children(process: int) -> None:
    """QEPCAD starts Singular in a session of its own, where it would run on and slow down what is timed next."""
    children = subprocess.run(["pgrep", "-P", str(process)], capture_output=True, text=True, check=False).stdout
    os.kill(process, signal.SIGKILL)
    for child in children.split():
        with contextlib.suppress(ProcessLookupError):
            kill_with_children(int(child))


def run(command: list[str], text: str, verdict: Callable[[str], bool | None]) -> Outcome:
    start = time.perf_counter()
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process:
        try:
            output, _ = process.communicate(text, timeout=LIMIT)
        except subprocess.TimeoutExpired:
            kill_with_children(process.pid)
            return None
    elapsed, holds = time.perf_counter() - start, verdict(output)
    return None if holds is None else (holds, elapsed)


def by_radicand(inequality: Inequality) -> Outcome:
    command = [str(PROGRAM), "prove", f"{inequality.greater} >= {inequality.less}", "--format", "json"]
    command += ["--positive"] * inequality.positive + [f"--assume={condition}" for condition in inequality.given]
    return run(command, "", lambda output: json.loads(output).get("holds"))


def by_qepcad(inequality: Inequality) -> Outcome:
    def written(f: sympy.Poly) -> str:
        return str(f.as_expr()).replace("**", "^").replace("*", " ")

    formula = " /\\ ".join(f"{written(f)} {relation} 0" for f, relation in negation(inequality))
    # For an open set it is told that "infinitely many" will do, so that it lifts only the open cells.
    is_open = all("=" not in condition for condition in inequality.given)
    quantifiers = "".join(f"({'F' if is_open else 'E'} {letter})" for letter in inequality.letters)
    text = f"[]\n({','.join(inequality.letters)})\n0\n{quantifiers}[{formula}].\nfinish\n"

    def verdict(output: str) -> bool | None:
        found = output.partition("An equivalent quantifier-free formula:")[2].split()
        return {"FALSE": True, "TRUE": False}.get(found[0]) if found else None

    # Its memory is fixed at the start, and more of it takes longer to set up.
    return run(["qepcad", "+N2000000"], text, verdict) or run(["qepcad", "+N100000000"], text, verdict)


def z3_process(inequality: Inequality, pipe: Connection) -> None:
    letters, solver = z3.Reals(" ".join(inequality.letters)), z3.SolverFor("QF_NRA")
    for f, relation in negation(inequality):
        factors = (
            (int(c), [x for x, power in zip(letters, powers, strict=True) for _ in range(power)])
            for powers, c in f.terms()
        )
        total = z3.Sum([z3.Product([z3.RealVal(c), *monomial]) for c, monomial in factors])
        solver.add(total > 0 if relation == ">" else total == 0)
    pipe.send(None)
    start = time.perf_counter()
    result = solver.check()
    pipe.send(None if result == z3.unknown else (result == z3.unsat, time.perf_counter() - start))


def by_z3(inequality: Inequality) -> Outcome:
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=z3_process, args=(inequality, theirs))
    process.start()
    ours.recv()
    outcome: Outcome = ours.recv() if ours.poll(LIMIT) else None
    process.kill()
    process.join()
    return outcome


def main() -> None:
    programs = {"radicand": by_radicand} | ({} if "--alone" in sys.argv else {"Z3": by_z3, "QEPCAD": by_qepcad})
    times: dict[str, list[float]] = {name: [] for name in programs}
    print(f"{'':26}" + "".join(f"{name:>12}" for name in programs))
    for inequality in inequalities():
        cells = []
        for name, decide in programs.items():
            outcome = decide(inequality)
            if outcome and outcome[0] != inequality.holds:
                sys.exit(f"{name} is wrong about {inequality.name}")
            times[name].append(outcome[1] if outcome else LIMIT)
            cells.append(f"{1000 * outcome[1]:9.0f} ms" if outcome else f"{'none':>12}")
        print(f"{inequality.name:26}" + "".join(cells), flush=True)
    for name, all_times in times.items():
        decided = sum(seconds < LIMIT for seconds in all_times)
        mean, geometric = statistics.mean(all_times), statistics.geometric_mean(all_times)
        means = f"mean {1000 * mean:.0f} ms, geometric {1000 * geometric:.0f} ms"
        print(f"{name}: {decided} of {len(all_times)} decided, {means}")


if __name__ == "__main__":
    main()
