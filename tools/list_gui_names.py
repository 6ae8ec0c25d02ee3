"""Runs inside FreeCAD's GUI for ``interface.py``: writes the names that macros, settings and documents keep."""

import json
import os
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore


def names() -> dict[str, object]:
    import grundbau
    from grundbau.objects.building import add_project
    from grundbau.objects.preferences import preferences, save_preferences

    FreeCADGui.activateWorkbench("GrundbauWorkbench")
    save_preferences(preferences())
    stored = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Grundbau").GetContents()
    document = FreeCAD.newDocument()
    add_project(document, grundbau.load(grundbau.ROOT / "examples" / "sheet-pile-wall.toml"))
    providers = {type(obj.ViewObject.Proxy) for obj in document.Objects}
    return {
        "root": str(grundbau.ROOT),
        "workbenches": [name for name in FreeCADGui.listWorkbenches() if name.startswith("Grundbau")],
        "commands": sorted(name for name in FreeCADGui.listCommands() if name.startswith("Grundbau_")),
        "preferences": {key: {"type": kind, "default": value} for kind, key, value in stored},
        "view_providers": sorted(f"{cls.__module__}.{cls.__name__}" for cls in providers),
    }


def main() -> None:
    try:
        found = names()
    except BaseException:
        found = {"error": traceback.format_exc()}
    Path(os.environ["FREECAD_USER_HOME"], "names.json").write_text(json.dumps(found), "utf-8")
    os._exit(0)


QtCore.QTimer.singleShot(0, main)
