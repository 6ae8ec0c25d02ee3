"""The frame of a block as a static system, for other programs."""

import itertools
import math

import numpy as np

from grundbau.calc.base.results import StaticSystem, SystemMember
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign


def static_system(design: BlockDesign) -> StaticSystem:
    """One member for each straight run of elements in a zone, at the block's mean level."""
    mesh, system, members = design.mesh, design.system, []
    level, moment = system.ground_level - float(np.mean(design.block.depths)), design.envelopes["persistent"].moment
    runs: dict[tuple[int, float, float], list[int]] = {}
    for element, (zone, direction) in enumerate(zip(mesh.element_zone, mesh.directions.round(6), strict=True)):
        runs.setdefault((zone, *direction), []).append(element)
    for (number, *direction), elements in runs.items():
        zone, ordered = mesh.zones[number], sorted(elements, key=lambda e: mesh.position[2 * e] @ direction)
        points = list(itertools.chain.from_iterable((2 * e, 2 * e + 1) for e in ordered))
        (x0, y0), (x1, y1) = mesh.position[[points[0], points[-1]]].tolist()
        along = (mesh.position[points] - (x0, y0)) @ direction
        members.append(
            SystemMember(
                name=Text("{zone}, chamfer", zone=zone.full_name) if all(direction) else zone.full_name,
                start=(x0, y0 + level),
                end=(x1, y1 + level),
                bending_stiffness=system.materials.modulus * float(mesh.stiff_height[elements].min()) ** 3 / 12,
                moments=np.column_stack([along, moment[points].min(axis=1), moment[points].max(axis=1)]),
                bedding=(system.analysis.subgrade_modulus or math.inf) if zone.kind == "base" else 0.0,
            )
        )
    return StaticSystem(members=tuple(members))
