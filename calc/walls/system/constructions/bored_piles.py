"""A wall of bored piles: secant, tangent or spaced."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import Check, Step, Value
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, Size, smallest
from grundbau.calc.base.texts import Text, joined, key_in_words
from grundbau.calc.concrete.bending import least_eccentricity
from grundbau.calc.concrete.cages import Cage, least_pile_steel, pile_cages
from grundbau.calc.concrete.circular import interaction
from grundbau.calc.concrete.cover import CAST_IN_THE_GROUND, cover_checks
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.earth_pressure.spatial import Piles
from grundbau.calc.walls.system.constructions.base import StageForces
from grundbau.calc.walls.system.constructions.cast import Cast, Web
from grundbau.calc.walls.system.constructions.options import PileBars, PileResistance

DIAMETERS = (0.6, 0.75, 0.9, 1.2, 1.5, 1.8)
_USUAL_OVERLAP, _USUAL_GAP = 0.15, 0.05


def pile_spacing(arrangement: str, diameter: float, spacing: float | None) -> float:
    """From each pile to the next, reinforced or not."""
    return spacing or diameter + (-_USUAL_OVERLAP if arrangement == "secant" else _USUAL_GAP)


@dataclass(frozen=True, kw_only=True)
class BoredPiling(Cast):
    """In a secant wall every second pile is reinforced, and those alone bend."""

    diameter: float
    arrangement: str
    spacing: float
    resistance: PileResistance
    given: PileBars
    cage: Size[Cage] = Size(Cage(6, 16), NONE_PASSES)

    kind, size_key = "bored_pile_wall", "diameter"

    @property
    def name(self) -> str:
        return joined(", ", (f"Ø {self.diameter:g} m", key_in_words(self.arrangement)))

    @property
    def size(self) -> Value:
        return Value(Text("Diameter of the piles"), self.diameter, "m")

    @property
    def depth(self) -> float:
        return self.diameter

    @property
    def _carries(self) -> float:
        """The length of wall that one reinforced pile takes."""
        return self.spacing * (2 if self.arrangement == "secant" else 1)

    @property
    def _area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @property
    def toe_area(self) -> float:
        angle = 2 * math.acos(min(self.spacing / self.diameter, 1))
        return (self._area - self.diameter**2 / 4 * (angle - math.sin(angle))) / self.spacing

    @property
    def shaft(self) -> float:
        return math.pi * self.diameter / self.spacing if self.arrangement == "spaced" else 1.0

    @property
    def piles(self) -> Piles | None:
        options = self.resistance.spatial_method, self.resistance.overlap_limit
        return Piles(self.spacing, self.diameter, *options) if self.arrangement == "spaced" else None

    @property
    def tight(self) -> bool:
        return self.arrangement == "secant"

    def stiffness(self, supports: int) -> float:
        return self.materials.modulus * math.pi * self.diameter**4 / 64 / self._carries

    def least_normal(self, forces: StageForces) -> np.ndarray:
        """An unreinforced pile carries its own share."""
        return super().least_normal(forces) * self.spacing / self._carries

    def _radius(self, cage: Cage) -> float:
        return cage.radius(self.diameter, self.clear)

    @property
    def web(self) -> Web:
        """For shear, the circle counts as a rectangle with b_w = 0.8·D and d = D/2 + 2·r/π, with half of the bars."""
        cage, width = self.cage.value, 0.8 * self.diameter
        depth = self.diameter / 2 + 2 / math.pi * self._radius(cage)
        return Web(width, self._area / width, depth, cage.area / 2, self._carries, 2 * 0.75, beam=True)

    def _bending_check(self, forces: StageForces, cage: Cage) -> Check:
        """M_d ≤ M_Rd(N_d) of one pile in kNm, from the interaction curve of its round section (DIN EN 1992-2, 6.1).

        N_d is the greatest or the least compression, whichever is worse, and M_d is at least N_d times the least
        eccentricity.
        """
        normals, moments = interaction(
            self.diameter, self._radius(cage), cage.area, self.materials.law(forces.factors.factors)
        )
        pressed = np.array([self.least_normal(forces), forces.normal]) * self._carries
        demand = np.maximum(np.abs(forces.moment) * self._carries, pressed * least_eccentricity(self.diameter))
        capacity = np.interp(pressed, normals, moments, right=0.0)
        shares = demand / np.maximum(capacity, 1e-9)
        at, found, combination = forces.at_worst(shares.max(axis=0))
        worst = (int(shares[:, *at].argmax()), *at)
        of_normal = Text("n_d·a or, if worse, 0.9 of the permanent n_k times the spacing of all piles")
        of_bars = Text("{bars} on a circle of {diameter:.3f} m", bars=cage, diameter=2 * self._radius(cage))
        of_section = Text("of the round section of {materials} under N_d", materials=self.materials.name)
        return self.check(
            "bending",
            Text("Bending with axial force"),
            section=forces.section,
            steps=(
                *found[:3],
                Step("a", self._carries, "m", Text("length of wall that one reinforced pile takes")),
                Step("N_d", pressed[worst], "kN", of_normal),
                Step("A_s", cage.area * CM2, "cm²", of_bars),
            ),
            action=Step("M_d", demand[worst], "kNm", Text("m_d·a, at least with the least eccentricity")),
            resistance=Step("M_Rd", capacity[worst], "kNm", of_section),
            combination=combination,
            rules=(Rule.BENDING, Rule.CONCRETE_WALL),
        )

    def _minimum_steel_check(self, cage: Cage) -> Check:
        """A_s ≥ A_s,min of one pile, in cm² (DIN EN 1536, Table 3)."""
        area = least_pile_steel(self._area)
        return self.check(
            "minimum_steel",
            Text("Minimum steel"),
            clause=Text("DIN EN 1536, Table 3"),
            action=Step("A_s,min", area * CM2, "cm²", Text("0.5 % up to 0.5 m², 25 cm² up to 1 m², then 0.25 %")),
            resistance=Step("A_s", cage.area * CM2, "cm²", str(cage)),
            rules=(Rule.CONCRETE_WALL,),
        )

    def _offered(self) -> list[Cage]:
        counts = [self.given.bar_count] if self.given.bar_count else range(6, 61, 2)
        return pile_cages(self.diameter, self.clear, counts, self.given.bar_diameter)

    def fitted(self, forces: Sequence[StageForces]) -> "BoredPiling":
        offered, stages = self._offered(), sorted(forces, key=lambda stage: -np.abs(stage.moment).max())

        def checks(cage: Cage) -> Iterator[Check]:
            yield self._minimum_steel_check(cage)
            yield from (self._bending_check(stage, cage) for stage in stages)

        if self.given.bar_count and self.given.bar_diameter:
            cage = Size(offered[0], GIVEN)
        else:
            cage = (smallest(offered[-1:], checks) and smallest(offered, checks)) or Size(offered[-1], NONE_PASSES)
        barred = replace(self, cage=cage)
        return replace(barred, links=barred.chosen_links(forces))

    def checks(self, forces: StageForces) -> Iterator[Check]:
        yield self._bending_check(forces, self.cage.value)
        yield from self.shear_checks(forces)

    def whole_wall_checks(self) -> Iterator[Check]:
        yield self._minimum_steel_check(self.cage.value)
        yield from cover_checks(self.code, self.materials, CAST_IN_THE_GROUND, [self.cage.value.diameter])
        if self.tight:
            reason = Text("The unreinforced piles, which arch between their neighbours, are not designed.")
        else:
            reason = Text("The infill between the piles is not designed.")
        yield self.check("infill", Text("Between the reinforced piles"), reason=reason)
        reason = Text(
            "Anchorage and laps, crack widths, and the forces under anchor heads and struts are not designed."
        )
        yield self.check("anchorage", Text("Detailing of the cages"), reason=reason)

    def values(self) -> dict[str, Value]:
        return {
            "spacing": Value(Text("Spacing of the piles"), self.spacing, "m"),
            "bars": self.cage.as_value(Text("Bars of a reinforced pile")),
            "as_provided": Value(Text("Their area"), self.cage.value.area * CM2, "cm2"),
        } | self.link_values(Text("Helix"))
