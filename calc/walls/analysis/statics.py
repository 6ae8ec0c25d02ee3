"""The internal forces of a section as a beam, for one embedment and one passive wall friction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CHARACTERISTIC, Situation
from grundbau.calc.earth_pressure.passive import PassivePressure
from grundbau.calc.walls.analysis.beam import Beam, EarthSupport
from grundbau.calc.walls.analysis.combinations import WallCombinations
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.loads import WallAction
from grundbau.calc.walls.system.support_options import SupportRow
from grundbau.calc.walls.system.system import Support


@dataclass(frozen=True, kw_only=True, eq=False)
class Reactions:
    """Horizontal forces in kN/m, one entry or row for each combination."""

    supports: np.ndarray
    """A column for each of the wall's supports, in place or not."""
    soil: np.ndarray
    """B"""
    toe: np.ndarray
    """C"""


@dataclass(frozen=True, eq=False)
class WallState:
    """The wall under one set of partial factors: arrays with a row for each combination."""

    statics: "Statics"
    factors: Situation
    weights: np.ndarray
    mobilised: np.ndarray
    """The share m of the passive pressure that the soil in front reacts with."""

    def _combine(self, by_load: np.ndarray) -> np.ndarray:
        return np.column_stack([self.weights, -self.mobilised]) @ by_load

    @cached_property
    def reactions(self) -> Reactions:
        beam = self.statics.beam
        return Reactions(
            supports=self.statics.loaded.in_all_rows(self._combine(beam.support_forces)),
            soil=self.mobilised * self.statics.passive_force,
            toe=self._combine(beam.toe_force),
        )

    def parts(self, combination: int) -> tuple["WallState", list[tuple[str, float]]]:
        """One row for each characteristic action, held at the foot as in this combination; its name and factor."""
        beam, count = self.statics.beam, self.weights.shape[1]
        shares = np.zeros(count)
        if beam.held:
            fixed = beam.restraint[:-1] / beam.restraint[-1]
            free = beam.toe_force[:-1] / beam.toe_force[-1] if beam.supported else fixed
            least, span = self.weights[combination] @ free, self.weights[combination] @ (fixed - free)
            shares = free + (fixed - free) * ((self.mobilised[combination] - least) / span if span > 1e-12 else 0.0)
        named = [
            (a.name, float(w)) for a, w in zip(self.statics.loaded.actions, self.weights[combination], strict=True)
        ]
        return WallState(self.statics, CHARACTERISTIC, np.eye(count), shares), named

    @cached_property
    def moment(self) -> np.ndarray:
        return self._combine(self.statics.beam.forces.moment)

    @cached_property
    def shear(self) -> np.ndarray:
        return self._combine(self.statics.beam.forces.shear)

    def deflection(self, stiffness: float) -> np.ndarray:
        return self._combine(self.statics.beam.forces.deflection) / stiffness

    @property
    def _friction_in_front(self) -> np.ndarray:
        return np.outer(self.mobilised, self.statics.passive.vertical.area(self.statics.depths))

    @cached_property
    def _normal_from_outside(self) -> np.ndarray:
        statics, rows = self.statics, self.statics.loaded.rows
        behind = self.weights @ statics.loaded.vertical_above(np.minimum(statics.depths, statics.active_depth))
        return behind - self._friction_in_front + self.downwards[:, rows] @ statics.below_supports

    @cached_property
    def downwards(self) -> np.ndarray:
        """The vertical force of each support; of an anchor, at least that of its prestress."""
        loaded, slopes = self.statics.loaded, self.statics.support_slopes
        locked = self.factors["gamma_G"] * loaded.in_all_rows(np.array([[s.prestress for s in loaded.supports]]))
        return slopes * np.where(slopes > 0, np.maximum(self.reactions.supports, locked), self.reactions.supports)

    def normal(self, weight: float) -> np.ndarray:
        """Compression from the supports, the head loads, the friction on both faces and the wall's weight in kN/m²."""
        return np.maximum(self._normal_from_outside + self.factors["gamma_G"] * weight * self.statics.depths, 0)

    def soil_pressure(self, combination: int) -> Diagram:
        return self.statics.passive.horizontal * self.mobilised[combination]

    def load(self, combination: int) -> Diagram:
        """The net pressure on the wall."""
        actions = zip(self.statics.loaded.actions, self.weights[combination], strict=True)
        pressures = Diagram.total(action.horizontal * weight for action, weight in actions if weight)
        return (pressures - self.soil_pressure(combination)).between(0, self.statics.foot)


@dataclass(frozen=True, eq=False)
class Statics:
    """The beam with its theoretical foot at one depth, set up for the factors of one design situation."""

    loaded: LoadedSection
    passive: PassivePressure
    factors: Situation
    embedment: float
    stiffness: float = 1.0
    """The wall's EI, where the forces depend on it."""

    @property
    def foot(self) -> float:
        return self.loaded.section.floor + self.embedment

    @property
    def active_depth(self) -> float:
        """Down to here, the soil behind is active and drags the wall down."""
        return self.foot

    @cached_property
    def beam(self) -> Beam:
        loaded, loads = self.loaded, [*self.loaded.actions, WallAction("", self.passive.horizontal)]
        return Beam(loads, loaded.supports, self.foot, self.stiffness, held=loaded.earth_support != "none")

    @property
    def depths(self) -> np.ndarray:
        return self.beam.depths

    @property
    def below_supports(self) -> np.ndarray:
        return self.beam.below_supports

    @cached_property
    def passive_force(self) -> float:
        """That on a continuous wall, down to the theoretical foot."""
        return float(self.passive.horizontal.area(self.foot))

    @property
    def passive_slope(self) -> float:
        """The mean of tan |δ_p|, weighted by the passive pressure."""
        return float(self.passive.vertical.area(self.foot)) / max(self.passive_force, 1e-9)

    @property
    def support_slopes(self) -> np.ndarray:
        return np.tan([support.angle for support in self.loaded.wall.supports])

    def earth_support(self, factors: Situation, combinations: WallCombinations | None = None) -> EarthSupport:
        return EarthSupport.of(self.beam, (combinations or self.loaded.combinations).weights(factors))

    @cached_property
    def design_share(self) -> float:
        """The share m that the design resistance amounts to."""
        return self.passive.resistance(self.foot) / max(self.passive_force, 1e-9) / self.factors["gamma_R_e"]

    @cached_property
    def _restraint(self) -> np.ndarray:
        """0 for a free and 1 for a fixed foot. A partly fixed one takes what the design resistance can give."""
        if self.loaded.earth_support == "partly_fixed":
            return self.earth_support(self.factors).restraint_with(self.design_share)
        return np.array(float(self.loaded.earth_support == "fixed"))

    def state(self, factors: Situation, combinations: WallCombinations | None = None) -> WallState:
        """By default in the section's own combinations."""
        own = combinations in (None, self.loaded.combinations)
        mobilised = self.earth_support(factors, combinations).at(self._restraint if own else self._restraint.min())
        return WallState(self, factors, (combinations or self.loaded.combinations).weights(factors), mobilised)

    @cached_property
    def design(self) -> WallState:
        return self.state(self.factors)

    @cached_property
    def characteristic(self) -> WallState:
        return self.state(CHARACTERISTIC)

    @cached_property
    def service(self) -> WallState:
        """In the combinations for deflections."""
        loaded = self.loaded
        return self.state(CHARACTERISTIC, loaded.combinations.for_service(loaded.wall.analysis.deflection_combination))

    @property
    def clamped(self) -> bool:
        """Whether the soil fixes the foot in every combination. Under a low anchor it need not."""
        forces = self.design.reactions
        return self.loaded.earth_support == "fixed" and bool(np.all(forces.toe > 1e-6 * forces.soil))

    @property
    def utilisation(self) -> float:
        """Of the design passive resistance."""
        return float(self.design.mobilised.max()) / max(self.design_share, 1e-9)

    @cached_property
    def _on_point_support(self) -> Beam | None:
        """The second model: B is a rigid support at the centroid of the passive pressure.

        It differs only for a fixed, supported wall, and cannot vouch for a foot that the first model finds too short.
        """
        loaded = self.loaded
        wanted = loaded.wall.analysis.soil_reaction == "point" and loaded.supports and self.clamped
        if not wanted or self.utilisation > 1 or loaded.has_base_strut:
            return None
        centroid = self.passive.horizontal.between(loaded.section.floor, self.foot).centroid()
        return Beam(
            loaded.actions, [*loaded.supports, Support(centroid, SupportRow(name=""))], self.foot, self.stiffness
        )

    @property
    def has_point_support(self) -> bool:
        return self._on_point_support is not None

    @property
    def reaction_model(self) -> Text:
        return (
            Text("rigid support at the centroid of e_ph") if self.has_point_support else Text("distributed like e_ph")
        )

    def soil_reactions(self, state: WallState) -> Reactions:
        """The forces for the vertical checks and the earth support, from the model that the engineer chose."""
        beam = self._on_point_support
        if beam is None:
            return state.reactions
        held = state.weights @ beam.support_forces
        return Reactions(
            supports=self.loaded.in_all_rows(held[:, :-1]), soil=held[:, -1], toe=state.weights @ beam.toe_force
        )

    @property
    def toe_rotation(self) -> float:
        """The largest rotation of the foot, times EI, under design loads and the full design resistance."""
        weights, restraint = self.loaded.combinations.weights(self.factors), self.beam.restraint
        return float((restraint[-1] * self.design_share - weights @ restraint[:-1]).max())
