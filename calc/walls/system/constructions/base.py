"""One way to build a wall, as the analysis that all walls share sees it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Unpack

import numpy as np

from grundbau.calc.base.results import Check, CheckDetails, Status, Step, Table, Value
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.earth_pressure.spatial import Piles
from grundbau.calc.steel.sheet_pile_checks import WallForces

_OF_THE_MOMENT = ("wall_steel", "wall_buckling", "bending")
FACE_NAMES = {"pit": Text("pit face"), "soil": Text("soil face")}
VERDICTS = {Status.PASS: Text("pass"), Status.FAIL: Text("fail")}
"""Of a check that was made, for the tables of what was tried."""


class GoverningPoint(NamedTuple):
    at: tuple[int, ...]
    """The indices of its combination and its point."""
    steps: list[Step]
    """Its level, moment, normal force and shear."""
    combination: str


class MomentLimits(NamedTuple):
    """Design resistances in kNm/m, by the face in tension. The first is negative."""

    soil_face: float
    pit_face: float


@dataclass(frozen=True, kw_only=True, eq=False)
class StageForces(WallForces):
    """Those of one section in one stage."""

    section: str
    factors: Situation
    supports: int
    pressure: Step
    """The largest design ordinate above the floor."""
    service_moment: np.ndarray
    service_normal: np.ndarray

    def at_worst(self, values: np.ndarray) -> GoverningPoint:
        """Where an array like the forces is largest."""
        of_normal = Text("supports, wall friction, head loads and self-weight down to there")
        at = np.unravel_index(np.argmax(values), values.shape)
        steps = [
            Step("z", self.levels[at[1]], "m", Text("level of the governing cross-section")),
            Step("m_d", abs(self.moment[at]), "kNm/m", Text("design bending moment there")),
            Step("n_d", self.normal[at], "kN/m", of_normal),
            Step("v_d", abs(self.shear[at]), "kN/m", Text("design shear force there")),
        ]
        return GoverningPoint(at, steps, self.combinations[int(at[0])])


@dataclass(frozen=True, kw_only=True)
class Construction:
    """Its values are per metre of wall."""

    code: CodeSet

    kind: ClassVar[str]
    size_key: ClassVar[str] = "profile"
    concrete: ClassVar[bool] = False
    friction_limit: ClassVar[float] = 1.0
    """The most |δ|/φ."""

    @property
    def name(self) -> str:
        raise NotImplementedError

    @property
    def size(self) -> Value:
        return Value(Text("Profile"), self.name)

    @property
    def weight(self) -> float:
        """In kN/m²."""
        raise NotImplementedError

    @property
    def depth(self) -> float:
        """From face to face."""
        raise NotImplementedError

    @property
    def toe_area(self) -> float:
        raise NotImplementedError

    @property
    def shaft(self) -> float:
        """The perimeter that takes skin friction."""
        return 1.0

    @property
    def displaced(self) -> float:
        """The area that buoyancy acts on, where that matters."""
        return 0.0

    @property
    def piles(self) -> Piles | None:
        """If the wall is open below the floor."""
        return None

    @property
    def tight(self) -> bool:
        return self.piles is None

    @property
    def cast(self) -> bool:
        """Whether its foot is concreted."""
        return self.concrete

    def stiffness(self, supports: int) -> float:
        """EI in kNm²/m, with that many supports in place."""
        raise NotImplementedError

    def fitted(self, forces: Sequence[StageForces]) -> "Construction":
        """With those of its sizes chosen that do not change the forces."""
        return self

    def checks(self, forces: StageForces) -> Iterator[Check]:
        """Those that decide between the constructions of a wall."""
        raise NotImplementedError

    def moment_limits(self, forces: Sequence[StageForces]) -> MomentLimits:
        """Its greatest moment over the utilisation in that stage."""
        worst = max(forces, key=lambda own: np.abs(own.moment).max())
        used = max(check.severity for check in self.checks(worst) if check.id in _OF_THE_MOMENT)
        limit = float(np.abs(worst.moment).max()) / max(used, 1e-9)
        return MomentLimits(-limit, limit)

    def further_checks(self, forces: StageForces) -> Iterator[Check]:
        """Those of the parts that ``fitted`` sizes by themselves, such as the lagging."""
        return iter(())

    def whole_wall_checks(self) -> Iterator[Check]:
        """Those that no stage changes, and those that are not made."""
        return iter(())

    def values(self) -> dict[str, Value]:
        return {}

    def tables(self, forces: Sequence[StageForces]) -> Iterator[Table]:
        return iter(())

    def check(self, check_id: str, title: Text, clause: str = "", **details: Unpack[CheckDetails]) -> Check:
        """With the code set's clause, unless it has its own."""
        return Check(id=check_id, title=title, clause=clause or self.code.clauses[check_id], **details)
