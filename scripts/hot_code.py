"""Lists the functions that small problems run, as a script for the linker: scripts/python hot_code.

Spread over the whole program, they cost a page fault for nearly each at the start, and miss the caches of addresses on
a file. The names of generic functions depend on the compiler and on Cargo.lock, so run this again when those change.
A name that matches nothing does no harm.
"""

import random
import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from common import PROGRAM, text

SCRIPT = Path(__file__).parents[1] / "link" / "hot-code.ld"
# A name with at most so many instances takes them all, and then outlasts a change of their hashes.
FEW_INSTANCES = 3
PROBLEMS = [
    ["x^3 - 15x = 4"],
    ["x^4 = x + 1"],
    ["x^5 - x + 1", "--format", "latex"],
    ["roots", "x^7 - 3x^2 + 1", "--format", "json"],
    ["factor", "x^12 - y^12"],
    ["factor", "(x + y + 1)^2 (x y^2 - z^3 + 2)(x^2 + y z + 3)", "--format", "json"],
]


def symbols_run(arguments: list[str], folder: Path) -> list[str]:
    trace = folder / "trace"
    valgrind = ["valgrind", "--tool=callgrind", "--demangle=no", "--compress-strings=no", "--separate-recs=1"]
    subprocess.run([*valgrind, f"--callgrind-out-file={trace}", PROGRAM, *arguments], check=True, capture_output=True)
    return re.findall(r"^fn=(\S+)$", trace.read_text(), re.MULTILINE)


def without_suffix(symbol: str) -> str:
    return re.sub(r"\.llvm\.\d+$", "", symbol)


def without_hash(symbol: str) -> str:
    return re.sub(r"17h[0-9a-f]{16}E.*", "17h", symbol)


def main() -> None:
    listing = subprocess.run(["nm", "--defined-only", PROGRAM], check=True, capture_output=True, text=True).stdout
    defined = {line.split()[-1] for line in listing.splitlines() if re.search(r" [tT] _(ZN|R)", line)}
    instances = Counter(map(without_hash, defined))
    rng = random.Random(1)
    lines = [text(rng.randint(-99, 99) for _ in range(degree + 1)) for degree in (2, 3, 4) for _ in range(30)]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "lines").write_text("\n".join(lines).replace("+ -", "- "))
        runs = [["--file", str(folder / "lines"), "--format", "json"], *PROBLEMS]
        groups = [defined.intersection(symbols_run(arguments, folder)) for arguments in runs]
    # What a file of equations runs stays together, in front.
    ordered = [symbol for group in groups for symbol in sorted(group)]
    names = [without_hash(s) if instances[without_hash(s)] <= FEW_INSTANCES else without_suffix(s) for s in ordered]
    rules = "".join(f"*(.text.{name}*)\n" for name in dict.fromkeys(names))
    heading = "/* Written by scripts/hot_code.py. */"
    SCRIPT.write_text(f"{heading}\nSECTIONS {{ .text.hot : {{\n{rules}}} }} INSERT BEFORE .text;\n")


if __name__ == "__main__":
    main()
