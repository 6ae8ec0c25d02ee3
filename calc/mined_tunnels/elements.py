"""The finite elements of one section: ground, shotcrete, lining and the contact between the shells."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.continuum.bodies import EDGE_SHARES, GAUSS_SHAPES, Beams, Body, Contacts, GroundBody, operator
from grundbau.calc.continuum.domain import POINTS, Domain
from grundbau.calc.continuum.loads import surface_load, weight_and_seepage
from grundbau.calc.continuum.meshing import Guide, Triangles, graded, noded, straight, triangulate
from grundbau.calc.ground.ground import WATER
from grundbau.calc.ground.soil import given
from grundbau.calc.mined_tunnels.ring import ROUND, outward
from grundbau.calc.mined_tunnels.strips import GroundStrip
from grundbau.calc.mined_tunnels.system import BELOW, MinedSite, MinedSystem

ELEMENTS_ACROSS = 25
_GROWTH, _GROWTH_AT_FEET = 0.22, 0.4
_SHEAR_SHARE = 5 / 6 / 2.4
"""GA / EA of a rectangle of concrete."""
_FRICTION = 1e-6
"""Of the contact's stiffness, along the ring: it only keeps a circular lining from turning."""


class TunnelElements:
    """After the ground's unknowns come the rotations of the shotcrete, then three for each node of the lining."""

    def __init__(self, system: MinedSystem, site: MinedSite) -> None:
        self.system, self.site, profile = system, site, system.profile
        ring, axis = profile.ring, profile.shell_axis
        self.element_size = given(system.analysis.element_size, profile.width / ELEMENTS_ACROSS)
        self.bottom = -ring.height - profile.outside - BELOW * profile.width
        triangles = self._triangulate()
        self.domain = domain = Domain(triangles)
        self._law = site.subsoil.law(domain.points)

        edges, stations = domain.along(triangles.chains[0]), triangles.stations[0]
        angles = ring.angle(stations, axis)
        angles[-1] = ROUND
        self._spans = np.column_stack([angles[:-1], ring.angle((stations[:-1] + stations[1:]) / 2, axis), angles[1:]])
        """θ at the three nodes of each edge of the ring."""
        self.node_angles, self.point_angles = self._spans[:, :2].ravel(), (self._spans @ GAUSS_SHAPES.T).ravel()

        self.ring_nodes = edges[:, :2].ravel()
        count = len(self.ring_nodes)
        self._numbers = (2 * np.arange(len(edges))[:, None] + [0, 1, 2]) % count
        self.size = domain.size + 4 * count
        self._shell = np.column_stack([2 * self.ring_nodes, 2 * self.ring_nodes + 1, domain.size + np.arange(count)])
        self._lining = domain.size + count + np.arange(3 * count).reshape(-1, 3)

        self.triangle_part = np.where(ring.contains(domain.centres, axis), self._part_at(domain.centres), -1)
        """The part of the face that each triangle belongs to; −1 outside."""
        self.edge_part = self._part_at(domain.nodes[edges[:, 1]])
        self._top = self._surface_edges()
        self.surface_nodes = np.unique(self._top)[domain.nodes[np.unique(self._top), 0].argsort()]

    def _triangulate(self) -> Triangles:
        """Along the shotcrete's axis, which is the first chain, and along the floors, the layers and the waters."""
        profile, site = self.system.profile, self.site
        ring, axis, (surface, *boundaries) = profile.ring, profile.shell_axis, site.subsoil.lines()
        left, right = surface[0, 0], surface[-1, 0]
        feet = [angle for pair in profile.feet for angle in pair]
        breaks = np.array(sorted([0.0, math.pi, ROUND, *feet]))
        guides = [
            Guide(lambda along: ring.at(ring.angle(along, axis), axis), ring.station(breaks, axis).tolist()),
            *(straight(*ring.at(np.array(pair), axis)) for pair in profile.feet),
            *noded([[*surface, (right, self.bottom), (left, self.bottom), surface[0]]]),
        ]
        coarsest = max(profile.width / 2, -self.bottom / 8, right / 10)
        growth = _GROWTH * ELEMENTS_ACROSS * self.element_size / profile.width
        fields = [graded(ring.arc(0, ROUND, axis, 1.0), self.element_size, growth, coarsest)]
        if feet:  # or their bearing would depend on where the points of the elements happen to lie
            fields.append(
                graded(ring.at(np.array(feet), axis), self.system.shotcrete.foot / 2, _GROWTH_AT_FEET, math.inf)
            )

        def size(points: np.ndarray) -> np.ndarray:
            return np.min([field(points) for field in fields], axis=0)

        waters = {site.water, *(level for _, level in site.final_waters)} - {-math.inf}
        lines = [*boundaries, *([(left, y), (right, y)] for y in sorted(waters))]
        return triangulate(guides, size, self._in_ground, noded(lines) if lines else ())

    def _surface_edges(self) -> np.ndarray:
        outline = self.domain.outline(np.ones(len(self.triangle_part), bool))
        middle = self.domain.nodes[outline[:, 1]]
        return outline[middle[:, 1] > self.site.subsoil.level(middle[:, 0]) - 1e-4]

    def _in_ground(self, points: np.ndarray) -> np.ndarray:
        (x, y), subsoil = points.T, self.site.subsoil
        return (subsoil.x[0] < x) & (x < subsoil.x[-1]) & (self.bottom < y) & (y < subsoil.level(x))

    def _part_at(self, points: np.ndarray) -> np.ndarray:
        return (points[:, 1, None] < np.array(self.system.profile.floors)).sum(axis=1)

    def shares(self, dug: int, relaxed: float = 1.0) -> np.ndarray:
        """Of the ground at each point, when so many parts are dug out and the next is relaxed."""
        part = np.repeat(self.triangle_part, POINTS)
        return np.select([part < 0, part < dug, part == dug], [1.0, 0.0, relaxed], 1.0)

    def ground(self, shares: np.ndarray, supported: int) -> GroundBody:
        """What is relaxed stays elastic, as does the ground at the feet of the last of the supported parts."""
        profile, yields = self.system.profile, shares == 1
        for angle in profile.feet[supported - 1] if 0 < supported <= len(profile.feet) else ():
            distance = np.hypot(*(self.domain.points - profile.ring.at(angle, profile.shell_axis)).T)
            yields &= distance > self.system.shotcrete.foot / 2
        return GroundBody.of(self.domain, replace(self._law, modulus=self._law.modulus * shares, yields=yields))

    def _beams(self, chosen: np.ndarray, unknowns: np.ndarray, offset: float, height: float, modulus: float) -> Beams:
        nodes, axial = self.system.profile.ring.at(self._spans[chosen], offset), modulus * height
        return Beams.of(nodes, unknowns[self._numbers[chosen]], axial, _SHEAR_SHARE * axial, axial * height**2 / 12)

    def shell(self, part: int) -> Beams:
        """The shotcrete of one part of the face."""
        system = self.system
        modulus = system.shotcrete.stiffness_share * system.shell_materials.modulus
        return self._beams(
            self.edge_part == part, self._shell, system.profile.shell_axis, system.profile.shotcrete, modulus
        )

    @cached_property
    def lining(self) -> dict[str, Body]:
        """With what holds it."""
        system, normal = self.system, outward(self.node_angles)
        height, unknowns = system.profile.lining, np.hstack([self._lining[:, :2], self._shell[:, :2]])
        weights, along = self._lengths(height), normal[:, ::-1] * [1, -1]
        moduli = np.full((1, len(weights)), system.analysis.contact_modulus)
        return {
            "lining": self._beams(
                self.edge_part >= 0, self._lining, height / 2, height, system.lining_materials.modulus
            ),
            "contact": Contacts(
                strain=operator(unknowns, np.hstack([normal, -normal])), weights=weights, moduli=moduli
            ),
            "friction": Body(
                strain=operator(unknowns, np.hstack([along, -along])), weights=weights, moduli=_FRICTION * moduli
            ),
        }

    def _lengths(self, offset: float, chosen: np.ndarray | None = None) -> np.ndarray:
        """That each node of the ring stands for."""
        lengths = np.diff(self.system.profile.ring.station(self._spans[:, ::2], offset))
        shares = lengths * EDGE_SHARES * (1 if chosen is None else chosen[:, None])
        return np.bincount(self._numbers.ravel(), shares.ravel())

    def _load(self, unknowns: np.ndarray, forces: np.ndarray) -> np.ndarray:
        return np.bincount(unknowns.ravel(), forces.ravel(), self.size)

    def shell_weight(self, supported: int) -> np.ndarray:
        profile = self.system.profile
        lengths = self._lengths(profile.shell_axis, self.edge_part < supported)
        return self._load(self._shell[:, 1], -UNIT_WEIGHT * profile.shotcrete * lengths)

    def lining_load(self, water: float) -> np.ndarray:
        """Its weight, and the water on its outer face."""
        ring, height = self.system.profile.ring, self.system.profile.lining
        pushes = WATER * np.maximum(water - ring.at(self.node_angles, height)[:, 1], 0) * self._lengths(height)
        weight = self._load(self._lining[:, 1], -UNIT_WEIGHT * height * self._lengths(height / 2))
        return weight + self._load(self._lining[:, :2], -pushes[:, None] * outward(self.node_angles))

    def heads(self, dug: int, water: float) -> np.ndarray | None:
        """At the nodes, while the parts that are dug out drain the ground; None if no water flows."""
        domain, there = self.domain, self.shares(dug) > 0
        opening = np.unique(domain.outline(~there[::POINTS]))
        levels = domain.nodes[:, 1]
        if not (levels[opening] < water).any():
            return None
        heads = np.full(len(levels), water)
        heads[opening] = np.minimum(levels[opening], water)
        held = np.concatenate([opening, self.surface_nodes, np.flatnonzero(levels >= water - 1e-6)])
        return domain.heads(self.site.subsoil.permeability(domain.points) * there, held, heads)

    def strip_load(self, strips: Iterable[GroundStrip]) -> np.ndarray:
        """A strip below the surface acts at close points of the ground round the tunnel."""
        domain, load = self.domain, np.zeros(self.domain.size)
        for strip in strips:
            pressure, width = (strip.horizontal, -strip.pressure), strip.right - strip.left
            if strip.level is None:
                load += surface_load(domain, self._top, strip.left, strip.right, pressure)
                continue
            count = math.ceil(2 * width / self.element_size)
            x = strip.left + (np.arange(count) + 0.5) * width / count
            shares = domain.probes(np.column_stack([x, np.full(count, strip.level)]), self.triangle_part < 0)
            load += np.outer(shares.T @ np.full(count, width / count), pressure).ravel()
        return np.pad(load, (0, self.size - domain.size))

    def ground_load(self, shares: np.ndarray, water: float, heads: np.ndarray | None, surcharge: float) -> np.ndarray:
        """The effective weight of the ground that is there, the seepage forces, and a surcharge in kPa."""
        domain, wet = self.domain, (self.domain.points[:, 1] < water) * shares
        load = weight_and_seepage(domain, self.site.subsoil.unit_weight(domain.points, water) * shares, wet, heads)
        load += surface_load(domain, self._top, -math.inf, math.inf, (0, -surcharge))
        return np.pad(load, (0, self.size - domain.size))
