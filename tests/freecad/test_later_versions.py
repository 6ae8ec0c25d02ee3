"""Stored documents in a later Grundbau: a copy of the source, in which inputs and changes of format are planted."""

import ast
import inspect
import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import FreeCAD
import pytest
from pytest import approx

import grundbau
from grundbau import ROOT
from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.model.parts.input_hash import hashed_inputs, later_defaults
from grundbau.model.parts.project import kinds_of

STORED = ROOT / "tests" / "stored" / "format-1"
FOLDERS = ("grundbau", "calc", "model", "exchange", "report", "objects", "translations", "tools")
PRELUDE = """
import json, os, sys
from dataclasses import replace
import grundbau
from grundbau.model.parts.input_hash import fingerprint
from grundbau.objects.locate import add_freecad_to_path
assert str(grundbau.ROOT) == os.getcwd()
add_freecad_to_path()
import FreeCAD
import grundbau.objects.proxies
FreeCAD.Console.SetStatus("Console", "Err", 1)  # as a library, it is silent

def opened(name):
    return FreeCAD.openDocument(os.path.abspath(name + ".FCStd"))

def statuses(document):
    return sorted({obj.ResultStatus for obj in document.Objects if hasattr(obj, "ResultStatus")})

def refusal(name):
    try:
        grundbau.load(name + ".FCStd")
    except grundbau.InputError as error:
        return str(error)

found = {}
"""
WITH_BARS = """
for name in ("cantilever-wall", "pile-foundation"):
    document = opened(name)
    on_opening = statuses(document)
    (owner,) = (obj for obj in document.Objects if hasattr(obj, "ShowBars"))
    solids = []
    for shown in (False, True):
        owner.ShowBars = shown
        document.recompute()
        solids.append(sum(len(obj.Shape.Solids) for obj in document.Objects if hasattr(obj, "Shape")))
    found[name] = {"statuses": [on_opening, statuses(document)], "bars": solids[1] - solids[0]}
"""


class Version:
    """A copy of the source with stored files beside it."""

    def __init__(self, folder, *names):
        self.folder = folder
        for name in FOLDERS:
            shutil.copytree(ROOT / name, folder / name)
        for name in names:
            with zipfile.ZipFile(STORED / f"{name}.zip") as archive:
                archive.extractall(folder)

    def add_input(self, kind, line, before=""):
        path = self.folder / Path(inspect.getfile(kind)).resolve().relative_to(ROOT)
        lines = path.read_text("utf-8").splitlines()
        node = next(n for n in ast.parse("\n".join(lines)).body if getattr(n, "name", "") == kind.__name__)
        lines.insert(node.end_lineno, f"    {line}")
        lines.insert(node.decorator_list[0].lineno - 1, f"from grundbau.calc.base.inputs import declare\n{before}")
        path.write_text("\n".join(lines) + "\n", "utf-8")

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new), "utf-8")

    def run(self, code):
        """What the code leaves in ``found``; and as "log", what FreeCAD has printed."""
        code = f"{PRELUDE}\n{code}\njson.dump(found, open('found.json', 'w'))"
        done = subprocess.run([sys.executable, "-B", "-c", code], cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads((self.folder / "found.json").read_text()) | {"log": done.stdout + done.stderr}


def declared_class(name, *lines):
    return "\n    ".join([f"@dataclass(frozen=True, kw_only=True)\nclass {name}:", '"""New."""', *lines])


def stored_hash(version, name):
    with zipfile.ZipFile(version.folder / f"{name}.FCStd") as archive:
        return archive.read("Document.xml").decode().split('name="DesignedHash"')[1].split('value="')[1][:16]


@pytest.fixture
def later(tmp_path):
    """With a new number, text, list, optional number, group, option in an old group, and list of parts."""
    version = Version(tmp_path, "cantilever-wall", "pile-foundation", "everything")
    version.add_input(grundbau.Soil, 'creep: float = declare("Creep", "", (0, 1), default=0.25)')
    version.add_input(grundbau.Soil, 'origin: str = declare("Origin", default="natural", choices=("natural", "fill"))')
    version.add_input(grundbau.Layer, 'samples: tuple[float, ...] = declare("Samples", "m", default=(1, 2.5))')
    version.add_input(grundbau.Ground, 'frost: float | None = declare("Frost depth", "m", (0, 3), blank="none")')
    version.add_input(grundbau.CantileverAnalysis, 'icy: bool = declare("Icy", default=False)')
    drain = declared_class("Drain", 'count: int = declare("Count", default=2)')
    version.add_input(grundbau.CantileverWall, 'drain: Drain = declare("Drain", default=Drain())', drain)
    well = declared_class("Well", 'name: str = declare("Name")', 'depth: float = declare("Depth", "m", default=9.0)')
    version.add_input(grundbau.Project, 'wells: tuple[Well, ...] = declare_parts("Wells", None, default=())', well)
    return version


def test_with_new_inputs_stored_designs_stay_current_and_keep_their_bars(later, tmp_path_factory):
    found = later.run(
        WITH_BARS
        + "found['everything'] = statuses(opened('everything'))\n"
        + "found['gained'] = document.Soil.Creep\n"
        + "found['hashes'] = [fingerprint(grundbau.load('everything.' + end)) for end in ('toml', 'FCStd')]\n"
        + "document.Soil.Creep = 0.5\n"
        + "found['edited'] = statuses(document)"
    )
    present = Version(tmp_path_factory.mktemp("present"), "cantilever-wall", "pile-foundation").run(WITH_BARS)
    for name in ("cantilever-wall", "pile-foundation"):
        assert found[name] == present[name] and found[name]["bars"] > 10
        assert all(statuses and "outdated" not in statuses for statuses in found[name]["statuses"])
    assert found["everything"] and "outdated" not in found["everything"]
    assert found["hashes"] == [stored_hash(later, "everything")] * 2
    assert (found["gained"], found["edited"]) == (0.25, ["outdated"])
    assert "Traceback" not in found["log"]


def test_with_new_inputs_a_stored_ifc_file_keeps_its_hash(later):
    found = later.run("found['hash'] = fingerprint(grundbau.load('everything.ifc'))")
    assert found["hash"] == stored_hash(later, "everything")


def test_each_new_input_changes_the_hash_once_it_leaves_its_default(later):
    hashes = later.run("""
from grundbau.model.parts.project import Well, replaced
project = grundbau.load("cantilever-wall.toml")
soil, ground, (wall,) = project.soils[0], project.ground, project.cantilever_walls
changes = [
    (soil, {}),
    (soil, {"creep": 0.0}),
    (soil, {"origin": "fill"}),
    (ground.layers[0], {"samples": ()}),
    (ground, {"frost": 0.0}),
    (wall, {"analysis": replace(wall.analysis, icy=True)}),
    (wall, {"drain": replace(wall.drain, count=3)}),
    (project, {"wells": (Well(name="W"),)}),
    (project, {"wells": (Well(name="W", depth=8.0),)}),
]
found["hashes"] = [fingerprint(replaced(project, part, replace(part, **new))) for part, new in changes]
""")["hashes"]
    assert hashes[0] == stored_hash(later, "cantilever-wall") and len(set(hashes)) == len(hashes)


def test_a_changed_default_outdates_the_designs_that_take_it_and_no_others(later):
    later.run("sys.path.append('tools'); import record_defaults; record_defaults.main()")
    soil = Path(inspect.getfile(grundbau.Soil)).resolve().relative_to(ROOT)
    later.edit(soil, '"Creep", "", (0, 1), default=0.25', '"Creep", "", (0, 1), default=0.5')
    found = later.run("""
sys.path.append('tools'); import record_defaults; record_defaults.main()
document = opened("cantilever-wall")
found["with the new default"] = statuses(document)
for soil in (obj for obj in document.Objects if hasattr(obj, "Creep")):
    soil.Creep = 0.25
found["with the first"] = statuses(document)
""")
    assert found["with the new default"] == ["outdated"]
    assert found["with the first"] and "outdated" not in found["with the first"]


def test_the_first_default_of_each_later_input_is_on_record():
    missing = [key for key, _ in later_defaults() if key not in hashed_inputs()["first_defaults"]]
    assert missing == [], "run tools/record_defaults.py"


def test_a_group_of_options_has_the_defaults_of_its_class():
    """An older document gains those of the class, and an older project file those of the group."""
    groups = [f for kind in kinds_of() for f in inputs_of(kind) if f.kind is Kind.GROUP and not f.required]
    assert groups and [field.name for field in groups if field.default != field.nested()] == []


STEPS = """
def _to_centimetres(obj):
    if hasattr(obj, "BottomLevel_mm"):
        obj.addProperty("App::PropertyFloat", "BottomLevel_cm")
        obj.BottomLevel_cm = obj.BottomLevel_mm / 10
        obj.removeProperty("BottomLevel_mm")

def _to_metres(obj):
    if hasattr(obj, "BottomLevel_cm"):
        obj.addProperty("App::PropertyFloat", "BottomLevel_m")
        obj.BottomLevel_m = obj.BottomLevel_cm / 100
        obj.removeProperty("BottomLevel_cm")

MIGRATIONS[FORMAT - 2], MIGRATIONS[FORMAT - 1] = _to_centimetres, _to_metres

def migrate("""


@pytest.fixture
def two_formats_on(tmp_path, document):
    """Its stored wall has the present format, but its layers in mm, and two steps bring those back to m."""
    version = Version(tmp_path, "cantilever-wall")
    stored = FreeCAD.openDocument(str(tmp_path / "cantilever-wall.FCStd"))
    for layer in (obj for obj in stored.Objects if obj.GrundbauKind == "Layer"):
        layer.addProperty("App::PropertyFloat", "BottomLevel_mm")
        layer.BottomLevel_mm = 1000 * layer.BottomLevel_m
        layer.removeProperty("BottomLevel_m")
    stored.save()
    version.edit("grundbau/version.py", "\nFORMAT = ", "\nFORMAT = 2 + ")
    version.edit("objects/migrations.py", "def migrate(", STEPS)
    return version


def test_each_step_of_a_migration_runs_once_and_the_design_stays_current(two_formats_on, tmp_path):
    found = two_formats_on.run("""
from grundbau.version import FORMAT
document = opened("cantilever-wall")
found["behind"] = sorted({FORMAT - obj.GrundbauFormat for obj in document.Objects})
found["statuses"] = statuses(document)
document.saveAs(os.path.abspath("migrated.FCStd"))
FreeCAD.closeDocument(document.Name)
grundbau.objects.migrations.MIGRATIONS.clear()
found["levels"] = [layer.bottom_level for layer in grundbau.load("migrated.FCStd").ground.layers]
""")
    layers = grundbau.load(tmp_path / "cantilever-wall.toml").ground.layers
    assert found["levels"] == approx([layer.bottom_level for layer in layers]) and found["behind"] == [0]
    assert found["statuses"] and "outdated" not in found["statuses"] and "Traceback" not in found["log"]

    refused = Version(tmp_path / "present").run("found['message'] = refusal('../migrated')")
    assert "comes from a newer Grundbau; this one reads up to" in refused["message"]
    assert "comes from a newer Grundbau. Update Grundbau to work on it." in refused["log"]


def test_a_step_that_fails_leaves_a_document_that_is_outdated_and_refused(two_formats_on):
    two_formats_on.edit("objects/migrations.py", "_cm / 100", "_cm / 0")
    found = two_formats_on.run(
        "found['message'] = refusal('cantilever-wall'); found['statuses'] = statuses(opened('cantilever-wall'))"
    )
    assert "could not be converted from format" in found["message"] and found["statuses"] == ["outdated"]
    assert "ZeroDivisionError" in found["log"]
