"""FreeCAD documents as files, without the GUI."""

import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import FreeCAD

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.exchange.files import LARGEST_MODEL, replacing, require_file, require_small_archive
from grundbau.model.design.design import Results
from grundbau.model.parts.project import Project
from grundbau.objects.building import add_project, apply_project
from grundbau.objects.context import add_context
from grundbau.objects.kinds import objects_of
from grundbau.objects.reading import Reading
from grundbau.objects.write_back import write_results

_NAME = "Grundbau"  # no text
_VIEW_DATA = "GuiDocument.xml"


@contextmanager
def _document(path: Path | None) -> Iterator[FreeCAD.Document]:
    """A new document, or a copy of a file: the original may be open in this FreeCAD with unsaved changes."""
    active = FreeCAD.ActiveDocument
    with tempfile.TemporaryDirectory() as folder:
        document = FreeCAD.newDocument(_NAME, hidden=True) if path is None else _open(path, Path(folder))
        try:
            yield document
        finally:
            FreeCAD.closeDocument(document.Name)
            if active:
                FreeCAD.setActiveDocument(active.Name)


def _is_whole(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            require_small_archive(archive, LARGEST_MODEL)
            return "Document.xml" in archive.namelist() and archive.testzip() is None
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError):
        return False


def _open(path: Path, folder: Path) -> FreeCAD.Document:
    require_file(path, LARGEST_MODEL)
    if not _is_whole(path):
        raise InputError(Text("it is not a FreeCAD document, or it is damaged"))
    is_open = any(d.FileName and Path(d.FileName).resolve() == path.resolve() for d in FreeCAD.listDocuments().values())
    # In its own folder where possible, so that its links to other files hold.
    return FreeCAD.openDocument(str(shutil.copy(path, folder) if is_open else path.resolve()), hidden=True)


def read_document_file(path: Path) -> Project:
    with _document(path) as document:
        return Reading(document).valid_project()


def write_document_file(project: Project, results: Results | None, path: Path, original: Path | None) -> None:
    """``original`` is the file that the project came from."""
    ifc = original if original and original.suffix.lower() == ".ifc" else None
    original = original if original and original.suffix.lower() == ".fcstd" else None
    with _document(original) as document, replacing(path) as draft:
        if original is None:
            document.Label = path.stem
            add_project(document, project)
            if ifc:
                add_context(document, ifc)
        elif _site_of(Reading(document).project) == _site_of(project):
            apply_project(document, project)
        else:
            raise InputError(
                Text(
                    "{original} holds another project; its soils, pits and tunnels must be the same", original=original
                )
            )
        if results is not None:
            write_results(document, results)
        document.recompute(objects_of(document))
        document.saveCopy(str(draft.with_suffix(".FCStd")))
        draft.with_suffix(".FCStd").replace(draft)
        if not _is_whole(draft):  # FreeCAD does not tell when a write falls short
            raise InputError(Text("FreeCAD could not write all of it; is the disk full?"))
        if original is not None:
            _keep_view_data(original, draft)


def _site_of(project: Project) -> tuple[object, ...]:
    return project.soils, project.fronts, project.tunnel_frames


def _keep_view_data(original: Path, saved: Path) -> None:
    """Without its GUI, FreeCAD drops colours and cameras on saving. They are the last files of the archive."""
    with zipfile.ZipFile(original) as old, zipfile.ZipFile(saved, "a", zipfile.ZIP_DEFLATED) as new:
        names, present = old.namelist(), set(new.namelist())
        if _VIEW_DATA in names and _VIEW_DATA not in present:
            for name in names[names.index(_VIEW_DATA) :]:
                if name not in present:
                    new.writestr(name, old.read(name))
