"""How far the ground reaches that holds a pile foundation."""

from collections.abc import Iterator

import shapely

from grundbau.calc.ground.soft_soil import has_undrained_strength, undrained_strength
from grundbau.calc.ground.soil import Soil
from grundbau.calc.piles.system import below_toe
from grundbau.model.account.influences import Reach
from grundbau.model.account.spreading import band
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import PileFoundation
from grundbau.model.structures.piles.placing import cap_length, cross_line, ground_at, own, pile_in_plan, toe_depth

BEDDING = 8.0
"""The ground holds a pile up to so many diameters away."""
SQUEEZED = 2.0
"""A load acts on soft soil up to so many times as far away as that soil is deep."""
_FIRM_STRENGTH, _FIRM_MODULUS, _FIRM_FRICTION = 50.0, 10_000.0, 27.5
"""c_u and E_s in kPa, and φ′ in degrees."""


def is_compressible(soil: Soil, stress: float) -> bool:
    """By what is known of it, under σ′_v in kPa. φ′ decides only if neither c_u nor E_s is given."""
    if soil.soft or soil.negative_skin_friction:
        return True
    if has_undrained_strength(soil) and undrained_strength(soil, stress) < _FIRM_STRENGTH:
        return True
    if soil.stiffness_modulus is not None:
        return soil.stiffness_modulus < _FIRM_MODULUS
    return not has_undrained_strength(soil) and soil.friction_angle < _FIRM_FRICTION


def compressible_layers(project: Project, foundation: PileFoundation, length: float) -> Iterator[tuple[Soil, float]]:
    """Along the piles and just under their toes, each with the level of its bottom there."""
    for pile in own(project.piles, foundation):
        ground, lowest = ground_at(project, foundation, pile), toe_depth(pile, length)
        for soil, top, bottom in ground.strata.crossed(
            max(ground.top, 0), lowest + below_toe(foundation.pile_diameter)
        ):
            if is_compressible(soil, float(ground.stress.at(top))):
                yield soil, foundation.level - bottom


def cap_plan(foundation: PileFoundation) -> shapely.Polygon:
    return band(cross_line(foundation), -cap_length(foundation) / 2, cap_length(foundation) / 2)


def shafts_in_plan(project: Project, foundation: PileFoundation, length: float) -> shapely.Geometry:
    """The outline round all piles."""
    axes = [pile_in_plan(foundation, pile, 0.0, toe_depth(pile, length)) for pile in own(project.piles, foundation)]
    return shapely.GeometryCollection(axes).convex_hull.buffer(foundation.pile_diameter / 2, quad_segs=4)


def surface_level(project: Project, foundation: PileFoundation) -> float:
    """The highest at any pile, before any digging."""
    return foundation.level - min(ground_at(project, foundation, pile).top for pile in own(project.piles, foundation))


def reach_with(project: Project, foundation: PileFoundation, length: float) -> Reach:
    """Up to 45° from the toes, further for loads on soft soil, and twice the cap's width below the toes."""
    plan, surface = shafts_in_plan(project, foundation, length), surface_level(project, foundation)
    toe = foundation.level - max(toe_depth(pile, length) for pile in own(project.piles, foundation))
    bedding = BEDDING * foundation.pile_diameter
    sliding = max(surface - toe, bedding)
    loaded = max([sliding, *(SQUEEZED * (surface - z) for _, z in compressible_layers(project, foundation, length))])
    below = max(2 * min(foundation.cap_width, cap_length(foundation)), bedding)
    return Reach(
        loaded=plan.buffer(loaded).union(cap_plan(foundation)),
        sliding=plan.buffer(sliding),
        resisting=plan.buffer(bedding),
        bottom=toe - below,
    )
