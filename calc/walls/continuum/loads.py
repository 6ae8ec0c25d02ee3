"""The loads of one stage on the elements of a wall section. Variable ones take their factor of GEO-3."""

import numpy as np

from grundbau.calc.continuum.bodies import EDGE_SHARES
from grundbau.calc.continuum.domain import POINTS
from grundbau.calc.continuum.loads import surface_load, weight_and_seepage
from grundbau.calc.ground.ground import WATER, Load
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.continuum.elements import SIDES, WallElements
from grundbau.calc.walls.system.system import HeadForces, WallSection

_LINE_WIDTH, _SEALED = 0.5, 1e-4


def water_tables(section: WallSection) -> dict[str, float]:
    """A pit without a water level of its own is kept dry down to its floor."""
    back = -given(section.back.water, np.inf)
    return {"back": back, "pit": -given(section.pit.water, max(section.floor, -back))}


def sense_of(head: HeadForces) -> int:
    """1 for a variable load that pushes the head towards the pit, −1 for one that holds it back, else 0."""
    return int(np.sign(head.horizontal or head.moment)) if head.variable else 0


def stage_load(elements: WallElements, section: WallSection, variable_factor: float) -> np.ndarray:
    """On all unknowns, in kN/m: the soil's weight, seepage, loads on the ground and the head, and water on the wall."""
    domain, total = elements.domain, np.zeros(elements.size)
    there, tables = elements.there(section, domain.points), water_tables(section)
    x, y = domain.points.T
    water = np.where(x > 0, tables["back"], tables["pit"])
    weight = elements.mesh.subsoil.unit_weight(domain.points, water)
    permeability = elements.mesh.subsoil.permeability(domain.points)
    if seal := section.seal:
        sealed = (x < 0) & (-seal.bottom < y) & (y < -seal.top)
        weight = np.where(sealed, seal.unit_weight - WATER * (y < water), weight)
        permeability = np.where(sealed, _SEALED * permeability.min(), permeability)
    edges = domain.outline(there[::POINTS])
    middle = domain.nodes[edges[:, 1]]
    top = edges[(np.abs(np.diff(domain.nodes[edges[:, ::2], 0]))[:, 0] > 1e-6) & (middle[:, 1] > y.min())]
    heads = _heads(elements, tables, permeability * there, top)
    if seal and heads is not None:  # the water that presses from below also fills it, wherever the pit's own stands
        weight, water = weight - WATER * (sealed & (y >= water)), np.where((x < 0) & (y < -seal.top), np.inf, water)
    total[: domain.size] = weight_and_seepage(domain, weight * there, (y < water) & there, heads)
    for load in section.back.loads:
        total[: domain.size] += _on_the_ground(elements, top, load) * (variable_factor if load.variable else 1.0)
    for head in (head for head in section.head_loads if sense_of(head) in (0, elements.designed.sense)):
        forces = np.array([-head.horizontal, -head.vertical, head.moment]) * (variable_factor if head.variable else 1.0)
        total[elements.unknowns[elements.node_at(-head.depth)]] += forces
    return total + _on_the_wall(elements, tables, heads)


def _heads(
    elements: WallElements, tables: dict[str, float], permeability: np.ndarray, top: np.ndarray
) -> np.ndarray | None:
    domain = elements.domain
    if tables["back"] == tables["pit"]:
        return None
    behind = np.zeros(len(domain.nodes), bool)
    behind[domain.triangle_nodes[domain.centres[:, 0] > 0]] = True
    levels = np.maximum(np.where(behind, tables["back"], tables["pit"]), domain.nodes[:, 1].min())
    held = np.concatenate([top.ravel(), np.flatnonzero(domain.nodes[:, 1] >= levels - 1e-6)])
    return domain.heads(permeability, held, levels)


def _on_the_ground(elements: WallElements, top: np.ndarray, load: Load) -> np.ndarray:
    """A line load is spread over half a metre."""
    domain, start, end, pressure = elements.domain, load.start, load.end, np.array([-load.horizontal, -load.magnitude])
    if start == end:
        start = max(start - _LINE_WIDTH / 2, 0.0)
        end, pressure = start + _LINE_WIDTH, pressure / _LINE_WIDTH
    if load.depth is None:
        return surface_load(domain, top, start, end, pressure)
    width = max(min(end, domain.nodes[:, 0].max()) - start, 0.0)
    points = np.column_stack([start + width * (np.arange(400) + 0.5) / 400, np.full(400, -load.depth)])
    return np.outer(domain.probes(points, domain.centres[:, 0] > 0).mean(axis=0), pressure * width).ravel()


def _on_the_wall(elements: WallElements, tables: dict[str, float], heads: np.ndarray | None) -> np.ndarray:
    """Its weight, and the water on both faces."""
    levels, total = elements.levels, np.zeros(elements.size)
    lengths = np.bincount(elements.numbers.ravel(), (-np.diff(levels[::2])[:, None] * EDGE_SHARES).ravel())
    total[elements.unknowns[:, 1]] = -elements.designed.stages[-1].built.weight * lengths
    for side, sign in SIDES.items() if heads is not None else ():
        head, nodes = np.full(len(levels), tables[side]), elements.edges[side].ravel()
        head[elements.node_at(elements.domain.nodes[nodes, 1])] = np.asarray(heads)[nodes]
        total[elements.unknowns[:, 0]] -= sign * WATER * np.maximum(head - levels, 0) * lengths
    return total
