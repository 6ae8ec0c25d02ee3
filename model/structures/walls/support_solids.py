"""The solids of anchors, ties, struts, walings, slabs and sealing bases."""

import itertools
import math
from collections.abc import Hashable, Iterator
from functools import partial

from shapely import Polygon

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rods import rod_area
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.walls.sizing.anchor_lengths import SHORTEST_FREE_LENGTH
from grundbau.model.geometry.plan import corners, spaced
from grundbau.model.geometry.profiles import rolled_outlines, steel_sizes
from grundbau.model.geometry.solids import (
    STEEL_DENSITY,
    Cylinder,
    DesignedSizes,
    Difference,
    Piece,
    Prism,
    Solid,
    designed_size,
    place_of_edge,
    size_in_force,
)
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.project import Project, named, pit_of, wall_of
from grundbau.model.parts.site import Excavation, SealingBase
from grundbau.model.parts.walls import AnchorGroup, AnchorRow, DiaphragmWall, StrutRow, SupportSlab, TieRow
from grundbau.model.site.stages import supports_in
from grundbau.model.structures.walls.anchors import Anchor, anchors_in
from grundbau.model.structures.walls.spans import WallRun, runs_of, span_at
from grundbau.model.structures.walls.struts import pit_and_edges, struts_in

HEAD_DIAMETER, HEAD_LENGTH, _SHEATH_DIAMETER, _PROVISIONAL_DEPTH = 0.3, 0.15, 0.06, 0.5
_PROVISIONAL_TUBE = "Tube 508x12.5"  # no text
_PROVISIONAL_TIE, _PROVISIONAL_ROD = 15.0, 60.0


def _waling(project: Project, row: AnchorRow | TieRow | StrutRow, designed: DesignedSizes) -> Rolled | None:
    usual = "none" if isinstance(wall_of(project, row), DiaphragmWall) else "steel"
    provisional = f"{row.waling_series or ('HEB' if isinstance(row, StrutRow) else '2 UPN')}300"
    return (
        ROLLED[size_in_force(row.waling_profile, designed, "waling_profile", provisional)]
        if (row.waling or usual) == "steel"
        else None
    )


def seat(
    project: Project, row: AnchorRow | TieRow | StrutRow, sizes: DesignedSizes, dip: float
) -> tuple[Rolled | None, float, float]:
    """The waling, and its centre and its end on the line of the supports, which dips behind the wall."""
    section, face = (
        _waling(project, row, sizes),
        designed_size(sizes, "wall_depth", _PROVISIONAL_DEPTH) / 2 / math.cos(dip),
    )
    if section is None:
        return None, -face, face
    centre = -face - section.height / 2 - abs(math.tan(dip)) * section.width
    return section, centre, section.height / 2 - centre


def _walings(
    project: Project, row: AnchorRow | TieRow | StrutRow, designed: DesignedSizes, dip: float
) -> Iterator[Piece]:
    runs = runs_of(project, wall_of(project, row), designed)
    return filter(None, (waling_piece(project, row, run, dip) for run in runs))


def waling_piece(project: Project, row: AnchorRow | TieRow | StrutRow, run: WallRun, dip: float) -> Piece | None:
    edge, (section, centre, _) = run.edge, seat(project, row, run.sizes, dip)
    if section is None:
        return None
    cos, sin = math.cos(dip), math.sin(dip)
    turned = (
        [((centre + y) * cos + x * sin, x * cos - (centre + y) * sin) for x, y in ring]
        for ring in rolled_outlines(section)
    )
    solids = (Prism(tuple(edge.at(0, n, row.level + z) for n, z in ring), edge.run(edge.length)) for ring in turned)
    return Piece(
        role="waling",
        place=run.place,
        solids=tuple(solids),
        origin=edge.at(0, 0, row.level),
        heading=edge.along,
        material=row.waling_grade,
        type_name=section.name,
        sizes=steel_sizes(section, edge.length),
    )


def anchor_row_pieces(project: Project, row: AnchorRow, designed: DesignedSizes) -> list[Piece]:
    """Without the anchors of its groups."""
    return [
        *_anchors(project, row, row.name, designed),
        *_walings(project, row, designed, math.radians(row.inclination)),
    ]


def anchor_group_pieces(project: Project, group: AnchorGroup, designed: DesignedSizes) -> list[Piece]:
    return list(_anchors(project, named(project.anchor_rows, group.row), group.name, designed))


def _anchors(project: Project, row: AnchorRow, member: str, designed: DesignedSizes) -> Iterator[Piece]:
    """Neighbours that are alike make one piece."""
    spans = [(run.span, run) for run in runs_of(project, wall_of(project, row), designed)]
    own = enumerate(anchor for anchor in anchors_in(project, row) if anchor.member.name == member)

    def likeness(pair: tuple[int, Anchor]) -> tuple[WallRun, Hashable]:
        index, anchor = pair
        step = round(anchor.station - index * row.spacing, 4)
        return span_at(spans, anchor.edge.number, anchor.station), (anchor.edge, anchor.number - index, step)

    for (run, _), alike in itertools.groupby(own, key=likeness):
        anchors = [anchor for _, anchor in alike]
        yield from _anchor_pieces(project, anchors[0], len(anchors), run.sizes)


def _anchor_pieces(project: Project, first: Anchor, count: int, designed: DesignedSizes) -> Iterator[Piece]:
    """Head, free length and grout body."""
    row, edge = first.member, first.edge
    length = size_in_force(row.length, designed, "length", row.least_length or SHORTEST_FREE_LENGTH + row.bond_length)
    face, free = seat(project, row, designed, math.radians(row.inclination))[2], max(length - row.bond_length, 0.1)
    strands = size_in_force(row.strands, designed, "strands", None)
    tendon = {"length": length, "diameter": _SHEATH_DIAMETER}
    if strands:
        area = strands * row.strand_area / 1e6
        tendon |= {"area": area, "mass": STEEL_DENSITY * area * length, "count": strands}
    grout = {"length": row.bond_length, "diameter": row.grout_diameter}
    for role, near, far, material, type_name, sizes in (
        ("anchor_head", -face - HEAD_LENGTH, -face, Text("Steel"), Text("Anchor head"), {"diameter": HEAD_DIAMETER}),
        (
            "tendon",
            -face,
            free,
            Text("Prestressing steel"),
            Text("{strands} strands of {strand_area:g} mm²", strands=strands or "?", strand_area=row.strand_area),
            tendon,
        ),
        (
            "grout_body",
            free,
            free + row.bond_length,
            Text("Cement grout"),
            Text("Grout body Ø {grout_diameter:g} m", grout_diameter=row.grout_diameter),
            grout,
        ),
    ):
        yield Piece(
            role=role,
            place=place_of_edge(edge.number),
            unit="anchor",
            solids=(Cylinder(first.at(near), first.at(far), sizes["diameter"]),),
            origin=first.at(0),
            heading=edge.outward,
            count=count,
            first=first.number,
            step=edge.run(row.spacing),
            material=material,
            type_name=type_name,
            sizes=sizes,
        )


def tie_row_pieces(project: Project, row: TieRow, designed: DesignedSizes) -> list[Piece]:
    dip = math.radians(row.inclination)
    runs = runs_of(project, wall_of(project, row), designed)
    return [*(piece for run in runs for piece in tie_pieces(project, row, run)), *_walings(project, row, designed, dip)]


def tie_pieces(project: Project, row: TieRow, run: WallRun) -> Iterator[Piece]:
    """The rods, and their plates or their anchor wall."""
    edge, dip, (first, count) = run.edge, math.radians(row.inclination), spaced(run.edge, row.spacing)
    length = size_in_force(row.length, run.sizes, "length", _PROVISIONAL_TIE)
    diameter = size_in_force(row.diameter, run.sizes, "diameter", _PROVISIONAL_ROD)
    face, area = seat(project, row, run.sizes, dip)[2], rod_area(diameter)
    start, end = (edge.at(first, s * math.cos(dip), row.level - s * math.sin(dip)) for s in (-face, length))
    rod = {"length": length + face, "diameter": diameter / 1e3, "area": area}
    steel = partial(Piece, place=run.place, step=edge.run(row.spacing), material=Text("Steel"))
    yield steel(
        role="tie",
        solids=(Cylinder(start, end, diameter / 1e3),),
        origin=edge.at(first, 0, row.level),
        heading=edge.outward,
        count=count,
        type_name=Text("Tie rod Ø {diameter:g} mm", diameter=diameter),
        sizes=rod | {"mass": STEEL_DENSITY * area * rod["length"]},
    )
    width, height, thickness = given(row.plate_width, edge.length), row.plate_height, row.plate_thickness
    left = first - width / 2 if row.plate_width else 0.0
    near = length * math.cos(dip)
    volume = width * height * thickness
    section = ((0, -1), (thickness, -1), (thickness, 1), (0, 1))
    base = tuple(edge.at(left, near + x, end[2] + sign * height / 2) for x, sign in section)
    yield steel(
        role="anchor_plate",
        solids=(Prism(base, edge.run(width)),),
        origin=base[0],
        heading=edge.along,
        count=count if row.plate_width else 1,
        type_name=Text("Anchor plate") if row.plate_width else Text("Anchor wall"),
        sizes={
            "length": width,
            "height": height,
            "thickness": thickness,
            "volume": volume,
            "mass": STEEL_DENSITY * volume,
        },
    )


def strut_row_pieces(project: Project, row: StrutRow, designed: DesignedSizes) -> list[Piece]:
    """A strut between two edges of the same wall is drawn from the one with the lower number."""
    provisional = _PROVISIONAL_TUBE if row.series == "tube" else f"{row.series or 'HEB'}300"
    dip = math.radians(row.inclination)
    section = ROLLED[size_in_force(row.profile, designed, "profile", provisional)]
    own = {e.number for e in pit_and_edges(project, row)[1]}
    pieces, face = list(_walings(project, row, designed, -dip)), seat(project, row, designed, -dip)[2]
    cos, sin = math.cos(dip), math.sin(dip)
    for edge, number, station, span, opposite in struts_in(project, row):
        length = span - face * (2 if opposite else 1)
        if (opposite in own and opposite < edge.number) or length < 0.1:
            continue
        start, end = (edge.at(station, -s * cos, row.level - s * sin) for s in (face, face + length))
        solid: Solid = Difference(
            Cylinder(start, end, section.height), (Cylinder(start, end, section.height - 2 * section.web),)
        )
        if section.series != "tube":
            base = (
                edge.at(station + x, -face * cos - y * sin, row.level - face * sin + y * cos)
                for x, y in rolled_outlines(section)[0]
            )
            solid = Prism(
                tuple(base), (-length * cos * edge.outward[0], -length * cos * edge.outward[1], -length * sin)
            )
        pieces.append(
            Piece(
                role="strut",
                place=Text("edge {edge}, no. {number}", edge=edge.number, number=number + 1),
                solids=(solid,),
                origin=edge.at(station, 0, row.level),
                heading=edge.outward,
                material=row.grade,
                type_name=section.name,
                sizes=steel_sizes(section, length),
            )
        )
    return pieces


def _plate(pit: Excavation, role: str, bottom: float, thickness: float, material: str) -> Piece:
    outline, area = tuple((x, y, bottom) for x, y in corners(pit)), Polygon(corners(pit)).area
    sizes = {"thickness": thickness, "area": area, "volume": area * thickness}
    return Piece(
        role=role, solids=(Prism(outline, (0.0, 0.0, thickness)),), origin=outline[0], material=material, sizes=sizes
    )


def slab_pieces(project: Project, slab: SupportSlab, designed: DesignedSizes) -> list[Piece]:
    """Where several walls of a pit have the same slab, the first draws it."""
    pit = pit_and_edges(project, slab)[0]
    supports = supports_in(project, pit)
    first = next(
        s for s in supports if isinstance(s, SupportSlab) and (s.level, s.thickness) == (slab.level, slab.thickness)
    )
    return (
        [_plate(pit, "propping_slab", slab.level - slab.thickness / 2, slab.thickness, Text("Concrete"))]
        if first is slab
        else []
    )


def sealing_base_pieces(project: Project, seal: SealingBase) -> list[Piece]:
    return [_plate(pit_of(project, seal), "sealing_base", seal.bottom_level, seal.thickness, Text("Sealing"))]
