"""Load tests on piles from CSV and XLSX."""

from dataclasses import replace

import openpyxl
import pytest
from sites import example

import grundbau
from grundbau.api import load_pile_tests
from grundbau.calc.base.errors import InputError

PIER = example("pile-foundation")
BARE = replace(PIER, pile_load_tests=())
ROWS = [(t.name, s, r) for t in PIER.pile_load_tests for s, r in zip(t.settlements, t.resistances, strict=True)]


def test_a_german_table_in_cm_and_mn(tmp_path):
    lines = (f"{name * (s == 5)};{s / 10};{r / 1000}".replace(".", ",") for name, s, r in ROWS)
    (tmp_path / "t.csv").write_text("Versuch;Setzung [cm];Last [MN]\n" + "\n".join(lines), "cp1252")
    assert load_pile_tests(BARE, tmp_path / "t.csv") == load_pile_tests(PIER, tmp_path / "t.csv") == PIER


def test_a_workbook_that_the_project_file_names(tmp_path):
    book = openpyxl.Workbook()
    for row in [("test", "settlement (mm)", "resistance (kN)"), *ROWS]:
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    text = (grundbau.ROOT / "examples" / "pile-foundation.toml").read_text("utf-8").split("[[pile_load_tests]]")[0]
    (tmp_path / "p.toml").write_text('pile_test_table = "t.xlsx"\n' + text, "utf-8")
    assert grundbau.load(tmp_path / "p.toml") == PIER


def test_one_test_in_tension_takes_the_name_of_its_file(tmp_path):
    (tmp_path / "Pull.csv").write_text("s [mm],load [kN],direction\n0,0,Zug\n8,500,\n")
    (test,) = load_pile_tests(BARE, tmp_path / "Pull.csv").pile_load_tests
    assert (test.name, test.direction, test.settlements, test.resistances) == ("Pull", "tension", (0, 8), (0, 500))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("settlement,resistance\n5,700", "must give the units"),
        ("s [in],R [kN]\n5,700", "allowed are mm, cm, m"),
        ("s [mm],R [kN]\n", "no points"),
        ("s [mm],R [kN]\n-5,700", "line 2: it needs"),
        ("s [mm],R [kN],direction\n5,700,up", 'direction "up"'),
        ("s [mm],R [kN],foundation\n5,700,Tower", 'no pile foundation is named "Tower"'),
    ],
)
def test_a_bad_table_is_explained(text, message, tmp_path):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        load_pile_tests(BARE, tmp_path / "t.csv")
