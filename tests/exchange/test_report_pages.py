"""The report on paper: its PDF read back, and where the lettering of its pages lies."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import matplotlib
import numpy as np
import pypdf
import pytest
from once import results_of
from paper import has_line, stated_scale
from shown_texts import Proofreader
from sites import EXAMPLE, bast, changed, everything, pit, single_cell, soil, two_cell

import grundbau
from grundbau import ReportOptions, TitleBlock
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.report.document import document_of
from grundbau.report.language.names import names_in
from grundbau.report.typeset.blocks import Grid, Row
from grundbau.report.typeset.pages import A4, pages_of
from grundbau.report.typeset.sheet import MM, Lettering
from grundbau.report.typeset.text import Voice

SHORT = ReportOptions(form="short")
BLOCK = TitleBlock(author="Büro Müller", client="The City", job_number="J_17", date="2027-05-01")
AWKWARD = "$\\frac{a}{$ (x) <b> A_1"


def read(results, folder, options=None):
    grundbau.save(results, folder / "report.pdf", report=options)
    return pypdf.PdfReader(folder / "report.pdf").pages


def text_of(page):
    return re.sub(r"\s+", " ", page.extract_text())


@pytest.fixture(scope="module")
def wall():
    return grundbau.design(replace(bast(), title_block=BLOCK))


@pytest.fixture(scope="module")
def pages(wall, tmp_path_factory):
    return read(wall, tmp_path_factory.mktemp("wall"))


@pytest.fixture(scope="module")
def texts(pages):
    return [text_of(page) for page in pages]


def test_every_page_is_a4_and_has_the_title_block(wall, pages, texts):
    entries = (wall.project.title, "Büro Müller", "J_17", "2027-05-01", grundbau.__version__, wall.input_hash)
    for number, (page, text) in enumerate(zip(pages, texts, strict=True), 1):
        assert [round(side / MM) for side in (page.mediabox.width, page.mediabox.height)] == [210, 297]
        assert all(entry in text for entry in (*entries, f"Page {number} of {len(pages)}"))
    assert "The City" in texts[0]
    assert re.search("Chapter ?1 Summary", texts[2])


def test_the_title_block_changes_no_hash(wall):
    assert wall.input_hash == results_of(bast()).input_hash


def test_the_contents_name_the_page_of_each_heading(wall, pages, texts):
    entries = re.findall(r"^([\d.]+) (.+) (\d+)$", pages[1].extract_text(), re.MULTILINE)
    assert len(entries) == len(document_of(wall, ReportOptions()).contents) > 20
    assert all(f"{number} {title}" in texts[int(page) - 1] for number, title, page in entries)


def test_greek_letters_and_subscripts_are_text(texts):
    assert any("Eph,k/γR,e" in text.replace(" ", "") for text in texts)


def test_a_wall_is_true_to_its_stated_scale(pages, texts):
    page, text = next((page, text) for page, text in zip(pages, texts, strict=True) if "toe -14.80" in text)
    scale = stated_scale(page)
    assert scale == 200
    assert has_line(page, 14.8, 90, scale) and has_line(page, 8.5, 25, scale) and has_line(page, 5.0, 25, scale)
    assert re.search(r"2.00 ?7.55 ?7.25 ?14.80 ?8.50 ?5.00 ?13.50 m, 25°", text)
    assert all(level in text for level in ("head +0.00", "floor -7.55", "-0.50", "-8.05"))


def test_a_frame_is_true_to_its_stated_scale(tmp_path):
    page = next(page for page in read(results_of(two_cell()), tmp_path, SHORT) if "mean depth" in text_of(page))
    assert has_line(page, 26.8, 0, stated_scale(page)) and has_line(page, 8.3, 90, stated_scale(page))
    assert re.search(r"1.00 ?12.00 ?0.80 ?12.00 ?1.00 ?26.80 ?4.00 ?1.10 ?6.00 ?1.20 ?8.30", text_of(page))


def test_the_command_line_gives_the_same_bytes_each_time_without_qt_or_pyplot(tmp_path):
    code = (
        "import sys; from grundbau.cli import main; status = main(sys.argv[1:]); "
        "sys.exit(status or any(name.startswith(('FreeCAD', 'PySide', 'matplotlib.pyplot')) for name in sys.modules))"
    )
    for seed in "12":
        outputs = ("-o", tmp_path / f"{seed}.pdf", "-o", tmp_path / f"{seed}.html")
        command = [sys.executable, "-c", code, "design", EXAMPLE, "--language", "de", "--short", *outputs]
        done = subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, "")
        assert "Wandlänge" in done.stdout
    assert all((tmp_path / f"1.{s}").read_bytes() == (tmp_path / f"2.{s}").read_bytes() for s in ("pdf", "html"))
    assert "Kurzfassung" in text_of(pypdf.PdfReader(tmp_path / "1.pdf").pages[0])


def test_input_errors_are_told_in_the_chosen_language(capsys):
    from grundbau.cli import main

    assert main(["design", "missing.toml", "--language", "de"]) == 2
    assert "missing.toml: diese Datei gibt es nicht" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["report.pdf", "report.html"])
@pytest.mark.parametrize("stop", [0, 100])
def test_cancelling_leaves_the_old_file_whole(wall, tmp_path, name, stop):
    (tmp_path / name).write_text("old")
    seen = []
    grundbau.save(wall, tmp_path / name, report=SHORT, progress=lambda done: seen.append(done) or done < stop)
    assert seen == sorted(set(seen)) and (seen[0], seen[-1]) == (0, stop)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(name, "old")]


def test_a_worker_thread_writes_the_same_whatever_happens_to_matplotlibs_settings(wall, tmp_path):
    grundbau.save(wall, tmp_path / "plain.pdf", report=SHORT)
    resets = [{"pdf.fonttype": 3}]

    def reset_once(done):
        if done > 50 and resets:
            matplotlib.rcParams.update(resets.pop())

    with matplotlib.rc_context({"savefig.bbox": "tight", "font.family": "serif"}), ThreadPoolExecutor() as pool:
        pool.submit(grundbau.save, wall, tmp_path / "other.pdf", report=SHORT, progress=reset_once).result()
    assert not resets
    assert (tmp_path / "other.pdf").read_bytes() == (tmp_path / "plain.pdf").read_bytes()


def awkward():
    project = changed(bast(), "anchor_rows", name=f"{AWKWARD} {'Unbreakable' * 12}")
    project = changed(project, "uniform_loads", name="A load with a long name " * 8 + "ends", action="variable")
    block = replace(BLOCK, author="An office " * 60, job_number="1234567890" * 9)
    return replace(project, title=f"{AWKWARD} 漢\n" + "long " * 70, title_block=block, remarks=("A remark. " * 900,))


@pytest.mark.filterwarnings("error::UserWarning")
def test_users_text_stays_text(tmp_path):
    assert f"{AWKWARD} \ufffd long" in text_of(read(grundbau.design(awkward()), tmp_path, SHORT)[0])


def collapsed():
    """A wall without forces, sizes or sections."""
    return pit(soil(phi=0, c=15), depth=8, anchor=1, water=-0.5)


def boxes_of(page):
    """Of the lettering that is level or upright: left, top, right, bottom, and its characters."""
    for mark in page.marks():
        if isinstance(mark, Lettering) and mark.angle in (0, 90):
            width, rise = mark.type.width(((mark.characters, False),)), 0.73 * mark.type.size
            across, up = (-rise, width) if mark.angle else (width, rise)
            yield (min(mark.x, mark.x + across), mark.y - up, max(mark.x, mark.x + across), mark.y), mark.characters


def assert_legible(sheets):
    for number, page in enumerate(sheets, 1):
        boxes, characters = zip(*boxes_of(page), strict=True)
        low, high = np.hsplit(np.array(boxes), 2)
        outside = ((low < np.array([22, 11]) * MM - 0.01) | (high > np.array(A4) - np.array([13, 11]) * MM + 0.01)).any(
            1
        )
        assert [characters[n] for n in np.flatnonzero(outside)] == [], f"page {number}"
        overlaps = np.triu(((low[:, None] + 0.05 < high) & (high[:, None] - 0.05 > low)).all(axis=2), 1)
        assert [(characters[a], characters[b]) for a, b in np.argwhere(overlaps)] == [], f"page {number}"


@pytest.mark.parametrize("site", [everything, single_cell, awkward, collapsed], ids=lambda site: site.__name__)
def test_all_is_german_and_no_text_overlaps_another_or_leaves_the_page(site):
    results = results_of(site())
    translate = Proofreader([*names_in(results.project), *CODE_SETS])
    document = replace(document_of(results, ReportOptions()), voice=Voice(translate, names_in(results.project)))
    assert_legible(pages_of(document, lambda _: None))
    assert translate.english == {}


def test_a_long_and_wide_table_repeats_its_header_and_loses_no_cell(wall):
    rows = [Row([f"{row}.{column:05}" for column in range(30)]) for row in range(150)]
    table = Grid("Numbers", [f"Column{column}" for column in range(30)], rows)
    sheets = pages_of(replace(document_of(wall, SHORT), body=[table]), lambda _: None)[2:]
    found = [{characters for _, characters in boxes_of(page)} for page in sheets]
    assert len(found) > 4 and all({"Numbers", "Column0"} <= page for page in found)
    assert {cell for row in rows for cell in row.cells} <= set().union(*found)
    assert_legible(sheets)
