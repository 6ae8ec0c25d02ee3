"""Drives FreeCAD's GUI under Xvfb. The scripts in sessions/ run inside it."""

import os
import shutil
import subprocess
from pathlib import Path

import pypdf
import pytest
from architect import whole_site
from sites import bast, everything, surveyed

import grundbau
from grundbau import ROOT


def outcome_of(folder, name, program=ROOT / "tools" / "freecad", options=(), **settings):
    """What a session reports, and what FreeCAD printed."""
    (folder / "bin").mkdir()
    (folder / "bin" / "xdg-open").symlink_to(shutil.which("true"))  # a report is not to start a viewer
    settings |= {"FREECAD_USER_HOME": str(folder), "PATH": f"{folder / 'bin'}:{os.environ['PATH']}"}
    xvfb = ["xvfb-run", "-a", "-n", str(100 + os.getpid() % 900), "-s", "-screen 0 1500x900x24", "timeout", "400"]
    command = [*xvfb, program, Path(__file__).with_name("sessions") / f"{name}.py", *options]
    done = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True, errors="replace")
    log = done.stdout + done.stderr
    assert (folder / "outcome.txt").exists(), log[-6000:]
    return (folder / "outcome.txt").read_text("utf-8"), log


def goes_through(folder, name, **settings):
    outcome, log = outcome_of(folder, name, **settings)
    assert "Traceback" not in log, log[log.find("Traceback") :][:3000] + outcome
    assert outcome.startswith("done"), outcome


@pytest.mark.parametrize(("language", "term"), [("en", "Deep slip plane"), ("de", "Gleitfuge")])
def test_from_nothing_to_a_pdf_and_ifc(language, term, tmp_path):
    goes_through(tmp_path, "guided", SESSION_LANGUAGE=language, LC_ALL="de_DE.UTF-8" if language == "de" else "C.UTF-8")
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "pit.pdf").pages[:6])
    assert "Bahnhofstraße" in text and term in text
    exported, saved = (grundbau.load(tmp_path / f"pit.{suffix}") for suffix in ("ifc", "FCStd"))
    assert exported.soils == saved.soils and exported.soils[1].unit_weight == 19.5


def test_modelling_part_by_part(tmp_path):
    grundbau.save(grundbau.design(bast()), tmp_path / "from_command_line.FCStd")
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


def test_the_workbench_appears_without_shapely_and_says_what_to_install(tmp_path):
    """As a clone in FreeCAD's Mod folder, under any name, and without the packages of .venv."""
    (tmp_path / "Mod").mkdir()
    (tmp_path / "Mod" / "any name 1.x").symlink_to(ROOT)
    shutil.copy(ROOT / "tools" / "no-start-page.cfg", tmp_path / "user.cfg")
    outcome, _ = outcome_of(tmp_path, "without_packages", "freecad", ("-P", ROOT / "tools"))
    assert outcome.startswith("Grundbau needs shapely")
    assert "pip install" in outcome
