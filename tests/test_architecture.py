"""The direction of imports, and the promises of the layout."""

import ast
import functools
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from collections import Counter

import pytest

import grundbau
from grundbau import ROOT

MAY_IMPORT = {
    "calc": {"numpy", "scipy", "skfem"},
    "model": {"calc", "numpy", "scipy", "shapely"},
    "exchange": {"calc", "model", "report", "numpy", "shapely", "ifcopenshell", "openpyxl"},
    "report": {"calc", "model", "numpy", "matplotlib"},
    "objects": {"calc", "model", "exchange", "report", "FreeCAD", "FreeCADGui", "Part", "PySide", "pivy"},
    "commands": {"calc", "model", "exchange", "report", "objects", "api", "FreeCAD", "FreeCADGui", "PySide", "pivy"}
    | {"numpy", "shapely"},
}
FILE_MODULES = {"pathlib", "os", "io", "csv", "json", "shutil", "tempfile"}
ROOMS = {
    "calc": "base, codes, ground, beams | stability | water | earth_pressure | steel | concrete, continuum, *",
    "calc/walls": "system, analysis, checks, supports, sizing, output, design, preview, continuum",
    "calc/tunnel_frames": "rules, system, analysis, checks, output, design",
    "model": "parts, geometry, account, traits, site, structures, clearances, design, results, optimise",
    "model/structures": "*",
    "report": "language, tables | typeset, drawings, chapters, options, document, single_drawing, writing",
    "exchange": "files, tables | ifc, project_file, results_json",
    "exchange/ifc": "options, units, mapping, georeference, properties, manifest, read | write",
}
"""A room may import those before it. Rooms joined by a bar do not import each other; a star stands for the families."""
MOST_MODULES, MOST_ANY = 20, 199


def sources(*folders):
    """The path and the syntax tree of each module."""
    for path in sorted(
        path for folder in folders or (*MAY_IMPORT, "grundbau") for path in (ROOT / folder).rglob("*.py")
    ):
        yield path.relative_to(ROOT), parsed(path)


@functools.cache
def parsed(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def imported_by(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def imports_of(layer):
    for path, tree in sources(layer):
        yield from ((path.name, name.removeprefix("grundbau.").split(".")[0]) for name in imported_by(tree))


@pytest.mark.parametrize("folder", ROOMS)
def test_a_room_imports_only_those_before_it(folder):
    ranks = {room: rank for rank, rooms in enumerate(ROOMS[folder].split(", ")) for room in rooms.split(" | ")}
    prefix, wrong = f"grundbau.{folder.replace('/', '.')}.", []

    def rank_of(room):
        assert room in ranks or "*" in ranks, f"give {folder}/{room} its place in ROOMS"
        return ranks.get(room, ranks.get("*"))

    for path, tree in sources(folder):
        own = path.relative_to(folder).with_suffix("").parts[0]
        rooms = {name.removeprefix(prefix).split(".")[0] for name in imported_by(tree) if name.startswith(prefix)}
        wrong += [f"{path} imports {room}" for room in rooms - {own} if rank_of(room) >= rank_of(own)]
    assert wrong == []


def test_no_folder_of_calc_or_model_is_crowded():
    counts = Counter(path.parent for path, _ in sources("calc", "model"))
    assert {folder: count for folder, count in counts.items() if count > MOST_MODULES} == {}


def test_each_room_opens_with_an_overview():
    trees = dict(sources("calc", "model", "report", "exchange"))
    rooms = {path.parent for path in trees if len(path.parts) > 2}
    overviews = {room: ast.get_docstring(trees.get(room / "__init__.py", ast.parse(""))) or "" for room in rooms}
    assert [str(room) for room, overview in overviews.items() if "\n\n" not in overview] == []


def test_any_stays_where_other_programs_hand_us_objects():
    uses = [path for path, tree in sources() for node in ast.walk(tree) if getattr(node, "id", "") == "Any"]
    foreign = ("objects/", "commands/", "exchange/ifc/", "grundbau/workbench", "grundbau/__init__")
    assert {str(path) for path in uses if not path.as_posix().startswith(foreign)} == set()
    assert len(uses) <= MOST_ANY


def test_a_class_name_has_one_meaning():
    names = Counter(node.name for _, tree in sources() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_nothing_is_multiplied_by_a_condition():
    def is_condition(node):
        called = getattr(getattr(node, "func", None), "id", "")
        return called in ("bool", "any", "all", "isinstance") or isinstance(getattr(node, "op", None), ast.Not)

    def is_literal_row(node):
        return isinstance(node, ast.Tuple | ast.List | ast.JoinedStr) or isinstance(getattr(node, "value", None), str)

    products = (
        (path, node)
        for path, tree in sources()
        for node in ast.walk(tree)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)
    )
    # A comparison may be a mask of an array, so it counts only beside a literal.
    assert [
        f"{path}:{node.lineno}"
        for path, node in products
        if is_condition(node.left)
        or is_condition(node.right)
        or (is_literal_row(node.left) and isinstance(node.right, ast.Compare))
    ] == []


def test_the_parts_load_without_shapely():
    """The menus are built from them, and must appear to say what is missing."""
    code = "import sys; sys.modules['shapely'] = None; from grundbau.model.parts.project import listings; listings()"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    allowed = MAY_IMPORT[layer] | {layer, "version", "ROOT"} | sys.stdlib_module_names
    if layer == "calc":
        allowed -= FILE_MODULES | {"ROOT"}
    found = list(imports_of(layer))
    assert found
    assert [entry for entry in found if entry[1] not in allowed] == []


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_no_layer_can_capture_the_import_of_another_add_on(layer):
    assert not (ROOT / layer / "__init__.py").exists()


def test_a_project_file_is_designed_without_freecad():
    code = "import sys, grundbau as g; g.design(g.load(sys.argv[1])); sys.exit('FreeCAD' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code, ROOT / "examples" / "sheet-pile-wall.toml"]).returncode == 0


def test_every_public_name_loads():
    assert all(getattr(grundbau, name) for name in grundbau.__all__)


def test_package_xml_has_the_version():
    assert ElementTree.parse(ROOT / "package.xml").find("{*}version").text == grundbau.__version__
