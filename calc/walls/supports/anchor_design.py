"""The design of a row of anchors for all the stages in which it is in place."""

from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.sizing import GIVEN, Size, given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.supports.anchors import (
    TEST_FACTOR,
    needed_pull_out_resistance,
    pull_out_check,
    tendon_check,
    test_load_check,
)
from grundbau.calc.walls.supports.design import SpacedDesign
from grundbau.calc.walls.supports.forces import SupportForce, support_force
from grundbau.calc.walls.system.support_options import GroutedAnchors, TieRods

STRANDS = range(2, 23)
_STRAND_MODULUS = 195e6
"""In kPa."""
_LOCK_OFF_SHARE = 0.8


class AnchorDesign(SpacedDesign):
    """What grouted anchors and tie rods share: the soil must hold them, and one of them may fail (EAB EB 86)."""

    force_key, force_label = "anchor_force_design", Text("Design force of one anchor")
    usual_walings = ("2 UPN", "HEM")
    steel_check_id: ClassVar[str]

    @property
    def row(self) -> GroutedAnchors | TieRods:
        return self.support.anchors

    def _design_forces(self, design: SectionDesign) -> list[SupportForce]:
        forces = super()._design_forces(design)
        if self.wall.analysis.anchor_loss and not design.section.accidental:
            forces.append(support_force(self._after_loss(design), self.number, lost=True))
        return forces

    def pull_out_checks(self, length: float) -> Iterator[Check]:
        """Those of the soil that holds it, by which its length is chosen."""
        raise NotImplementedError

    def _loss_switched_off(self) -> Iterator[Check]:
        if not self.wall.analysis.anchor_loss:
            reason = Text("The loss of one anchor is switched off. EAB EB 86 states when that is allowed.")
            yield self.wall.check(self.steel_check_id, Text("Loss of one anchor"), member=self.row.name, reason=reason)


class GroutedAnchorDesign(AnchorDesign):
    steel_check_id = "anchor_tendon"

    @property
    def row(self) -> GroutedAnchors:
        return self.support.row_as(GroutedAnchors)

    @cached_property
    def strands(self) -> Size[int]:
        offered = [count for count in STRANDS if count * self.row.strand_area / 1e6 >= self._least_area - 1e-12]
        return given_or_smallest(self.row.strands, offered or STRANDS[-1:], self._tendon_checks)

    @property
    def steel_area(self) -> float:
        return self.strands.value * self.row.strand_area / 1e6

    def stiffness(self, length: float) -> float:
        """The tendon stretches from its head to the centre of the grout body."""
        return self._spring_constant(_STRAND_MODULUS * self.steel_area / (length - self.row.bond_length / 2))

    @property
    def lock_off(self) -> float:
        """As given, or 80 % of the greatest characteristic force; up to 100 % with at-rest pressure (EAB EB 42)."""
        share = _LOCK_OFF_SHARE + (1 - _LOCK_OFF_SHARE) * self.wall.earth_pressure.at_rest_share
        return given(self.row.prestress, share * self._characteristic_force(permanent=False) * self.support.per_member)

    def _tendon_checks(self, strands: int) -> Iterator[Check]:
        def checks(design: SectionDesign, forces: list[SupportForce]) -> Iterator[Check]:
            yield from (tendon_check(self.wall, self.row, force, strands) for force in forces)
            if design is self._heaviest[0]:
                yield test_load_check(self.wall, self.row, forces[0], strands)

        return self._in_each_stage(checks)

    def pull_out_checks(self, length: float) -> Iterator[Check]:
        return self._in_each_stage(
            lambda design, forces: [pull_out_check(self.wall, design.section, self.support, forces, length)]
        )

    def _member_checks(self, length: float) -> Iterator[Check]:
        yield from self._tendon_checks(self.strands.value)
        yield from self.pull_out_checks(length)
        yield from self._loss_switched_off()

    def _size_values(self, length: Size[float]) -> dict[str, Value]:
        return {
            "length": length.as_value(Text("Anchor length"), "m"),
            "free_length": Value(Text("Free length"), length.value - self.row.bond_length, "m"),
            "strands": self.strands.as_value(Text("Strands")),
        }

    def _further_values(self) -> dict[str, Value]:
        needed = needed_pull_out_resistance(force for forces in self.forces.values() for force in forces)
        origin = "" if self.row.prestress is None else GIVEN
        return {
            "test_load": Value(Text("Test load"), TEST_FACTOR * self.greatest_force.value, "kN"),
            "pull_out_needed": Value(Text("Pull-out resistance R_a,k that it needs"), needed, "kN", detail=True),
            "lock_off_load": Value(Text("Lock-off load"), self.lock_off, "kN", origin),
            **super()._further_values(),
        }
