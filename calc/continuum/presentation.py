"""What a report shows of the ground: its mesh, zones of its triangles, and its soils."""

from collections import defaultdict

import numpy as np

from grundbau.calc.base.results import Table
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.domain import POINTS, Domain
from grundbau.calc.continuum.subsoil import USUAL_MODULUS, Subsoil, at_rest, dilatancy, elastic_modulus
from grundbau.calc.ground.soil import Soil


def _paths(edges: np.ndarray) -> list[list[int]]:
    """Directed edges, joined end to start as far as that goes."""
    onward, paths = defaultdict[int, list[int]](list), []
    for start, end in edges.tolist():
        onward[start].append(end)
    for start in list(onward):
        while onward[start]:
            path = [start]
            while onward[path[-1]] and (len(path) == 1 or path[-1] != start):
                path.append(onward[path[-1]].pop())
            paths.append(path)
    return paths


def _area(points: np.ndarray) -> np.ndarray:
    """Of polygons along the last but one axis; positive if they run anticlockwise."""
    x, y = np.moveaxis(points, -1, 0)
    return (x * np.roll(y, -1, axis=-1) - y * np.roll(x, -1, axis=-1)).sum(axis=-1) / 2


def _edges(domain: Domain, chosen: np.ndarray) -> np.ndarray:
    corners = domain.corners[chosen]
    corners = np.where(_area(domain.nodes[corners])[:, None] > 0, corners, corners[:, ::-1])
    return corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def mesh_lines(domain: Domain, chosen: np.ndarray) -> list[np.ndarray]:
    edges = _edges(domain, chosen)
    once = np.unique(np.sort(edges, axis=1), axis=0, return_index=True)[1]
    return [domain.nodes[path] for path in _paths(edges[once])]


def zone_outlines(domain: Domain, chosen: np.ndarray) -> list[tuple[np.ndarray, bool]]:
    """Closed ones, the largest first; each with whether it is a hole."""
    edges, code = _edges(domain, chosen).astype(np.int64), np.array([len(domain.nodes), 1])
    loops = [domain.nodes[path] for path in _paths(edges[~np.isin(edges @ code, edges[:, ::-1] @ code)])]
    return [(loop, bool(_area(loop) < 0)) for loop in sorted(loops, key=lambda loop: -abs(_area(loop)))]


def moving(domain: Domain, mechanism: np.ndarray, there: np.ndarray) -> np.ndarray:
    """Of the triangles that are there, those that take part in a mechanism."""
    moved = np.hypot(*mechanism[: domain.size].reshape(-1, 2).T)[domain.triangle_nodes].mean(axis=1) * there
    areas, order = domain.weights.reshape(-1, POINTS).sum(axis=1), moved.argsort()
    swept = np.cumsum((moved * areas)[order])
    return moved > 0.25 * moved[order][swept.searchsorted(0.8 * swept[-1])]  # a few fast ones do not set the scale


def soil_table(subsoil: Subsoil, *, elastic: bool = False) -> Table:
    def row(soil: Soil) -> tuple[str | float, ...]:
        stiffness = (elastic_modulus(soil) or USUAL_MODULUS) / 1e3, soil.poisson_ratio
        strength = soil.friction_angle, soil.cohesion, dilatancy(soil)
        return soil.name, *stiffness, *strength, at_rest(soil, elastic=elastic)

    columns = Text("Soil"), "E [MPa]", "ν", "φ′ [°]", "c′ [kPa]", "ψ [°]", "K_0"
    return Table(Text("Soils"), columns, tuple(map(row, dict.fromkeys(subsoil.soils))))
