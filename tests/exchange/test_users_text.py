"""Whatever a user calls a part, it stays that text in every output."""

import csv
import html
import json
from dataclasses import replace

import ifcopenshell
import pypdf
import pytest
from sites import pit, soil

import grundbau

NAMES = [
    "=1+1",
    "@SUM(A1)",
    "<img src=x onerror=alert(1)>",
    "a'); #9=IFCWALL('\\X2\\00FC\\X0\\",
    "Süd ) Tj ( $x$ {0} %s",
]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text(name, tmp_path):
    project = pit(soil(f"{name} soil"), anchor=1.5, row={"name": f"{name} row", "wall": name}, wall={"name": name})
    results, folder = grundbau.design(replace(project, title=name)), tmp_path / "Baugrube Süd"
    for suffix in ("html", "pdf", "ifc", "csv", "json", "toml"):
        grundbau.save(results, folder / f"Ü 1.{suffix}", report=grundbau.ReportOptions(form="short", language="de"))
    grundbau.save_anchors(results, folder / "anchors.csv")
    grundbau.save_predictions(results, folder / "predictions.csv")

    page = (folder / "Ü 1.html").read_text("utf-8")
    assert name in html.unescape(page) and "<img src=x" not in page
    assert name in pypdf.PdfReader(folder / "Ü 1.pdf").pages[0].extract_text()
    assert json.loads((folder / "Ü 1.json").read_text("utf-8"))["structures"][0]["name"] == name
    assert ifcopenshell.open(str(folder / "Ü 1.ifc")).by_type("IfcProject")[0].Name == name
    assert grundbau.load(folder / "Ü 1.ifc") == grundbau.load(folder / "Ü 1.toml") == results.project
    for table in ("Ü 1.csv", "anchors.csv", "predictions.csv"):
        cells = [cell for row in csv.reader((folder / table).read_text("utf-8-sig").splitlines()) for cell in row]
        assert any(name in cell for cell in cells) and not any(cell.startswith(("=", "@")) for cell in cells)
