"""Checks of whole members: deflection and ductility."""

import itertools
from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.main_steel import MainSteel
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_SPAN_OVER_DEPTH = 35.0
_LEAST_DELTA = {"en": (0.64, 0.8), "env": (0.44, 1.25), "din": (0.85, 0.0)}
"""k_1 and k_2, by the family of codes."""


def deflection_checks(system: TunnelSystem, mesh: FrameMesh, main: MainSteel) -> Iterator[Check]:
    """l/d ≤ 35 in each span of the roof (DIN EN 1992-1-1, 7.4.2)."""
    section = system.section
    spans = [number for number, zone in enumerate(mesh.zones) if zone.place == "roof_span"]
    for zone, (first, second) in zip(spans, itertools.pairwise(section.walls), strict=True):
        span, depth = second.offset - first.offset, max(section.roof.thickness - float(main.bars.near[0, zone]), 0.01)
        yield system.check(
            "deflection",
            Text("Deflection, by the ratio of span to depth"),
            member=section.roof.name,
            steps=(
                Step("l", span, "m", Text("{zone}, between the axes", zone=mesh.zones[zone].name)),
                Step("d", depth, "m", Text("effective depth")),
            ),
            action=Step("l/d", span / depth, "", "l / d"),
            resistance=Step(Text("limit"), _SPAN_OVER_DEPTH, "", Text("as for a simply supported slab")),
            rules=(Rule.SLENDERNESS,),
        )


def ductility_checks(system: TunnelSystem, mesh: FrameMesh, main: MainSteel) -> Iterator[Check]:
    """The sections that shed moment must be able to rotate: δ ≥ max(k_1 + k_2·x/d; 0.7) (EN 1992-1-1, 5.5).

    The spans shed moment if the share is positive; otherwise all other zones do.
    """
    share = system.analysis.moment_redistribution / 100
    if not share:
        return
    shedding = np.array([zone.is_span if share > 0 else not zone.is_span for zone in mesh.zones])
    ratio = float(main.criteria.bending["persistent"].depth_ratio[int(share < 0), shedding[main.samples.zones]].max())
    constant, slope = _LEAST_DELTA[system.code.concrete.family]
    yield system.check(
        "redistribution",
        Text("Ductility for the redistribution of moments"),
        steps=(Step("x/d", ratio, "", Text("the greatest in the zones that shed moment")),),
        action=Step(
            "δ_min",
            max(constant + slope * ratio, 0.7),
            "",
            Text("{constant:g} + {slope:g}·x/d, at least 0.7", constant=constant, slope=slope),
        ),
        resistance=Step("δ", 1 - abs(share), "", Text("moment after over moment before")),
        rules=(Rule.MOMENT_REDISTRIBUTION,),
    )
