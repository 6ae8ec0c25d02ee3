"""Reads an IFC file: our own from its properties, any other from its geometry."""

import contextlib
from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

import ifcopenshell
import shapely
from ifcopenshell import entity_instance

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.exchange.ifc.georeference import conversion_of, read_conversion
from grundbau.exchange.ifc.read.bodies import bodies_of, shapes_of
from grundbau.exchange.ifc.read.findings import Recognition
from grundbau.exchange.ifc.read.found_frames import find_frames
from grundbau.exchange.ifc.read.found_ground import find_ground
from grundbau.exchange.ifc.read.found_pits import find_pits, is_cut
from grundbau.exchange.ifc.read.imported import NO_STRATA, ContextElement, Imported
from grundbau.exchange.ifc.read.opening import open_ifc
from grundbau.exchange.ifc.read.own import OwnReading, is_own
from grundbau.exchange.ifc.read.placements import Placements, without_double_moves
from grundbau.exchange.ifc.read.uprights import find_uprights
from grundbau.exchange.ifc.units import FileUnits
from grundbau.model.design.validation import problems_of
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.parts.project import Project, with_inputs
from grundbau.model.parts.site import Borehole, Ground

_STRUCTURAL = (
    "IfcWall",
    "IfcSlab",
    "IfcRoof",
    "IfcFooting",
    "IfcPile",
    "IfcBuildingElementProxy",
    "IfcCivilElement",
    "IfcElementAssembly",
)
_OF_THE_GROUND = ("IfcGeotechnicalElement", "IfcGeographicElement", "IfcEarthworksCut")


def read_ifc(path: Path, declined: Collection[str] = ()) -> Imported:
    """``declined`` names the offers that are to stay context geometry."""
    file, remarks = open_ifc(path)
    with _refusing_malformed():
        units = FileUnits(file)
        imported = _own(file, units) if is_own(file) else _foreign(file, units, declined)
    project = imported.project
    if isinstance(project.remarks, tuple):
        project = replace(project, remarks=tuple(dict.fromkeys((*remarks, *project.remarks))))
    return replace(imported, project=project, problems=[*imported.problems, *problems_of(project)])


@contextlib.contextmanager
def _refusing_malformed() -> Iterator[None]:
    """IfcOpenShell reads attributes on demand, so a file that breaks its schema fails anywhere."""
    try:
        yield
    except InputError:
        raise
    except (AttributeError, TypeError, ValueError, IndexError, KeyError, RuntimeError) as error:
        raise InputError(
            Text("it breaks the rules of its IFC schema and cannot be read ({error})", error=repr(error))
        ) from error


def _shaped(file: ifcopenshell.file) -> list[entity_instance]:
    elements = (e for e in file.by_type("IfcElement") if not e.is_a("IfcFeatureElement") or e.is_a("IfcEarthworksCut"))
    return [element for element in (*elements, *file.by_type("IfcSite")) if element.Representation]


def _context(element: entity_instance, reason: str) -> ContextElement:
    return ContextElement(element.GlobalId, element.Name or element.is_a(), element.is_a(), reason)


def _own(file: ifcopenshell.file, units: FileUnits) -> Imported:
    reading, (to_map, reference) = OwnReading(file, units), read_conversion(file, units)
    project, order = reading.project()
    placements = Placements(file, units, to_map, order)
    if not reading.problems and not problems_of(project):
        before, project = project, placements.applied_to(project)
        project = without_double_moves(before, project, order, reading.problems)
        stated = before.georeference
        if not conversion_of(before).matches(to_map) and project != before:
            project = replace(project, georeference=reference)
        elif reference.crs and reference.crs != stated.crs and "GeoreferenceCrs" not in reading.touched:
            project = replace(project, georeference=replace(stated, crs=reference.crs))
    ours = {global_id for part in reading.manifest.values() for global_id in part.elements}
    ours |= {global_id for part in reading.parts.values() for global_id in part.holders if not part.record.elements}
    context = [
        _context(element, Text("added in another program")) for element in _shaped(file) if element.GlobalId not in ours
    ]
    remarks = [*reading.remarks, *placements.remarks]
    if count := len(context):
        remarks.append(
            Text("{count} elements were added to the IFC file; they play no part in the design.", count=count)
        )
    if remarks and isinstance(project.remarks, tuple):
        project = replace(project, remarks=(*project.remarks, *remarks))
    return Imported(project=project, own=True, to_map=to_map, context=context, problems=reading.problems)


def _foreign(file: ifcopenshell.file, units: FileUnits, declined: Collection[str]) -> Imported:
    (to_map, reference), shaped, findings = read_conversion(file, units), _shaped(file), Recognition(declined)
    if not shaped:
        raise InputError(Text("it has no element with a shape, so there is nothing to import"))
    bodies, origin = bodies_of(file, [e for e in shaped if any(map(e.is_a, (*_STRUCTURAL, *_OF_THE_GROUND)))])
    lift = Motion((0.0, 0.0, to_map.shift[2]))  # true levels first, so that messages have them
    bodies = [replace(body, triangles=body.triangles + lift.shift) for body in bodies]
    cuts = [body for body in bodies if is_cut(body)]
    hulls = [body.hull for body in cuts] or [b.hull for b in bodies if any(map(b.element.is_a, ("IfcWall", "IfcPile")))]
    site = shapely.union_all(hulls).convex_hull.buffer(0.01) if hulls else None
    ground = find_ground([body for body in bodies if body not in cuts], site, units, findings)
    tops = (part.level for part in findings.parts if isinstance(part, Borehole))
    level = max(tops, default=ground.level if ground else None)
    built = [body for body in findings.free(bodies) if body not in cuts and any(map(body.element.is_a, _STRUCTURAL))]
    find_frames(built, level, findings)
    find_pits(cuts, find_uprights(findings.free(built), findings), level, findings)

    lists = (field for field in inputs_of(Project) if field.kind is Kind.PARTS)
    parts = {f.name: tuple(part for part in findings.parts if type(part) is f.item) for f in lists}
    (source,) = file.by_type("IfcProject")[:1]
    if not ground:
        findings.remarks.append(NO_STRATA)
    project = Project(
        title=source.Name or "",
        identity=source.GlobalId,
        soils=(),
        ground=ground or Ground(),
        georeference=reference,
        remarks=tuple(findings.remarks),
    )
    project = with_inputs(project, parts)
    used = {body.element.id() for body in findings.used}
    reasons = {b.element.id(): r for b, r in findings.reasons.items()}
    return Imported(
        project=moved(project, lift.inverse.after(to_map).after(Motion((*origin, 0.0)))),
        own=False,
        to_map=to_map,
        offers=findings.offers,
        context=[_context(element, reasons.get(element.id(), "")) for element in shaped if element.id() not in used],
    )


def context_shapes(path: Path, imported: Imported) -> dict[str, str]:
    """By GlobalId, in OpenCASCADE's BREP format: in m, in the file's coordinates."""
    if not imported.context:
        return {}
    file, wanted = open_ifc(path)[0], {element.global_id for element in imported.context}
    elements = [element for element in _shaped(file) if element.GlobalId in wanted]
    with _refusing_malformed():
        shapes = shapes_of(file, elements, iterator_output=ifcopenshell.ifcopenshell_wrapper.SERIALIZED)
        return {shape.guid: shape.geometry.brep_data for shape in shapes}
