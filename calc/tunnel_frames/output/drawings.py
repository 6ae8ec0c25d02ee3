"""The drawings of a block: its cross-section, its forces and its steel."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Drawing, Figure
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.demands import SIGNS
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.tunnel_frames.output.bar_geometry import inward, ordered_points
from grundbau.calc.tunnel_frames.system.surroundings import CrossProfile

_BURIED_LOAD = "buried load"  # no text


def block_drawings(design: BlockDesign) -> Iterator[Drawing]:
    forces = design.envelopes["persistent"]
    yield Drawing(Text("Cross-section"), tuple(_section(design)))
    title = Text("Envelope of M_d in kNm/m, persistent combinations, on the side in tension")
    yield Drawing(title, tuple(_moments(design)), ("moment",))
    yield Drawing(Text("Greatest V_d in kN/m, persistent combinations"), tuple(_greatest(design, forces.shear)))
    yield Drawing(Text("Greatest N_d in kN/m, persistent combinations"), tuple(_greatest(design, forces.normal)))
    title = Text("Main steel in cm²/m, on the side of its face")
    yield Drawing(title, tuple(_steel(design)), ("required", "provided"))


def _figure(design: BlockDesign, role: str, points: ArrayLike, label: str = "", *, closed: bool = False) -> Figure:
    """At the block's mean level."""
    level = design.system.ground_level - float(np.mean(design.block.depths))
    return Figure(role, tuple(map(tuple, np.add(np.array(points), (0, level)).tolist())), label, closed)


def _concrete(design: BlockDesign) -> Iterator[Figure]:
    return (_figure(design, "concrete", outline, closed=True) for outline in design.system.section.outlines.values())


def _surface(profile: CrossProfile | None, depth: float, left: float, right: float) -> list[Point]:
    """(x, y) from left to right."""
    if not profile:
        return [(left, depth), (right, depth)]
    xs = [left, *(x for x, _ in profile.surface if left < x < right), right]
    return list(zip(xs, (depth - profile.depth_at(xs)).tolist(), strict=True))


def _site_figures(design: BlockDesign, surface: list[Point]) -> Iterator[Figure]:
    """The loads and the pits of all the block's cross-sections."""
    section, sites, (xs, ys) = design.system.section, design.block.sites, np.array(surface).T
    for strip in dict.fromkeys(strip for site in sites for load in site.loads for strip in load.strips):
        at = [strip.start, *(x for x in xs.tolist() if strip.start < x < strip.end), strip.end]
        if strip.level is None:
            yield _figure(design, "load", np.column_stack([at, np.interp(at, xs, ys)]), strip.label)
        else:
            yield Figure(_BURIED_LOAD, ((strip.start, strip.level), (strip.end, strip.level)), strip.label)
    for depth, site in zip(design.block.depths, sites, strict=True):
        if site.profile and site.is_dug:
            dug = _surface(site.profile, depth, section.left - 1.0, section.right + 1.0)
            yield _figure(design, "dug", dug, site.label)


def _section(design: BlockDesign) -> Iterator[Figure]:
    system, section, depth = design.system, design.system.section, float(np.mean(design.block.depths))
    if any(site.profile or site.label for site in design.block.sites):  # the cross-section with the most cover
        undug = (a for a, site in zip(design.analyses, design.block.sites, strict=True) if not site.is_dug)
        shown = max(undug, key=lambda analysis: analysis.system.covers(analysis.depth)[1])
        system, depth = shown.system, shown.depth
    reach = 3 * (section.right - section.left) + 50
    left, right, low = section.left - reach, section.right + reach, -reach
    surface = _surface(system.profile, depth, left, right)
    yield _figure(design, "ground", [*surface, (right, low), (left, low)], closed=True)
    for soil, top, bottom in system.strata.crossed(depth - max(y for _, y in surface), system.strata.bottoms[-1]):
        band = [(left, depth - top), (right, depth - top), (right, depth - bottom), (left, depth - bottom)]
        yield _figure(design, "layer", band, soil.name, closed=True)
    yield from _site_figures(design, surface)
    for water in (water for _, water in system.waters if water is not None):
        yield _figure(design, "water", [(left, depth - water), (right, depth - water)])
    for a, b in section.cells:
        yield _figure(
            design, "void", [(a, 0), (b, 0), (b, section.clear_height), (a, section.clear_height)], closed=True
        )
        yield _figure(
            design, "note", [((a + b) / 2, section.clear_height / 2)], f"{b - a:.2f} × {section.clear_height:.2f}"
        )
    yield from _concrete(design)
    span = sum(section.cells[0]) / 2
    sizes = [(span, section.roof_axis, section.roof.thickness), (span, section.base_axis, section.base.thickness)]
    for x, y, thickness in (*sizes, *((w.offset, 0.3 * section.clear_height, w.thickness) for w in section.walls)):
        yield _figure(design, "note", [(x, y)], f"{thickness:.2f}")
    faces = [(x, section.bottom) for wall in section.walls for x in (wall.left, wall.right)]
    heights = [(section.left, y) for y in (section.top, section.clear_height, 0, section.bottom)]
    ground = float(np.interp(section.left, *np.array(surface).T))
    cover = [(section.left, ground)] if ground > section.top else []
    for chain in (faces, [faces[0], faces[-1]], cover + heights, [heights[0], heights[-1]]):
        yield _figure(design, "dimension", chain)
    width = section.right - section.left
    yield _figure(
        design, "extent", [(section.left - 0.1 * width, section.bottom), (section.right + 0.2 * width, depth)]
    )


def _diagram(
    design: BlockDesign, role: str, values: np.ndarray, largest: float, label: str, *, marked: bool
) -> Iterator[Figure]:
    """``values`` is (face, point); each is drawn from the axis towards its face."""
    mesh = design.mesh
    scale = 0.22 * min(design.system.section.clear_height, *(b - a for a, b in mesh.section.cells)) / max(largest, 1e-9)
    places = mesh.position + (SIGNS[:, None] * values * scale)[..., None] * inward(mesh, np.arange(len(mesh.position)))
    for member, axis in {zone.member: zone.axis for zone in mesh.zones}.items():
        points = ordered_points(mesh, mesh.of(member), axis)
        points = points[mesh.for_bending[points]]
        for face in (0, 1):
            yield _figure(design, role, places[face, points], label)
            label = ""
    noted: list[np.ndarray] = []
    for zone, face in np.ndindex(len(mesh.zones), 2) if marked else ():
        points = np.flatnonzero((mesh.zone == zone) & mesh.for_bending)
        peak = points[values[face, points].argmax()]
        station, own = mesh.position[peak, mesh.zones[zone].axis], mesh.zones[zone]
        inside = own.start + 1e-6 < station < own.end - 1e-6 or peak // 2 == mesh.centre_of(zone) // 2
        room = (mesh.section.right - mesh.section.left) * np.array([0.045, 0.025])
        crowded = any(np.all(np.abs(places[face, peak] - other) < room) for other in noted)
        if values[face, peak] > 0.08 * largest and inside and not crowded:
            noted.append(places[face, peak])
            yield _figure(design, "note", [places[face, peak]], f"{values[face, peak]:.0f}")


def _moments(design: BlockDesign) -> Iterator[Figure]:
    moment = design.envelopes["persistent"].moment
    values = np.maximum([moment.max(axis=1), -moment.min(axis=1)], 0)
    yield from _concrete(design)
    yield from _diagram(design, "moment", values, float(values[:, design.mesh.for_bending].max()), "", marked=True)


def _greatest(design: BlockDesign, force: np.ndarray) -> Iterator[Figure]:
    values = np.abs(force).max(axis=1) * [[0], [1]]
    yield from _concrete(design)
    yield from _diagram(design, "moment", values, float(values[:, design.mesh.for_bending].max()), "", marked=True)


def _steel(design: BlockDesign) -> Iterator[Figure]:
    main, mesh = design.main, design.mesh
    own, required = mesh.zone[main.samples.points] == main.samples.zones, np.zeros((2, len(mesh.zone)))
    required[:, main.samples.points[own]] = main.required_at_samples[:, own] * CM2
    provided = main.bars.area[:, mesh.zone] * CM2
    largest = float(max(required.max(), provided.max()))
    yield from _concrete(design)
    yield from _diagram(design, "provided", provided, largest, Text("provided"), marked=False)
    yield from _diagram(design, "required", required, largest, Text("required"), marked=True)
