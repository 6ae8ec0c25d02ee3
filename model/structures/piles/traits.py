"""How the parts of a pile foundation start, are validated, designed and drawn."""

import itertools
import math
from typing import Any

from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.base import Traits
from grundbau.model.parts.structures.piles import Pile, PileFoundation, PileLoad, PileLoadTest
from grundbau.model.structures.piles.findings import foundation_findings, load_findings, load_test_findings
from grundbau.model.structures.piles.idealising import design
from grundbau.model.structures.piles.placing import own
from grundbau.model.structures.piles.solids import foundation_pieces


def _foundation(project: Project, level: float, _: str) -> tuple[Any, ...]:
    """Four piles and a load. If no soil has values for piles, a load test stands in for them."""
    name = Text("Pile foundation")
    empirical = any(soil.pile_skin_friction or soil.pile_base_resistance for soil in project.soils)
    foundation = PileFoundation(
        name=name,
        axis=((-2.5, -10.0), (2.5, -10.0)),
        level=level - 1,
        cap_width=5.0,
        cap_thickness=1.0,
        pile_diameter=0.6,
        pile_length=None if empirical else 8.0,
    )
    corners = enumerate(itertools.product((-1.5, 1.5), repeat=2), 1)
    piles = (Pile(name=Text("Pile {number}", number=number), foundation=name, x=x, y=y) for number, (x, y) in corners)
    return foundation, *piles, _load(project, level, name), *([_test(project, level, name)] if not empirical else [])


def _pile(project: Project, level: float, owner: str) -> Pile:
    """Near the middle, clear of the others."""
    foundation = next(other for other in project.pile_foundations if other.name == owner)
    heads, step = [(pile.x or 0, pile.y or 0) for pile in own(project.piles, foundation)], foundation.pile_diameter or 1
    grid = sorted(itertools.product([round(n * step, 3) for n in range(-8, 9)], repeat=2), key=lambda p: math.hypot(*p))
    x, y = next((spot for spot in grid if all(math.dist(spot, head) > 1.5 * step for head in heads)), grid[0])
    return Pile(name=Text("Pile"), foundation=owner, x=x, y=y)


def _load(project: Project, level: float, owner: str) -> PileLoad:
    return PileLoad(name=Text("Pile load"), foundation=owner, vertical=500.0)


def _test(project: Project, level: float, owner: str) -> PileLoadTest:
    return PileLoadTest(
        name=Text("Assumed load test"),
        foundation=owner,
        settlements=(10.0, 20.0, 60.0),
        resistances=(600.0, 800.0, 1000.0),
    )


TRAITS: dict[type, Traits] = {
    PileFoundation: Traits(
        start=_foundation,
        findings=foundation_findings,
        needs=(Pile, PileLoad, PileLoadTest),
        design=design,
        pieces=foundation_pieces,
    ),
    Pile: Traits(start=_pile),
    PileLoad: Traits(start=_load, findings=load_findings),
    PileLoadTest: Traits(start=_test, findings=load_test_findings),
}
