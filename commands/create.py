"""The commands that add a project or one of its parts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import FreeCAD
import FreeCADGui

from grundbau.calc.base.inputs import inputs_of, title_of
from grundbau.calc.base.texts import Text
from grundbau.commands.base import Command, about_kind, has
from grundbau.commands.panel import open_panel
from grundbau.model.parts.project import Part, Project, name_of, prerequisites, with_inputs
from grundbau.model.parts.site import AlongEdges, Borehole, Excavation, Ground, Layer, Survey
from grundbau.model.parts.start import new_project
from grundbau.model.parts.structures.base import Standalone
from grundbau.model.parts.tunnels import TunnelBase, TunnelFrame, TunnelRoof
from grundbau.model.parts.waterfronts import FloodLine, QuayLine
from grundbau.objects.building import add_part, add_project, apply_project, end_transaction, transaction
from grundbau.objects.editing import require_sound
from grundbau.objects.kinds import is_ours, objects_of
from grundbau.objects.outline import MM, outline_from
from grundbau.objects.preferences import preferences, tr, translate
from grundbau.objects.reading import Reading, site_origin
from grundbau.objects.sources import FOLLOWING, inputs_from
from grundbau.objects.view import show_all

if TYPE_CHECKING:
    from grundbau.model.traits import Picks


class EmptyProject(Command):
    name, text = Project.__name__, Text("Empty project")
    tip = Text("Start a project with a ground of one layer. The project holds the code set and the design situation.")

    def can_run(self) -> bool:
        return not has(Project)

    def run(self, document: "FreeCAD.Document") -> None:
        document = document or FreeCAD.newDocument()
        with transaction(document, self.title):
            add_project(document, new_project(tr("New soil"), preferences().code))
        show_all()


class AddPart(Command):
    def __init__(self, kind: type) -> None:
        self.kind, self.name, self.text = kind, kind.__name__, title_of(kind)
        self.tip = about_kind(kind)
        if _has_outline(kind):
            self.tip += Text(" A selected sketch or wire gives its outline.")
        elif self.kind in FOLLOWING:
            self.tip += Text(" It follows a selected sketch, shape or mesh.")
        elif issubclass(kind, AlongEdges):
            self.tip += Text(" Select edges of the excavation first, or it runs along all.")

    def can_run(self) -> bool:
        needed = all(has(kind) for kind in prerequisites(self.kind))
        if not (has(Project) and needed):
            return False
        if self.kind in (TunnelRoof, TunnelBase):  # a frame comes with both; these replace a deleted one
            return len(objects_of(FreeCAD.ActiveDocument, self.kind)) < len(
                objects_of(FreeCAD.ActiveDocument, TunnelFrame)
            )
        return not ((self.kind is Ground and has(Ground)) or (self.kind is Layer and has(Borehole)))

    def run(self, document: "FreeCAD.Document") -> None:
        from grundbau.model.design.starting import new_parts  # these need shapely, which the menus must load without
        from grundbau.model.traits import Picks

        reading, selection = Reading(document), FreeCADGui.Selection.getSelectionEx()
        source = next((entry.Object for entry in selection if not is_ours(entry.Object)), None)
        picks = _picked_edges(reading, selection) if Excavation in prerequisites(self.kind) else None
        if source in (pit.OutlineSource for pit in _fronts(document)) and not issubclass(self.kind, Excavation):
            source = None  # it was selected for the edges of the pit
        selected = tuple(reading.parts.get(entry.ObjectName) for entry in selection)
        parts = new_parts(reading.project, self.kind, picks or Picks(selected))
        document.openTransaction(self.title)
        try:
            obj = self._add(document, reading.project, parts, source)
            FreeCADGui.Selection.clearSelection()
            if issubclass(self.kind, Excavation | TunnelFrame | Standalone):
                show_all()
            open_panel(obj, new=True)
        except BaseException:
            end_transaction(document, keep=False)
            raise

    def _add(
        self,
        document: "FreeCAD.Document",
        project: Project,
        parts: Sequence[object],
        source: "FreeCAD.DocumentObject | None",
    ) -> "FreeCAD.DocumentObject":
        """Refuses a source that gives nothing."""
        if self.kind in (Borehole, Survey):  # they take the place of the level ground
            layers = () if self.kind is Borehole else project.ground.layers
            apply_project(document, replace(project, ground=replace(project.ground, level=None, layers=layers)))
        first, *members = parts
        obj = add_part(document, _named(first))
        labels = {name_of(first): obj.Label}  # FreeCAD may have translated or numbered them
        for member in members:
            keys = (f.name for f in inputs_of(type(member)) if f.refers_to and type(member) is not self.kind)
            own = {key: labels.get(getattr(member, key), getattr(member, key)) for key in keys}
            labels[name_of(member)] = add_part(document, _named(with_inputs(member, own))).Label
        if source and _has_outline(self.kind):
            outline_from(source, site_origin(document), self.kind)
            obj.OutlineSource = source
        elif source and self.kind in FOLLOWING:
            obj.Source = source
            inputs_from(obj, self.kind, site_origin(document))
        document.recompute()
        return obj


def _named(part: Part) -> Part:
    """In the user's language."""
    return with_inputs(part, {"name": translate(name_of(part))}) if name_of(part) else part


def _fronts(document: "FreeCAD.Document") -> list["FreeCAD.DocumentObject"]:
    return [obj for kind in (Excavation, QuayLine, FloodLine) for obj in objects_of(document, kind)]


def _has_outline(kind: type) -> bool:
    return any(field.name == "outline" for field in inputs_of(kind))


def _picked_edges(reading: Reading, selection: list["FreeCADGui.SelectionObject"]) -> "Picks | None":
    """The excavation that is selected, itself or by its sketch, and the edges of its outline nearest to the picks."""
    from grundbau.model.geometry.plan import edges_of
    from grundbau.model.traits import Picks

    document = reading.document
    for obj in _fronts(document):
        entries = [entry for entry in selection if entry.Object in (obj, obj.OutlineSource)]
        if not entries:
            continue
        require_sound(obj)
        pit, (east, north) = reading.parts[obj.Name], site_origin(document)
        assert isinstance(pit, Excavation)
        picks = [shape.BoundBox.Center for entry in entries for shape in entry.SubObjects]
        edges = edges_of(pit)
        nearest = {min(edges, key=lambda edge: edge.distance_to((east + p.x / MM, north + p.y / MM))) for p in picks}
        first = min(nearest, key=lambda edge: edge.number, default=edges[0])
        clicks = [first.local((east + p.x / MM, north + p.y / MM))[0] for entry in entries for p in entry.PickedPoints]
        station = round(next((s for s in clicks if 0 < s < first.length), first.length / 2), 1)
        return Picks((pit,), tuple(sorted(edge.number for edge in nearest)), station)
    return None
