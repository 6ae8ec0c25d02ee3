"""Drives FreeCAD's GUI under Xvfb. The scripts in sessions/ run inside it."""

import pypdf
import pytest
from architect import whole_site
from gui_sessions import goes_through
from once import results_of
from sites import everything, one_side, surveyed
from tiers import thorough

import grundbau

pytestmark = pytest.mark.early


@pytest.mark.parametrize(("language", "term"), [thorough("en", "Deep slip plane"), ("de", "Gleitfuge")])
def test_from_nothing_to_a_pdf_and_ifc(language, term, tmp_path):
    goes_through(tmp_path, "guided", SESSION_LANGUAGE=language, LC_ALL="de_DE.UTF-8" if language == "de" else "C.UTF-8")
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "pit.pdf").pages[:6])
    assert "Bahnhofstraße" in text and term in text
    exported, saved = (grundbau.load(tmp_path / f"pit.{suffix}") for suffix in ("ifc", "FCStd"))
    assert exported.soils == saved.soils and exported.soils[1].unit_weight == 19.5


def test_modelling_part_by_part(tmp_path):
    grundbau.save(results_of(one_side()), tmp_path / "from_command_line.FCStd")
    whole_site().write(tmp_path / "architect.ifc")
    goes_through(tmp_path, "modelling")
    assert grundbau.load(tmp_path / "project.toml") == grundbau.load(tmp_path / "from_gui.FCStd")


def test_panels_tables_and_views(tmp_path):
    for site in (everything, surveyed):
        grundbau.save(site(), tmp_path / f"{site.__name__}.toml")
    goes_through(tmp_path, "panels")


def test_the_whole_site(tmp_path):
    goes_through(tmp_path, "whole_site")


def test_mined_tunnels_and_strength_reduction(tmp_path):
    goes_through(tmp_path, "elements")
