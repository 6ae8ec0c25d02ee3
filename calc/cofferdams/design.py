"""The design of a cofferdam in one or more sections, which share its sizes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import Check, StructureResult, Value
from grundbau.calc.base.sizing import given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.block import bearing_check, slip_circle_checks
from grundbau.calc.cofferdams.box_wall import BoxWall
from grundbau.calc.cofferdams.cell_plans import CellPlan, CircularCells
from grundbau.calc.cofferdams.deep_slip import deep_slip_check
from grundbau.calc.cofferdams.loads import Loads
from grundbau.calc.cofferdams.options import BoxTies, StraightWebPiles
from grundbau.calc.cofferdams.presentation import section_result
from grundbau.calc.cofferdams.ring_tension import bursting_pressure, ring_checks
from grundbau.calc.cofferdams.spiral import sliding_check
from grundbau.calc.cofferdams.system import Dam
from grundbau.calc.cofferdams.ties import DIAMETERS, slack_tie_checks, tie_checks, waling_check
from grundbau.calc.cofferdams.water import water_checks
from grundbau.calc.steel.options import SheetPileSteel
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.sheet_pile import SheetPile
from grundbau.calc.steel.sheet_pile_checks import SheetPileMember


@dataclass(frozen=True, kw_only=True)
class Box:
    """A size of None is chosen from the list beside it, lightest first."""

    tie_depths: tuple[float, ...]
    ties: BoxTies
    steel: SheetPileSteel
    pile: SheetPile | None
    piles: Sequence[SheetPile]
    waling: Rolled | None
    walings: Sequence[Rolled]


def design_box(name: str, dams: Sequence[Dam], box: Box) -> StructureResult:
    """Two sheet pile walls with ties between them (EAU E 101). Automatic sizes pass in all sections."""
    walls = [BoxWall(Loads(dam), box.tie_depths) for dam in dams]

    def of_pile(pile: SheetPile) -> Iterator[Check]:
        for wall in walls:
            dam = wall.loads.dam
            member = SheetPileMember(pile, box.steel, len(wall.ties), dam.code, dam.factors)
            yield from (replace(check, section=dam.place) for check in member.checks(wall.forces(pile)))

    def of_rod(diameter: float) -> Iterator[Check]:
        return (check for wall in walls for check in tie_checks(wall, box.ties, diameter))

    def of_waling(section: Rolled) -> Iterator[Check]:
        return (waling_check(wall, box.ties, section) for wall in walls)

    pile = given_or_smallest(box.pile, box.piles, of_pile, strict=True)
    rod = given_or_smallest(box.ties.diameter, DIAMETERS, of_rod)
    waling = given_or_smallest(box.waling, box.walings, of_waling, strict=True)
    checks = [check for wall in walls for check in _stability(wall.loads)]
    for wall in walls:
        checks += [*wall.foot_checks(pile.value), deep_slip_check(wall), *slack_tie_checks(wall)]
    checks += [*of_pile(pile.value), *of_rod(rod.value), *of_waling(waling.value), *_omitted(dams, box)]
    values = {
        **_dimensions(dams[0]),
        "profile": pile.as_value(Text("Profile")),
        "tie_diameter": rod.as_value(Text("Diameter of the ties"), "mm"),
        "waling_profile": waling.as_value(Text("Waling")),
        "moment_design": Value(Text("Design moment M_d"), max(float(np.abs(w.moment).max()) for w in walls), "kNm/m"),
        "tie_force_design": Value(
            Text("Design force of the ties"), max(float(w.tie_forces.max()) for w in walls), "kN/m"
        ),
    }
    return StructureResult(
        name=name,
        kind="box_cofferdam",
        values=values,
        checks=tuple(checks),
        sections=tuple(section_result(wall.loads, pile.value.name, wall) for wall in walls),
        layout={key: values[key].value for key in ("profile", "tie_diameter", "waling_profile")},
    )


def design_cells(name: str, dams: Sequence[Dam], plan: CellPlan, piles: StraightWebPiles) -> StructureResult:
    """Circular or diaphragm cells of straight-web piles (EAU E 100)."""
    sections = [Loads(dam) for dam in dams]
    checks = [check for loads in sections for check in (*_stability(loads), *ring_checks(loads, plan, piles))]
    pressure = max(float(bursting_pressure(loads).outline()[1].max()) for loads in sections)
    tension = pressure * max(wall.radius.value for wall in plan.walls)
    return StructureResult(
        name=name,
        kind="circular_cell_cofferdam" if isinstance(plan, CircularCells) else "diaphragm_cell_cofferdam",
        values={**_dimensions(dams[0]), "ring_tension_design": Value(Text("Design ring tension"), tension, "kN/m")},
        checks=(*checks, *_omitted(dams, plan)),
        sections=tuple(section_result(loads, Text("Straight-web piles")) for loads in sections),
        layout={"design_width": plan.width},
    )


def _dimensions(dam: Dam) -> dict[str, Value]:
    return {
        "design_width": Value(Text("Design width b′"), dam.width, "m"),
        "length": Value(Text("Length of the piles"), dam.toe, "m"),
    }


def _stability(loads: Loads) -> Iterator[Check]:
    """Of the dam as a whole."""
    yield sliding_check(loads)
    if not loads.dam.on_rock:
        yield bearing_check(loads)
        yield from slip_circle_checks(loads)
    yield from water_checks(loads.water)


def _omitted(dams: Sequence[Dam], form: Box | CellPlan) -> Iterator[Check]:
    """Checks that are due and not made."""
    dam, soils = dams[0], {soil for dam in dams for soil in dam.ground.soils}
    if isinstance(form, Box):
        yield dam.check(
            "connections", Text("Connections"), reason=Text("The plates and bolts at the ties are not designed.")
        )
        if not dam.on_rock:
            reason = Text("The walls' own resistance to their vertical forces is not covered.")
            yield dam.check("sinking", Text("Sinking of the walls"), reason=reason)
    else:
        yield dam.check(
            "connections", Text("Junction piles"), reason=Text("The piles at which three walls meet are not designed.")
        )
    reason = Text("Only the finished dam is designed, with the given water level in its fill.")
    if not isinstance(form, CircularCells):
        reason += Text(" It must be filled in steps, and its ends must stand by themselves.")
    yield dam.check("filling_stages", Text("Filling stages"), reason=reason)
    if dam.push:
        reason = Text(
            "The horizontal load acts on the dam as a whole; what it does to the wall that it meets is not covered."
        )
        yield dam.check("local_load", Text("Wall under the horizontal load"), reason=reason)
    if any(soil.soft or soil.undrained_strength is not None or soil.undrained_ratio is not None for soil in soils):
        reason = Text("All checks take drained strengths. A cofferdam must not stand on soft soil.")
        yield dam.check("undrained_state", Text("Stability before consolidation"), reason=reason)
