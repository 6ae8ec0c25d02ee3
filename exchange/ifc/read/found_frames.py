"""Recognises tunnel frames: solids whose common cross-section encloses a row of cells."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import ifcopenshell.util.element
import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.options import CLASSES, Concrete
from grundbau.calc.tunnel_frames.system.cross_section import CrossSection, FrameSlab, FrameWall
from grundbau.exchange.ifc.read.bodies import LEVEL, ForeignBody
from grundbau.exchange.ifc.read.findings import Recognition, tidy
from grundbau.model.geometry.plan import Edge
from grundbau.model.parts.tunnels import TunnelBase, TunnelFrame, TunnelRoof, TunnelWall

_Slab = TypeVar("_Slab", TunnelRoof, TunnelBase)
_GAP, _SMALLEST_CELL, _SHORTEST = 0.005, 1.5, 1.0
_NO_STRUCTURE = re.compile(
    r"\bfill|backfill|screed|ballast|gravel|asphalt|masonry|brick|insulation|estrich|schotter|füll|mauerwerk|dämm",
    re.IGNORECASE,
)
_CUTS = (0.1137, 0.8863)
"""Shares of the length; odd, so that they miss the joints."""


@dataclass(frozen=True)
class _FoundBlock:
    axis: Edge
    """In the middle between the outer walls."""
    levels: tuple[float, float]
    section: CrossSection
    bodies: tuple[ForeignBody, ...]
    mismatch: float
    """The share of the modelled cross-section by which ours differs."""
    longest: float

    @property
    def footprint(self) -> shapely.Geometry:
        places = (
            (s, d) for s, d in zip((0, 1, 1, 0), (self.section.left,) * 2 + (self.section.right,) * 2, strict=True)
        )
        return shapely.Polygon([self.axis.at(s * self.axis.length, d, 0)[:2] for s, d in places])


class _Ring(NamedTuple):
    """The modelled cross-section round some cells, and the share of each body in it."""

    area: shapely.Polygon
    members: dict[ForeignBody, shapely.Geometry]


class _Fit(NamedTuple):
    """Our cross-section for a modelled one, with the distance and the level of its origin."""

    section: CrossSection
    centre: float
    floor: float
    mismatch: float


def find_frames(bodies: Sequence[ForeignBody], ground_level: float | None, findings: Recognition) -> None:
    blocks, bodies = list[_FoundBlock](), [body for body in bodies if _bears(body)]
    tall = [body for body in bodies if body.top - body.bottom >= _SMALLEST_CELL]
    tree, taken = shapely.STRtree([body.hull for body in bodies]), set[ForeignBody]()
    for seed in sorted(tall, key=lambda body: (body.box[1] > 4, -round(body.box[0].length, 2))):
        for axis in _directions(seed) if seed not in taken else ():
            block = _block_through(seed, axis, bodies, tree)
            if block and not any(
                block.footprint.intersection(b.footprint).area > 0.1 * block.footprint.area for b in blocks
            ):
                blocks.append(block)
                taken |= {b for b in block.bodies if np.ptp(b.stations(block.axis)) < block.axis.length + 0.5}
                break
    for block in _joined(blocks):
        if ground_level is not None and max(block.levels) + block.section.top > ground_level + LEVEL:
            findings.refuse(block.bodies, Text("a frame that rises above the ground"))
        else:
            _offer(block, findings)


def _bears(body: ForeignBody) -> bool:
    common = ifcopenshell.util.element.get_psets(body.element).items()
    denied = any(values.get("LoadBearing") is False for name, values in common if name.endswith("Common"))  # no text
    return not (denied or _NO_STRUCTURE.search(body.words))


def _directions(seed: ForeignBody) -> list[Edge]:
    """Along a wall; a whole tube can be wider than it is long."""
    axis, width = seed.box
    x, y, _ = axis.at(axis.length / 2, -width / 2, 0)
    across = Edge(0, (x, y), width, axis.outward, (-axis.along[0], -axis.along[1]))
    return [axis, across] if width > 2 else [axis]


def _united(areas: Iterable[shapely.Geometry]) -> list[shapely.Geometry]:
    """Joints of a few millimetres are closed."""
    grown = shapely.union_all([area.buffer(_GAP, join_style="mitre") for area in areas])
    return [piece for piece in shapely.get_parts(grown.buffer(-_GAP, join_style="mitre").simplify(1e-4)) if piece.area]


def _cells(area: shapely.Geometry) -> list[shapely.Geometry]:
    holes = map(shapely.Polygon, area.interiors)
    large = (hole for hole in holes if min(hole.bounds[3] - hole.bounds[1], hole.area) >= _SMALLEST_CELL)
    return sorted(large, key=lambda hole: hole.bounds[0])


def _ring(seed: ForeignBody, bodies: Sequence[ForeignBody], axis: Edge, station: float) -> _Ring | None:
    """The cross-section of the bodies that border on the cells beside the seed."""
    cut = {body: area for body in bodies if not (area := body.section(axis, station)).is_empty}
    if seed not in cut:
        return None
    cells = [cell for piece in _united(cut.values()) if piece.intersection(cut[seed]).area for cell in _cells(piece)]
    rims = shapely.MultiLineString([cell.exterior for cell in cells])
    members = {body: area for body, area in cut.items() if area.buffer(2 * _GAP).intersection(rims).length > 0.1}
    rings = [piece for piece in _united(members.values()) if _cells(piece)] if seed in members else []
    return _Ring(rings[0], members) if len(rings) == 1 else None


def _block_through(
    seed: ForeignBody, axis: Edge, bodies: Sequence[ForeignBody], tree: shapely.STRtree
) -> _FoundBlock | None:
    middle = 0.4863 * axis.length
    crossed = tree.query(shapely.LineString([axis.at(middle, side, 0)[:2] for side in (-100, 100)]), "intersects")
    ring = _ring(seed, [bodies[index] for index in sorted(crossed)], axis, middle)
    if ring is None:
        return None
    members = list(ring.members)
    start, end = max(body.stations(axis)[0] for body in members), min(body.stations(axis)[1] for body in members)
    rings = (_ring(seed, members, axis, start + share * (end - start)) for share in _CUTS)
    first, second = (_fit(*ring) if ring else None for ring in rings)
    if end - start < _SHORTEST or first is None or second is None:
        return None
    if abs(first.centre - second.centre) > LEVEL or not _alike(first.section, second.section):
        return None
    slope = (second.floor - first.floor) / (_CUTS[1] - _CUTS[0])
    x, y, _ = axis.at(start, first.centre, 0)
    levels = tidy(first.floor - slope * _CUTS[0]), tidy(second.floor + slope * (1 - _CUTS[1]))
    placed = replace(axis, start=(x, y), length=end - start)
    return _FoundBlock(placed, levels, first.section, tuple(members), first.mismatch, end - start)


def _outline(section: CrossSection) -> shapely.Geometry:
    walls = tuple(replace(wall, name=str(number)) for number, wall in enumerate(section.walls))  # names may recur
    named = replace(
        section, walls=walls, roof=replace(section.roof, name="roof"), base=replace(section.base, name="base")
    )
    return shapely.union_all([shapely.Polygon(outline).buffer(0) for outline in named.outlines.values()])


def _alike(first: CrossSection, second: CrossSection) -> bool:
    return _outline(first).symmetric_difference(_outline(second)).area < 0.005 * _outline(first).area


def _fit(ring: shapely.Geometry, members: dict[ForeignBody, shapely.Geometry]) -> _Fit | None:
    cells = _cells(ring)
    if not cells or np.ptp([cell.bounds for cell in cells], axis=0)[[1, 3]].max() > LEVEL:
        return None
    floor, soffit = max(cell.bounds[1] for cell in cells), max(cell.bounds[3] for cell in cells)
    left, _, right, _ = ring.intersection(shapely.LineString([(x, (floor + soffit) / 2) for x in (-1e4, 1e4)])).bounds
    faces = [left, *(x for cell in cells for x in cell.bounds[::2]), right]
    uprights = [ring.intersection(shapely.LineString([(c.centroid.x, z) for z in (-1e4, 1e4)])).bounds for c in cells]
    bottom, top = max(bounds[1] for bounds in uprights), min(bounds[3] for bounds in uprights)
    centre, corners = (left + faces[1] + faces[-2] + right) / 4, shapely.get_coordinates(ring.exterior)
    on_face = corners[np.abs(corners[:, 0] - left) < LEVEL, 1]
    chamfer = tidy(top - on_face.max()) if len(on_face) and top - on_face.max() >= 0.1 else 0.0

    def name(x: float, z: float, otherwise: str) -> str:
        there = [body for body, area in members.items() if area.distance(shapely.Point(x, z)) < _GAP]
        return there[0].name or otherwise if there and len(members) > 1 else otherwise

    def slab(title: str, level: float, outside: float) -> tuple[FrameSlab, float]:
        outer, inner = (_haunch(cells[0], cells[0].bounds[side], level) for side in (0, 2))
        at_outer = bool(outer[0]) and np.allclose(outer, inner, atol=LEVEL) and not (chamfer and level == soffit)
        length, depth = inner if len(cells) > 1 or at_outer else (0.0, 0.0)
        found = name(cells[0].centroid.x, (level + outside) / 2, title)
        fillet = 0.0 if at_outer else min(outer)
        return FrameSlab(found, tidy(abs(outside - level)), length, depth, bool(at_outer)), fillet

    (roof, fillet), (base, _) = slab("Roof", soffit, top), slab("Base", floor, bottom)  # no text
    middle = (floor + soffit) / 2
    walls = tuple(
        FrameWall(name((a + b) / 2, middle, f"Wall {n}"), tidy((a + b) / 2 - centre), tidy(b - a))  # no text
        for n, (a, b) in enumerate(zip(faces[::2], faces[1::2], strict=True), 1)
    )
    section = CrossSection(
        walls=walls, roof=roof, base=base, clear_height=tidy(soffit - floor), chamfer=chamfer, fillet=fillet
    )
    ours = shapely.transform(_outline(section), lambda points: np.add(points, (centre, floor)))
    return _Fit(section, centre, floor, ours.symmetric_difference(ring).area / ring.area)


def _haunch(cell: shapely.Geometry, face: float, level: float) -> tuple[float, float]:
    """Length and depth of what fills one corner of a cell."""
    away = np.abs(shapely.get_coordinates(cell.exterior) - (face, level))
    length, depth = (away[away[:, 1 - axis] < LEVEL, axis].min(initial=math.inf) for axis in (0, 1))
    return (tidy(length), tidy(depth)) if min(length, depth) > LEVEL and max(length, depth) < 10 else (0.0, 0.0)


def _joined(blocks: list[_FoundBlock]) -> Iterator[_FoundBlock]:
    """Blocks that continue each other in line, gradient and cross-section are one frame."""
    pending = sorted(blocks, key=lambda block: float(np.dot(block.axis.start, block.axis.along)))
    while pending:
        run = pending.pop(0)
        for block in list(pending):
            axis, (low, high) = run.axis, run.levels
            station, aside = axis.local(block.axis.start)
            end, off = axis.local(block.axis.at(block.axis.length, 0, 0))
            in_line = max(abs(aside), abs(off), abs(low + (high - low) * end / axis.length - block.levels[1])) < LEVEL
            if in_line and abs(station - axis.length) < 0.1 and _alike(run.section, block.section):
                longest, bodies = max(run.longest, block.longest) + 0.1, (*run.bodies, *block.bodies)
                run = replace(
                    run, axis=replace(axis, length=end), levels=(low, block.levels[1]), bodies=bodies, longest=longest
                )
                pending.remove(block)
        yield run


def _strength_class(bodies: Sequence[ForeignBody]) -> str | None:
    """The lowest that the file names."""
    stated = (
        ifcopenshell.util.element.get_pset(b.element, "Pset_ConcreteElementGeneral", "StrengthClass") for b in bodies
    )
    text = " ".join([*map(str, stated), *(body.words for body in bodies)])
    return min((f"C{a}/{b}" for a, b in re.findall(r"C ?(\d\d)/(\d\d)", text)), default=None)


def _offer(block: _FoundBlock, findings: Recognition) -> None:
    section, axis, strength = block.section, block.axis, _strength_class(block.bodies)
    whole = ifcopenshell.util.element.get_aggregate(block.bodies[0].element) or (
        block.bodies[0].element if len(set(block.bodies)) == 1 else None
    )
    name = findings.name((whole and whole.Name) or "Tunnel")  # no text
    frame = TunnelFrame(
        name=name,
        axis=(axis.start, axis.at(axis.length, 0, 0)[:2]),
        level=block.levels[0],
        end_level=block.levels[1] if abs(block.levels[1] - block.levels[0]) > 1e-3 else None,
        clear_height=section.clear_height,
        block_length=max(math.ceil(block.longest * 100 - 1e-3) / 100, 2.0),
        concrete=Concrete(strength_class=strength) if strength and strength in CLASSES else Concrete(),
    )
    members = _members(section, name, findings)
    inside = Text(
        "a tunnel frame, {spans} m wide and {clear_height:g} m high inside, {length:.2f} m long",
        spans=" + ".join(f"{right - left:.2f}" for left, right in section.cells),
        clear_height=section.clear_height,
        length=axis.length,
    )
    thicknesses = ", ".join(f'"{member.name}" {member.thickness:g} m' for member in members)
    findings.offer(name, inside + "; " + thicknesses, [frame, *members], block.bodies, _remarks(block, strength))


def _members(section: CrossSection, frame: str, findings: Recognition) -> list[TunnelRoof | TunnelBase | TunnelWall]:
    def slab(kind: type[_Slab], found: FrameSlab) -> _Slab:
        return kind(
            name=findings.name(found.name),
            frame=frame,
            thickness=found.thickness,
            haunch_length=found.haunch_length,
            haunch_depth=found.haunch_depth,
            haunch_at_outer_walls=found.haunch_at_outer_walls,
        )

    roof = replace(slab(TunnelRoof, section.roof), chamfer=section.chamfer, fillet=section.fillet)
    base = slab(TunnelBase, section.base)
    walls = (
        TunnelWall(name=findings.name(wall.name), frame=frame, offset=wall.offset, thickness=wall.thickness)
        for wall in section.walls
    )
    return [roof, base, *walls]


def _remarks(block: _FoundBlock, strength: str | None) -> Iterator[Text]:
    if block.mismatch > 0.01:
        yield Text(
            "its cross-section differs from the modelled one by {mismatch:.0%} of the area; compare them.",
            mismatch=block.mismatch,
        )
    if strength not in CLASSES:
        found, taken = strength or Text("not named"), Concrete().strength_class
        yield Text("the file's concrete is {found}; {taken} is taken.", found=found, taken=taken)
    yield Text("fill, traffic, cover of the bars and bedding have their defaults.")
