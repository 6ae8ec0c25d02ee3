"""The bodies of a wall section: ground, wall, interfaces, toe and supports."""

import math
from dataclasses import replace

import numpy as np
from scipy import sparse

from grundbau.calc.continuum.bodies import EDGE_SHARES, Beams, Bedding, Body, Contacts, GroundBody, Interfaces, operator
from grundbau.calc.continuum.elastic import widened
from grundbau.calc.earth_pressure.passive import passive_pressure
from grundbau.calc.ground.soft_soil import SOFT_FRICTION_RATIO
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.walls.continuum.members import DesignedMembers, Member
from grundbau.calc.walls.continuum.meshing import wall_mesh
from grundbau.calc.walls.system.system import WallSection

SIDES = {"pit": -1.0, "back": 1.0}
"""With the sign of their x."""
_NARROWEST_TOE, _STIFFER = 0.3, 10.0


class WallElements:
    """After the ground's unknowns come three for each node of the wall, from its head down."""

    def __init__(self, designed: DesignedMembers, size: float) -> None:
        self.designed, self.element_size, self.mesh = designed, size, wall_mesh(designed, size)
        self.domain, self._last = self.mesh.domain, designed.stages[-1]
        self.edges = {"pit": self.mesh.pit, "back": self.mesh.back}
        in_soil = self.domain.nodes[max(self.edges.values(), key=len)[:, ::2], 1]
        depths = (-member.support.depth for member in designed.members)
        heads = (-load.depth for stage in designed.stages for load in stage.section.head_loads)
        free = [y for y in (*np.arange(0, in_soil.max(), -size), *depths, *heads) if y > in_soil.max() + 1e-3]
        corners = np.unique(np.round([*in_soil.ravel(), *free], 4))[::-1]
        self.levels = np.interp(np.arange(2 * len(corners) - 1) / 2, np.arange(len(corners)), corners)
        self.unknowns = self.domain.size + np.arange(3 * len(self.levels)).reshape(-1, 3)
        self.numbers = 2 * np.arange(len(corners) - 1)[:, None] + [0, 1, 2]
        self.size = int(self.unknowns.max()) + 1
        law = self.mesh.subsoil.law(self.domain.points)
        self._law = replace(law, cohesion=np.maximum(law.cohesion, self._slope_cohesion()))

    def _slope_cohesion(self) -> np.ndarray:
        """That a low slope above the wall gets, so that its own failure does not hide the wall's."""
        back, (x, y), slope = self._last.section.back, self.domain.points.T, self.designed.held_slope
        return slope.cohesion * ((x > 0) & (x < slope.crest + slope.height / 2) & (y > -back.top - slope.height / 4))

    def node_at(self, level: float | np.ndarray) -> np.ndarray:
        return np.abs(self.levels - np.asarray(level)[..., None]).argmin(axis=-1)

    def there(self, section: WallSection, points: np.ndarray) -> np.ndarray:
        """False for what is dug out."""
        return (points[:, 0] > 0) | (points[:, 1] < -section.pit.depth_at(-points[:, 0]))

    def ground(self, there: np.ndarray) -> GroundBody:
        return GroundBody.of(self.domain, replace(self._law, modulus=self._law.modulus * there, yields=there))

    def wall(self) -> Beams:
        """Its stiffness along it hardly matters, and is that of a rectangle of its depth."""
        bending = self._last.stiffness
        axial, nodes = 12 * bending / self._last.built.depth**2, np.column_stack([0 * self.levels, self.levels])
        beams = Beams.of(nodes[self.numbers], self.unknowns[self.numbers], axial, axial / 3, bending)
        return replace(beams, moment_limits=self.designed.moment_limits)

    def along_the_wall(self, side: str, *, cut: bool = True) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Node, length and a point in the soil, for each edge where the mesh is cut open, or where it is not."""
        nodes, edges = self.domain.nodes, self.edges[side]
        edges = edges[(nodes[edges[:, 1], 1] > self.mesh.split) == cut]
        points = nodes[edges] + 1e-3 * (nodes[edges[:, 1:2]] - nodes[edges]) + (1e-3 * SIDES[side], 0)
        return edges.ravel(), (-np.diff(nodes[edges[:, ::2], 1]) * EDGE_SHARES).ravel(), points.reshape(-1, 2)

    def _slip(self, nodes: np.ndarray, across: float) -> sparse.spmatrix:
        """Of the wall against the soil: along x, times ``across``; then along y."""
        wall = self.unknowns[self.node_at(self.domain.nodes[nodes, 1])]
        pairs = np.vstack([np.column_stack([wall[:, axis], 2 * nodes + axis]) for axis in (0, 1)])
        return operator(pairs, np.repeat([across, 1.0], len(nodes))[:, None] * [1, -1])

    def _shear_stiffness(self, points: np.ndarray) -> np.ndarray:
        """That of a layer of soil half an element thick."""
        return self.mesh.subsoil.law(points).lame[1] / (self.element_size / 2)

    def _friction_ratio(self, soil: Soil, side: str) -> float:
        options, most = self._last.wall.earth_pressure, self._last.built.friction_limit
        usual = options.active_friction_ratio if side == "back" else -given(options.passive_friction_ratio, -2 / 3)
        own = soil.wall_friction_active if side == "back" else soil.wall_friction_passive
        if own is not None and soil.friction_angle:
            return abs(own) / soil.friction_angle
        return min(usual, most, SOFT_FRICTION_RATIO if soil.soft else 1.0)

    def interface(self, side: str, section: WallSection) -> Interfaces | None:
        """It has neither stiffness nor stress where the soil is dug out."""
        (nodes, lengths, points), subsoil = self.along_the_wall(side), self.mesh.subsoil
        if not nodes.size:
            return None
        ratio = subsoil.at(points, lambda soil: self._friction_ratio(soil, side))
        return Interfaces(
            strain=self._slip(nodes, SIDES[side]),
            weights=lengths,
            moduli=np.outer([_STIFFER, 1], self._shear_stiffness(points) * self.there(section, points)),
            friction=np.tan(np.radians(ratio * subsoil.at(points, lambda soil: soil.friction_angle))),
            adhesion=ratio * subsoil.at(points, lambda soil: soil.cohesion),
        )

    def foot(self) -> Body:
        """A closed wall stands on the width of its toe. Single piles are bedded, and their sinking is not modelled."""
        length, passive = self.designed.length, self._last.statics.passive
        if not self._last.built.piles:
            width = max(self._last.built.depth, _NARROWEST_TOE)
            points = np.linspace((-width / 2, -length - 0.01), (width / 2, -length - 0.01), 9)
            moduli = _STIFFER * width * self._shear_stiffness(points[4:5])[None]
            return Contacts(strain=self._relative(-length, (0, -1), points), weights=np.ones(1), moduli=moduli)
        nodes, lengths, points = self.along_the_wall("back", cut=False)
        depths, free = -points[:, 1], np.full(len(nodes), np.inf)
        front = passive.limit.at(depths)
        share = front / np.maximum(passive.horizontal.at(depths), 1e-9)
        behind = share * passive_pressure(self._last.section.back, 0.0, length).horizontal.at(depths)
        moduli = np.outer([2, 1], self._shear_stiffness(points))
        limits = -np.array([front, free]), np.array([behind, free])
        return Bedding(strain=self._slip(nodes, 1.0), weights=lengths, moduli=moduli, limits=limits)

    def _relative(self, level: float, direction: tuple[float, float], points: np.ndarray | None) -> sparse.spmatrix:
        """One row: how far the wall moves in a direction, against the mean of some points of the soil."""
        row = widened(operator([self.unknowns[self.node_at(level), :2]], [direction]), 1, self.size)
        if points is None:
            return row
        mean = sparse.csr_matrix(self.domain.probes(points).mean(axis=0))
        return row - widened(sparse.kron(mean, [direction]), 1, self.size)

    def support(self, member: Member) -> Contacts:
        """An anchor pulls evenly along its grout body or over its plate; a strut ends in the middle of the pit."""
        support, points = member.support, None
        if support.is_anchor:
            ends = support.plate(member.length) if support.is_tie else support.anchorage(member.length)
            points = np.linspace(*np.multiply(ends, [1, -1]), 60)
        strain = self._relative(-support.depth, (-math.cos(support.angle), math.sin(support.angle)), points)
        return Contacts(strain=strain, weights=np.ones(1), moduli=np.array([[member.stiffness]]), limit=member.limit)
