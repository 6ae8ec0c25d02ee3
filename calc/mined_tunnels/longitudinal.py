"""The bars along the lining: a minimum, a fifth of the ring bars, and early restraint above the joint."""

from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, SMALLEST, Size
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout, layouts
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.restraint import clear_depths, restraint_steel, restraint_steps
from grundbau.calc.mined_tunnels.ring_steel import RingSteel
from grundbau.calc.mined_tunnels.rules import MinedRule
from grundbau.calc.mined_tunnels.shells import FACES, FACES_IN_WORDS
from grundbau.calc.mined_tunnels.system import MinedSystem

RESTRAINED = 3.0
"""So far above the construction joint, the invert restrains the vault."""


@dataclass(frozen=True, kw_only=True)
class LiningLongitudinalBars:
    size: Size[BarLayout]
    clear: float
    """From the face to the first layer, in mm."""
    restraint: float
    """The steel that early restraint requires."""
    check: Check


def longitudinal_bars(system: MinedSystem, ring: RingSteel, face: int | None) -> LiningLongitudinalBars:
    """The lightest with a_s ≥ max(a_s,min; 0.2·a_s,ring; a_s,restraint) (ZTV-ING 5-1, 7.2.2).

    With a face, they are those above the joint on that face; without one, all the others.
    """
    materials, height, zones = system.lining_materials, system.profile.lining, ring.shell.zones
    given = system.bars.given("longitudinal" if face is None else f"restraint_{FACES[face]}")
    options, limit = layouts(*given), materials.crack_limit(earth=face == 1)
    clears = clear_depths(materials, options, max(size.value.depth for size in ring.sizes.values()))
    restraint = 0 * clears if face is None else restraint_steel(materials, height, limit, options, clears)
    main = max(float(ring.need(purpose, zone).max()) for zone in zones for purpose in ("uls", "crack"))
    needed = np.maximum(restraint, max(ring.shell.least, 0.2 * main))
    best = int(np.argmin(np.maximum(needed / [layout.area for layout in options], 1)))
    layout, clear = options[best], float(clears[best])
    title, cracking = Text("Longitudinal steel"), tuple[Step, ...]()
    if face is not None:
        title = Text("Early restraint above the joint, {face}", face=FACES_IN_WORDS[face])
        cracking = restraint_steps(materials, height, limit, layout.centroid(clear), restraint[best])
    check = system.check(
        "longitudinal_steel",
        title,
        member=ring.shell.name,
        steps=(
            Step("h", height, "m", Text("thickness")),
            Step("a_s,1", ring.shell.least * CM2, "cm²/m", Text("on each face")),
            Step("a_s,2", 0.2 * main * CM2, "cm²/m", Text("a fifth of the required main steel")),
            *cracking,
        ),
        action=Step("a_s,req", float(needed[best]) * CM2, "cm²/m", Text("the greatest of these")),
        resistance=Step("a_s,prov", layout.area * CM2, "cm²/m", str(layout)),
        rules=(MinedRule.LEAST_STEEL, Rule.CRACK),
    )
    if all(given):
        origin = GIVEN
    elif needed[best] > layout.area:
        origin = NONE_PASSES
    else:
        origin = check.id if best else SMALLEST
    return LiningLongitudinalBars(size=Size(layout, origin), clear=clear, restraint=float(restraint[best]), check=check)
