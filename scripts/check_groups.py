"""Checks the Galois groups of seeded polynomials against PARI's: scripts/python check_groups [COUNT]."""

import subprocess
import sys

from common import answers, finish

# Sparse polynomials, compositions and norms have small groups far more often than dense ones.
SOURCE = """
default(new_galois_format, 1);
small(n) = x^n + sum(k = 0, n - 1, (random(7) - 3) * (random(3) == 0 || k == 0) * x^k);
made(m, n) = {
    my(kind = random(4));
    if(kind == 0, return(subst(small(m), x, small(n))));
    if(kind == 1, return(subst(small(m), x, x^n) + random(9)));
    if(kind == 2, return(small(m * n)));
    polresultant(subst(small(m), x, y), small(n) + y * (random(2) * x + 1) + (random(3) - 1) * y^2, y);
}
{
    shapes = [[2, 3], [3, 2], [2, 4], [4, 2], [3, 3], [2, 5], [5, 2], [1, 5], [1, 7], [1, 11]];
    while(count > 0,
        shape = shapes[1 + random(#shapes)];
        f = made(shape[1], shape[2]);
        if(poldegree(f) < 5 || poldegree(f) > 11 || !polisirreducible(f), next);
        group = polgalois(f);
        print(f, ";", poldegree(f), "T", group[3], ";", group[1]);
        count--);
}
"""


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 2000
    command = ["gp", "-q", "-f", "-s", "500000000"]
    printed = subprocess.run(command, input=f"count = {count};{SOURCE}", capture_output=True, text=True, check=True)
    rows = [line.split(";") for line in printed.stdout.splitlines()]
    failures = [] if len(rows) == count else [f"PARI gave {len(rows)} groups: {printed.stderr}"]
    for (f, label, order), answer in zip(rows, answers(["analyze"], [row[0] for row in rows]), strict=True):
        found = answer.get("factors", [{}])[0].get("galois", {})
        if (found.get("label"), found.get("order")) != (label, order):
            failures.append(f"{f}: {found}, not {label} of order {order}")
    print(len({row[1] for row in rows}), "different groups")
    finish(count, failures)


if __name__ == "__main__":
    main()
