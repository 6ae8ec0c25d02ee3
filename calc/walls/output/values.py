"""The headline values of a wall: the largest over all sections, stages and combinations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from grundbau.calc.base.results import Value
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.foot_checks import passive_friction
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.analysis.staged import StagedState
from grundbau.calc.walls.sizing.sizes import Sizes

_OF_SUPPORTS = ("support_force_permanent", "anchor_force_design", "strut_force_design")


def wall_values(
    sizes: Sizes, members: Mapping[str, Mapping[str, Value]], staged: Sequence[StagedState]
) -> dict[str, Value]:
    designs, built = sizes.verify.designs, sizes.built.value
    longest = max(designs, key=lambda design: design.required_length)
    beam, several = longest.embedment, len(designs) > 1

    def largest(
        label: Text, unit: str, of: Callable[[SectionDesign], np.ndarray], among: Sequence[SectionDesign] = designs
    ) -> Value:
        worst = max(among, key=lambda design: np.abs(of(design)).max())
        return Value(label, float(np.abs(of(worst)).max()), unit, where=worst.section.name if several else "")

    usual = [design for design in designs if not (design.section.is_variant and design.section.situation)]
    values = {
        built.size_key: replace(built.size, governed_by=sizes.built.governed_by, where=sizes.built.where),
        "length": sizes.length.as_value(Text("Wall length"), "m"),
        "toe_level": Value(Text("Level of the toe"), longest.wall.level(sizes.length.value), "m"),
        **built.values(),
        "wall_depth": Value(Text("Depth of the wall's section"), built.depth, "m", detail=True),
        "required_length": Value(
            Text("Length that the earth support requires"),
            longest.required_length,
            "m",
            where=longest.section.name if several else "",
        ),
        "embedment": Value(
            Text("Floor to theoretical foot"), (beam.statics if beam else longest.statics).embedment, "m"
        ),
        "fixity": Value(Text("Degree of fixity"), 100 * beam.fixity if beam else 0.0, "%"),
        "wall_friction_passive": Value(Text("Passive wall friction δ_p"), passive_friction(longest.statics), "deg"),
        "moment_design": largest(Text("Largest design moment"), "kNm/m", lambda d: d.forces.moment),
        "shear_design": largest(Text("Largest design shear force"), "kN/m", lambda d: d.forces.shear),
        "normal_design": largest(Text("Largest design normal force"), "kN/m", lambda d: d.forces.normal),
        "deflection": largest(
            Text("Largest deflection of the design model"), "mm", lambda d: 1e3 * d.deflection, usual
        ),
        "deflection_head": largest(Text("Its deflection at the head"), "mm", lambda d: 1e3 * d.deflection[:, 0], usual),
    }
    if staged:
        worst = max(staged, key=lambda state: np.abs(state.deflection).max())
        greatest, where = 1e3 * float(np.abs(worst.deflection).max()), worst.design.section.name if several else ""
        values["deflection_staged"] = Value(
            Text("Largest deflection on elasto-plastic springs"), greatest, "mm", where=where
        )
    for key in _OF_SUPPORTS:
        if found := [own[key] for own in members.values() if key in own]:
            values[key] = max(found, key=lambda value: value.value)
    return values
