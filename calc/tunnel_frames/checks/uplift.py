"""The frame as a whole against uplift."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grundbau.calc.base.diagram import merged
from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.ground.ground import FAR, WATER, Side
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.analysis.ground_pressures import roof_cover, water_round_frame
from grundbau.calc.tunnel_frames.checks.outcomes import FrameCheck
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_WEIGHT_MARGIN = 1.0
"""By which the lower unit weights of concrete and fill lie under the usual ones, in kN/m³."""


def uplift_checks(system: TunnelSystem, depth: float) -> Iterator[FrameCheck]:
    """Under the highest water: with the road fill, and as an accidental situation without it."""
    water = min((water for _, water in system.waters if water is not None), default=FAR)
    water = given(water_round_frame(system, water), FAR)
    if water >= depth - system.section.bottom:
        return
    frame = _SubmergedFrame(system, depth, water)
    yield FrameCheck(_check_uplift(frame, "persistent"))
    if frame.gross and frame.fill_area:
        yield FrameCheck(_check_uplift(frame, "accidental"), "without_fill")
    yield from map(FrameCheck, _warn_of_floating_uncovered(frame))


@dataclass(frozen=True, eq=False)
class _SubmergedFrame:
    """Its characteristic vertical forces, in kN/m."""

    system: TunnelSystem
    depth: float
    """Of the top of the base."""
    water: float
    """The depth of the water table."""

    @property
    def gross(self) -> bool:
        """Whether the water on the roof counts as a weight, and unit weights are the lower ones (DIN 1054, 10.2).

        Code sets without geotechnical rules take the net buoyancy and the usual unit weights.
        """
        return self.system.code.geotechnical

    @property
    def width(self) -> float:
        return self.system.section.right - self.system.section.left

    @property
    def head(self) -> float:
        """h_w, above the underside of the base."""
        return self.depth - self.system.section.bottom - self.water

    def lower(self, unit_weight: float) -> float:
        return unit_weight - _WEIGHT_MARGIN if self.gross else unit_weight

    @property
    def fill_area(self) -> float:
        section, thickness = self.system.section, self.system.actions.fill_thickness
        haunches = (section.haunch(section.base, wall) for wall in section.walls)
        displaced = sum(haunch.length * min(haunch.depth, thickness) for haunch in haunches)
        return thickness * sum(right - left for left, right in section.cells) - displaced

    @cached_property
    def _ground(self) -> Side:
        return Side(self.system.strata, ((0.0, 0.0),), self.water)

    def _on_roof(self, pressure_at: Callable[[np.ndarray], np.ndarray]) -> float:
        """The resultant of a pressure that depends on the depth."""
        corners, heights = np.array(self.system.section.top_surface).T
        xs = merged(*(np.linspace(a, b, 21) for a, b in itertools.pairwise(corners)))
        pressures = pressure_at(self.depth - np.interp(xs, corners, heights))
        return float((pressures[1:] + pressures[:-1]) @ np.diff(xs) / 2)

    @cached_property
    def _cover(self) -> tuple[float, float]:
        """The effective weight of the soil on the roof, and that of the water. No load of the site counts."""
        system = self.system
        if system.profile:
            cover = roof_cover(system, system.profile, self.depth, self.water, lower=self.gross)
            return float(cover.soil.area()), float(cover.water.area())
        weights = system.strata.unit_weights(self.water, lower=self.gross).between(0, FAR)
        return self._on_roof(weights.area), self._on_roof(self._ground.pore_pressure)

    def lift(self) -> Step:
        below = float(self._ground.pore_pressure(self.depth - self.system.section.bottom)) * self.width
        if self.gross:
            return Step("A_k", below, "kN/m", f"γ_w·h_w·B = {WATER:g} kN/m³ × {self.head:.3f} m × {self.width:.3f} m")
        origin = Text("{unit_weight:g} kN/m³ × displaced volume", unit_weight=WATER)
        return Step("A_k", below - self._cover[1], "kN/m", origin)

    def weights(self, *, with_fill: bool) -> Iterator[Step]:
        system, area = self.system, self.system.section.area
        concrete, fill = self.lower(UNIT_WEIGHT), self.lower(system.actions.fill_unit_weight)
        origin = Text("{area:.2f} m² of concrete at {unit_weight:g} kN/m³", area=area, unit_weight=concrete)
        yield Step("G_c", concrete * area, "kN/m", origin)
        origin = Text("fill at {unit_weight:g} kN/m³; none if accidental", unit_weight=fill)
        yield Step("G_f", fill * self.fill_area if with_fill else 0.0, "kN/m", origin)
        cover, water = self._cover
        if self.gross:
            yield Step("G_s", cover, "kN/m", Text("effective weight of the cover, with the lower unit weights"))
            yield Step("G_w", water, "kN/m", Text("water on the roof"))
        else:
            yield Step("G_s", cover, "kN/m", Text("effective weight of the cover"))


def _check_uplift(frame: _SubmergedFrame, kind: str) -> Check:
    """γ_G,dst·A_k + F_d ≤ γ_G,stb·Σ G, in kN/m, without friction on the walls (DIN EN 1997-1, 2.4.7.4 and 10.2)."""
    system, factors = frame.system, frame.system.factors(kind)
    lift, weights = frame.lift(), list(frame.weights(with_fill=kind == "persistent"))
    raising, holding = factors["gamma_G_dst"], factors["gamma_G_stb"]
    variable = max(factors["gamma_Q"], factors.factors.get("gamma_Q_dst", 0.0))
    own = raising * _upward_loads(system, "permanent") + variable * _upward_loads(system, "variable")
    upwards = [Step("F_d", own, "kN/m", Text("own loads that act upwards, with γ_G,dst and γ_Q"))] if own else []
    level = system.ground_level - frame.water
    return system.check(
        "uplift",
        Text("Uplift") if kind == "persistent" else Text("Uplift, without the fill"),
        steps=(lift, *upwards, *weights, factors.step("gamma_G_dst"), factors.step("gamma_G_stb")),
        action=Step("A_d", raising * lift.value + own, "kN/m", "γ_G,dst·A_k" + (" + F_d" if own else "")),
        resistance=Step("G_d", holding * sum(step.value for step in weights), "kN/m", "γ_G,stb·Σ G"),
        combination=system.labelled(Text("{situation}, water at {level:+.2f} m", situation=factors.label, level=level)),
        rules=(Rule.FRAME_UPLIFT,),
    )


def _upward_loads(system: TunnelSystem, action: str) -> float:
    """The sum of the user's load cases of one action that lift the frame, in kN/m. Those that hold it are left out."""
    lifts = []
    for load in (load for load in system.loads if load.action == action and (load.on_slab or load.direction == "down")):
        force = float(system.pressure_of(load).area()) * max(len(load.sides), 1)
        lifts.append(force if load.upward else -force)
    return sum(lift for lift in lifts if lift > 0)


def _warn_of_floating_uncovered(frame: _SubmergedFrame) -> Iterator[Check]:
    """The bare frame stays down up to h_w = γ_G,stb·G_c / (γ_G,dst·γ_w·B), in m."""
    section, factors = frame.system.section, frame.system.factors("persistent")
    holding = factors["gamma_G_stb"] * frame.lower(UNIT_WEIGHT) * section.area
    head = holding / (factors["gamma_G_dst"] * WATER * frame.width)
    if head < min(frame.head, section.top - section.bottom):
        reason = Text(
            "The bare frame would float: until it is covered, the water must stay below {head:.2f} m above the "
            "underside of the base.",
            head=head,
        )
        yield frame.system.check("uplift_construction", Text("Uplift before the cover is placed"), reason=reason)
