"""The bars along the wall: a minimum, a fifth of the main bars, and early restraint of the stem."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, Size
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.restraint import clear_depths, restraint_steel, watertight_minimum
from grundbau.calc.concrete.service import restraint_force
from grundbau.calc.retaining_walls.main_bars import Face, given_layouts
from grundbau.calc.retaining_walls.system import POURS, CantileverSystem, Pour

_RESTRAINED_HEIGHT = 3.0


@dataclass(frozen=True)
class CantileverLongitudinalBars:
    """The same in both faces."""

    size: Size[BarLayout]
    clear: float
    """From the face to the first layer, in mm."""
    restraint: float
    """The steel that early restraint requires."""
    check: Check


def longitudinal_bars(system: CantileverSystem, pour: Pour, faces: Sequence[Face]) -> CantileverLongitudinalBars:
    """a_s ≥ max(min(0.002·h; 12 cm²/m); 0.2·a_s,main; a_s,restraint) (DIN EN 1992-2, 7.3.2, 9.3.1.1).

    The stem is cast onto the slab, which restrains it; the slab slides on its blinding.
    """
    materials, stem = system.materials, pour == "stem"
    height = system.thickness_at(system.stem - min(_RESTRAINED_HEIGHT, system.stem) / 2) if stem else system.slab
    limit, (options, fixed) = min(face.limit for face in faces), given_layouts(system, f"{pour}_longitudinal")
    main = max(face.layout.depth for face in faces)
    clears = clear_depths(materials, options, main)
    restraint = restraint_steel(materials, height, limit, options, clears) if stem else 0 * clears
    least, fifth = float(watertight_minimum(faces[0].height)), 0.2 * max(face.required for face in faces)
    needed = np.maximum(restraint, max(least, fifth))
    best = int(np.argmin(np.maximum(needed / [layout.area for layout in options], 1)))
    layout, strength = options[best], materials.early_strength
    cracking = (
        Step("h_r", height, "m", Text("mean thickness of the lowest 3 m")),
        Step("f_ct,eff", strength / 1e3, "MPa", Text("when the heat of hydration flows off")),
        Step(
            "F",
            float(restraint_force(height, strength)),
            "kN/m",
            Text("k·f_ct,eff·h_r/2; k is 0.8 up to 0.3 m, 0.5 from 0.8 m"),
        ),
        Step("d_1", layout.centroid(clears[best]), "m", Text("face to the centroid of the bars")),
        Step(
            "a_s,3",
            float(restraint[best]) * CM2,
            "cm²/m",
            Text("σ_s = F / a_s keeps cracks within {limit:g} mm", limit=limit),
        ),
    )
    check = system.check(
        "longitudinal_steel",
        Text("Longitudinal steel and early restraint, {member}", member=POURS[pour]),
        steps=(
            Step("h", faces[0].height, "m", Text("thickness")),
            Step("a_s,1", least * CM2, "cm²/m", Text("0.2 % of h, at most 12 cm²/m")),
            Step("a_s,2", fifth * CM2, "cm²/m", Text("a fifth of the required main steel")),
            *(cracking if stem else ()),
        ),
        action=Step("a_s,req", float(needed[best]) * CM2, "cm²/m", Text("the greatest of these")),
        resistance=Step("a_s,prov", layout.area * CM2, "cm²/m", str(layout)),
        rules=(Rule.CRACK,),
    )
    why = GIVEN if fixed else check.id if needed[best] <= layout.area else NONE_PASSES
    return CantileverLongitudinalBars(Size(layout, why), float(clears[best]), float(restraint[best]), check)
