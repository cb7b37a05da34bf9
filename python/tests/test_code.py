"""Formulas as code: the C is compiled, the Python run and the spreadsheet recalculated, beside the proved digits."""

import csv
import ctypes
import itertools
import math
import random
import re
import subprocess
from fractions import Fraction
from xml.sax.saxutils import quoteattr

import numpy as np
import pytest
import radicand

NEAR = 1e-9


def with_roots(*roots):
    return tuple(map(float, np.poly(roots).real))


def drawn(count, *, positive=False, sizes=6):
    """Small integers often lie on a boundary, and the other values differ in size."""
    generator = random.Random(count)
    signs = [1] if positive else [-1, 1]
    return [tuple(generator.randint(1 if positive else -3, 3) for _ in range(count)) for _ in range(12)] + [
        tuple(generator.choice(signs) * 10 ** generator.uniform(-sizes, sizes) for _ in range(count)) for _ in range(12)
    ]


QUADRATICS = [(1, -1e9, 1), (1, 1e9, 1), (1, 2, 1), (1, 2, 1 - NEAR), (1, 2, 1 + NEAR), (0, 2, 1), (0, 0, 1), (0, 0, 0)]
QUADRATICS += [(1e200, -3e200, 2e200), (1e-200, -3e-200, 2e-200), (1, -1e200, 1), (1e-30, 1, 1), (1, 1, 0), (1, 0, -2)]
CUBICS = [
    *(with_roots(*roots) for roots in itertools.combinations_with_replacement([-2, 0, 1, 5], 3)),
    *(with_roots(*roots) for roots in itertools.combinations([-1e9, -1e-9, 2e-9, 1, 3e7], 3)),
    *(with_roots(real, pair, pair.conjugate()) for real in (-1e-9, 1, 1e9) for pair in (1e-6 + 1e-6j, 1j, 1e6 + 1e5j)),
    with_roots(100.1, 101.1, 102.3),
    (1, 0, -3, 2 - NEAR),
    (1, 0, -3, -2 - NEAR),
    (1e150, -6e150, 11e150, -6e150),
    (0, 1, -1e9, 1),
    (0, 0, 0, 0),
]
# Each has the equation, its unknown, keywords, and values of the parameters in alphabetical order.
PROBLEMS = {
    "quadratic": ("a x^2 + b x + c", "x", {}, "a b c", QUADRATICS + drawn(3)),
    "cubic": ("a x^3 + b x^2 + c x + d", "x", {}, "a b c d", CUBICS + drawn(4)),
    "depressed": ("x^3 + p x + q", "x", {}, "p q", [(-3, 2), (-3, -2), (0, 0), (1e12, 1), (-1e12, 1), *drawn(2)]),
    "one_real_root": ("x^3 + x = k", "x", {}, "k", [(1e-30,), (1e30,), *drawn(1)]),
    "part_of_the_roots": ("x^3 - 3x = k", "x", {"start": 0}, "k", [(-2 + NEAR,), (-2 - NEAR,), *drawn(1)]),
    "gas": (
        "(P + a/V^2)(V - b) = T",
        "V",
        {"positive": True},
        "a b P T",
        [(27, 1, 1, 8), (27, 1, 0.5, 7), *drawn(4, positive=True)],
    ),
    "biquadratic": ("x^4 + p x^2 + q", "x", {}, "p q", [(-1e12, 1), (1e12, -1), (-2, 1), *drawn(2)]),
    "falling": ("h = v t - g t^2/2", "t", {"positive": True}, "g h v", [(9.8, 1e-12, 100), *drawn(3, positive=True)]),
    "rate": ("P (1 + r)^n = A", "r", {"positive": True}, "A n P", [(2, 1024, 1), (3, 12, 2), (1, 2, 3)]),
    "years": ("P (1 + r)^n = A", "n", {"positive": True}, "A P r", [(2, 1, 1e-12), (7 + NEAR, 7, 0.5), (1, 2, 3)]),
    "logarithm": ("ln(1 + x) = a", "x", {}, "a", [(1e-20,), (-1e-9,), *drawn(1, sizes=2)]),
    "hyperbolic": ("exp(x) - exp(-x) = a", "x", {}, "a", [(1e-20,), (-1e12,), *drawn(1)]),
    "lambert": (
        "x exp(x) = a",
        "x",
        {},
        "a",
        [(-0.36787,), (-0.3679,), (-0.25,), (-0.26,), (-1e-99,), (1e99,), *drawn(1)],
    ),
    "sine": ("sin x = a", "x", {"start": 0, "stop": 7}, "a", [(1 - NEAR,), (1e-20,), (0.65,), (0.66,), *drawn(1)]),
    "radical": ("sqrt(x + a) = x - b", "x", {}, "a b", drawn(2)),
    "absolute": ("|x| + x = a", "x", {}, "a", [(0,), *drawn(1)]),
    "odd_root": ("x^5 = a/b", "x", {}, "a b", [(-32, 1), (1e-90, 3), (0, 2)]),
    "numbers": ("x^2 - 1e9 x + 1", "x", {}, "", [()]),
    "names": (
        "int*R1 + lambda = c*np + count*t1*T*t*M_E",
        "R1",
        {"names": True, "positive": True},
        "c count int lambda M_E np T t t1",
        [(100, 2, 3, 4, 5, 6, 7, 8, 9)],
    ),
}


def code_of(name, language):
    equation, unknown, keywords, _, _ = PROBLEMS[name]
    return radicand.solve(equation, unknown, **keywords).render(language)


def proved(name, values):
    """`None` for infinitely many."""
    equation, unknown, keywords, parameters, _ = PROBLEMS[name]
    given = dict(zip(parameters.split(), map(Fraction, values), strict=True))
    answer = radicand.roots(equation, unknowns=unknown, let=given, real=True, digits=20, **keywords)
    return [float(root) for root in answer.roots] if answer.kind == "roots" else None


def assert_agrees(name, values, found):
    # Near a double root, the coefficients' last digits decide half of the root's.
    expected = proved(name, values) or []
    is_close = any(math.isclose(a, b, rel_tol=0.05) for a, b in itertools.pairwise(expected))
    assert list(found) == pytest.approx(expected, rel=1e-9 if is_close else 1e-13, abs=0), values


@pytest.mark.parametrize("name", PROBLEMS)
def test_c(name, tmp_path):
    (tmp_path / "code.c").write_text(code_of(name, "c"))
    strictly = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
    subprocess.run(["cc", *strictly, "-shared", "-fPIC", "code.c", "-o", "code.so", "-lm"], cwd=tmp_path, check=True)
    function, room = getattr(ctypes.CDLL(tmp_path / "code.so"), f"solve_{PROBLEMS[name][1]}"), (ctypes.c_double * 4)()
    for values in PROBLEMS[name][-1]:
        count = function(*map(ctypes.c_double, values), room)
        assert count == -1 if proved(name, values) is None else count >= 0, values
        assert_agrees(name, values, room[: max(count, 0)])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("wide", ["np.longdouble", "np.float64"])
@pytest.mark.parametrize("name", PROBLEMS)
def test_python(name, wide):
    """On some platforms, the wide type is a double."""
    module, rows = {}, PROBLEMS[name][-1]
    exec(code_of(name, "python").replace("np.longdouble", wide), module)
    found = module[f"solve_{PROBLEMS[name][1]}"](*np.transpose(rows))
    assert found.dtype == np.float64
    for values, row in zip(rows, np.atleast_2d(found), strict=True):
        assert_agrees(name, values, itertools.takewhile(lambda value: not math.isnan(value), row))


def sheet(title, text, values):
    """One table of an OpenDocument file, whose names are its own."""
    rows, values, cells, names = [line.split("\t") for line in text.splitlines() if "\t" in line], iter(values), "", ""
    for number, (name, formula) in enumerate(rows, 1):
        content = f"table:formula={quoteattr('of:' + formula.replace(',', ';'))}" if formula else ""
        content = content or f'office:value-type="float" office:value="{next(values)!r}"'
        cells += f"<table:table-row><table:table-cell><text:p>{name}</text:p></table:table-cell>"
        shown = quoteattr(f'of:=TEXT([.B{number}];"0.00000000000000E+000")')
        cells += f"<table:table-cell {content}/><table:table-cell table:formula={shown}/></table:table-row>"
        names += f'<table:named-range table:name="{name}" table:cell-range-address="${title}.$B${number}"/>'
    names = f"<table:named-expressions>{names}</table:named-expressions>"
    return f'<table:table table:name="{title}">{cells}{names}</table:table>'


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    folder, tables = tmp_path_factory.mktemp("sheets"), ""
    for name, (*_, rows) in PROBLEMS.items():
        text = code_of(name, "excel")
        tables += "".join(sheet(f"{name}_{number}", text, values) for number, values in enumerate(rows))
    spaces = [f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{key}:1.0"' for key in ("office", "table", "text")]
    (folder / "all.fods").write_text(
        f'<?xml version="1.0"?><office:document {" ".join(spaces)} '
        'xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2" '
        'office:mimetype="application/vnd.oasis.opendocument.spreadsheet">'
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document>"
    )
    # Each sheet goes to a file of its own.
    every_sheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"
    command = ["soffice", f"-env:UserInstallation={(folder / 'user').as_uri()}", "--headless", "--convert-to"]
    subprocess.run([*command, every_sheet, "all.fods"], cwd=folder, check=True, capture_output=True)
    return folder


@pytest.mark.parametrize("name", PROBLEMS)
def test_excel(name, recalculated):
    _, unknown, _, parameters, rows = PROBLEMS[name]
    is_result = re.compile(re.sub(r"\d", r"_\g<0>", unknown) + r"(_\d?)?").fullmatch
    for number, values in enumerate(rows):
        cells = list(csv.reader((recalculated / f"all-{name}_{number}.csv").read_text().splitlines()))
        results = list(itertools.takewhile(lambda row: is_result(row[0]), cells[len(parameters.split()) :]))
        assert results
        assert_agrees(name, values, [float(value) for *_, value in results if value != "#N/A"])


def test_arrays_are_broadcast_and_parameters_outside_the_assumptions_are_told():
    module = {}
    exec(radicand.solve("a x = b, x - y = 1", "x", "y").render("python"), module)
    assert module["solve_y"]([[1], [2]], [2, 4, 6])[..., 0].tolist() == [[1, 3, 5], [0, 1, 2]]
    exec(radicand.solve("sqrt(x) = a", "x", positive=True).render("python"), module)
    with pytest.warns(RuntimeWarning, match="no case covers"):
        assert np.isnan(module["solve_x"](-2)).all()
    exec(radicand.solve("x + exp(x) = a").render("python"), module)
    with pytest.warns(RuntimeWarning, match="overflows"):
        assert np.isnan(module["solve_x"](12000)).all()


@pytest.mark.parametrize("equation", ["x^5 + a x + 1", "x^5 - x - 1", "cos x = x"])
def test_a_root_without_a_formula_is_refused(equation):
    with pytest.raises(radicand.Error, match="no formula") as refusal:
        radicand.solve(equation, real=True).render("c")
    assert "solve_arrays" in refusal.value.help
