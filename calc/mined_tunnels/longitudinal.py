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
from grundbau.calc.mined_tunnels.ring_steel import FACES, RingSteel
from grundbau.calc.mined_tunnels.rules import MinedRule
from grundbau.calc.mined_tunnels.system import MinedSystem

RESTRAINED = 3.0
"""So far above the construction joint, the invert restrains the vault."""


@dataclass(frozen=True, kw_only=True)
class LiningLongitudinalBars:
    size: Size[BarLayout]
    clear: float
    """From the face to the first layer, in mm."""
    restraint: float
    check: Check


def longitudinal_bars(system: MinedSystem, ring: RingSteel, face: int | None) -> LiningLongitudinalBars:
    """Above the joint on one face; without a face, all the others."""
    materials, height, zones = system.lining_materials, system.profile.lining, ring.shell.zones
    given = system.bars.given("longitudinal" if face is None else f"restraint_{FACES[face]}")  # no text
    options, limit = layouts(*given), materials.crack_limit(earth=face == 1)
    clears = clear_depths(materials, options, max(size.value.depth for size in ring.sizes.values()))
    restraint = 0 * clears if face is None else restraint_steel(materials, height, limit, options, clears)
    main = max(float(ring.need(purpose, zone).max()) for zone in zones for purpose in ("uls", "crack"))
    needed = np.maximum(restraint, max(ring.shell.least, 0.2 * main))
    best = int(np.argmin(np.maximum(needed / [layout.area for layout in options], 1)))
    layout, clear = options[best], float(clears[best])
    check = system.check(
        "longitudinal_steel",
        Text("Longitudinal steel")
        if face is None
        else Text("Early restraint above the joint, {faces} face", faces=FACES[face]),
        member=ring.shell.name,
        steps=(
            Step("h", height, "m", "thickness"),
            Step("a_s,1", ring.shell.least * CM2, "cm²/m", Text("on each face")),
            Step("a_s,2", 0.2 * main * CM2, "cm²/m", Text("a fifth of the required main steel")),
            *(
                ()
                if face is None
                else restraint_steps(materials, height, limit, layout.centroid(clear), restraint[best])
            ),
        ),
        action=Step("a_s,req", float(needed[best]) * CM2, "cm²/m", Text("the greatest of these")),
        resistance=Step("a_s,prov", layout.area * CM2, "cm²/m", str(layout)),
        rules=(MinedRule.LEAST_STEEL, Rule.CRACK),
    )
    origin = GIVEN if all(given) else NONE_PASSES if needed[best] > layout.area else check.id if best else SMALLEST
    return LiningLongitudinalBars(size=Size(layout, origin), clear=clear, restraint=float(restraint[best]), check=check)
