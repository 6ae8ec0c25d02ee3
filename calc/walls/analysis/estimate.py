"""A quick measure of what a section asks of a wall, by which sections are grouped. It sizes nothing."""

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.walls.analysis.section_design import SectionAnalysis
from grundbau.calc.walls.system.system import WallSystem


def estimate(wall: WallSystem) -> tuple[float, float, float] | None:
    """Length, moment and support force of its first deepest stage; None if it collapses there."""
    section = max(wall.sections, key=lambda section: section.floor)
    try:
        design = SectionAnalysis(wall, section).with_construction(wall.constructions[0])
    except NoSolutionError:
        return None
    state = design.statics.design
    force = state.reactions.supports.sum(axis=1).max()
    return max(design.required_length, wall.sealed_at), float(np.abs(state.moment).max()), max(float(force), 0.0)
