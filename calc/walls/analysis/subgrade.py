"""The wall on springs that the passive pressure caps (EAB EB 102).

Each combination is solved with characteristic loads. Its difference from the permanent one takes γ_Q.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.spring_beam import SpringBeam, Springs
from grundbau.calc.codes.codes import CHARACTERISTIC, Situation
from grundbau.calc.earth_pressure.active import at_rest_coefficients
from grundbau.calc.earth_pressure.passive import passive_pressure
from grundbau.calc.ground.ground import Strata
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.analysis.combinations import WallCombinations
from grundbau.calc.walls.analysis.loads import EARTH, WATER
from grundbau.calc.walls.analysis.statics import Reactions, Statics, WallState

ELEMENT, RIGID = 0.1, 1e9


def has_moduli(strata: Strata, upper: float, lower: float) -> bool:
    return all(soil.subgrade_modulus or soil.stiffness_modulus for soil, _, _ in strata.crossed(upper, lower))


def subgrade_moduli(strata: Strata, bedded_length: float) -> Diagram:
    """k_s in kN/m³: as given, or E_s / t_B for the bedded length t_B (EAB EB 102)."""
    return strata.profile(given(s.subgrade_modulus, (s.stiffness_modulus or 0) / bedded_length) for s in strata.soils)


class SpringSet(NamedTuple):
    """One spring at each node, which resists with rest + stiffness·w between two limits; in kN/m and kN/m²."""

    rest: np.ndarray
    stiffness: np.ndarray
    low: np.ndarray
    high: np.ndarray


def support_springs(beam: SpringBeam, depth: float, rest: float, stiffness: float) -> SpringSet:
    """One support, which cannot pull."""
    at = np.arange(len(beam.nodes)) == beam.node_at(depth)
    return SpringSet(rest * at, stiffness * at, 0.0 * at, np.full(at.shape, math.inf))


class _AtNodes(NamedTuple):
    """Pressures and moduli, lumped into forces and stiffnesses."""

    actions: np.ndarray
    """A row for each."""
    initial: np.ndarray
    stiffness: np.ndarray
    passive: np.ndarray
    passive_behind: np.ndarray
    """The most that the retained soil can give."""


@dataclass(frozen=True, eq=False)
class BeddedWall:
    """The solution of one combination."""

    deflection: np.ndarray
    moment: np.ndarray
    shear: np.ndarray
    supports: np.ndarray
    soil: np.ndarray
    """At the nodes, with the pressure before digging."""
    zero: float
    """The depth z_0 at which the deflection changes its sign, or the toe."""
    reaction: float
    """B, down to there."""

    def __sub__(self, other: "BeddedWall") -> "BeddedWall":
        return BeddedWall(**{name: value - vars(other)[name] for name, value in vars(self).items()})


@dataclass(frozen=True, eq=False)
class BeddedState(WallState):
    solutions: list[BeddedWall] = field(default_factory=list)
    """The first is that of the permanent actions."""

    def _factored(self, effect: Callable[[BeddedWall], float | np.ndarray]) -> np.ndarray:
        """E_d = γ_G·E_G + γ_Q·(E − E_G) of each combination, since the springs allow no superposition."""
        effects = np.array([effect(solution) for solution in self.solutions])
        return self.factors["gamma_G"] * effects[0] + self.factors["gamma_Q"] * (effects - effects[0])

    @cached_property
    def reactions(self) -> Reactions:
        supports = self.statics.loaded.in_all_rows(self._factored(lambda wall: wall.supports))
        soil = self._factored(lambda wall: wall.reaction)
        return Reactions(supports=supports, soil=soil, toe=np.zeros(len(soil)))

    def parts(self, combination: int) -> tuple[WallState, list[tuple[str, float]]]:
        permanent = self.solutions[0]
        both = [permanent, self.solutions[combination] - permanent]
        split = BeddedState(self.statics, CHARACTERISTIC, self.weights[[0, 0]], np.zeros(2), both)
        return split, [
            (Text("the permanent actions"), self.factors["gamma_G"]),
            (Text("the variable ones"), self.factors["gamma_Q"]),
        ]

    @cached_property
    def moment(self) -> np.ndarray:
        return self._factored(lambda wall: wall.moment)

    @cached_property
    def shear(self) -> np.ndarray:
        return self._factored(lambda wall: wall.shear)

    def deflection(self, stiffness: float) -> np.ndarray:
        return np.repeat(self._factored(lambda wall: wall.deflection), 2, axis=1)

    @property
    def _friction_in_front(self) -> np.ndarray:
        pressing = np.maximum(self._factored(lambda wall: wall.soil), 0)
        carried = np.minimum(np.cumsum(pressing, axis=1), self.reactions.soil[:, None])
        return np.repeat(carried, 2, axis=1) * self.statics.passive_slope

    def soil_pressure(self, combination: int) -> Diagram:
        depths = self.statics.depths[::2]
        borders = np.concatenate([[0], (depths[:-1] + depths[1:]) / 2, depths[-1:]])
        return Diagram(borders, self._factored(lambda wall: wall.soil)[combination] / np.diff(borders))


@dataclass(frozen=True, eq=False)
class BeddedStatics(Statics):
    """Its foot is the toe of the wall."""

    element: float = ELEMENT
    _solved: dict[tuple[float, ...], BeddedWall] = field(default_factory=dict, init=False)

    @cached_property
    def mesh(self) -> SpringBeam:
        marks = [*(support.depth for support in self.loaded.supports), self.loaded.section.floor]
        return SpringBeam(self.foot, self.stiffness, marks, self.element)

    @property
    def depths(self) -> np.ndarray:
        return np.repeat(self.mesh.nodes, 2)

    @property
    def below_supports(self) -> np.ndarray:
        nodes = np.array([self.mesh.node_at(support.depth) for support in self.loaded.supports], int)
        return np.arange(len(self.depths)) > 2 * nodes[:, None]

    @cached_property
    def initial(self) -> Diagram:
        """e_0 from before the digging, at most e_ph. On single piles it is the same all round, and cancels."""
        section = self.loaded.section
        at_rest = (section.undug.stress * at_rest_coefficients(section.pit.strata)).between(section.floor, self.foot)
        capped = (at_rest * -1.0).at_least(self.passive.limit * -1.0).between(section.floor, self.foot) * -1.0
        return capped * 0.0 if self.loaded.open else capped

    @cached_property
    def plastic_depth(self) -> float:
        """z_e, down to which e_0 would exceed e_ph."""
        room = (self.passive.limit - self.initial).between(self.loaded.section.floor, self.foot)
        return float(next(iter(room.depths[:-1][np.maximum(room.top, room.bottom) > 1e-6]), self.foot))

    @cached_property
    def moduli(self) -> Diagram:
        return subgrade_moduli(self.loaded.section.pit.strata, max(self.foot - self.plastic_depth, 0.1))

    @cached_property
    def _at_nodes(self) -> _AtNodes:
        mesh, loaded = self.mesh, self.loaded
        passive = mesh.lumped(self.passive.limit)
        stiffness = mesh.lumped(self.moduli.between(self.plastic_depth, self.foot))
        behind = mesh.lumped(passive_pressure(loaded.section.back, 0.0, self.foot).horizontal)
        if loaded.open:
            share = passive / np.maximum(mesh.lumped(self.passive.horizontal), 1e-12)
            stiffness, behind = stiffness * share, behind * share
        actions = np.array([mesh.lumped(action.horizontal) for action in loaded.actions])
        return _AtNodes(actions, mesh.lumped(self.initial), stiffness, passive, behind)

    def _share_below(self, depth: float) -> np.ndarray:
        """Of the length that each node stands for."""
        return np.clip((self.mesh.borders[1:] - depth) / np.diff(self.mesh.borders), 0, 1)

    def _loads(self, present: np.ndarray, zero: float) -> np.ndarray:
        """At the nodes. Below z_0, the earth pressure on a closed wall rises to the at-rest pressure."""
        actions, at_rest = self._at_nodes.actions, self.loaded.pressure.at_rest
        if self.loaded.open:
            return present @ actions
        rise = np.maximum(self.mesh.lumped(at_rest.soil + at_rest.strips) - actions[EARTH], 0)
        return present @ actions + self._share_below(zero) * rise

    def _springs(self, present: np.ndarray, loads: np.ndarray, zero: float) -> Springs:
        """The soil first, then the supports. Below z_0 the soil behind holds the wall, up to its passive pressure."""
        loaded, nodes = self.loaded, self._at_nodes
        bare_foot = loaded.open and not loaded.has_base_strut  # no pressure holds a pile's foot back
        backed = 1.0 if bare_foot else self._share_below(zero)
        low = backed * np.minimum(loads - present[WATER] * nodes.actions[WATER] - nodes.passive_behind, 0)
        held = (
            support_springs(self.mesh, s.depth, s.prestress if s.is_elastic else 0.0, min(s.stiffness, RIGID))
            for s in loaded.supports
        )
        return Springs.of(SpringSet(nodes.initial, nodes.stiffness, low, nodes.passive), *held)

    def _zero_of(self, deflection: np.ndarray) -> float:
        """z_0: where the wall first turns back below the floor; the toe if it does not, or below a base strut."""
        nodes, floor = self.mesh.nodes, self.loaded.section.floor
        turned = np.flatnonzero((nodes > floor + 1e-9) & (deflection < 0))
        if not turned.size or self.loaded.has_base_strut:
            return self.foot
        pair = [turned[0], turned[0] - 1]
        return max(float(np.interp(0, deflection[pair], nodes[pair])), floor) if deflection[pair[1]] > 0 else floor

    def _solve_with(self, present: np.ndarray, assumed_zero: float) -> BeddedWall:
        """For the actions in those shares; the solution has the z_0 that results."""
        mesh, loads = self.mesh, self._loads(present, assumed_zero)
        points = np.zeros(len(loads))
        _, points[0], couple = present @ self.loaded.heads
        springs = self._springs(present, loads, assumed_zero)
        deflection = mesh.deflection(loads + points, couple, springs)
        soil, *supports = forces = springs.forces(deflection)
        moment, shear = mesh.forces(loads - soil, points - forces[1:].sum(axis=0), couple)
        zero = self._zero_of(deflection)
        reaction = float(soil @ np.clip((zero - mesh.borders[:-1]) / np.diff(mesh.borders), 0, 1))
        return BeddedWall(deflection, moment, shear, np.array([own.sum() for own in supports]), soil, zero, reaction)

    def _bisect_zero(self, present: np.ndarray) -> BeddedWall:
        """Until the assumed z_0 is the one that results. Assuming a higher one gives a lower one."""
        upper, lower, zero = self.loaded.section.floor, self.foot, self.foot
        for _ in range(40):
            solution = self._solve_with(present, zero)
            found = solution.zero
            if abs(found - zero) < 2e-3 or lower - upper < 2e-3:
                return solution
            upper, lower = (zero, lower) if found > zero else (upper, zero)
            zero = found if lower == self.foot == zero and found > upper else (upper + lower) / 2
        raise NoSolutionError(Text("the zero of the deflection does not converge"))

    def _solution(self, present: np.ndarray) -> BeddedWall:
        key = tuple(present.tolist())
        if key not in self._solved:
            self._solved[key] = self._bisect_zero(present)
        return self._solved[key]

    def state(self, factors: Situation, combinations: WallCombinations | None = None) -> BeddedState:
        combinations = combinations or self.loaded.combinations
        solutions = [self._solution(present) for present in combinations.present]
        mobilised = np.array([s.reaction / max(self.passive.resistance(s.zero), 1e-9) for s in solutions])
        return BeddedState(self, factors, combinations.weights(factors), mobilised, solutions)

    @property
    def active_depth(self) -> float:
        return self._solution(self.loaded.combinations.present[0]).zero

    @property
    def clamped(self) -> bool:
        return False

    @property
    def reaction_model(self) -> Text:
        return Text("on springs, down to the zero of the deflection")

    def soil_reactions(self, state: WallState) -> Reactions:
        return state.reactions
