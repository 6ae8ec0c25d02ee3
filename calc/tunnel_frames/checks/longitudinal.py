"""The bars along the tunnel: a minimum, a fifth of the main bars, and early restraint (ZTV-ING 5-2, 3.3.2)."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout, layouts
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.restraint import clear_depths, restraint_steel, restraint_steps, watertight_minimum
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.zones import FACE_NAMES, Zone
from grundbau.calc.tunnel_frames.checks.criteria import crack_limits
from grundbau.calc.tunnel_frames.checks.given_bars import given_bars
from grundbau.calc.tunnel_frames.checks.main_steel import MainSteel
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_REACH_OF_RESTRAINT = 4.0


@dataclass(frozen=True, kw_only=True)
class FrameLongitudinalBars:
    zone: Zone
    face: int
    layout: BarLayout
    clear: float
    """From the face to the first layer, in mm."""
    height: float
    limit: float
    """w_k in mm."""
    transverse: float
    """The main steel that is required."""
    restraint: float
    """The steel that early restraint requires."""

    @property
    def required(self) -> float:
        """a_s,req = max(min(0.002·h; 12 cm²/m); 0.2·a_s,main; a_s,restraint), in m²/m."""
        return max(float(watertight_minimum(self.height)), 0.2 * self.transverse, self.restraint)


class _LayoutCandidates(NamedTuple):
    """Arrays have an entry for each layout."""

    options: list[BarLayout]
    areas: np.ndarray
    clears: np.ndarray
    restraint: np.ndarray


def _restrained(system: TunnelSystem, zone: Zone) -> bool:
    """Walls are cast onto the base, and the roof onto the walls; the base slides on its foil."""
    if system.code.concrete.family == "din" or zone.kind == "base":
        return False
    if zone.kind != "roof":
        return zone.start < _REACH_OF_RESTRAINT
    return any(
        max(wall.left - zone.end, zone.start - wall.right) < _REACH_OF_RESTRAINT for wall in system.section.walls
    )


def longitudinal_bars(system: TunnelSystem, mesh: FrameMesh, main: MainSteel) -> list[FrameLongitudinalBars]:
    """The lightest that suffice: for each zone those of the inner face, then those of the outer one."""
    limits = crack_limits(system, mesh)

    @cache
    def candidates(
        sizes: tuple[float | None, float | None, int | None],
        main_depth: float,
        height: float,
        limit: float,
        restrained: bool,
    ) -> _LayoutCandidates:
        options = layouts(*sizes)
        clears = clear_depths(system.materials, options, main_depth)
        restraint = restraint_steel(system.materials, height, limit, options, clears) if restrained else 0 * clears
        return _LayoutCandidates(options, np.array([a.area for a in options]), clears, restraint)

    chosen = []
    for (number, zone), face in itertools.product(enumerate(mesh.zones), (0, 1)):
        bars = given_bars(system, mesh, "longitudinal", number, face)
        height = float(mesh.height[mesh.zone == number].max())
        limit, transverse = float(limits[face, number]), float(main.required[face, number])
        options, areas, clears, restraint = candidates(
            (bars.diameter, bars.spacing, bars.layers),
            main.layouts[face][number].depth,
            height,
            limit,
            _restrained(system, zone),
        )
        needed = np.maximum(restraint, max(watertight_minimum(height), 0.2 * transverse))
        best = int(np.argmin(np.maximum(needed / areas, 1)))
        chosen.append(
            FrameLongitudinalBars(
                zone=zone,
                face=face,
                layout=options[best],
                clear=float(clears[best]),
                height=height,
                limit=limit,
                transverse=transverse,
                restraint=float(restraint[best]),
            )
        )
    return chosen


def longitudinal_checks(system: TunnelSystem, chosen: list[FrameLongitudinalBars]) -> Iterator[Check]:
    """a_s,req ≤ a_s,prov in cm²/m, for the greatest of the three demands (ZTV-ING 5-2, 3.3.2)."""
    for bars in chosen:
        near = bars.layout.centroid(bars.clear)
        restraint = restraint_steps(system.materials, bars.height, bars.limit, near, bars.restraint)
        yield system.check(
            "longitudinal_steel",
            Text("Longitudinal steel and early restraint"),
            member=bars.zone.member,
            steps=(
                Step(
                    "h", bars.height, "m", Text("{zone}, {face} face", zone=bars.zone.name, face=FACE_NAMES[bars.face])
                ),
                Step(
                    "a_s,1", float(watertight_minimum(bars.height)) * CM2, "cm²/m", Text("0.2 % of h, at most 12 cm²/m")
                ),
                Step("a_s,2", 0.2 * bars.transverse * CM2, "cm²/m", Text("a fifth of the required main steel")),
                *(restraint if bars.restraint else ()),
            ),
            action=Step("a_s,req", bars.required * CM2, "cm²/m", Text("the greatest of these")),
            resistance=Step("a_s,prov", bars.layout.area * CM2, "cm²/m", str(bars.layout)),
            rules=(Rule.CRACK,),
        )
