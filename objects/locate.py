"""Finds FreeCAD for a plain Python interpreter."""

import importlib.util
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text

_LIBRARY_FOLDERS = ("/usr/lib/freecad/lib", "/usr/lib/freecad-python3/lib", "/usr/lib64/freecad/lib64")


def add_freecad_to_path() -> None:
    if "FreeCAD" in sys.modules or importlib.util.find_spec("FreeCAD"):
        return
    for folder in map(Path, filter(None, (os.environ.get("FREECAD_LIB"), *_LIBRARY_FOLDERS))):
        if folder.is_dir():
            sys.path += [str(folder), str(folder.parent / "Ext")]
            return


@contextmanager
def freecad_session() -> Iterator[None]:
    """Imports FreeCAD. Without a GUI, what it prints meanwhile goes to stderr, so that stdout holds results only."""
    if getattr(sys.modules.get("FreeCAD"), "GuiUp", False):
        yield
        return
    add_freecad_to_path()
    sys.stdout.flush()
    saved = os.dup(1)
    os.dup2(2, 1)
    try:
        try:
            import FreeCAD  # noqa: F401
        except ImportError as error:
            raise InputError(
                Text(
                    "a .FCStd file needs FreeCAD, which this Python cannot import ({error}). Run ./run setup, or set "
                    "FREECAD_LIB to the folder that holds FreeCAD.so or FreeCAD.pyd",
                    error=error,
                )
            ) from error
        yield
    finally:
        sys.stdout.flush()
        os.dup2(saved, 1)
        os.close(saved)
