"""Creates the objects of a project in a document."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import FreeCAD

from grundbau.calc.base.inputs import title_of
from grundbau.calc.codes.codes import Factor
from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.project import Project, name_of, parts_of
from grundbau.model.parts.site import Borehole, Excavation, Ground, Layer, Survey
from grundbau.model.parts.structures.base import FamilyPart
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.objects.kinds import is_a, objects_of
from grundbau.objects.preferences import translate
from grundbau.objects.properties import bindings_of
from grundbau.objects.proxies import FigureProxy, PartProxy, inputs_changed, unobserved
from grundbau.objects.reading import Reading, site_origin


@contextmanager
def transaction(document: FreeCAD.Document, name: str) -> Iterator[None]:
    """One undo step, or on failure no change."""
    document.openTransaction(name)
    try:
        yield
        document.recompute()
    except BaseException:
        end_transaction(document, keep=False)
        raise
    end_transaction(document, keep=True)


def end_transaction(document: FreeCAD.Document, *, keep: bool) -> None:
    """The document alone leaves one open in which nothing has changed, and the next edits would go into that."""
    (document.commitTransaction if keep else document.abortTransaction)()
    FreeCAD.closeActiveTransaction(not keep)


def new_object(document: FreeCAD.Document, type_id: str, kind: str, proxy: FigureProxy) -> FreeCAD.DocumentObject:
    obj = document.addObject(type_id, kind)
    obj.Proxy = proxy
    proxy.set_up(obj, kind)
    for project in objects_of(document, Project)[:1]:
        if project is not obj:
            project.addObject(obj)
    if FreeCAD.GuiUp:
        from grundbau.objects.view import attach_view

        attach_view(obj)
    return obj


def _create(
    document: FreeCAD.Document, part: object, named: Mapping[str, FreeCAD.DocumentObject]
) -> FreeCAD.DocumentObject:
    from grundbau.model.design.geometry import has_solids  # needs shapely, which the workbench must load without

    cls = type(part)
    shaped = "Part::FeaturePython" if has_solids(cls) else "App::FeaturePython"
    type_id = "App::DocumentObjectGroupPython" if cls is Project else shaped
    obj = new_object(document, type_id, cls.__name__, PartProxy())
    # FreeCAD keeps labels unique: a part's own name goes before the stand-in label of one that has none.
    for other in objects_of(document):
        if other is not obj and other.Label == name_of(part) and other.Label not in named:
            other.Label = f"{other.Label} (project)"  # no text
    if not hasattr(part, "name") and translate(title_of(cls)) != title_of(cls):
        obj.Label = translate(title_of(cls))
    for binding in bindings_of(cls):
        binding.copy(part, obj, named)
    return obj


def add_part(document: FreeCAD.Document, part: object) -> FreeCAD.DocumentObject:
    """The object for one part, without the parts within it. Its references are the labels of other objects."""
    with unobserved():
        obj = _create(document, part, {other.Label: other for other in objects_of(document)})
    inputs_changed(document)
    return obj


def add_project(document: FreeCAD.Document, project: Project) -> None:
    """A document that has a project already gains the structures, and keeps its ground and soils."""
    named: dict[str, FreeCAD.DocumentObject] = {}
    present = (Project, Factor, Ground, Layer, Borehole, Survey, Soil) if objects_of(document, Project) else ()
    empty = _is_unplaced(document)
    with unobserved():
        for part in (part for _, part in parts_of(project) if not isinstance(part, present)):
            obj = _create(document, part, named if not present else {o.Label: o for o in objects_of(document)} | named)
            if hasattr(part, "name"):
                named[part.name] = obj
        if empty:
            _set_origin(document, project)
    inputs_changed(document)


def _is_unplaced(document: FreeCAD.Document) -> bool:
    placed = any(is_a(obj, Excavation, TunnelFrame, FamilyPart) for obj in objects_of(document))
    return not (placed or any(site_origin(document)))


def _set_origin(document: FreeCAD.Document, project: Project) -> None:
    from grundbau.model.geometry.plan import local_origin

    objects_of(document, Project)[0].SiteOrigin_m = FreeCAD.Vector(*local_origin(project), 0)


def settle_origin(document: FreeCAD.Document, project: Project) -> None:
    """Near the project, unless the document has a place already."""
    if _is_unplaced(document):
        _set_origin(document, project)


def apply_project(document: FreeCAD.Document, project: Project) -> None:
    """Changes, adds and removes objects until the document holds the project. Parts are told by their names."""
    reading = Reading(document)
    present = {_key(part): (document.getObject(name), part) for name, part in reading.parts.items()}
    wanted = {_key(part): part for _, part in parts_of(project)}
    with unobserved():
        for key in (key for key in present if key not in wanted):
            document.removeObject(present[key][0].Name)
        for key, part in wanted.items():
            named = {obj.Label: obj for obj in objects_of(document)}
            if key not in present:
                _create(document, part, named)
                continue
            obj, old = present[key]
            for binding in (b for b in bindings_of(type(part)) if b.value_in(part) != b.value_in(old)):
                binding.copy(part, obj, named)
    inputs_changed(document)


def _key(part: object) -> tuple[type, object]:
    if isinstance(part, Project | Ground):
        return type(part), None
    return type(part), part.name if hasattr(part, "name") else part
