import multiprocessing
import re
import signal
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbclient
import nbformat
import pytest
import radicand

ROOT = Path(__file__).parents[2]
ENDLESS = "x^90000 + 3x^4001 + 7x + 1"
ON_ALL_THREADS = "x^600 + x + 1"


def number_of_roots(problem):
    return len(radicand.roots(problem).roots)


def test_time_runs_out_while_other_threads_go_on():
    rounds, is_over = 0, threading.Event()

    def solve():
        with pytest.raises(radicand.Error) as caught:
            radicand.roots(ENDLESS, timeout=0.5)
        is_over.set()
        return caught.value.code

    with ThreadPoolExecutor() as pool:
        result = pool.submit(solve)
        while not result.done() and not is_over.wait(0.001):
            rounds += 1
    assert result.result() == "timeout" and rounds > 3


def test_ctrl_c_stops_a_call():
    script = f"""
import os, signal, threading, radicand
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), {int(signal.SIGINT)})).start()
try:
    radicand.roots({ENDLESS!r}, timeout=None)
except KeyboardInterrupt:
    print(radicand.solve("2x = 6").roots[0])
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120).stdout == "3\n"


def test_threads_and_forks():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(number_of_roots, [ON_ALL_THREADS, "x^2 + 1"] * 3)) == [600, 2] * 3
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(number_of_roots, [ON_ALL_THREADS] * 2).get(120) == [600, 600]


def test_sympy_and_numpy_are_not_needed():
    script = "import sys; sys.modules.update(sympy=None, numpy=None); import radicand"
    script += "; print(radicand.solve('x = a', let={'a': 0.5}).roots[0])"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "1/2\n"


def test_the_command():
    command = Path(sysconfig.get_path("scripts")) / "radicand"
    ran = subprocess.run([command], input="2x = 6\nx +\n", capture_output=True, text=True)
    assert ran.returncode == 1 and "x = 3" in ran.stdout
    assert subprocess.run([command, "--nonsense"], capture_output=True).returncode == 2


def test_the_notebook_runs():
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", 4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    shown = [output["data"] for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
    assert "<msqrt>" in shown[0]["text/html"]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_in_the_manual_are_true(page, tmp_path, monkeypatch):
    """A comment after `print` is what it prints. The example for Dask runs on a local cluster."""
    from dask.distributed import Client

    monkeypatch.chdir(tmp_path)
    (tmp_path / "runs").mkdir()
    for part in range(3):
        (tmp_path / "runs" / f"{part}.csv").write_text(f"k,M\n0,{part}\n0.5,0\n")
    code = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    printed, names = [], {"__name__": "manual", "print": lambda *values: printed.append(" ".join(map(str, values)))}
    with Client(n_workers=2 if "dask" in code else 0, threads_per_worker=1, dashboard_address=None, host="127.0.0.1"):
        exec(code, names)
    assert printed == re.findall(r"^print\(.*\) +# (.*)$", code, re.MULTILINE) and printed
    if "dask" in code:
        assert names["solved"]["E"].tolist() == [0, 0, 1, 0, 2, 0]
