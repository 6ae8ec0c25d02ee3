"""The Python side of Grundbau's document objects. Documents store the names of this module and its classes.

FreeCAD imports it at start and on opening a file, so it needs no numpy, scipy or shapely until a recompute.
"""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

import FreeCAD

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import title_of
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.input_hash import fingerprint
from grundbau.model.parts.project import Project, renamed, without
from grundbau.model.parts.requirements import missing_packages
from grundbau.model.parts.surroundings import SiteBoundary
from grundbau.objects.kinds import KINDS, is_a, kind_of, objects_of
from grundbau.objects.migrations import migrate, not_migrated
from grundbau.objects.outline import outline_from
from grundbau.objects.preferences import tr, translate
from grundbau.objects.properties import HIDDEN, MAIN_GROUP, OWN_GROUP, READ_ONLY, bindings_of, ensure
from grundbau.objects.reading import Reading, site_origin
from grundbau.objects.sources import FOLLOWING, inputs_from, source_complaint
from grundbau.objects.state import update_status
from grundbau.version import FORMAT

if TYPE_CHECKING:
    from grundbau.model.geometry.solids import Solid

LINK_TIPS = {
    "OutlineSource": Text("A sketch or wire that the outline follows"),
    "Source": Text("A sketch, shape or mesh that it follows"),
}
"""By the property that links a part to what it follows."""
_muted: list[bool] = []


@contextmanager
def unobserved() -> Iterator[None]:
    """Properties set in here are not edits by the user."""
    _muted.append(True)
    try:
        yield
    finally:
        _muted.pop()


def inputs_changed(document: FreeCAD.Document) -> None:
    """Any part can shape any other, so all ask for a recompute; those whose solids stay the same skip the work."""
    for obj in objects_of(document):
        obj.touch()
    update_status(document)


def is_touched(obj: FreeCAD.DocumentObject) -> bool:
    """Whether it asks for a recompute."""
    return "Touched" in obj.State  # no text


class _DeletionObserver:
    """No property changes when a part outside the project's group is deleted."""

    def slotDeletedObject(self, obj: FreeCAD.DocumentObject) -> None:
        if kind_of(obj) and not obj.Document.Transacting:
            for other in objects_of(obj.Document):
                other.touch()


FreeCAD.addDocumentObserver(_DeletionObserver())


class Stateless:
    """All data lives in properties. FreeCAD 0.20 calls the first two methods, later versions the other two."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__


class FigureProxy(Stateless):
    """An object that only keeps the shape that a design gave it."""

    _awake = False
    """It is new, or FreeCAD has restored it."""

    def set_up(self, obj: FreeCAD.DocumentObject, kind: str) -> None:
        """Adds the properties that the object lacks."""
        self._awake = True
        if ensure(obj, "String", "GrundbauKind", OWN_GROUP, Text("The kind of part"), mode=HIDDEN):
            obj.GrundbauKind = kind
        if ensure(obj, "Integer", "GrundbauFormat", OWN_GROUP, Text("The version of the format"), mode=HIDDEN):
            obj.GrundbauFormat = FORMAT
        if hasattr(obj, "Placement"):
            obj.setEditorMode("Placement", READ_ONLY | HIDDEN)

    def onDocumentRestored(self, obj: FreeCAD.DocumentObject) -> None:
        self._awake = True
        if obj.GrundbauFormat > FORMAT:
            message = tr("{label} comes from a newer Grundbau. Update Grundbau to work on it.", label=obj.Label)
            FreeCAD.Console.PrintError(f"{message}\n")
            return
        with unobserved():
            try:
                migrate(obj)
            except Exception:  # the results must still be marked as outdated
                FreeCAD.Console.PrintError(f"{translate(not_migrated(obj))}\n{traceback.format_exc()}")
                return
            self.set_up(obj, obj.GrundbauKind)
        if FreeCAD.GuiUp:
            from grundbau.objects.view import attach_view

            attach_view(obj)

    def execute(self, obj: FreeCAD.DocumentObject) -> None:
        return None


class PartProxy(FigureProxy):
    """A part of the project. Its kind names the dataclass from which its properties derive."""

    _drawn: object = None
    _label = ""

    def set_up(self, obj: FreeCAD.DocumentObject, kind: str) -> None:
        super().set_up(obj, kind)
        cls = KINDS[kind]
        for binding in bindings_of(cls):
            binding.add_to(obj)
        tip = Text("What is wrong with the input")
        ensure(obj, "StringList", "Problems", OWN_GROUP, tip, output=True, mode=READ_ONLY)
        if cls is Project:
            tip = Text("Site coordinates of FreeCAD's origin, which keep large coordinates out of the 3D view")
            ensure(obj, "Vector", "SiteOrigin_m", OWN_GROUP, tip, mode=READ_ONLY)
        if cls in FOLLOWING:
            ensure(obj, "LinkGlobal", "Source", MAIN_GROUP, LINK_TIPS["Source"])
        if hasattr(obj, "Outline_m"):
            ensure(obj, "Link", "OutlineSource", MAIN_GROUP, LINK_TIPS["OutlineSource"])

    def onDocumentRestored(self, obj: FreeCAD.DocumentObject) -> None:
        super().onDocumentRestored(obj)
        document = obj.Document
        if document.Importing:  # a pasted or duplicated part
            for project in objects_of(document, Project)[:1]:
                if obj is not project and obj.getParentGroup() is None:
                    with unobserved():
                        project.addObject(obj)
        proxies = (other.Proxy for other in document.Objects if kind_of(other))
        if any(isinstance(proxy, FigureProxy) and not proxy._awake for proxy in proxies):
            return  # until the last part is restored, some may lack a property or a migration
        if document.Importing:
            inputs_changed(document)
        else:  # the file may have been edited without Grundbau
            with suppress(AttributeError):  # a part whose proxy FreeCAD has not restored may lack a property
                update_status(document)

    def onBeforeChange(self, obj: FreeCAD.DocumentObject, name: str) -> None:
        if name == "Label":
            self._label = obj.Label

    def onChanged(self, obj: FreeCAD.DocumentObject, name: str) -> None:
        document = obj.Document
        if name == "Shape":
            self._drawn = None
        restoring = document.Restoring or "Restore" in obj.State  # no text
        if _muted or restoring or document.Transacting or not hasattr(obj, "Problems"):
            return
        bindings = bindings_of(KINDS[obj.GrundbauKind])
        if name not in ("Group", *LINK_TIPS, *(b.name for b in bindings), *(b.switch for b in bindings)):  # no text
            return
        with unobserved():
            for binding in bindings:
                if name == binding.name and binding.switch:
                    setattr(obj, binding.switch, True)
            if name == "Label" and self._label and self._label != obj.Label:
                _follow_renaming(document, self._label, obj.Label)
        inputs_changed(document)

    def execute(self, obj: FreeCAD.DocumentObject) -> None:
        """A part that cannot be built has no shape and says why.

        It does not raise, as FreeCAD would then skip the objects that depend on it and leave them their old shapes.
        """
        self._follow_source(obj)
        try:
            solids, problems = self._solids(obj)
        except InputError as error:
            solids, problems = [], [str(error)]
        if problems != obj.Problems:
            obj.Problems = problems
            for problem in problems if not _is_edited() else ():
                FreeCAD.Console.PrintWarning(f"{translate(problem)}\n")
        if "Shape" in obj.PropertiesList and solids is not None:
            self._draw(obj, solids)
        update_status(obj.Document)

    def _solids(self, obj: FreeCAD.DocumentObject) -> tuple[list["Solid"] | None, list[str]]:
        if complaint := missing_packages():
            return None, [complaint]
        from grundbau.model.design.geometry import solids_of
        from grundbau.model.design.validation import examine
        from grundbau.report.tables.outcomes import Outcome

        reading = Reading(obj.Document)
        part = reading.parts.get(obj.Name)
        if part is None:
            return [], [Text("{label}: the document has no ground", label=obj.Label)]
        problems, broken = examine(reading.project)
        own = [str(p) for p in reading.problems + problems if (p.part or reading.project) is part]
        if own or "Shape" not in obj.PropertiesList or id(part) in broken:
            return [], own
        if id(reading.project.ground) in broken and is_a(obj, Soil, SiteBoundary):
            return [], []
        _name_unnamed(obj)
        sound = without(reading.project, broken)
        outcome = Outcome.from_json(obj.DesignedOutcome) if hasattr(obj, "DesignedOutcome") else None
        designed = outcome.designed(fingerprint(reading.project)) if outcome else {}
        return solids_of(sound, part, designed), []

    def _draw(self, obj: FreeCAD.DocumentObject, solids: list["Solid"]) -> None:
        from grundbau.objects.shapes import build_shape

        wanted = (solids, site_origin(obj.Document))
        if not obj.Placement.isIdentity():  # the inputs say where a part is
            obj.Placement = FreeCAD.Placement()
        if wanted != self._drawn:
            obj.Shape = build_shape(*wanted)
            self._drawn = wanted

    def _follow_source(self, obj: FreeCAD.DocumentObject) -> None:
        cls, origin = KINDS[obj.GrundbauKind], site_origin(obj.Document)
        if getattr(obj, "Source", None) and not source_complaint(obj, cls, origin):
            found = inputs_from(obj, cls, origin)
            for binding in (b for b in bindings_of(cls) if b.field.name in found):
                if binding.read(obj) != found[binding.field.name]:
                    binding.write(obj, found[binding.field.name])
        if not hasattr(obj, "OutlineSource"):
            return
        obj.setEditorMode("Outline_m", READ_ONLY if obj.OutlineSource else 0)
        if obj.OutlineSource:
            try:
                points = [FreeCAD.Vector(x, y, 0) for x, y in outline_from(obj.OutlineSource, origin, cls)]
            except InputError:
                return  # reading the project reports it
            if points != obj.Outline_m:
                obj.Outline_m = points


def _is_edited() -> bool:
    """An open panel shows the problems itself, and a warning would open FreeCAD's report view over it."""
    if not FreeCAD.GuiUp:
        return False
    import FreeCADGui

    return bool(FreeCADGui.Control.activeDialog())


def _follow_renaming(document: FreeCAD.Document, old: str, new: str) -> None:
    for obj in (obj for obj in objects_of(document) if kind_of(obj)):
        for binding in (binding for binding in bindings_of(KINDS[obj.GrundbauKind]) if binding.field.names):
            if (value := renamed(binding.read(obj), {old: new})) != binding.read(obj):
                binding.write(obj, value)


def _name_unnamed(obj: FreeCAD.DocumentObject) -> None:
    """A part without a name of its own, such as a layer, is labelled after what it refers to."""
    cls = KINDS[obj.GrundbauKind]
    bindings = bindings_of(cls)
    if all(binding.name != "Label" for binding in bindings):
        referred = [str(binding.read(obj)) for binding in bindings if binding.field.refers_to]
        label = ": ".join([translate(title_of(cls)), *referred])
        if referred and not obj.Label.startswith(label):  # FreeCAD numbers labels that are alike
            with unobserved():
                obj.Label = label
