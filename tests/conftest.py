import os
import tempfile

import pytest
from once import FOLDER_VARIABLE

from grundbau.objects.locate import add_freecad_to_path

# Before numpy loads: its threads would make the workers of a parallel run wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Real FreeCAD, kept apart from the user's settings and add-ons.
_HOME = tempfile.TemporaryDirectory(prefix="grundbau-tests-")
os.environ["FREECAD_USER_HOME"] = _HOME.name
add_freecad_to_path()


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # the workers inherit the folder
        folder = tempfile.TemporaryDirectory(prefix="grundbau-run-")
        config.add_cleanup(folder.cleanup)
        os.environ[FOLDER_VARIABLE] = folder.name


@pytest.fixture
def document():
    import FreeCAD

    created = FreeCAD.newDocument()
    created.UndoMode = 1
    yield created
    for name in list(FreeCAD.listDocuments()):
        FreeCAD.closeDocument(name)
