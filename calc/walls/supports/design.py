"""The design of one support for all the stages in which it is in place: what all kinds of support share."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import ClassVar

from grundbau.calc.base.results import Check, Step, Value
from grundbau.calc.base.sizing import Size, given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.walls.analysis.section_design import SectionDesign, located
from grundbau.calc.walls.analysis.statics import WallState
from grundbau.calc.walls.supports.forces import SupportForce, support_force
from grundbau.calc.walls.supports.waling import has_waling, waling_check
from grundbau.calc.walls.system.support_options import SpacedRow, SupportRow

AfterLoss = Callable[[SectionDesign], WallState]
"""The wall of a stage in the accident that one anchor fails."""


class SupportDesign:
    """Its automatic sizes are chosen when they are first asked for. ``length`` is that of an anchor, else 0."""

    force_key: ClassVar[str]
    force_label: ClassVar[Text]
    """Of its design force among the values."""

    def __init__(self, designs: Sequence[SectionDesign], number: int, after_loss: AfterLoss, least_area: float) -> None:
        """``number`` is its index among the wall's supports. Automatic steel has at least ``least_area``, in m²."""
        self.wall, self.number, self.support = designs[0].wall, number, designs[0].wall.supports[number]
        self._built, self._after_loss, self._least_area = designs[0].built, after_loss, least_area
        self.forces = {design: self._design_forces(design) for design in designs if number in design.section.active}
        """For each stage in which it is in place; the first force is that with all supports intact."""
        self._heaviest = sorted(self.forces, key=lambda design: -self.forces[design][0].force.value)

    @property
    def row(self) -> SupportRow:
        return self.support.row

    def _design_forces(self, design: SectionDesign) -> list[SupportForce]:
        factors = self.wall.factors(design.section, self.wall.analysis.anchor_situation)
        return [support_force(design.statics.state(factors), self.number)]

    def _in_each_stage(self, checks: Callable[[SectionDesign, list[SupportForce]], Iterable[Check]]) -> Iterator[Check]:
        """Lazily and the heaviest first, so that a size that fails costs little."""
        return (check for design in self._heaviest for check in located(design, checks(design, self.forces[design])))

    def _characteristic_force(self, *, permanent: bool) -> float:
        """The greatest A_h,k in kN/m, if possible without accidents."""
        designs = [design for design in self.forces if not design.section.accidental] or self.forces
        usual = (design.statics.characteristic.reactions.supports[:, self.number] for design in designs)
        return max(float(forces[0] if permanent else forces.max()) for forces in usual)

    @property
    def greatest_force(self) -> Step:
        """With all anchors intact."""
        return self.forces[self._heaviest[0]][0].force

    @property
    def steel_area(self) -> float:
        """Of one member, in m²."""
        return 0.0

    @property
    def lock_off(self) -> float:
        """The force that one member is stressed to before the next digging, in kN."""
        return 0.0

    def stiffness(self, length: float) -> float:
        """Horizontal and per metre of wall, in kN/m²."""
        raise NotImplementedError

    def checks(self, length: float) -> Iterator[Check]:
        raise NotImplementedError

    def _size_values(self, length: Size[float]) -> dict[str, Value]:
        return {}

    def _further_values(self) -> dict[str, Value]:
        return {}

    def values(self, length: Size[float]) -> dict[str, Value]:
        found = ((design, own.force) for design, forces in self.forces.items() for own in forces)
        design, force = max(found, key=lambda pair: pair[1].value)
        permanent = self._characteristic_force(permanent=True)
        return {
            **self._size_values(length),
            "support_force_permanent": Value(
                Text("Horizontal support force from permanent actions"), permanent, "kN/m"
            ),
            self.force_key: Value(self.force_label, force.value, force.unit, where=design.section.name),
            **self._further_values(),
            "spring_constant": Value(Text("Spring constant"), self.stiffness(length.value), "kN/m²", detail=True),
            "wall_depth": Value(Text("Depth of the wall's section"), self._built.depth, "m", detail=True),
        }


class SpacedDesign(SupportDesign):
    """A row of steel members, which can be prestressed and hold the wall through a waling."""

    usual_walings: ClassVar[tuple[str, ...]]
    """The series, in the order in which they are tried."""
    family: "Sequence[SpacedDesign]" = ()
    """The rows that share its waling, itself among them; empty if it stands alone."""

    @property
    def row(self) -> SpacedRow:
        return self.support.row_as(SpacedRow)

    @property
    def lock_off(self) -> float:
        return given(self.row.prestress, 0.0)

    def _spring_constant(self, axial: float) -> float:
        """k = (E·A / l)·cos²α / a in kN/m², from the axial stiffness of one member, unless it is given."""
        return given(self.row.spring_constant, axial * math.cos(self.support.angle) ** 2 / self.row.spacing)

    def _choose_profile(
        self, name: str | None, series: Sequence[str], checks: Callable[[Rolled], Iterable[Check]], least: float = 0.0
    ) -> Size[Rolled]:
        """The lightest with at least that area. A later series is tried only if no profile of an earlier one passes."""
        fitting = (s for s in self.wall.rolled.values() if s.series in series and s.area >= least)
        offered = sorted(fitting, key=lambda s: (series.index(s.series), s.area))
        return given_or_smallest(self.wall.rolled[name] if name else None, offered, checks, strict=True)

    @cached_property
    def waling(self) -> Size[Rolled] | None:
        if not has_waling(self.wall, self.row):
            return None

        def checks(section: Rolled) -> Iterator[Check]:
            return (check for other in self.family or [self] for check in other._waling_checks(section))

        series = [self.row.waling_series] if self.row.waling_series else self.usual_walings
        return self._choose_profile(self.row.waling_profile, series, checks)

    def _waling_checks(self, section: Rolled) -> Iterator[Check]:
        spacing = self._built.piles.spacing if self._built.piles else 0.0
        return self._in_each_stage(
            lambda _, forces: (waling_check(self.wall, self.support, force, section, spacing) for force in forces)
        )

    def _excess_prestress(self) -> Iterator[Check]:
        needed = self._characteristic_force(permanent=False)
        if self.support.prestress > needed + 1e-6:
            reason = Text(
                "It exceeds the {needed:.0f} kN that the earth pressure asks for, so it pushes the wall into the "
                "soil. Wall forces, embedment and deep slip plane do not cover that.",
                needed=needed * self.support.per_member,
            )
            title = Text("Wall under the prestress")
            yield self.wall.check("construction_stages", title, member=self.row.name, reason=reason)

    def _member_checks(self, length: float) -> Iterator[Check]:
        raise NotImplementedError

    def checks(self, length: float) -> Iterator[Check]:
        yield from self._excess_prestress()
        yield from self._member_checks(length)
        if self.waling:
            yield from self._waling_checks(self.waling.value)
        else:
            reason = Text("There is no waling, and how the wall spreads these forces along its length is not covered.")
            yield self.wall.check("waling", Text("Waling"), member=self.row.name, reason=reason)

    def _further_values(self) -> dict[str, Value]:
        return {"waling_profile": self.waling.as_value(Text("Waling"))} if self.waling else {}
