import gc
import os
import tempfile

import pytest
from once import FOLDER_VARIABLE
from tiers import THOROUGH_VARIABLE

from grundbau.objects.locate import add_freecad_to_path

# Before numpy loads: its threads would make the workers of a parallel run wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Real FreeCAD, kept apart from the user's settings and add-ons.
_HOME = tempfile.TemporaryDirectory(prefix="grundbau-tests-")
os.environ["FREECAD_USER_HOME"] = _HOME.name
add_freecad_to_path()
# At Python's usual threshold, the search for cycles takes a sixth of the time.
gc.set_threshold(100_000)


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="also run fine meshes, long searches and large models")


def pytest_configure(config):
    os.environ[THOROUGH_VARIABLE] = str(config.getoption("thorough"))
    if not hasattr(config, "workerinput"):  # the workers inherit the folder
        folder = tempfile.TemporaryDirectory(prefix="grundbau-run-")
        config.add_cleanup(folder.cleanup)
        os.environ[FOLDER_VARIABLE] = folder.name


def pytest_collection_modifyitems(config, items):
    if not config.getoption("thorough"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("thorough")])
        items[:] = [item for item in items if not item.get_closest_marker("thorough")]
    items.sort(key=lambda item: not item.get_closest_marker("early"))


@pytest.fixture
def document():
    import FreeCAD

    created = FreeCAD.newDocument()
    created.UndoMode = 1
    yield created
    for name in list(FreeCAD.listDocuments()):
        FreeCAD.closeDocument(name)
