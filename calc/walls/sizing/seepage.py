"""The case of a section with flow round the toe: whether it is due, and the length of wall that its flow is solved for.

The flow depends on the wall's length, and the length that the earth support needs depends on the flow. This module
resolves that for one section and its earth support alone, which takes no round of sizing. Other sections and other
checks may choose another length; ``rounds`` then repeats the design with the flow of that one.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.sizing import steps
from grundbau.calc.walls.analysis.section_design import SectionAnalysis, SectionDesign
from grundbau.calc.walls.checks.water_checks import flow_round
from grundbau.calc.walls.sizing.wall_length import LENGTH_STEP
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.system import WallSection, WallSystem


class FlowCase(NamedTuple):
    analysis: SectionAnalysis
    length: float
    """Of the wall that its flow is solved for."""

    @classmethod
    def of(cls, wall: WallSystem, section: WallSection, length: float) -> "FlowCase":
        return cls(SectionAnalysis(wall, replace(section, flow=flow_round(section, length))), length)

    def with_length(self, length: float) -> "FlowCase":
        return FlowCase.of(self.analysis.loaded.wall, self.analysis.loaded.section, length)

    def required_length(self, built: Construction) -> float:
        """What the earth support needs under this flow; infinite if no embedment holds the wall."""
        try:
            return self.analysis.with_construction(built).required_length
        except NoSolutionError:
            return math.inf

    def is_long_enough(self, built: Construction) -> bool:
        return self.required_length(built) <= self.length + 1e-9


class NeededShares(NamedTuple):
    """B_h,d / E_ph,d at the foot of the usual case."""

    with_flow: float
    hydrostatic: float

    @classmethod
    def of(cls, flowing: SectionAnalysis, usual: SectionDesign) -> "NeededShares":
        beam = usual.embedment.statics if usual.embedment else usual.statics
        return cls(*(own.needed_share(beam, beam.embedment, fixed=beam.clamped) for own in (flowing, usual.analysis)))

    @property
    def flow_is_worse(self) -> bool:
        """Flow lowers the net water pressure, but it also lightens the soil that holds the wall (EAB EB 63)."""
        return self.with_flow > self.hydrostatic


def choose_flow_case(first: FlowCase, built: Construction) -> FlowCase | None:
    """``first``, or the case of a longer wall if that one will not do. None if no wall within the layers does."""
    wall = first.analysis.loaded.wall
    if wall.length or wall.toe:  # the length is not this section's to choose, so some embedment must merely hold it
        cases = [first] if wall.length else _in_growing_strides(first)
        return next((case for case in cases if case.required_length(built) < math.inf), None)
    return _shortest_for_its_own_flow(first, built)


def _shortest_for_its_own_flow(first: FlowCase, built: Construction) -> FlowCase | None:
    """A longer wall has a milder flow. So once one suffices, what it requires is a lower bound for all shorter ones."""
    ample = next((case for case in _in_growing_strides(first) if case.is_long_enough(built)), None)
    if ample is None or ample is first:
        return ample
    bound = max(ample.required_length(built), first.length)
    length = steps(bound, ample.length + LENGTH_STEP, LENGTH_STEP)[0]
    while length <= first.analysis.loaded.section.ground_bottom:
        case = first.with_length(length)
        if case.is_long_enough(built):
            return case
        length = round(length + LENGTH_STEP, 6)
    return None


def _in_growing_strides(first: FlowCase) -> Iterator[FlowCase]:
    """``first``, and then ever longer walls down to the bottom of the layers."""
    yield first
    section = first.analysis.loaded.section
    length, stride = first.length, 0.04 * (first.length - section.floor)
    while (length := length + stride) <= section.ground_bottom:
        yield first.with_length(length)
        stride *= 1.5
