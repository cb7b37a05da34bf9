"""Under a cap of 4 GB: input past a limit is refused within a second, and a command ends within a second of its
--timeout. Run it on an idle machine: scripts/python check_limits."""

import json
import random
import resource
import subprocess
import time

from common import PROGRAM, finish, text

rng = random.Random(1)
DENSE = text(rng.randint(1, 2**32) for _ in range(30_000))
HUGE = "x^4 + 7^5000000 x^3 + 3^9000000 x + 5^7000000"
SURDS = " + ".join(f"sqrt({p})" for p in (2, 3, 5, 7, 11, 13, 17, 19))
PAST_A_LIMIT = [
    "x^100001", "(x^400 + 1)^400", "x = " + "9" * 10_000_001, "x = 9^9^9^9", "x = 1e99999999999999999999",
    "(" * 100_000 + "x", "x^" * 100_000, "\\sqrt{" * 100_000, "x + " * 4_200_000, "(x + 1)^99999",
    "(x + 1)^9000 (x + 2)^9000", "(a + b + c + d + x)^500", "x = sqrt(3)^(10^12)", "x = (1 + sqrt(2))^(10^9)",
    "x = y;" * 1_000_000, ";".join(f"x{k} = 1" for k in range(5000)), "(x + y + z + w)^5000 = 1, x = y",
]
LONG = [
    *((command, DENSE) for command in ("solve", "roots", "factor", "count", "analyze", "sturm", "gcd")),
    *((command, HUGE) for command in ("solve", "roots", "analyze")),
    ("roots --digits 1000000", "x^30 + x + 3"), ("solve --form radicals", "x^983 = 1"), ("solve", "x^100000 = 2"),
    ("minpoly", SURDS), ("solve", f"x^4 + ({SURDS}) x + 1"), ("solve", "root(x, 97) + root(x + 1, 89) = 3"),
    ("solve --steps --format html", "(x + 1)^3000 + x"), ("solve", "(x + 1)^60 + (x + 1)^7 x^3 + 2 + a"),
    ("simplify --digits 1000000", "cos(acos(1/3)/7) + cbrt(1 + i)"), ("solve", "x^90000 + x > 1"),
]
# These limits are met on the way, not at once.
PAST_A_LATER_LIMIT = [
    ("solve", "x (cos(pi/4001)^2 + sin(pi/4001)^2 - 1) = 1"),
    ("simplify --form radicals", "cos(pi/2097152)"),
    ("sturm", text(rng.randint(1, 10**30) for _ in range(120))),
    ("solve", "x (2cos(1)^2 - 1 - cos(2)) = 1"),
]
WIDE = text(rng.randint(1, 10**100) for _ in range(2001))
FORMATS = ("json", "csv", "sympy", "wolfram", "text", "latex", "html")
# Each is followed by another line, which must be answered too.
LARGE = [*((form, WIDE) for form in FORMATS), *((form, "x + " * 3_750_000 + "1") for form in FORMATS)]


def run(command: str, line: str, timeout: int = 1) -> tuple[float, int, str]:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))

    arguments = [PROGRAM, *command.split(), *["--format", "json"] * ("--format" not in command), "--timeout", str(timeout)]
    start = time.monotonic()
    done = subprocess.run(arguments, input=line, capture_output=True, text=True, preexec_fn=cap, timeout=60)
    return time.monotonic() - start, done.returncode, done.stdout


def main() -> None:
    failures = []
    for line in PAST_A_LIMIT:
        seconds, status, printed = run("solve", line)
        if seconds > 1 or status != 1 or json.loads(printed)["error"]["code"] != "limit":
            failures.append(f"{line[:40]}: {seconds:.2f} s, status {status}, {printed[-150:]}")
    for command, line in LONG:
        seconds, status, _ = run(command, line)
        if seconds > 2 or status not in (0, 1):
            failures.append(f"{command} {line[:40]}: {seconds:.2f} s, status {status}")
    for command, line in PAST_A_LATER_LIMIT:
        _, status, printed = run(command, line, 30)
        if status != 1 or json.loads(printed).get("error", {}).get("code") != "limit":
            failures.append(f"{command} {line[:40]}: status {status}, {printed[-150:]}")
    for form, line in LARGE:
        seconds, status, printed = run(f"solve --jobs 1 --format {form}", f"{line}\nx = 987654321", 20)
        if seconds > 22 or status not in (0, 1) or len(printed) > 10**8 or "987654321" not in printed[-100_000:]:
            failures.append(f"{form} {line[:40]}: {seconds:.2f} s, status {status}, {len(printed)} characters")
    finish(len(PAST_A_LIMIT) + len(LONG) + len(PAST_A_LATER_LIMIT) + len(LARGE), failures)


main()
