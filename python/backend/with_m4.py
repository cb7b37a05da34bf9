"""Maturin's build backend, with the `m4` that GMP's build needs and many systems lack."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

import maturin

ROOT = Path(__file__).resolve().parents[2]

build_sdist = maturin.build_sdist
get_requires_for_build_sdist = maturin.get_requires_for_build_sdist
get_requires_for_build_wheel = maturin.get_requires_for_build_wheel
get_requires_for_build_editable = maturin.get_requires_for_build_editable
prepare_metadata_for_build_wheel = maturin.prepare_metadata_for_build_wheel
prepare_metadata_for_build_editable = maturin.prepare_metadata_for_build_editable


def supply_m4() -> None:
    """On Debian, unpacks it into the build folder. Nothing is installed on the system."""
    if shutil.which("m4") is None:
        script = ROOT / "scripts" / "prerequisites.sh"
        subprocess.run(["bash", "-c", 'source "$0"', script], env={**os.environ, "UNPACK_ONLY": "1"}, check=True)
        os.environ["PATH"] += os.pathsep + str(ROOT / "target" / "tools" / "usr" / "bin")
    # Maturin warns of any backend but its own.
    os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def build_wheel(*arguments: Any, **keywords: Any) -> str:
    supply_m4()
    return str(maturin.build_wheel(*arguments, **keywords))


def build_editable(*arguments: Any, **keywords: Any) -> str:
    supply_m4()
    return str(maturin.build_editable(*arguments, **keywords))
