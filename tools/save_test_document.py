"""Run inside FreeCAD's GUI: designs an example, and saves it for the tests under the name of this version."""

import FreeCAD
import FreeCADGui
from gui_driver import open_example, run, start

from grundbau import ROOT


def session() -> None:
    FreeCADGui.activateWorkbench("GrundbauWorkbench")
    document = open_example("soldier-pile-anchored")
    run("Design")
    path = ROOT / "tests" / "stored" / f"saved-in-{'.'.join(FreeCAD.Version()[:2])}.FCStd"
    if not path.exists():
        document.saveCopy(str(path))


start(session)
