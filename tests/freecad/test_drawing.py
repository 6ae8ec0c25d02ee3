"""A dimensioned section on a TechDraw page."""

import os
import subprocess
from pathlib import Path

import pypdf
import pytest
from once import results_of
from paper import has_line
from sites import example

from grundbau import ROOT, InputError
from grundbau.objects.drawing import add_section_page


@pytest.fixture(scope="module")
def results():
    return results_of(example("soft-clay"))


def test_the_exported_page_is_true_to_its_stated_scale(tmp_path):
    session = Path(__file__).with_name("sessions") / "section_page.py"
    command = ["xvfb-run", "-a", "-n", str(100 + os.getpid() % 900), "timeout", "120", ROOT / "tools/freecad", session]
    done = subprocess.run(command, env=os.environ | {"FREECAD_USER_HOME": str(tmp_path)}, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    (page,) = pypdf.PdfReader(tmp_path / "page.pdf").pages
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)
    assert "Maßstab 1:200" in (tmp_path / "symbol.svg").read_text("utf-8")  # the export has its letters as outlines
    assert has_line(page, 14.8, 90, 200) and has_line(page, 8.5, 25, 200)


def test_an_overview_gives_the_deepest_stage_and_the_page_survives_saving(document, results, tmp_path):
    import FreeCAD

    overview = results.structures[0].sections[0]
    assert not overview.drawings
    name = add_section_page(document, results, "Wall", overview.name, "de").Name
    document.saveAs(str(tmp_path / "pit.FCStd"))
    FreeCAD.closeDocument(document.Name)
    (view,) = FreeCAD.openDocument(str(tmp_path / "pit.FCStd")).getObject(name).Views
    assert "Sohle -6.00" in view.Symbol and "Maßstab 1:100" in view.Symbol and results.input_hash in view.Symbol


@pytest.mark.parametrize(("structure", "message"), [("Fence", "allowed are Wall"), ("Wall", "has no drawing")])
def test_an_unknown_section_is_refused_and_adds_nothing(document, results, structure, message):
    with pytest.raises(InputError, match=message):
        add_section_page(document, results, structure, "nowhere", "en")
    assert document.Objects == []
