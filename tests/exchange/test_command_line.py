import json
import resource
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx
from sites import EXAMPLE, bast, changed

import grundbau


def run(*arguments, **options):
    command = [Path(sys.executable).with_name("grundbau"), "design", *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


def test_json():
    done = run(EXAMPLE, "--json", "--code", "din1054-2005")
    results = json.loads(done.stdout)
    (wall,) = results["structures"]
    assert (done.returncode, results["format"], results["code"]) == (0, 1, "din1054-2005")
    assert (wall["kind"], wall["values"]["profile"]["value"]) == ("sheet_pile_wall", "Larssen 24")
    assert wall["values"]["required_length"] == {"value": approx(14.67, abs=0.08), "unit": "m"}
    assert all(check["status"] != "not_checked" or check["reason"] for check in wall["checks"])


def test_a_failed_check_gives_status_1(tmp_path):
    grundbau.save(changed(bast(), "anchor_rows", strands=2), tmp_path / "weak.toml")
    done = run(tmp_path / "weak.toml")
    assert done.returncode == 1
    assert "FAIL" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.toml"], "missing.toml: there is no such file"),
        ([EXAMPLE, "--code", "din9999"], "invalid choice"),
        ([EXAMPLE, "-o", "result.docx"], 'found the suffix ".docx"; allowed are'),
        ([EXAMPLE, "-o", EXAMPLE], "this is the input"),
        ([EXAMPLE, "--anchors", EXAMPLE], "this is the input"),
        ([EXAMPLE, "-o", EXAMPLE / "inside.json"], "inside.json"),
    ],
)
def test_unusable_input_gives_status_2_and_no_traceback(arguments, message):
    done = run(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr and "Traceback" not in done.stderr


def test_through_a_freecad_document_and_back(tmp_path):
    document = tmp_path / "Grube Süd.FCStd"
    first = run(EXAMPLE, "--json", "-o", document, "-o", tmp_path / "results.json")
    second = run(document, "--json", "-o", document, "-o", tmp_path / "back.toml")
    assert (first.returncode, second.returncode) == (0, 0)
    assert first.stdout == second.stdout == (tmp_path / "results.json").read_text()
    assert grundbau.load(tmp_path / "back.toml") == bast()
    assert {path.name for path in tmp_path.iterdir()} == {document.name, "results.json", "back.toml"}


@pytest.mark.parametrize("suffix", ["FCStd", "ifc"])
def test_a_write_that_falls_short_leaves_the_old_file(suffix, tmp_path):
    (path := tmp_path / f"pit.{suffix}").write_text("old")
    done = run(EXAMPLE, "-o", path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000)))
    assert (done.returncode, path.read_text()) == (2, "old")


def test_a_damaged_document_is_refused(tmp_path):
    (tmp_path / "broken.FCStd").write_bytes(b"PK\x03\x04 not a document")
    done = run(tmp_path / "broken.FCStd")
    assert done.returncode == 2
    assert "not a FreeCAD document" in done.stderr


def test_compare_codes(tmp_path):
    example, report = EXAMPLE.with_name("tunnel-frame-single-cell.toml"), tmp_path / "report.html"
    done = run(example, "--compare", "din1045-1988", "--compare", "din1054-2010", "-o", report)
    (line,) = (line for line in done.stdout.splitlines() if "Steel for bending, base span" in line)
    assert [float(word) for word in line.split("]")[1].split()[:2]] == approx([29.3, 33.3], rel=0.01)
    assert "Comparison of code sets" in report.read_text(encoding="utf-8")
    compared = json.loads(run(EXAMPLE, "--json", "--compare", "din1054-2021").stdout)["compared"]
    assert [(other["code"], other["structures"][0]["kind"]) for other in compared] == [
        ("din1054-2021", "sheet_pile_wall")
    ]


def test_comparing_with_a_code_that_does_not_apply_is_refused():
    done = run(EXAMPLE, "--compare", "env1992")
    assert done.returncode == 2
    assert "compared under env1992" in done.stderr and "serves frames only" in done.stderr
