"""The packages that a design needs. The workbench appears without them, and says how to get them."""

import importlib.util
import sys

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text

_VERSIONS = {"ifcopenshell": "ifcopenshell>=0.8.2,<0.9", "skfem": "scikit-fem"}


def missing_packages(names: tuple[str, ...] = ("numpy", "scipy", "shapely")) -> str:
    """What is missing and how to install it; empty if nothing is."""
    missing = [name for name in names if importlib.util.find_spec(name) is None]
    if "shapely" in names and "shapely" not in missing and not hasattr(__import__("shapely"), "box"):
        missing.append("shapely>=2")
    if not missing:
        return ""
    return Text(
        "Grundbau needs {missing}. Start FreeCAD with ./run gui, or install the packages for its Python "
        "{major}.{minor}: python -m pip install ",
        missing=", ".join(missing),
        major=sys.version_info.major,
        minor=sys.version_info.minor,
    ) + " ".join(f'"{_VERSIONS.get(name, name)}"' for name in missing)


def require_packages(*names: str) -> None:
    if complaint := missing_packages(names):
        raise InputError(complaint)
