"""Road traffic in a tunnel, on the ground above it, and beside it."""

import itertools
import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.analysis.loading import Arrangement, Loading
from grundbau.calc.tunnel_frames.analysis.mesh import IMPACT_HEIGHT, FrameMesh
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

LANE = 3.0
_SPREAD_IN_SOIL = math.tan(math.radians(30))
_THINNEST_SAFE_WALL = 0.9
SIDES = {-1: Text("left"), 1: Text("right")}
_POSITIONS = {0.5: Text("centred"), 0.0: Text("left"), 1.0: Text("right")}
"""By the share of a cell's spare width that lies to the left of its lanes."""


class _Lanes(NamedTuple):
    """How the lanes lie in one cell."""

    cell: int
    position: float
    """A key of ``_POSITIONS``."""
    mirrored: bool
    """Lane 1 is on the right."""


def strip_stress(pressure: Floats, near: float, far: float, depth: Floats) -> Floats:
    """Horizontal stress in kPa in an elastic half-space, at a depth beside a strip load that lies from near to far.

    σ_x = p/π·(ϑ_2 − ϑ_1 − (sin 2ϑ_2 − sin 2ϑ_1) / 2), with tan ϑ = distance / depth
    """
    first, second = np.arctan2(near, depth), np.arctan2(far, depth)
    return pressure / math.pi * (second - first - (np.sin(2 * second) - np.sin(2 * first)) / 2)


def _strips(starts: list[float], width: float, pressures: list[float]) -> Diagram:
    return Diagram.total(Diagram([x, x + width], [pressure]) for x, pressure in zip(starts, pressures, strict=False))


def _listed(pressures: Iterable[float]) -> str:
    return " / ".join(f"{pressure:.2f}" for pressure in pressures)


def traffic_inside(system: TunnelSystem, mesh: FrameMesh) -> Iterator[Arrangement]:
    """Each pattern of lanes in single cells, in neighbours, in every other cell and in all; alike or mirrored."""
    positions = [0.5] if system.actions.lane_positions == "centred" else list(_POSITIONS)
    cells = [cell for cell in range(len(system.section.cells)) if _lane_count(system, cell)]
    patterns = itertools.starmap(_Lanes, itertools.product(cells, positions, (False, True)))
    cases = {lanes: _loads_in_cell(system, mesh, lanes) for lanes in patterns}
    neighbours = [list(pair) for pair in itertools.pairwise(cells)]
    groups = [*([cell] for cell in cells), *neighbours, cells[::2], cells[1::2], cells]
    seen = set()
    for group, position, mirrored, alternate in itertools.product(groups, positions, (False, True), (False, True)):
        pattern = tuple(
            _Lanes(cell, 1 - position, not mirrored) if alternate and n % 2 else _Lanes(cell, position, mirrored)
            for n, cell in enumerate(group)
        )
        if pattern and pattern not in seen:
            seen.add(pattern)
            name = Text("traffic in cell {numbers}", numbers=", ".join(str(cell + 1) for cell in group))
            yield Arrangement(name, [case for lanes in pattern for case in cases[lanes]])


def _lane_count(system: TunnelSystem, cell: int) -> int:
    left, right = system.section.cells[cell]
    return min(int((right - left) / LANE + 1e-9), len(system.code.traffic.vehicles))


def _loads_in_cell(system: TunnelSystem, mesh: FrameMesh, lanes: _Lanes) -> list[Loading]:
    """The vehicles, spread along the tunnel at 45° down to the axis of the base; and the uniform loads."""
    model, fill, count = system.code.traffic, system.actions.fill_thickness, _lane_count(system, lanes.cell)
    left, right = system.section.cells[lanes.cell]
    spread = model.vehicle_length + 2 * (fill + system.section.base.thickness / 2)
    dynamic = model.dynamic_factor(right - left, fill)
    vehicles = [dynamic * load / (LANE * spread) for load in model.vehicles[:count]]
    starts = [left + lanes.position * (right - left - count * LANE) + LANE * n for n in range(count)]
    if lanes.mirrored:
        starts.reverse()
    uniform = _strips(starts, LANE, [load - model.remaining_load for load in model.lane_loads[:count]])
    uniform += Diagram([left, right], [model.remaining_load])
    where = Text(
        "in cell {number}, {position}, lane 1 {side}",
        number=lanes.cell + 1,
        position=_POSITIONS[lanes.position],
        side=SIDES[1 if lanes.mirrored else -1],
    )
    of_vehicles = Text(
        "{pressures} kPa on lanes from x = {starts} m", pressures=_listed(vehicles), starts=_listed(starts)
    )
    of_lanes = Text(
        "{pressures} kPa, elsewhere {rest:g} kPa",
        pressures=_listed(model.lane_loads[:count]),
        rest=model.remaining_load,
    )
    return [
        Loading(mesh, Text("vehicles {where}", where=where), "vehicle", of_vehicles).on_base(
            _strips(starts, LANE, vehicles)
        ),
        Loading(mesh, Text("lane loads {where}", where=where), "lane", of_lanes).on_base(uniform),
    ]


def traffic_above(system: TunnelSystem, mesh: FrameMesh, depth: float) -> Iterator[Arrangement]:
    """Lanes along the tunnel, spread through the cover at 30° (DIN EN 1991-2, 4.9.1).

    Lane 1 lies over each span and over each wall in turn.
    """
    model, section, edges = system.code.traffic, system.section, system.analysis.edge_strips
    cover = depth - section.top
    widening = 2 * cover * _SPREAD_IN_SOIL
    dynamic = model.dynamic_factor(min(right - left for left, right in section.cells), cover)
    width, length = model.vehicle_width + widening, model.vehicle_length + widening
    vehicles = [dynamic * load / (width * length) for load in model.vehicles]
    lanes = [(load - model.remaining_load) * LANE / (LANE + widening) for load in model.lane_loads]
    centres = sorted([*((left + right) / 2 for left, right in section.cells), *(wall.offset for wall in section.walls)])
    of_vehicles = Text("{pressures} kPa on strips of {width:.2f} m", pressures=_listed(vehicles), width=width)
    of_lanes = Text(
        "{rest:g} kPa, and {pressures} kPa more on strips of {width:.2f} m",
        rest=model.remaining_load,
        pressures=_listed(lanes),
        width=LANE + widening,
    )
    for centre, sign in itertools.product(centres, (1, -1)):
        middles = [centre + sign * step * LANE for step in (0, 1, -1)]
        strips = _strips([x - width / 2 for x in middles], width, vehicles)
        uniform = _strips([x - (LANE + widening) / 2 for x in middles], LANE + widening, lanes)
        uniform += Diagram([section.left, section.right], [model.remaining_load])
        where = Text("above x = {x:.2f} m, lane 2 {side}", x=centre, side=SIDES[sign])
        cases = [
            Loading(mesh, Text("vehicles {where}", where=where), "vehicle", of_vehicles, edges).on_roof(strips),
            Loading(mesh, Text("lane loads {where}", where=where), "lane", of_lanes, edges).on_roof(uniform),
        ]
        yield Arrangement(Text("traffic above x = {x:.2f} m", x=centre), cases)


def traffic_beside(system: TunnelSystem, mesh: FrameMesh, depth: float) -> Iterator[Arrangement]:
    """Lanes next to an outer wall, lane 1 first: ``strip_stress`` times the factor for a stiff wall."""
    model, section = system.code.traffic, system.section
    heights = np.linspace(section.bottom, section.top, 13)
    below = np.maximum(depth - heights, 0.05)
    lanes = [(n * LANE, (n + 1) * LANE) for n in range(len(model.vehicles))]
    area = LANE * (model.vehicle_length + 2 * below * _SPREAD_IN_SOIL)
    vehicles = sum(strip_stress(load / area, *lane, below) for load, lane in zip(model.vehicles, lanes, strict=True))
    uniform = sum(strip_stress(load, *lane, below) for load, lane in zip(model.lane_loads, lanes, strict=True))
    uniform = uniform + strip_stress(model.remaining_load, lanes[-1][1], 20.0, below)

    def on_wall(sign: int, name: Text, action: str, stress: Floats) -> Loading:
        pressures = system.actions.traffic_pressure_factor * np.asarray(stress)
        values = Text("{top:.2f} kPa at the top to {bottom:.2f} at the bottom", top=pressures[-1], bottom=pressures[0])
        case = Loading(mesh, name, action, values, system.analysis.edge_strips)
        return case.on_side(sign, Diagram.through(heights, pressures))

    both = []
    for sign, side in SIDES.items():
        cases = [
            on_wall(sign, Text("vehicles on the {side}", side=side), "vehicle", vehicles),
            on_wall(sign, Text("lane loads on the {side}", side=side), "lane", uniform),
        ]
        both += cases
        yield Arrangement(Text("traffic on the {side}", side=side), cases)
    yield Arrangement(Text("traffic on both sides"), both)


def impacts(system: TunnelSystem, mesh: FrameMesh) -> Iterator[Loading]:
    """On each inner wall that is thin enough to need it, wholly on one metre."""
    force, height = system.code.traffic.impact, system.actions.fill_thickness + IMPACT_HEIGHT
    for wall in system.section.walls[1:-1]:
        for sign, side in SIDES.items() if wall.thickness < _THINNEST_SAFE_WALL else ():
            case = Loading(
                mesh,
                Text("impact on {wall} from the {side}", wall=wall.name, side=side),
                "accidental",
                Text("{force:g} kN at y = {height:.2f} m", force=force, height=height),
            )
            case.nodal[mesh.node_at(wall.offset, height), 0] = -sign * force
            yield case
