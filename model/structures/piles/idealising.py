"""From the parts of a pile foundation to its system."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import Check, StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.ground.ground import WATER
from grundbau.calc.piles.design import LEAST_EMBEDMENT
from grundbau.calc.piles.presentation import PLACE
from grundbau.calc.piles.system import CapAction, Measured, PileSystem, PlacedPile, pile_axis
from grundbau.model.account.influences import Digging, Reach
from grundbau.model.parts.project import Project, code_set
from grundbau.model.parts.structures.piles import Pile, PileFoundation, PileLoad, PileLoadTest
from grundbau.model.site.ground_model import ground_model, water_levels
from grundbau.model.structures.piles.neighbours import LEAST_IN_GROUND, LOWER_GROUND, PileSurroundings, floor_at
from grundbau.model.structures.piles.placing import (
    cap_length,
    common_length,
    cross_line,
    ground_at,
    on_site,
    own,
    toe_depth,
)
from grundbau.model.structures.piles.reach import BEDDING, reach_with, surface_level
from grundbau.model.traits import DesignContext, Designed, Idealised, Location

_COVERED = 0.1
"""By so many m the ground may lie above the cap."""


@dataclass(frozen=True)
class FoundationLocation(Location):
    length: float
    """Of the piles for which the site was looked at."""


def _located(
    project: Project, foundation: PileFoundation, context: DesignContext, length: float
) -> Idealised[PileSystem]:
    around = PileSurroundings(project, foundation, context.influences, length)
    system = idealise_piles(project, foundation, around.diggings)
    system = replace(system, actions=(*system.actions, *around.cap_loads), ground_loads=tuple(around.ground_loads))
    return Idealised(system, FoundationLocation({PLACE: cross_line(foundation)}, length), around.entries)


def located_piles(project: Project, foundation: PileFoundation, context: DesignContext) -> list[Idealised[PileSystem]]:
    """Piles of an automatic length are first taken as short as they can be."""
    floors = (floor_at(foundation, pile, context.of_kind(Digging)) for pile in own(project.piles, foundation))
    free = max(foundation.level - min(surface_level(project, foundation), *floors), 0.0)
    flattest = max(math.hypot(1, pile.rake) for pile in own(project.piles, foundation))
    return [_located(project, foundation, context, foundation.pile_length or (free + LEAST_EMBEDMENT) * flattest)]


def with_longer_piles(
    project: Project, foundation: PileFoundation, designed: Sequence[Designed], context: DesignContext
) -> list[Idealised[PileSystem]]:
    """A new system if the site does more to piles of the designed length."""
    (found,) = designed
    assert isinstance(found.location, FoundationLocation)
    counted, length = found.location.length, common_length(foundation, found.result.layout)
    if length <= counted:
        return []
    before, after = (PileSurroundings(project, foundation, context.influences, one) for one in (counted, length))
    return [] if before.entries == after.entries else [_located(project, foundation, context, length)]


def foundation_reach(
    project: Project, foundation: PileFoundation, idealised: Idealised[PileSystem], result: StructureResult
) -> Reach:
    return reach_with(project, foundation, common_length(foundation, result.layout))


def with_omissions(
    project: Project, foundation: PileFoundation, idealised: Idealised[PileSystem], result: StructureResult
) -> StructureResult:
    checks, notes = _omissions(project, foundation, idealised.system), _notes(project, idealised.system)
    return replace(result, checks=(*result.checks, *checks), notes=(*result.notes, *notes))


def _omissions(project: Project, foundation: PileFoundation, system: PileSystem) -> Iterator[Check]:
    if not system.analysis.lateral_bedding:
        return
    turns, radii = np.linspace(0, 2 * math.pi, 16, endpoint=False), np.linspace(0, BEDDING * system.diameter, 5)[1:]
    around = np.column_stack([np.outer(radii, part(turns)).ravel() for part in (np.cos, np.sin)])
    fall = max(
        system.level
        - pile.enters
        - ground_model(project).surface(around + on_site(foundation, (*pile.head, 0))[:2]).min()
        for pile in system.piles
    )
    if fall > LOWER_GROUND:
        reason = Text(
            "The ground beside the piles lies up to {fall:.1f} m lower, but they are bedded as in level ground.",
            fall=fall,
        )
        yield system.check("ground_model", Text("Slope beside the piles"), reason=reason)


def _notes(project: Project, system: PileSystem) -> Iterator[str]:
    if ground_model(project).varies:
        yield Text("Each pile has the layers under its head, as horizontal ones.")
    if (cover := max(-pile.ground.top for pile in system.piles) - system.cap[2]) > _COVERED:
        yield Text(
            "The ground lies up to {cover:.1f} m above the cap. Its weight acts only if it is given as a load.",
            cover=cover,
        )
    if system.neutral_depth is not None and project.uniform_loads:
        yield Text(
            "With the project's uniform loads, {surcharge:g} kPa add to the negative skin friction.",
            surcharge=system.surcharge,
        )


def idealise_piles(project: Project, foundation: PileFoundation, diggings: Sequence[Digging] = ()) -> PileSystem:
    loads, tests = own(project.pile_loads, foundation), own(project.pile_load_tests, foundation)
    length, width, thickness = cap_length(foundation), foundation.cap_width, foundation.cap_thickness
    weight = CapAction(
        name=Text("Weight of the cap"), forces=np.array([0, 0, -UNIT_WEIGHT * length * width * thickness, 0, 0, 0])
    )
    highest = water_levels(project, on_site(foundation, (0, 0, 0)))[1]
    submerged = 0.0 if highest is None else min(max(highest - foundation.level, 0.0), thickness)
    return PileSystem(
        name=foundation.name,
        code=code_set(project),
        level=foundation.level,
        cap=(length, width, thickness),
        diameter=foundation.pile_diameter,
        length=foundation.pile_length,
        piles=tuple(_placed(project, foundation, pile, diggings) for pile in own(project.piles, foundation)),
        actions=(*([weight] if foundation.cap_weight else []), *map(_action, loads)),
        buoyancy=WATER * length * width * submerged if foundation.cap_weight else 0.0,
        height=max((load.height for load in loads), default=0.0),
        compression_tests=tuple(_measured(test) for test in tests if test.direction == "compression"),
        tension_tests=tuple(_measured(test) for test in tests if test.direction == "tension"),
        neutral_depth=None if foundation.neutral_level is None else foundation.level - foundation.neutral_level,
        surcharge=foundation.surcharge + sum(load.pressure for load in project.uniform_loads),
        section=foundation.concrete,
        analysis=foundation.analysis,
    )


def _placed(project: Project, foundation: PileFoundation, pile: Pile, diggings: Sequence[Digging]) -> PlacedPile:
    """In the ground that the digging leaves. A toe that it lays bare is reported, and kept just in the ground."""
    ground = ground_at(project, foundation, pile)
    deepest = toe_depth(pile, foundation.pile_length or math.inf) - LEAST_IN_GROUND
    top = max(ground.top, min(foundation.level - floor_at(foundation, pile, diggings), deepest))
    lowest = water_levels(project, on_site(foundation, (pile.x, pile.y, 0)))[0]
    return PlacedPile(
        name=pile.name,
        head=(pile.x, pile.y),
        axis=pile_axis(pile.rake, pile.rake_direction),
        length=pile.length,
        group_factor=pile.group_factor,
        bedding_factor=pile.bedding_factor,
        ground=replace(ground, surface=((0.0, top),)),
        settling_from=top if top <= LOWER_GROUND else ground.top,
        lowest_water=None if lowest is None else foundation.level - lowest,
    )


def _action(load: PileLoad) -> CapAction:
    force = np.array([load.horizontal_x, load.horizontal_y, -load.vertical], float)
    moment = np.add(np.cross((load.x, load.y, load.height), force), (load.moment_x, load.moment_y, load.moment_z))
    return CapAction(
        name=load.name,
        forces=np.concatenate([force, moment]),
        variable=load.action == "variable",
        reversible=load.reversible,
        together=load.together,
    )


def _measured(test: PileLoadTest) -> Measured:
    start = int(test.settlements[0] == 0)
    return Measured(test.name, tuple(s / 1e3 for s in test.settlements[start:]), tuple(test.resistances[start:]))
