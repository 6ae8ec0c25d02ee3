"""One stage of one section, quickly enough to follow an edit. It runs no check, and its sizes are provisional."""

from dataclasses import replace

from grundbau.calc.base.results import SectionResult
from grundbau.calc.walls.analysis.section_design import SectionAnalysis
from grundbau.calc.walls.output.presentation import section_result
from grundbau.calc.walls.sizing.anchor_lengths import SHORTEST_FREE_LENGTH
from grundbau.calc.walls.sizing.cases import variants
from grundbau.calc.walls.sizing.construction import choose_construction
from grundbau.calc.walls.system.system import Support, WallSection, WallSystem


def preview_section(wall: WallSystem, section: WallSection) -> SectionResult:
    """Automatic sizes are those that this stage and the deepest need for their forces. Raises NoSolutionError."""
    wall, deepest = replace(wall, toe=wall.length), max(wall.sections, key=lambda other: other.floor)
    stages = [section, *([deepest] if deepest.floor > section.floor else [])]
    designs = choose_construction(wall, [SectionAnalysis(wall, next(variants(wall, stage))) for stage in stages])[1]
    anchors = [_provisional_length(support) for support in wall.supports]
    return section_result(designs[0], wall.length or max(design.required_length for design in designs), anchors)


def _provisional_length(support: Support) -> float:
    if not support.is_anchor:
        return 0.0
    row = support.anchors
    return row.length or row.least_length or SHORTEST_FREE_LENGTH + row.bond_length
