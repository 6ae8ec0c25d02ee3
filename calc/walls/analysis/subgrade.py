"""The wall on springs that the passive pressure caps (EAB EB 102).

Each combination is solved with characteristic loads. Its difference from the permanent one takes γ_Q.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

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
    """k_s as given, or E_s over the bedded length."""
    return strata.profile(given(s.subgrade_modulus, (s.stiffness_modulus or 0) / bedded_length) for s in strata.soils)


def support_springs(beam: SpringBeam, depth: float, rest: float, stiffness: float) -> list[np.ndarray]:
    """One set, which cannot pull."""
    at = np.arange(len(beam.nodes)) == beam.node_at(depth)
    return [rest * at, stiffness * at, 0.0 * at, np.full(at.shape, math.inf)]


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


@dataclass(frozen=True, eq=False)
class BeddedState(WallState):
    solutions: list[BeddedWall] = field(default_factory=list)
    """The first is that of the permanent actions."""

    def _factored(self, name: str) -> np.ndarray:
        effects = np.array([getattr(solution, name) for solution in self.solutions])
        return self.factors["gamma_G"] * effects[0] + self.factors["gamma_Q"] * (effects - effects[0])

    @cached_property
    def reactions(self) -> Reactions:
        supports, soil = self.statics.loaded.in_all_rows(self._factored("supports")), self._factored("reaction")
        return Reactions(supports=supports, soil=soil, toe=np.zeros(len(soil)))

    def parts(self, combination: int) -> tuple[WallState, list[tuple[str, float]]]:
        permanent, whole = vars(self.solutions[0]), vars(self.solutions[combination])
        variable = BeddedWall(**{name: whole[name] - value for name, value in permanent.items()})
        split = BeddedState(
            self.statics, CHARACTERISTIC, self.weights[[0, 0]], np.zeros(2), [self.solutions[0], variable]
        )
        return split, [
            (Text("the permanent actions"), self.factors["gamma_G"]),
            (Text("the variable ones"), self.factors["gamma_Q"]),
        ]

    @cached_property
    def moment(self) -> np.ndarray:
        return self._factored("moment")

    @cached_property
    def shear(self) -> np.ndarray:
        return self._factored("shear")

    def deflection(self, stiffness: float) -> np.ndarray:
        return np.repeat(self._factored("deflection"), 2, axis=1)

    @property
    def _friction_in_front(self) -> np.ndarray:
        carried = np.minimum(np.cumsum(np.maximum(self._factored("soil"), 0), axis=1), self.reactions.soil[:, None])
        return np.repeat(carried, 2, axis=1) * self.statics.passive_slope

    def soil_pressure(self, combination: int) -> Diagram:
        depths = self.statics.depths[::2]
        borders = np.concatenate([[0], (depths[:-1] + depths[1:]) / 2, depths[-1:]])
        return Diagram(borders, self._factored("soil")[combination] / np.diff(borders))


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
        return capped * float(not self.loaded.open)

    @cached_property
    def plastic_depth(self) -> float:
        """z_e, down to which e_0 would exceed e_ph."""
        room = (self.passive.limit - self.initial).between(self.loaded.section.floor, self.foot)
        return float(next(iter(room.depths[:-1][np.maximum(room.top, room.bottom) > 1e-6]), self.foot))

    @cached_property
    def moduli(self) -> Diagram:
        return subgrade_moduli(self.loaded.section.pit.strata, max(self.foot - self.plastic_depth, 0.1))

    @cached_property
    def _lumped(self) -> tuple[np.ndarray, ...]:
        """At the nodes: each action; e_0, k_s and e_ph; and the most that the soil behind can give."""
        mesh, loaded = self.mesh, self.loaded
        limit, springs = (
            mesh.lumped(self.passive.limit),
            mesh.lumped(self.moduli.between(self.plastic_depth, self.foot)),
        )
        behind = mesh.lumped(passive_pressure(loaded.section.back, 0.0, self.foot).horizontal)
        if loaded.open:
            share = limit / np.maximum(mesh.lumped(self.passive.horizontal), 1e-12)
            springs, behind = springs * share, behind * share
        return (
            np.array([mesh.lumped(a.horizontal) for a in loaded.actions]),
            mesh.lumped(self.initial),
            springs,
            limit,
            behind,
        )

    def _solve_with(self, present: np.ndarray, zero: float) -> BeddedWall:
        """For an assumed z_0; the solution has the one that results."""
        mesh, loaded, floor = self.mesh, self.loaded, self.loaded.section.floor
        actions, initial, moduli, limit, behind = self._lumped
        loads, below = present @ actions, np.clip((mesh.borders[1:] - zero) / np.diff(mesh.borders), 0, 1)
        if not loaded.open:
            at_rest = mesh.lumped(loaded.pressure.at_rest.soil + loaded.pressure.at_rest.strips)
            loads = loads + below * np.maximum(at_rest - actions[EARTH], 0)
        _, push, couple = present @ loaded.heads
        points = np.zeros(len(loads))
        points[0] = push
        held = (
            support_springs(mesh, s.depth, s.prestress * (s.stiffness < math.inf), min(s.stiffness, RIGID))
            for s in loaded.supports
        )
        backed = 1.0 if loaded.open and not loaded.has_base_strut else below  # no pressure holds a pile's foot back
        low = backed * np.minimum(loads - present[WATER] * actions[WATER] - behind, 0)
        springs = Springs.of((initial, moduli, low, limit), *held)
        deflection = mesh.deflection(loads + points, couple, springs)
        soil, *others = forces = springs.forces(deflection)
        moment, shear = mesh.forces(loads - soil, points - forces[1:].sum(axis=0), couple)
        found = self.foot
        turned = np.flatnonzero((mesh.nodes > floor + 1e-9) & (deflection < 0))
        if turned.size and not loaded.has_base_strut:
            pair = [turned[0], turned[0] - 1]
            found = (
                max(float(np.interp(0, deflection[pair], mesh.nodes[pair])), floor)
                if deflection[pair[1]] > 0
                else floor
            )
        reaction = float(soil @ np.clip((found - mesh.borders[:-1]) / np.diff(mesh.borders), 0, 1))
        return BeddedWall(deflection, moment, shear, np.array([force.sum() for force in others]), soil, found, reaction)

    def _solution(self, present: np.ndarray) -> BeddedWall:
        """Bisects z_0, since assuming a higher one gives a lower one."""
        key = tuple(present.tolist())
        if key not in self._solved:
            upper, lower, zero = self.loaded.section.floor, self.foot, self.foot
            for _ in range(40):
                solution = self._solve_with(present, zero)
                found = solution.zero
                if abs(found - zero) < 2e-3 or lower - upper < 2e-3:
                    break
                upper, lower = (zero, lower) if found > zero else (upper, zero)
                zero = found if lower == self.foot == zero and found > upper else (upper + lower) / 2
            else:
                raise NoSolutionError(Text("the zero of the deflection does not converge"))
            self._solved[key] = solution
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
    def reaction_model(self) -> str:
        return Text("on springs, down to the zero of the deflection")

    def soil_reactions(self, state: WallState) -> Reactions:
        return state.reactions
