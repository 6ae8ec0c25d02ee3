"""Road traffic in a tunnel, on the ground above it, and beside it."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.analysis.loading import Loading
from grundbau.calc.tunnel_frames.analysis.mesh import IMPACT_HEIGHT, FrameMesh
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

LANE = 3.0
_SPREAD_IN_SOIL = math.tan(math.radians(30))
_THINNEST_SAFE_WALL = 0.9
Arrangement = tuple[str, list[Loading]]
"""A name, and the load cases that act together."""


def strip_stress(pressure: Any, near: float, far: float, depth: Any) -> Any:
    """Horizontal stress in an elastic half-space, under the edge of the ground that carries a strip load."""
    first, second = np.arctan2(near, depth), np.arctan2(far, depth)
    return pressure / math.pi * (second - first - (np.sin(2 * second) - np.sin(2 * first)) / 2)


def _strips(starts: list[float], width: float, pressures: list[float]) -> Diagram:
    return Diagram.total(Diagram([x, x + width], [pressure]) for x, pressure in zip(starts, pressures, strict=False))


def _listed(pressures: list[float]) -> str:
    return " / ".join(f"{pressure:.2f}" for pressure in pressures)


def traffic_inside(system: TunnelSystem, mesh: FrameMesh) -> Iterator[Arrangement]:
    """Each pattern of lanes in single cells, in neighbours, in every other cell and in all; alike or mirrored."""
    model, section = system.code.traffic, system.section
    spread = model.vehicle_length + 2 * (system.actions.fill_thickness + section.base.thickness / 2)
    positions = {"centred": 0.5} | ({} if system.actions.lane_positions == "centred" else {"left": 0.0, "right": 1.0})
    cases: dict[tuple[int, float, bool], list[Loading]] = {}
    for cell, (left, right) in enumerate(section.cells):
        count = min(int((right - left) / LANE + 1e-9), len(model.vehicles))
        dynamic = model.dynamic_factor(right - left, system.actions.fill_thickness)
        vehicles = [dynamic * load / (LANE * spread) for load in model.vehicles[:count]]
        lanes = [load - model.remaining_load for load in model.lane_loads[:count]]
        for (position, share), mirrored in ((p, m) for p in positions.items() for m in (False, True) if count):
            starts = [left + share * (right - left - count * LANE) + LANE * n for n in range(count)]
            starts = starts[::-1] if mirrored else starts
            where = Text(
                "in cell {cell}, {position}, lane 1 {text}",
                cell=cell + 1,
                position=position,
                text=Text("right") if mirrored else Text("left"),
            )
            uniform = _strips(starts, LANE, lanes) + Diagram([left, right], [model.remaining_load])
            values = Text(
                "{listed} kPa, elsewhere {remaining_load:g} kPa",
                listed=_listed(list(model.lane_loads[:count])),
                remaining_load=model.remaining_load,
            )
            cases[cell, share, mirrored] = [
                Loading(
                    mesh,
                    Text("vehicles {where}", where=where),
                    "vehicle",
                    Text(
                        "{listed} kPa on lanes from x = {listed_2} m",
                        listed=_listed(vehicles),
                        listed_2=_listed(starts),
                    ),
                ).on_base(_strips(starts, LANE, vehicles)),
                Loading(mesh, Text("lane loads {where}", where=where), "lane", values).on_base(uniform),
            ]
    cells = sorted({cell for cell, _, _ in cases})
    groups = [
        *([cell] for cell in cells),
        *(cells[i : i + 2] for i in range(len(cells) - 1)),
        cells[::2],
        cells[1::2],
        cells,
    ]
    seen = set()
    for group in groups:
        for share, mirrored, alternate in (
            (s, m, a) for s in positions.values() for m in (False, True) for a in (0, 1)
        ):
            keys = tuple(
                (cell, 1 - share, not mirrored) if alternate and n % 2 else (cell, share, mirrored)
                for n, cell in enumerate(group)
            )
            if keys and keys not in seen:
                seen.add(keys)
                yield (
                    Text("traffic in cell {names}", names=", ".join(str(cell + 1) for cell in group)),
                    [c for key in keys for c in cases[key]],
                )


def traffic_above(system: TunnelSystem, mesh: FrameMesh, depth: float) -> Iterator[Arrangement]:
    """Lanes along the tunnel, spread through the cover at 30°: lane 1 over each span and each wall."""
    model, section, edges = system.code.traffic, system.section, system.analysis.edge_strips
    cover = depth - section.top
    widening = 2 * cover * _SPREAD_IN_SOIL
    dynamic = model.dynamic_factor(min(right - left for left, right in section.cells), cover)
    width, length = model.vehicle_width + widening, model.vehicle_length + widening
    vehicles = [dynamic * load / (width * length) for load in model.vehicles]
    lanes = [(load - model.remaining_load) * LANE / (LANE + widening) for load in model.lane_loads]
    centres = sorted([*((left + right) / 2 for left, right in section.cells), *(wall.offset for wall in section.walls)])
    for centre, sign in ((centre, sign) for centre in centres for sign in (1, -1)):
        middles = [centre + sign * step * LANE for step in (0, 1, -1)]
        where = (
            Text("above x = {centre:.2f} m, lane 2 right", centre=centre)
            if sign > 0
            else Text("above x = {centre:.2f} m, lane 2 left", centre=centre)
        )
        uniform = _strips([x - (LANE + widening) / 2 for x in middles], LANE + widening, lanes)
        uniform += Diagram([section.left, section.right], [model.remaining_load])
        spread = Text(
            "{remaining_load:g} kPa, and {listed} kPa more on strips of {lane:.2f} m",
            remaining_load=model.remaining_load,
            listed=_listed(lanes),
            lane=LANE + widening,
        )
        yield (
            Text("traffic above x = {centre:.2f} m", centre=centre),
            [
                Loading(
                    mesh,
                    Text("vehicles {where}", where=where),
                    "vehicle",
                    Text("{listed} kPa on strips of {width:.2f} m", listed=_listed(vehicles), width=width),
                    edges,
                ).on_roof(_strips([x - width / 2 for x in middles], width, vehicles)),
                Loading(mesh, Text("lane loads {where}", where=where), "lane", spread, edges).on_roof(uniform),
            ],
        )


def traffic_beside(system: TunnelSystem, mesh: FrameMesh, depth: float) -> Iterator[Arrangement]:
    """Lanes next to an outer wall, lane 1 first."""
    model, section = system.code.traffic, system.section
    heights = np.linspace(section.bottom, section.top, 13)
    below = np.maximum(depth - heights, 0.05)
    lanes = [(n * LANE, (n + 1) * LANE) for n in range(len(model.vehicles))]
    area = LANE * (model.vehicle_length + 2 * below * _SPREAD_IN_SOIL)
    vehicles = sum(strip_stress(load / area, *lane, below) for load, lane in zip(model.vehicles, lanes, strict=True))
    uniform = sum(strip_stress(load, *lane, below) for load, lane in zip(model.lane_loads, lanes, strict=True))
    uniform = uniform + strip_stress(model.remaining_load, lanes[-1][1], 20.0, below)
    sides = {}
    for sign, side in ((-1, "left"), (1, "right")):
        sides[side] = [
            Loading(
                mesh,
                Text("{name} on the {side}", name=name, side=side),
                action,
                Text(
                    "{values:.2f} kPa at the top to {values_2:.2f} at the bottom", values=values[-1], values_2=values[0]
                ),
                system.analysis.edge_strips,
            ).on_side(sign, Diagram.through(heights, values))
            for name, action, stress in (("vehicles", "vehicle", vehicles), (Text("lane loads"), "lane", uniform))
            for values in [system.actions.traffic_pressure_factor * np.asarray(stress)]
        ]
        yield Text("traffic on the {side}", side=side), sides[side]
    yield Text("traffic on both sides"), sides["left"] + sides["right"]


def impacts(system: TunnelSystem, mesh: FrameMesh) -> Iterator[Loading]:
    """On each inner wall that is thin enough to need it, wholly on one metre."""
    force, height = system.code.traffic.impact, system.actions.fill_thickness + IMPACT_HEIGHT
    for wall in system.section.walls[1:-1]:
        for sign, side in ((1, "left"), (-1, "right")) if wall.thickness < _THINNEST_SAFE_WALL else ():
            case = Loading(
                mesh,
                Text("impact on {wall} from the {side}", wall=wall.name, side=side),
                "accidental",
                Text("{force:g} kN at y = {height:.2f} m", force=force, height=height),
            )
            case.nodal[mesh.node_at(wall.offset, height), 0] = sign * force
            yield case
