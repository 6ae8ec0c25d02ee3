"""What a pile foundation does to the ground: its loads, on rafts along the piles."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
import shapely.affinity

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Occurrence
from grundbau.calc.piles.axial import AxialPile
from grundbau.calc.piles.system import CapAction, PileSystem
from grundbau.model.account.influences import Influence
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import PileFoundation
from grundbau.model.site.exerted import diggings_of
from grundbau.model.structures.piles.idealising import idealise_piles
from grundbau.model.structures.piles.neighbours import PileForce
from grundbau.model.structures.piles.placing import common_length, cross_line, own, pile_in_plan, toe_depth

_RAFTS = 3
"""Along the shafts."""


@dataclass(frozen=True)
class _Raft:
    depth: float
    force: float
    """In kN."""


def foundation_pressures(project: Project, foundation: PileFoundation, designed: DesignedSizes) -> Iterator[Influence]:
    """The vertical loads on rafts, without spreading, and the horizontal ones where the piles enter the ground."""
    length, piles = common_length(foundation, designed), own(project.piles, foundation)
    system, edge = idealise_piles(project, foundation, diggings_of(project)), cross_line(foundation)
    axial = [AxialPile(system, pile, pile.length or length, None, None) for pile in system.piles]

    def plan_at(depth: float) -> shapely.Polygon:
        points = [pile_in_plan(foundation, pile, *[min(depth, toe_depth(pile, length))] * 2) for pile in piles]
        hull = shapely.GeometryCollection(points).convex_hull
        plan = hull.buffer(system.diameter / 2, cap_style="square", join_style="mitre", mitre_limit=1.5)
        turn = math.degrees(math.atan2(edge.along[1], edge.along[0]))
        return shapely.affinity.rotate(plan, turn) if isinstance(hull, shapely.Point) else plan

    def force(depth: float, vertical: float, across: np.ndarray, *, variable: bool) -> PileForce:
        plan = plan_at(depth)
        x, y = ((across[0] * np.array(edge.outward) + across[1] * np.array(edge.along)) / plan.area).round(4).tolist()
        return PileForce(
            owner=foundation.name,
            what=Text("Pile forces"),
            plan=plan,
            pressure=round(vertical / plan.area, 4),
            horizontal=(x, y),
            level=round(foundation.level - depth, 3),
            variable=variable,
        )

    lasting = sum((action.forces for action in system.actions if not action.variable), np.zeros(6))
    moving = [action for action in system.actions if action.variable]
    permanent = _pressing(system, lasting)
    variable = sum(max(_pressing(system, forces) for forces in _ways(action)) for action in moving)
    for is_variable, total in ((False, permanent), (True, variable)):
        for raft in _rafts(axial, total, permanent + variable) if total > 0 else ():
            yield force(raft.depth, raft.force, np.zeros(2), variable=is_variable)
    head = min(pile.enters for pile in system.piles)
    if math.hypot(*lasting[:2]) > 1e-6:
        yield force(head, 0.0, lasting[:2], variable=False)
    pushing = (forces[:2] for action in moving for forces in _ways(action) if math.hypot(*forces[:2]) > 1e-6)
    for number, across in enumerate(pushing, 1):  # each may be absent, so that none cancels another
        alone = Occurrence(together=f"{foundation.name} H{number}")
        yield replace(force(head, 0.0, across, variable=True), occurrence=alone)


def _ways(action: CapAction) -> list[np.ndarray]:
    return [action.forces, -action.forces] if action.reversible else [action.forces]


def _pressing(system: PileSystem, forces: np.ndarray) -> float:
    """V + |M_x|/s_y + |M_y|/s_x in kN, with s between the outer piles. Whatever lifts is left out."""
    spans = np.ptp([pile.head for pile in system.piles], axis=0)[::-1]
    couples = (abs(moment) / span for moment, span in zip(forces[3:5], spans, strict=True) if span > system.diameter)
    return float(max(-forces[2], 0.0) + sum(couples))


def _rafts(axial: Sequence[AxialPile], force: float, whole: float) -> Iterator[_Raft]:
    """The parts of a force in kN, which is part of a whole load. Together they exceed it.

    A wall beside the piles suffers most if the shafts shed the load, so they shed all they can, each third of it
    from where that third begins. A tunnel below suffers most from the toes, so these also take the base's share of
    the resistance, and at least a third. If the soils have no values for piles, each takes the whole.
    """
    toe = max(one.toe for one in axial)
    depths = np.linspace(min(one.pile.enters for one in axial), toe, 201)
    friction = np.sum([one.shaft_above(depths) for one in axial], axis=0)
    shaft, resistance = float(friction[-1]), sum(one.compression.value for one in axial)
    if resistance <= 0:
        friction, on_shafts, on_toes = depths - depths[0], 1.0, 1.0
    else:
        on_shafts = min(shaft / whole, 1.0)
        on_toes = max(1 - on_shafts, 1 - shaft / resistance, 1 / _RAFTS)
    for third in range(_RAFTS) if on_shafts > 0 else ():
        above = np.flatnonzero(friction <= friction[-1] * third / _RAFTS + 1e-9)[-1]
        yield _Raft(float(depths[above]), force * on_shafts / _RAFTS)
    yield _Raft(toe, force * on_toes)
