"""The design of a row of tie rods for all the stages in which it is in place."""

from collections.abc import Iterator
from functools import cached_property

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.sizing import Size, given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.steel.rods import DIAMETERS, rod_area
from grundbau.calc.steel.sheet_pile import MODULUS
from grundbau.calc.walls.supports.anchor_design import AnchorDesign
from grundbau.calc.walls.supports.anchor_plates import break_out_check
from grundbau.calc.walls.supports.ties import rod_check
from grundbau.calc.walls.system.support_options import TieRods


class TieDesign(AnchorDesign):
    steel_check_id = "tie_rod"

    @property
    def row(self) -> TieRods:
        return self.support.row_as(TieRods)

    @cached_property
    def diameter(self) -> Size[float]:
        offered = [float(d) for d in DIAMETERS if rod_area(d) >= self._least_area - 1e-12]
        return given_or_smallest(self.row.diameter, offered or [float(DIAMETERS[-1])], self._rod_checks)

    @property
    def steel_area(self) -> float:
        return rod_area(self.diameter.value)

    def stiffness(self, length: float) -> float:
        """Of the rods alone: the plates are taken not to move."""
        return self._spring_constant(MODULUS * self.steel_area / length)

    def _rod_checks(self, diameter: float) -> Iterator[Check]:
        return self._in_each_stage(lambda _, forces: (rod_check(self.wall, self.row, f, diameter) for f in forces))

    def pull_out_checks(self, length: float) -> Iterator[Check]:
        return self._in_each_stage(
            lambda design, forces: [break_out_check(design.statics, self.number, forces, length)]
        )

    def _member_checks(self, length: float) -> Iterator[Check]:
        yield from self._rod_checks(self.diameter.value)
        yield from self.pull_out_checks(length)
        reason = Text("Bending of the plates, the rods' connections and their sag in settling fill are not covered.")
        yield self.wall.check(
            "anchor_plate", Text("Anchor plates and connections"), member=self.row.name, reason=reason
        )
        yield from self._loss_switched_off()

    def _size_values(self, length: Size[float]) -> dict[str, Value]:
        return {
            "length": length.as_value(Text("Length of the tie rods"), "m"),
            "diameter": self.diameter.as_value(Text("Diameter"), "mm"),
        }
