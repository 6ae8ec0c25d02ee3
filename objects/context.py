"""The elements of an IFC file that are no design objects, as plain shapes in a group."""

from pathlib import Path

import FreeCAD
import Part

from grundbau.calc.base.texts import Text
from grundbau.exchange.ifc.read.imported import ContextElement, Imported
from grundbau.model.geometry.plan import plan_points, round_origin
from grundbau.model.parts.project import Project
from grundbau.objects.kinds import objects_of
from grundbau.objects.outline import MM
from grundbau.objects.preferences import tr
from grundbau.objects.properties import READ_ONLY, ensure
from grundbau.objects.reading import Reading, site_origin

_COLOUR, _TRANSPARENCY = (0.75, 0.75, 0.72), 40


def add_context(document: FreeCAD.Document, path: Path, imported: Imported | None = None) -> list[str]:
    """Returns the names of the elements whose geometry could not be built."""
    from grundbau.exchange.ifc.read.reading import context_shapes, read_ifc

    imported = imported or read_ifc(path)
    shapes = {global_id: _shape(text) for global_id, text in context_shapes(path, imported).items()}
    shapes = {global_id: shape for global_id, shape in shapes.items() if shape.BoundBox.isValid()}
    if shapes:
        if not plan_points(Reading(document).project) and site_origin(document) == (0, 0):
            centre = imported.to_map(tuple(next(iter(shapes.values())).BoundBox.Center / MM))
            objects_of(document, Project)[0].SiteOrigin_m = FreeCAD.Vector(*round_origin(centre), 0)
        shift = FreeCAD.Vector(*imported.to_map.shift) - FreeCAD.Vector(*site_origin(document), 0)
        placement = FreeCAD.Placement(shift * MM, FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), imported.to_map.degrees))
        group = document.addObject("App::DocumentObjectGroup", "Context")
        group.Label = tr("Context from {file_name}", file_name=path.name)
        kept = (element for element in imported.context if element.global_id in shapes)
        group.Group = [_feature(document, element, shapes[element.global_id], placement) for element in kept]
    return [element.name for element in imported.context if element.global_id not in shapes]


def _shape(text: str) -> Part.Shape:
    shape = Part.Shape()
    shape.importBrepFromString(text, False)
    if not shape.isNull():
        shape.scale(MM)
    return shape


def _feature(
    document: FreeCAD.Document, element: ContextElement, shape: Part.Shape, placement: FreeCAD.Placement
) -> FreeCAD.DocumentObject:
    obj = document.addObject("Part::Feature", "Element")
    shape.transformShape(placement.toMatrix(), True)  # into the geometry, so that the 3D view has small coordinates
    obj.Label, obj.Shape = element.name, shape
    for name, value in (("IfcClass", element.ifc_class), ("GlobalId", element.global_id)):
        ensure(obj, "String", name, "IFC", Text("In the imported file"), mode=READ_ONLY)
        setattr(obj, name, value)
    if obj.ViewObject is not None:
        obj.ViewObject.ShapeColor, obj.ViewObject.Transparency = _COLOUR, _TRANSPARENCY
    return obj
