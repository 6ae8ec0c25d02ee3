"""Finds the elements of our own file that another program has moved, reshaped, copied or deleted.

A move becomes a change of the inputs where these can express it. All else is reported.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import ifcopenshell.util.element
import ifcopenshell.util.placement
import numpy as np

from grundbau.calc.base.errors import Problem
from grundbau.calc.base.texts import Text, joined
from grundbau.exchange.ifc.manifest import ShapeDigests
from grundbau.exchange.ifc.properties import flat_inputs, input_set_name
from grundbau.exchange.ifc.read.own import OwnPart
from grundbau.exchange.ifc.read.values import plain_value
from grundbau.exchange.ifc.units import FileUnits
from grundbau.model.design.kinds import traits_of
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.geometry.plan import edges_of, with_edges_moved
from grundbau.model.geometry.solids import BARS, place_of_edge
from grundbau.model.parts.project import Project, named, parts_of, pit_of, replaced, wall_of, with_inputs
from grundbau.model.parts.site import Excavation, Ground, Layer, SealingBase
from grundbau.model.parts.structures.base import Standalone
from grundbau.model.parts.tunnels import TunnelFrame, TunnelRoof, TunnelSlab, TunnelWall
from grundbau.model.parts.walls import AnchorGroup, OfWall, Wall, WallSupport
from grundbau.model.structures.tunnel_frames.idealising import axis_of

_WITHOUT_BODY = ("ground", "frame", "anchor", "figure", *BARS)
"""The roles of elements that hold others or only show results."""


@dataclass(frozen=True)
class Move:
    place: str
    was: Motion
    now: Motion | None
    """None if it was tilted."""

    def follows(self, motion: Motion) -> bool:
        return self.now is not None and motion.after(self.was).matches(self.now)

    @property
    def motion(self) -> Motion:
        return (self.now or self.was).after(self.was.inverse)


def _common(moves: Sequence[Move]) -> Motion | None:
    for motion in (Motion(), *(move.motion for move in moves[:1])):
        if all(move.follows(motion) for move in moves):
            return motion
    return None


class Placements:
    def __init__(self, file: ifcopenshell.file, units: FileUnits, to_map: Motion, own: Sequence[OwnPart]) -> None:
        self.remarks: list[str] = []
        self._units, self._to_map, self._matrices = units, to_map, dict[int, np.ndarray]()
        self._digests, self._own = ShapeDigests(), own
        self._elements = {element.GlobalId: element for element in file.by_type("IfcElement")}
        self._moves = [self._examine(part) for part in own]

    def _matrix(self, placement: ifcopenshell.entity_instance | None) -> np.ndarray:
        if placement is None or not placement.is_a("IfcLocalPlacement"):
            return np.eye(4) if placement is None else np.zeros((4, 4))
        if placement.id() not in self._matrices:
            self._matrices[placement.id()] = np.zeros((4, 4))  # stands if placements refer to each other in a ring
            axes = placement.RelativePlacement
            if axes.id() not in self._matrices:
                self._matrices[axes.id()] = ifcopenshell.util.placement.get_axis2placement(axes)
            self._matrices[placement.id()] = self._matrix(placement.PlacementRelTo) @ self._matrices[axes.id()]
        return self._matrices[placement.id()]

    def _axes(self, element: ifcopenshell.entity_instance) -> Motion | None:
        matrix = self._matrix(element.ObjectPlacement)
        if abs(matrix[2, 2] - 1) > 1e-9:
            return None
        x, y, z = (matrix[:3, 3] * self._units.length).tolist()
        return self._to_map.after(Motion((x, y, z), (float(matrix[0, 0]), float(matrix[1, 0]))))

    def _examine(self, part: OwnPart) -> list[Move]:
        moves, found = [], dict[str, list[str]]()
        for global_id, record in part.record.elements.items():
            element = self._elements.get(global_id)
            if record.role in _WITHOUT_BODY:
                continue
            if element is None:
                found.setdefault(Text("deleted or given another GlobalId"), []).append(record.name)
                continue
            move = Move(record.place, record.motion, self._axes(element))
            if record.role != "waling" or not move.follows(Motion()):  # one that was left behind follows its row
                moves.append(move)
            openings = getattr(element, "HasOpenings", ())
            cut = any(not r.RelatedOpeningElement.is_a("IfcEarthworksCut") for r in openings if r.RelatedOpeningElement)
            if cut or self._digests.of(element) != record.shape:
                found.setdefault(Text("given another shape or written anew"), []).append(record.name)
            material = ifcopenshell.util.element.get_material(element)
            kind = ifcopenshell.util.element.get_type(element)
            if f"{getattr(material, 'Name', '')}|{getattr(kind, 'Name', '')}" != record.made_of:
                found.setdefault(Text("given another material or type"), []).append(record.name)
        for global_id, holder in part.holders.items() if part.record.elements else ():
            if global_id not in part.record.elements and holder.is_a("IfcElement"):
                found.setdefault("copied", []).append(holder.Name or global_id)
        for change, names in found.items():
            self.remarks.append(
                Text(
                    '{part}: {count} of its elements, such as "{names}", were {change} in the IFC file. That is '
                    "ignored: the part is built from its properties.",
                    part=part.title,
                    count=len(names),
                    names=names[0],
                    change=change,
                )
            )
        return moves

    def applied_to(self, project: Project) -> Project:
        """The project must be valid."""
        everything = _common([move for moves in self._moves for move in moves])
        if everything is not None:
            if everything != Motion():
                self.remarks.append(
                    Text(
                        "The whole model was moved in the IFC file, {motion}.",
                        motion=_in_words(everything, self._moves),
                    )
                )
            return moved(project, everything) if everything != Motion() else project
        leads = self._leading_motions(project)
        for index, (own, moves) in enumerate(zip(self._own, self._moves, strict=True)):
            part = list(parts_of(project))[index][1]
            lead = leads.get(_leader(project, part), Motion())
            if isinstance(part, Excavation | TunnelFrame | Standalone) and lead != Motion():
                project = replaced(project, part, moved(part, lead))
                self.remarks.append(
                    Text(
                        "{own} was moved in the IFC file, {motion}, with its parts.",
                        own=own.title,
                        motion=_in_words(lead, self._moves),
                    )
                )
            if moves and _common(moves) != Motion() and not all(move.follows(lead) for move in moves):
                project = self._moved_alone(project, part, own, moves, lead)
            elif (
                isinstance(part, WallSupport | SealingBase) and abs(lead.shift[2]) > 1e-3 and _common(moves) != Motion()
            ):
                project = replaced(project, part, moved(part, lead))
        return project

    def _leading_motions(self, project: Project) -> dict[str, Motion]:
        """Of each excavation, frame and standalone structure; no motion unless all its elements moved as one."""
        moves: dict[str, list[Move]] = {}
        for (_, part), own in zip(parts_of(project), self._moves, strict=True):
            if isinstance(part, Excavation | TunnelSlab | TunnelWall | Standalone):
                moves.setdefault(_leader(project, part), []).extend(own)
        return {name: _common(own) or Motion() for name, own in moves.items()}

    def _moved_alone(self, project: Project, part: object, own: OwnPart, moves: list[Move], lead: Motion) -> Project:
        shifts = {(move.place, n): _shift(move, lead) for n, move in enumerate(moves)}
        changed = None if any(shift is None for shift in shifts.values()) else _honoured(project, part, shifts)
        if changed:
            self.remarks.append(
                Text("{own} was moved in the IFC file, which {changed}.", own=own.title, changed=changed[1])
            )
            return changed[0]
        self.remarks.append(
            Text(
                "{own}: its elements were moved or turned in the IFC file in a way that its inputs cannot express. "
                "That is ignored: it is designed where its properties put it.",
                own=own.title,
            )
        )
        return project


def _leader(project: Project, part: object) -> str:
    """The name of the excavation, frame or standalone structure that a part moves with."""
    if isinstance(part, Excavation | TunnelFrame | Standalone):
        return part.name
    part = named(project.anchor_rows, part.row) if isinstance(part, AnchorGroup) else part
    owner = wall_of(project, part) if isinstance(part, OfWall) else part
    return getattr(owner, "excavation", getattr(owner, "frame", ""))


def _shift(move: Move, lead: Motion) -> np.ndarray | None:
    """Beyond the lead's motion in plan; None if it was turned."""
    was = replace(lead, shift=(*lead.shift[:2], 0.0)).after(move.was)
    if move.now is None or math.dist(move.now.heading, was.heading) > 1e-5:
        return None
    return np.round(np.subtract(move.now.shift, was.shift), 6)


def _honoured(project: Project, part: object, shifts: dict[tuple[str, int], np.ndarray]) -> tuple[Project, str] | None:
    if isinstance(part, Wall):
        return _wall_moved(project, part, shifts)
    shift = next(iter(shifts.values()))
    if not all(
        np.allclose(other, shift, atol=1e-3) or (isinstance(part, Ground) and not other.any())
        for other in shifts.values()
    ):
        return None
    owner, key, step = part, traits_of(type(part)).lifted, shift[2] if np.hypot(*shift[:2]) < 1e-3 else 0.0
    if isinstance(part, TunnelRoof):
        owner, key = named(project.tunnel_frames, part.frame), "clear_height"
    elif isinstance(part, TunnelWall):
        edge = axis_of(named(project.tunnel_frames, part.frame))
        key, step = "offset", shift[:2] @ edge.outward if np.hypot(shift[:2] @ edge.along, shift[2]) < 1e-3 else 0.0
    if not key or abs(step) < 1e-3 or getattr(owner, key) is None:
        return None
    value = round(getattr(owner, key) + float(step), 6)
    if project.ground.level is not None and part is next(iter(project.ground.layers), None):  # its top is the surface
        project = replace(project, ground=replace(project.ground, level=round(project.ground.level + float(step), 6)))
        words: str = Text("the ground's level to {level:g} and {key}", level=project.ground.level, key=key)
    else:
        words = key + (
            Text(", but not its top, which is the bottom of the layer above,") if isinstance(part, Layer) else ""
        )
    project = replaced(project, owner, with_inputs(owner, {key: value}))
    return project, Text("changes {inputs} from {old:g} to {new:g}", inputs=words, old=getattr(owner, key), new=value)


def _wall_moved(project: Project, wall: Wall, shifts: dict[tuple[str, int], np.ndarray]) -> tuple[Project, str] | None:
    pit = pit_of(project, wall)
    distances: dict[int, float] = {}
    edges = {place_of_edge(edge.number).english: edge for edge in edges_of(pit)}
    for (place, _), shift in shifts.items():
        edge = edges.get(place.split(",")[0])
        if edge is None or np.hypot(shift[:2] @ edge.along, shift[2]) > 1e-3:
            return None
        distance = round(float(shift[:2] @ edge.outward), 6)
        if abs(distances.setdefault(edge.number, distance) - distance) > 1e-3:  # single piles or panels
            return None
    outline = with_edges_moved(pit, distances)
    words = joined(
        ", ",
        (
            Text("edge {number} by {distance:+g} m", number=number, distance=distance)
            for number, distance in distances.items()
            if distance
        ),
    )
    return (
        None
        if outline is None
        else (
            replaced(project, pit, replace(pit, outline=outline)),
            Text('moves the outline of "{pit}" outwards: {edges}', pit=pit.name, edges=words),
        )
    )


def _in_words(motion: Motion, moves: Sequence[Sequence[Move]]) -> str:
    point = next(move for own in moves for move in own).was.shift
    east, north, up = (np.subtract(motion(point), point).round(3) + 0.0).tolist()
    return Text(
        "by {east:g} m east, {north:g} m north and {up:g} m up, and turned by {degrees:g}°",
        east=east,
        north=north,
        up=up,
        degrees=round(motion.degrees, 4) + 0.0,
    )


def without_double_moves(edited: Project, shifted: Project, own: Sequence[OwnPart], problems: list[Problem]) -> Project:
    """Where a property was edited and its element was moved too, both must say the same, and count once."""
    for index, (record, (_, before)) in enumerate(zip(own, parts_of(edited), strict=True)):
        exported = record.record.properties.get(input_set_name(record.kind), {})
        for key, field in ((k, f) for k, f in flat_inputs(record.kind).items() if "." not in k):
            after = list(parts_of(shifted))[index][1] if shifted != edited else before
            was, typed, now = plain_value(key, field, exported), getattr(before, key), getattr(after, key)
            if typed == now or not (field.place or key in ("offset", "clear_height")) or np.array_equal(was, typed):
                continue
            if (
                was is not None
                and np.shape(was) == np.shape(now)
                and np.allclose(np.subtract(now, typed), np.subtract(typed, was), atol=1e-3)
            ):
                shifted = replaced(shifted, after, with_inputs(after, {key: typed}))
            else:
                problems.append(
                    Problem(
                        record.title,
                        key,
                        Text("was edited, and its elements were moved by another amount; make them agree"),
                    )
                )
    return shifted
