"""A quick measure of what a section asks of a wall, by which sections are grouped. It sizes nothing."""

from typing import NamedTuple

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.walls.analysis.section_design import SectionAnalysis
from grundbau.calc.walls.system.system import WallSystem


class WallDemand(NamedTuple):
    """Design values in m, kNm/m and kN/m."""

    length: float
    moment: float
    support_force: float


def estimate(wall: WallSystem) -> WallDemand | None:
    """Of its first deepest stage; None if it collapses there."""
    section = max(wall.sections, key=lambda section: section.floor)
    try:
        design = SectionAnalysis(wall, section).with_construction(wall.constructions[0])
    except NoSolutionError:
        return None
    state = design.statics.design
    force = state.reactions.supports.sum(axis=1).max()
    length = max(design.required_length, wall.sealed_at)
    return WallDemand(length, float(np.abs(state.moment).max()), max(float(force), 0.0))
