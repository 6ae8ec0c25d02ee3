"""A wall of sheet piles."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from grundbau.calc.base.results import Check, Step
from grundbau.calc.codes.codes import CHARACTERISTIC
from grundbau.calc.steel.options import SheetPileSteel
from grundbau.calc.steel.sheet_pile import SheetPile
from grundbau.calc.steel.sheet_pile_checks import SheetPileMember
from grundbau.calc.walls.system.constructions.base import Construction, StageForces


@dataclass(frozen=True, kw_only=True)
class SheetPiling(Construction):
    pile: SheetPile
    steel: SheetPileSteel

    kind = "sheet_pile_wall"

    @property
    def name(self) -> str:
        return self.pile.name

    @property
    def weight(self) -> float:
        return self.pile.weight

    @property
    def depth(self) -> float:
        return self.pile.height

    @property
    def toe_area(self) -> float:
        return self.pile.area

    def stiffness(self, supports: int) -> float:
        return SheetPileMember(self.pile, self.steel, supports, self.code, CHARACTERISTIC).bending_stiffness

    def checks(self, forces: StageForces) -> Iterator[Check]:
        lever = Step("h − t_f", self.pile.lever * 1e3, "mm", self.name)
        for check in SheetPileMember(self.pile, self.steel, forces.supports, self.code, forces.factors).checks(forces):
            uses_it = check.id == "wall_shear" and self.code.plastic_steel  # in its shear area A_v
            yield replace(check, steps=(lever, *check.steps)) if uses_it else check
