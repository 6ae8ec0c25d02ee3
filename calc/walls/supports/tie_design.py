"""The design of a row of tie rods for all the stages in which it is in place."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.sizing import Size, given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rods import DIAMETERS, rod_area
from grundbau.calc.steel.sheet_pile import MODULUS
from grundbau.calc.walls.supports.anchor_plates import break_out_check
from grundbau.calc.walls.supports.design import SupportDesign
from grundbau.calc.walls.supports.ties import rod_check


class TieDesign(SupportDesign):
    def _rod_checks(self, diameter: float) -> Iterator[Check]:
        return self._each(lambda design, forces: (rod_check(design.statics, self.number, f, diameter) for f in forces))

    def pull_out_checks(self, length: float) -> Iterator[Check]:
        return self._each(lambda design, forces: [break_out_check(design.statics, self.number, forces, length)])

    @cached_property
    def steel(self) -> Size[Any]:
        """The diameter of the rods."""
        offered = [float(d) for d in DIAMETERS if rod_area(d) >= self._least.get(self.row.name, 0.0) - 1e-12]
        return given_or_smallest(self.row.diameter, offered or [float(DIAMETERS[-1])], self._rod_checks)

    @property
    def steel_area(self) -> float:
        return rod_area(self.steel.value)

    def stiffness(self, length: float) -> float:
        """Of the rods alone: the plates are taken not to move."""
        axial = MODULUS * self.steel_area / length
        return given(self.row.spring_constant, axial * math.cos(self.support.angle) ** 2 / self.row.spacing)

    @property
    def lock_off(self) -> float:
        return given(self.row.prestress, 0.0)

    def _anchor_checks(self, length: float) -> Iterator[Check]:
        yield from (*self._rod_checks(self.steel.value), *self.pull_out_checks(length))
        reason = Text("Bending of the plates, the rods' connections and their sag in settling fill are not covered.")
        yield self.wall.check(
            "anchor_plate", Text("Anchor plates and connections"), member=self.row.name, reason=reason
        )

    def _anchor_sizes(self, length: Size[float]) -> dict[str, Value]:
        return {
            "length": length.as_value(Text("Length of the tie rods"), "m"),
            "diameter": self.steel.as_value(Text("Diameter"), "mm"),
        }

    def _anchor_loads(self) -> dict[str, Value]:
        return {}
