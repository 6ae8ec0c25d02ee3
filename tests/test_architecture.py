"""The direction of imports, and the promises of the layout."""

import ast
import subprocess
import sys
import xml.etree.ElementTree as ElementTree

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


def imports_of(layer):
    for path in (ROOT / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                names = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                names = [f"{node.module}.{alias.name}" for alias in node.names]
            else:
                continue
            yield from ((path.name, name.removeprefix("grundbau.").split(".")[0]) for name in names)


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
