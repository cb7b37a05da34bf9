"""`--table` on workbooks, as openpyxl and LibreOffice save them."""

import csv
import datetime
import subprocess
import zipfile

import openpyxl
import pytest

LOAN = ["P (1 + r)^2 = A", "--pick", "largest"]


def solved(path, *arguments):
    ran = subprocess.run(["radicand", *arguments, "--table", path], capture_output=True, text=True, check=False)
    return list(csv.DictReader(ran.stdout.splitlines())), ran.stderr


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, book = tmp_path_factory.mktemp("workbooks"), openpyxl.Workbook()
    loans, rates = book.active, book.create_sheet("Rates")
    loans.title = "Loans"
    for row in [["Loans of May"], [], [None, "Name", "Day", "P", "A"]]:
        loans.append(row)
    loans.append([None, "Zoë, J", datetime.date(2024, 5, 1), 10000, "=D4*1.21"])
    loans.append([None, "two\nlines", None, 1.125, 4.5])
    loans.append([None, "typed", None, "1,5", "6"])
    loans.append([None, "faulty", None, 1, "=1/0"])
    rates.append(["a (%)", "b"])
    rates.append([0.07, 0.25])
    rates.append([5, 1e-30])
    rates["A2"].number_format = rates["B2"].number_format = "0%"
    book.save(folder / "source.xlsx")
    for kind in ("xlsx", "ods", "xls"):
        command = ["soffice", f"-env:UserInstallation={(folder / 'user').as_uri()}", "--headless", "--convert-to", kind]
        subprocess.run([*command, "--outdir", "saved", "source.xlsx"], cwd=folder, check=True, capture_output=True)
    return folder / "saved"


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_the_first_sheet_is_read_with_the_values_of_its_formulas(folder, kind):
    rows, _ = solved(folder / f"source.{kind}", *LOAN)
    assert [row["r"] for row in rows] == ["0.1", "1", "1", ""]
    assert (rows[0]["Name"], rows[0]["Day"]) == ("Zoë, J", "2024-05-01")
    assert "in column A" in rows[3]["error"]
    assert "--sheet" in solved(folder / f"source.{kind}", "x = b")[1]


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
@pytest.mark.parametrize("sheet", ["Rates", "rates", "2"])
def test_a_sheet_is_chosen_by_name_or_number(folder, kind, sheet):
    rows, _ = solved(folder / f"source.{kind}", "x = b", "--sheet", sheet)
    assert [float(row["re"]) for row in rows] == [0.25, 1e-30]


def test_a_percentage_is_not_divided_twice(folder):
    assert [row["re"] for row in solved(folder / "source.xlsx", "x = a", "--sheet", "2")[0]] == ["0.07", "0.05"]
    rows, message = solved(folder / "source.ods", "x = a", "--sheet", "2")
    assert not rows
    assert "%" in message


def test_no_row_or_number_is_lost_on_the_way(tmp_path):
    book = openpyxl.Workbook()
    for row in [["# of runs", "a"], ["# 1", 1.234e-9], [2, 1.234], [3, "1.234.567"], ["=1+3", "=2+2"], [5, 7]]:
        book.active.append(row)
    book.active["B6"].number_format = "0_%"
    book.save(tmp_path / "runs.xlsx")
    rows, _ = solved(tmp_path / "runs.xlsx", "x = a")
    assert [row["# of runs"] for row in rows] == ["# 1", "2", "3", "#N/A", "5"]
    assert [row["re"] and float(row["re"]) for row in rows] == [1.234e-9, 1.234, 1234567, "", 7]
    assert rows[4]["a"] == "7"


def test_refusals_name_their_cause(folder):
    assert '"Loans", "Rates"' in solved(folder / "source.xlsx", *LOAN, "--sheet", "June")[1]
    assert "old workbook" in solved(folder / "source.xls", *LOAN)[1]
    with zipfile.ZipFile(folder / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(257 << 20))
    assert "more than 256 MB" in solved(folder / "large.xlsx", *LOAN)[1]
    (folder / "cut.xlsx").write_bytes((folder / "source.xlsx").read_bytes()[:2000])
    assert "cut.xlsx" in solved(folder / "cut.xlsx", *LOAN)[1]
