"""Puts pressures onto the elements of a frame."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.quantities import Floats
from grundbau.calc.beams.frame import LoadCase
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh

DOWN, UP = (0.0, -1.0), (0.0, 1.0)
X, Y = 0, 1


@dataclass(eq=False)
class Loading:
    """One characteristic load case. ``action`` decides its factors; ``description`` gives its values for the report."""

    mesh: FrameMesh
    name: str
    action: str
    description: str
    edge_strips: bool = False
    strain: Floats = 0.0
    curvature: Floats = 0.0
    rows: list[np.ndarray] = field(default_factory=list)
    shares: tuple[float, float, float] | None = None
    """ψ_0, ψ_1 and ψ_2, in place of those of its action."""
    of_site: bool = False
    is_reaction: bool = False
    """Of the ground, to a one-sided load."""
    thrust: float = 0.0
    """The resultant of its pressures to the right, out to the frame's faces, in kN/m."""

    def __post_init__(self) -> None:
        self.nodal = np.zeros((len(self.mesh.nodes), 3))

    def spread(self, elements: np.ndarray, axis: int, pressure: Diagram, direction: Point) -> "Loading":
        """A pressure over x or y, per metre of the elements' projection on that axis."""
        mesh = self.mesh
        ends = mesh.nodes[mesh.elements[elements], axis]
        order = np.argsort(ends.min(axis=1))
        elements, ends = elements[order], ends[order]
        low, high = ends.min(), ends.max()
        cuts = merged(ends, np.clip(pressure.depths, low, high))
        which = np.searchsorted(ends.min(axis=1), (cuts[:-1] + cuts[1:]) / 2) - 1
        index, first, second = elements[which], ends[which, 0, None], ends[which, 1, None]
        length = mesh.lengths[index, None]
        along = (np.column_stack([cuts[:-1], cuts[1:]]) - first) / (second - first) * length
        values = np.column_stack(pressure.on(cuts)) * np.abs(second - first) / length
        along, values = (np.where(second < first, pair[:, ::-1], pair) for pair in (along, values))
        cos, sin = mesh.directions[index].T[:, :, None]
        parts = values * (direction[1] * cos - direction[0] * sin), values * (direction[0] * cos + direction[1] * sin)
        self.rows.append(np.column_stack([index, along, *parts]))
        section = mesh.section
        faces = (section.left, section.right) if axis == X else (section.bottom, section.top)
        if direction[0]:
            self.thrust += direction[0] * float(pressure.area(faces[1]) - pressure.area(faces[0]))
        if self.edge_strips:
            nodes = mesh.elements[elements].ravel()
            for node, face in zip((nodes[ends.argmin()], nodes[ends.argmax()]), faces, strict=True):
                self._add_strip(int(node), axis, pressure.between(*sorted((face, mesh.nodes[node, axis]))), direction)
        return self

    def _add_strip(self, node: int, axis: int, strip: Diagram, direction: Point) -> None:
        force = float(strip.area())
        if abs(force) > 1e-9:
            arm = strip.centroid() - self.mesh.nodes[node, axis]
            turn = arm * (direction[1] if axis == X else -direction[0])
            self.nodal[node] += force * np.array([*direction, turn])

    def on_roof(self, pressure: Diagram) -> "Loading":
        return self.spread(self.mesh.of(self.mesh.section.roof.name), X, pressure, DOWN)

    def on_base(self, pressure: Diagram, direction: Point = DOWN) -> "Loading":
        return self.spread(self.mesh.of(self.mesh.section.base.name), X, pressure, direction)

    def on_side(self, sign: int, pressure: Diagram) -> "Loading":
        """Inwards on the left (−1) or the right (+1), over y."""
        return self.spread(self.mesh.outer_side(sign), Y, pressure, (-sign, 0.0))

    def weigh(self, per_length: np.ndarray) -> None:
        """Downwards, at both ends of every element."""
        mesh = self.mesh
        cos, sin = mesh.directions.T[:, :, None]
        index = np.arange(len(mesh.lengths))
        self.rows.append(np.column_stack([index, 0 * index, mesh.lengths, -per_length * cos, -per_length * sin]))

    def case(self) -> LoadCase:
        rows = np.concatenate([np.empty((0, 7)), *self.rows])
        loaded = rows[np.abs(rows[:, 3:]).max(axis=1, initial=0) > 0]
        return LoadCase(nodal=self.nodal, distributed=loaded, strain=self.strain, curvature=self.curvature)


class Arrangement(NamedTuple):
    """Load cases that act together, under the name by which a combination lists them."""

    name: str
    cases: list[Loading]
