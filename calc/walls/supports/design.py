"""The design of one support for all the stages in which it is in place."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from grundbau.calc.base.results import Check, Step, Value
from grundbau.calc.base.sizing import GIVEN, Size, given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.sheet_pile import MODULUS
from grundbau.calc.walls.analysis.section_design import SectionDesign, located
from grundbau.calc.walls.analysis.statics import WallState
from grundbau.calc.walls.supports.anchors import TEST_FACTOR, pull_out_check, tendon_check, test_load_check
from grundbau.calc.walls.supports.forces import SupportForce, support_force
from grundbau.calc.walls.supports.props import slab_check, strut_check
from grundbau.calc.walls.supports.waling import has_waling, waling_check
from grundbau.calc.walls.system.support_options import Slab, Struts

STRANDS, _STRAND_MODULUS, _LOCK_OFF = range(2, 23), 195e6, 0.8


class SupportDesign:
    def __init__(
        self,
        designs: Sequence[SectionDesign],
        number: int,
        lost: Callable[[SectionDesign], WallState],
        least: Mapping[str, float],
    ) -> None:
        """``least`` has, by the row's name, the area of steel that it must keep, which lets an iteration settle."""
        self.wall, self.number, self._least = designs[0].wall, number, least
        self.support, self.row = self.wall.supports[number], self.wall.supports[number].row
        self._built, self.family = designs[0].built, [self]
        self.forces: dict[SectionDesign, list[SupportForce]] = {}
        for design in (design for design in designs if number in design.section.active):
            factors = self.wall.factors(design.section, self.wall.analysis.anchor_situation)
            self.forces[design] = [support_force(design.statics.state(factors), number)]
            if self.support.is_anchor and self.wall.analysis.anchor_loss and not design.section.accidental:
                self.forces[design].append(support_force(lost(design), number, lost=True))
        self._heaviest = sorted(self.forces, key=lambda design: -self.forces[design][0].force.value)

    def _each(self, checks: Callable[[SectionDesign, list[SupportForce]], Iterable[Check]]) -> Iterator[Check]:
        return (check for design in self._heaviest for check in located(design, checks(design, self.forces[design])))

    def _tendon_checks(self, strands: int) -> Iterator[Check]:
        def checks(design: SectionDesign, forces: list[SupportForce]) -> Iterator[Check]:
            yield from (tendon_check(design.statics, self.number, force, strands) for force in forces)
            if design is self._heaviest[0]:
                yield test_load_check(design.statics, self.number, forces[0], strands)

        return self._each(checks)

    def pull_out_checks(self, length: float) -> Iterator[Check]:
        return self._each(lambda design, forces: [pull_out_check(design.statics, self.number, forces, length)])

    def _strut_checks(self, section: Rolled) -> Iterator[Check]:
        def checks(design: SectionDesign, forces: list[SupportForce]) -> Iterator[Check]:
            yield strut_check(self.wall, self.support, forces[0], section, warm=False)
            if self.row.warming and self.row.restraint and not design.section.variant:
                state = design.statics.state(self.wall.factors(design.section, "BS-T/A"))
                yield strut_check(self.wall, self.support, support_force(state, self.number), section, warm=True)

        return self._each(checks)

    def _waling_checks(self, section: Rolled) -> Iterator[Check]:
        spacing = self._built.piles.spacing if self._built.piles else 0.0
        return self._each(
            lambda _, forces: (waling_check(self.wall, self.support, f, section, spacing) for f in forces)
        )

    def _profile(
        self, name: str | None, series: Sequence[str], checks: Callable[[Rolled], Iterable[Check]], least: float = 0.0
    ) -> Size[Rolled]:
        """A later series is tried only if no profile of an earlier one passes."""
        fitting = (s for s in self.wall.rolled.values() if s.series in series and s.area >= least)
        offered = sorted(fitting, key=lambda s: (series.index(s.series), s.area))
        return given_or_smallest(self.wall.rolled[name] if name else None, offered, checks, strict=True)

    @cached_property
    def steel(self) -> Size[Any] | None:
        """The strands of an anchor, or the profile of a strut."""
        least = self._least.get(self.row.name, 0.0)
        if isinstance(self.row, Struts):
            return self._profile(
                self.row.profile, [self.row.series or "HEB", self.row.series or "tube"], self._strut_checks, least
            )
        if isinstance(self.row, Slab):
            return None
        offered = [count for count in STRANDS if count * self.row.strand_area / 1e6 >= least - 1e-12]
        return given_or_smallest(self.row.strands, offered or STRANDS[-1:], self._tendon_checks)

    @property
    def steel_area(self) -> float:
        if self.steel is None:
            return 0.0
        return self.steel.value * self.row.strand_area / 1e6 if self.support.is_anchor else self.steel.value.area

    @cached_property
    def waling(self) -> Size[Rolled] | None:
        if not has_waling(self.wall, self.support):
            return None
        usual = ["2 UPN" if self.support.is_anchor else "HEB", "HEM"]
        series = [self.row.waling_series] if self.row.waling_series else usual
        return self._profile(
            self.row.waling_profile,
            series,
            lambda section: (check for other in self.family for check in other._waling_checks(section)),
        )

    def stiffness(self, length: float) -> float:
        """Horizontal, per metre of wall. A level strut or a slab yields from the middle of the pit."""
        row, support = self.row, self.support
        if isinstance(row, Slab):
            return given(row.spring_constant, 1e3 * row.modulus * row.thickness / (support.span / 2))
        if isinstance(row, Struts):
            axial = MODULUS * self.steel_area / (support.span if row.inclination else support.span / 2)
        else:
            axial = _STRAND_MODULUS * self.steel_area / (length - row.bond_length / 2)
        return given(row.spring_constant, axial * math.cos(support.angle) ** 2 / row.spacing)

    def _characteristic(self, *, permanent: bool) -> float:
        designs = [design for design in self.forces if not design.section.accidental] or self.forces
        usual = (design.statics.characteristic.reactions.supports[:, self.number] for design in designs)
        return max(float(forces[0] if permanent else forces.max()) for forces in usual)

    @property
    def greatest_force(self) -> Step:
        """With all anchors intact."""
        return self.forces[self._heaviest[0]][0].force

    @property
    def lock_off(self) -> float:
        """Of one anchor or strut: as given, or for an anchor a share of its greatest characteristic force."""
        share = _LOCK_OFF + (1 - _LOCK_OFF) * self.wall.earth_pressure.at_rest_share
        usual = self.support.is_anchor * share * self._characteristic(permanent=False) * self.support.per_member
        return given(getattr(self.row, "prestress", None), usual)

    def checks(self, length: float) -> Iterator[Check]:
        name = self.row.name
        if self.steel is None:
            yield from self._each(lambda _, forces: [slab_check(self.wall, self.support, forces[0])])
            reason = Text("Bending, buckling and openings of the slab are not covered.")
            yield self.wall.check("slab", Text("Slab in bending"), member=name, reason=reason)
            return
        if self.support.prestress > (needed := self._characteristic(permanent=False)) + 1e-6:
            reason = Text(
                "It exceeds the {needed:.0f} kN that the earth pressure asks for, so it pushes the wall into the "
                "soil. Wall forces, embedment and deep slip plane do not cover that.",
                needed=needed * self.support.per_member,
            )
            yield self.wall.check("construction_stages", Text("Wall under the prestress"), member=name, reason=reason)
        if self.support.is_anchor:
            yield from self._anchor_checks(length)
            if not self.wall.analysis.anchor_loss:
                reason = Text("The loss of one anchor is switched off. EAB EB 86 states when that is allowed.")
                check_id = "tie_rod" if self.support.is_tie else "anchor_tendon"
                yield self.wall.check(check_id, Text("Loss of one anchor"), member=name, reason=reason)
        else:
            yield from self._strut_checks(self.steel.value)
            opposite = (
                Text("The footing of the raking struts")
                if self.row.inclination
                else Text("Whether the opposite wall gives the same force")
            )
            yield self.wall.check(
                "strut",
                Text("Abutment of the struts"),
                member=name,
                reason=Text("{opposite} is not examined.", opposite=opposite),
            )
        if self.waling:
            yield from self._waling_checks(self.waling.value)
        else:
            reason = Text("There is no waling, and how the wall spreads these forces along its length is not covered.")
            yield self.wall.check("waling", Text("Waling"), member=name, reason=reason)

    def _anchor_checks(self, length: float) -> Iterator[Check]:
        assert self.steel
        yield from (*self._tendon_checks(self.steel.value), *self.pull_out_checks(length))

    def _anchor_sizes(self, length: Size[float]) -> dict[str, Value]:
        assert self.steel
        return {
            "length": length.as_value(Text("Anchor length"), "m"),
            "free_length": Value(Text("Free length"), length.value - self.row.bond_length, "m"),
            "strands": self.steel.as_value(Text("Strands")),
        }

    def _anchor_loads(self) -> dict[str, Value]:
        needed = max(f.force.value * f.factors["gamma_a"] for forces in self.forces.values() for f in forces)
        return {
            "test_load": Value(Text("Test load"), TEST_FACTOR * self.greatest_force.value, "kN"),
            "pull_out_needed": Value(Text("Pull-out resistance R_a,k that it needs"), needed, "kN", detail=True),
            "lock_off_load": Value(
                Text("Lock-off load"), self.lock_off, "kN", GIVEN if self.row.prestress is not None else ""
            ),
        }

    def values(self, length: Size[float]) -> dict[str, Value]:
        design, force = max(
            ((d, f) for d, forces in self.forces.items() for f in forces), key=lambda pair: pair[1].force.value
        )
        kind = "anchor" if self.support.is_anchor else "slab" if self.steel is None else "strut"
        values: dict[str, Value] = {}
        if self.steel and self.support.is_anchor:
            values |= self._anchor_sizes(length)
        elif self.steel:
            values |= {
                "profile": self.steel.as_value(Text("Profile")),
                "span": Value(Text("Length"), self.support.span, "m"),
            }
        permanent, label = (
            self._characteristic(permanent=True),
            Text("the slab") if kind == "slab" else Text("one {kind}", kind=kind),
        )
        values["support_force_permanent"] = Value(
            Text("Horizontal support force from permanent actions"), permanent, "kN/m"
        )
        values[f"{kind}_force_design"] = Value(
            Text("Design force of {label}", label=label), force.force.value, force.force.unit, where=design.section.name
        )
        if self.support.is_anchor:
            values |= self._anchor_loads()
        if self.waling:
            values["waling_profile"] = self.waling.as_value(Text("Waling"))
        values["spring_constant"] = Value(Text("Spring constant"), self.stiffness(length.value), "kN/m²", detail=True)
        return values | {"wall_depth": Value(Text("Depth of the wall's section"), self._built.depth, "m", detail=True)}
