"""The design of a row of struts, or of a slab, for all the stages in which it is in place."""

from collections.abc import Iterator
from functools import cached_property

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.sizing import Size
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.sheet_pile import MODULUS
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.supports.design import SpacedDesign, SupportDesign
from grundbau.calc.walls.supports.forces import SupportForce, support_force
from grundbau.calc.walls.supports.props import slab_check, strut_check
from grundbau.calc.walls.system.support_options import Slab, Struts


class StrutDesign(SpacedDesign):
    force_key, force_label = "strut_force_design", Text("Design force of one strut")
    usual_walings = ("HEB", "HEM")

    @property
    def row(self) -> Struts:
        return self.support.row_as(Struts)

    @cached_property
    def profile(self) -> Size[Rolled]:
        series = [self.row.series or "HEB", self.row.series or "tube"]
        return self._choose_profile(self.row.profile, series, self._strut_checks, self._least_area)

    @property
    def steel_area(self) -> float:
        return self.profile.value.area

    def stiffness(self, length: float) -> float:
        """A level strut yields from the middle of the pit, and a raking one over its whole length."""
        span = self.support.span if self.row.inclination else self.support.span / 2
        return self._spring_constant(MODULUS * self.steel_area / span)

    def _strut_checks(self, section: Rolled) -> Iterator[Check]:
        """Under its design force, and warmed in BS-T/A (EAB EB 52, EB 56)."""

        def checks(design: SectionDesign, forces: list[SupportForce]) -> Iterator[Check]:
            yield strut_check(self.wall, self.support, forces[0], section, warm=False)
            if self.row.warming and self.row.restraint and not design.section.is_variant:
                state = design.statics.state(self.wall.factors(design.section, "BS-T/A"))
                yield strut_check(self.wall, self.support, support_force(state, self.number), section, warm=True)

        return self._in_each_stage(checks)

    def _member_checks(self, length: float) -> Iterator[Check]:
        yield from self._strut_checks(self.profile.value)
        if self.row.inclination:
            reason = Text("The footing of the raking struts is not examined.")
        else:
            reason = Text("Whether the opposite wall gives the same force is not examined.")
        yield self.wall.check("strut", Text("Abutment of the struts"), member=self.row.name, reason=reason)

    def _size_values(self, length: Size[float]) -> dict[str, Value]:
        return {
            "profile": self.profile.as_value(Text("Profile")),
            "span": Value(Text("Length"), self.support.span, "m"),
        }


class SlabDesign(SupportDesign):
    force_key, force_label = "slab_force_design", Text("Design force of the slab")

    @property
    def row(self) -> Slab:
        return self.support.row_as(Slab)

    def stiffness(self, length: float) -> float:
        """k = E·h / (l/2), as it yields from the middle of the pit."""
        return given(self.row.spring_constant, 1e3 * self.row.modulus * self.row.thickness / (self.support.span / 2))

    def checks(self, length: float) -> Iterator[Check]:
        yield from self._in_each_stage(lambda _, forces: [slab_check(self.wall, self.row, forces[0])])
        reason = Text("Bending, buckling and openings of the slab are not covered.")
        yield self.wall.check("slab", Text("Slab in bending"), member=self.row.name, reason=reason)
