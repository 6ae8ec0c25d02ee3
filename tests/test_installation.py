"""Installed outside the checkout: from a wheel, from a git URL, and as a clone in FreeCAD's Mod folder."""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest
from gui_sessions import outcome_of
from sites import EXAMPLE, bast, example
from tiers import thorough

import grundbau
from grundbau import ROOT, InputError

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]


def committed_copy(folder):
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "build", "out", "tests", "docs", "__pycache__"))
    git = ["git", "-C", folder, "-c", "user.name=Grundbau", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "All"]):
        subprocess.run([*git, *command], check=True)
    return folder


@pytest.mark.early
@pytest.mark.parametrize("source", [thorough("wheel"), "git"])
def test_an_installation_designs_an_example_and_freecad_finds_its_workbench(source, tmp_path):
    """It borrows the packages that Grundbau depends on from this environment, but not Grundbau."""
    if source == "wheel":
        subprocess.run([*PIP, "wheel", "--no-deps", "-w", tmp_path, ROOT], check=True)
        wanted = next(tmp_path.glob("*.whl"))
    else:
        wanted = f"git+{committed_copy(tmp_path / 'repository').as_uri()}"
    venv.create(home := tmp_path / "Python für Grundbau", system_site_packages=True, symlinks=True)
    subprocess.run([*PIP, "--python", home / "bin" / "python", "install", "--no-deps", wanted], check=True)
    packages, borrowed = next(home.glob("lib/*/site-packages")), sysconfig.get_path("purelib")
    (packages / "borrowed.pth").write_text(borrowed)

    own = packages / "grundbau" / "examples" / EXAMPLE.name
    command = [home / "bin" / "grundbau", "design", own, "--json", "--language", "de", "--short", "-o", "a.html"]
    printed = json.loads(subprocess.check_output(command, cwd=tmp_path))
    assert printed["structures"][0]["values"]["required_length"]["value"] == pytest.approx(14.67, abs=0.08)
    assert "Gleitfuge" in (tmp_path / "a.html").read_text("utf-8")

    shutil.copy(ROOT / "tools" / "no-start-page.cfg", tmp_path / "user.cfg")
    outcome, _ = outcome_of(tmp_path, "installed", "freecad", ("-P", packages, "-P", borrowed, "-P", ROOT / "tools"))
    assert outcome == f"done: {packages / 'grundbau'}"


def test_the_workbench_appears_without_shapely_and_says_what_to_install(tmp_path):
    """As a clone in FreeCAD's Mod folder, under any name, and without the packages of .venv."""
    (tmp_path / "Mod").mkdir()
    (tmp_path / "Mod" / "any name 1.x").symlink_to(ROOT)
    shutil.copy(ROOT / "tools" / "no-start-page.cfg", tmp_path / "user.cfg")
    outcome, _ = outcome_of(tmp_path, "without_packages", "freecad", ("-P", ROOT / "tools"))
    assert outcome.startswith("Grundbau needs shapely")
    assert "pip install" in outcome


@pytest.mark.parametrize(
    ("module", "package", "use"),
    [
        ("ifcopenshell", "ifcopenshell>=0.8.2,<0.9", lambda folder: grundbau.save(bast(), folder / "a.ifc")),
        ("ifcopenshell", "ifcopenshell>=0.8.2,<0.9", lambda folder: grundbau.load(folder / "a.ifc")),
        ("openpyxl", "openpyxl", lambda folder: grundbau.load_survey(bast(), folder / "a.xlsx")),
        ("skfem", "scikit-fem", lambda folder: grundbau.design(example("mined-tunnel"))),
        ("matplotlib", "matplotlib", lambda folder: grundbau.save(grundbau.design(bast()), folder / "a.pdf")),
    ],
)
def test_a_missing_package_gives_its_hint(module, package, use, tmp_path, monkeypatch):
    (tmp_path / "a.xlsx").touch()
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match=f'pip install "{package}"'):
        use(tmp_path)


def test_a_wall_is_designed_without_the_optional_packages():
    hidden = "sys.modules.update(dict.fromkeys(['ifcopenshell', 'openpyxl', 'skfem', 'matplotlib']))"
    code = f"import sys; {hidden}; from grundbau.cli import main; sys.exit(main(['design', sys.argv[1]]))"
    assert subprocess.run([sys.executable, "-c", code, EXAMPLE], capture_output=True).returncode == 0
