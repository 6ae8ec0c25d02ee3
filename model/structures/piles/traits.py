"""How the parts of a pile foundation start, are validated, drawn and designed."""

import itertools
import math

from grundbau.calc.base.texts import Text
from grundbau.calc.piles.design import design_piles
from grundbau.model.parts.site import Ground
from grundbau.model.parts.structures.piles import Pile, PileFoundation, PileLoad, PileLoadTest
from grundbau.model.structures.piles.exerted import foundation_pressures
from grundbau.model.structures.piles.findings import foundation_findings, load_findings, load_test_findings
from grundbau.model.structures.piles.idealising import (
    foundation_reach,
    located_piles,
    with_longer_piles,
    with_omissions,
)
from grundbau.model.structures.piles.occupants import foundation_occupants
from grundbau.model.structures.piles.placing import own
from grundbau.model.structures.piles.solids import foundation_pieces
from grundbau.model.traits import DesignMethod, StartContext, Traits, nothing


def _foundation(context: StartContext) -> PileFoundation:
    return context.pick(context.project.pile_foundations)


def _start_foundation(context: StartContext) -> tuple[object, ...]:
    """Four piles and a load. If no soil has values for piles, a load test stands in for them."""
    name = Text("Pile foundation")
    empirical = any(soil.pile_skin_friction or soil.pile_base_resistance for soil in context.project.soils)
    foundation = PileFoundation(
        name=name,
        axis=((-2.5, -10.0), (2.5, -10.0)),
        level=context.level - 1,
        cap_width=5.0,
        cap_thickness=1.0,
        pile_diameter=0.6,
        pile_length=None if empirical else 8.0,
    )
    corners = enumerate(itertools.product((-1.5, 1.5), repeat=2), 1)
    piles = (Pile(name=Text("Pile {number}", number=number), foundation=name, x=x, y=y) for number, (x, y) in corners)
    return foundation, *piles, _load(name), *([_test(name)] if not empirical else [])


def _start_pile(context: StartContext) -> Pile:
    """Near the middle, clear of the others."""
    project, foundation = context.project, _foundation(context)
    heads, step = [(pile.x or 0, pile.y or 0) for pile in own(project.piles, foundation)], foundation.pile_diameter or 1
    grid = sorted(itertools.product([round(n * step, 3) for n in range(-8, 9)], repeat=2), key=lambda p: math.hypot(*p))
    x, y = next((spot for spot in grid if all(math.dist(spot, head) > 1.5 * step for head in heads)), grid[0])
    return Pile(name=Text("Pile"), foundation=foundation.name, x=x, y=y)


def _load(owner: str) -> PileLoad:
    return PileLoad(name=Text("Pile load"), foundation=owner, vertical=500.0)


def _test(owner: str) -> PileLoadTest:
    return PileLoadTest(
        name=Text("Assumed load test"),
        foundation=owner,
        settlements=(10.0, 20.0, 60.0),
        resistances=(600.0, 800.0, 1000.0),
    )


TRAITS = (
    Traits(
        PileFoundation,
        start=_start_foundation,
        occupies=foundation_occupants,
        exerts=foundation_pressures,
        findings=foundation_findings,
        needs=(Ground, Pile, PileLoad, PileLoadTest),
        designed_pieces=foundation_pieces,
        design=DesignMethod(
            idealise=located_piles,
            calculate=design_piles,
            reach=foundation_reach,
            complete=with_omissions,
            revise=with_longer_piles,
        ),
    ),
    Traits(Pile, start=_start_pile, occupies=nothing, exerts=nothing, needs=(Ground,)),
    Traits(
        PileLoad,
        start=lambda context: _load(_foundation(context).name),
        occupies=nothing,
        exerts=nothing,
        findings=load_findings,
        needs=(Ground,),
    ),
    Traits(
        PileLoadTest,
        start=lambda context: _test(_foundation(context).name),
        occupies=nothing,
        exerts=nothing,
        findings=load_test_findings,
        needs=(Ground,),
    ),
)
