"""Chooses the automatic sizes. Each passes the checks that it can influence; one that none can pass is left to fail."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.sizing import Size
from grundbau.calc.walls.analysis.section_design import (
    SectionAnalysis,
    SectionDesign,
)
from grundbau.calc.walls.sizing.anchor_lengths import (
    choose_anchor_lengths,
    lengthen_anchors_for_slip_circle,
    lengths_of,
)
from grundbau.calc.walls.sizing.construction import choose_construction
from grundbau.calc.walls.sizing.verification import Verification
from grundbau.calc.walls.sizing.wall_length import choose_wall_length
from grundbau.calc.walls.supports.anchor_design import GroutedAnchorDesign
from grundbau.calc.walls.supports.design import SpacedDesign, SupportDesign
from grundbau.calc.walls.supports.forces import after_loss
from grundbau.calc.walls.supports.prop_design import SlabDesign, StrutDesign
from grundbau.calc.walls.supports.tie_design import TieDesign
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.support_options import Slab
from grundbau.calc.walls.system.system import Support, WallSystem


class LeastSize(NamedTuple):
    """What the automatic sizes of one support must not fall below: in m² of one member, and in m."""

    steel_area: float = 0.0
    length: float = 0.0


@dataclass(frozen=True)
class Sizes:
    built: Size[Construction]
    length: Size[float]
    anchor_lengths: list[Size[float]]
    """One for each support; 0 for a strut or a slab."""
    supports: list[SupportDesign]
    verify: Verification

    @property
    def lengths(self) -> tuple[float, ...]:
        return lengths_of(self.anchor_lengths)

    def lengthened_to(self, length: float) -> "Sizes":
        return replace(self, length=replace(self.length, value=length))


def choose_sizes(wall: WallSystem, analyses: Sequence[SectionAnalysis], least: Sequence[LeastSize]) -> Sizes:
    """If the wall then reaches into soil that pushes it, its foot is sought anew below that soil."""
    sizes = _choose_in_turn(wall, analyses, least)
    depths = [
        None if design.statics.loaded.given_embedment else design.unsupported_depth(sizes.length.value)
        for design in sizes.verify.designs
    ]
    if not any(depths):
        return sizes
    deeper = [
        SectionAnalysis(wall, analysis.loaded.section, depth, analysis.loaded.slack) if depth else analysis
        for analysis, depth in zip(analyses, depths, strict=True)
    ]
    try:
        return choose_sizes(wall, deeper, least)
    except NoSolutionError:  # the earth support of this wall fails
        return sizes


def _choose_in_turn(wall: WallSystem, analyses: Sequence[SectionAnalysis], least: Sequence[LeastSize]) -> Sizes:
    built, designs = choose_construction(wall, analyses)
    verify, supports = Verification(designs), _design_supports(wall, designs, least)
    anchors = choose_anchor_lengths(verify, supports, [size.length for size in least])
    length = choose_wall_length(wall, verify, lengths_of(anchors))
    anchors = lengthen_anchors_for_slip_circle(wall, verify, length.value, anchors)
    return Sizes(built, length, anchors, supports, verify)


def _design_supports(
    wall: WallSystem, designs: Sequence[SectionDesign], least: Sequence[LeastSize]
) -> list[SupportDesign]:
    lost = cache(after_loss)
    supports = [
        _kind_of_design(support)(designs, number, lost, least[number].steel_area)
        for number, support in enumerate(wall.supports)
    ]
    rows = [design for design in supports if isinstance(design, SpacedDesign)]
    for design in rows:
        design.family = [other for other in rows if other.support.family == design.support.family]
    return supports


def _kind_of_design(support: Support) -> type[SupportDesign]:
    if support.is_anchor:
        return TieDesign if support.is_tie else GroutedAnchorDesign
    return SlabDesign if isinstance(support.row, Slab) else StrutDesign
