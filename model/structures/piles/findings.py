"""What can be wrong between the inputs of a pile foundation."""

import itertools
import math

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.piles.combinations import MOST_COMBINATIONS, combination_count
from grundbau.calc.piles.system import below_toe
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import Pile, PileFoundation, PileLoad, PileLoadTest
from grundbau.model.structures.piles.placing import cap_length, ground_at, own

_LEAST_IN_GROUND = 1.0


def foundation_findings(project: Project, foundation: PileFoundation) -> Findings:
    if len(foundation.axis) != 2 or not 0.3 <= cap_length(foundation) <= 400:
        yield "axis", Text("it takes two points, from 0.3 to 400 m apart")
        return
    piles, tests = own(project.piles, foundation), own(project.pile_load_tests, foundation)
    if not piles:
        yield "name", Text("no pile belongs to this foundation")
    variable = (load for load in own(project.pile_loads, foundation) if load.action == "variable")
    if (count := combination_count(variable)) > MOST_COMBINATIONS:
        yield (
            "name",
            Text(
                "its loads give {count} combinations, and {most_combinations} are allowed; let some act together",
                count=count,
                most_combinations=MOST_COMBINATIONS,
            ),
        )
    if foundation.surcharge and foundation.neutral_level is None:
        yield "surcharge", Text("it acts only through negative skin friction, which needs a neutral_level")
    if tests and foundation.pile_length is None:
        yield "pile_length", Text("load tests hold for the length that was tested; give that length")
        return
    for first, second in itertools.combinations(piles, 2):
        if math.dist((first.x, first.y), (second.x, second.y)) < foundation.pile_diameter - 1e-9:
            yield (
                "pile_diameter",
                Text('the heads of "{first}" and "{second}" overlap', first=first.name, second=second.name),
            )
    tested = any(test.direction == "compression" for test in tests)
    found = (finding for pile in piles for finding in _of_pile(project, foundation, pile, tested=tested))
    yield from dict.fromkeys(found)
    for pile in piles:
        if tests and pile.length and pile.length < given(foundation.pile_length, 0.0):
            yield "pile_length", Text('"{pile}" is shorter than the tested piles', pile=pile.name)


def _of_pile(project: Project, foundation: PileFoundation, pile: Pile, *, tested: bool) -> Findings:
    radius, ground = foundation.pile_diameter / 2 - 1e-6, ground_at(project, foundation, pile)
    if abs(pile.x) + radius > cap_length(foundation) / 2:
        yield "axis", Text('the head of "{pile}" is not wholly under the cap', pile=pile.name)
    elif abs(pile.y) + radius > foundation.cap_width / 2:
        yield "cap_width", Text('the head of "{pile}" is not wholly under the cap', pile=pile.name)
    length, top, bottom = pile.length or foundation.pile_length, max(ground.top, 0.0), ground.strata.bottoms[-1]
    toe = bottom if length is None else length / math.hypot(1, pile.rake)
    if length is not None:
        if toe < top + _LEAST_IN_GROUND:
            yield "pile_length", Text('"{pile}" reaches less than 1 m into the ground', pile=pile.name)
        if (needed := toe + (0.0 if tested else below_toe(foundation.pile_diameter))) > bottom + 1e-6:
            yield (
                "pile_length",
                Text("the ground must be described down to {level:.2f}", level=foundation.level - needed),
            )
    if foundation.neutral_level is not None and not top < foundation.level - foundation.neutral_level < toe:
        yield "neutral_level", Text("it must lie below the cap and the surface, and above the toes of the piles")
    if not tested:
        soils = ground.strata.soils
        if not any(soil.pile_skin_friction or soil.pile_base_resistance for soil in soils):
            yield (
                "name",
                Text("it needs a load test in compression, or soils with pile_skin_friction or pile_base_resistance"),
            )
        for soil in filter(_base_is_wrong, soils):
            yield (
                "name",
                Text('the base resistances of "{soil}" must grow with the settlement, up to 0.10·D', soil=soil.name),
            )
    for soil, _, _ in ground.strata.crossed(top, toe) if foundation.analysis.lateral_bedding else ():
        if soil.subgrade_modulus is None and soil.stiffness_modulus is None:
            yield (
                "analysis.lateral_bedding",
                Text('"{soil}" needs a subgrade_modulus or a stiffness_modulus', soil=soil.name),
            )


def _base_is_wrong(soil: Soil) -> bool:
    early = [value for value in (soil.pile_base_resistance_002, soil.pile_base_resistance_003) if value is not None]
    values = [*early, given(soil.pile_base_resistance, 0.0)]
    return values != sorted(values)


def load_findings(project: Project, load: PileLoad) -> Findings:
    for key in ("reversible", "together"):
        if load.action == "permanent" and getattr(load, key):
            yield key, Text("this is for variable loads only")


def load_test_findings(project: Project, test: PileLoadTest) -> Findings:
    if len(test.settlements) != len(test.resistances):
        yield (
            "resistances",
            Text("found {found} for {needed} settlements", found=len(test.resistances), needed=len(test.settlements)),
        )
        return
    points = list(zip(test.settlements, test.resistances, strict=True))
    points = points[1:] if points[:1] == [(0, 0)] else points
    steps = list(itertools.pairwise([(0.0, 0.0), *points]))
    if not points or any(after[0] < before[0] + 1e-3 for before, after in steps):
        yield "settlements", Text("they must rise from 0, where the load is 0; leave out unloading and reloading")
    elif points[0][1] <= 0 or any(after[1] < before[1] for before, after in steps):
        yield "resistances", Text("they must be above 0 and must not fall; end the test at its greatest load")
