"""Where the grout body of an anchor lies: in one bearing layer, deep enough, and behind the active wedge."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Check, Figure, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.coefficients import active_slip_angle
from grundbau.calc.ground.soil import Soil
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.checks.deep_slip import zero_shear_depth
from grundbau.calc.walls.system.support_options import GroutedAnchors
from grundbau.calc.walls.system.system import Support


@dataclass(frozen=True)
class ActiveWedge:
    """Behind the wall, from a depth up to the surface; in each layer with its own slip angle ϑ_a in degrees."""

    statics: Statics
    foot: float

    def slip_angle(self, soil: Soil) -> float:
        loaded = self.statics.loaded
        layers = dict(zip(loaded.section.back.strata.soils, loaded.pressure.layers, strict=True))
        return active_slip_angle(soil.friction_angle, layers[soil].wall_friction)

    def width_at(self, depth: float) -> float:
        crossed = self.statics.loaded.section.back.strata.crossed(min(depth, self.foot), self.foot)
        return sum((bottom - top) / math.tan(math.radians(self.slip_angle(soil))) for soil, top, bottom in crossed)

    @property
    def points(self) -> list[Point]:
        back = self.statics.loaded.section.back
        kinks = [top for _, top, _ in back.strata.crossed(back.top, self.foot)][::-1]
        return [(self.width_at(depth), depth) for depth in (self.foot, *kinks)]


def active_wedge(statics: Statics) -> ActiveWedge:
    """From the deepest point of zero shear."""
    return ActiveWedge(
        statics, max(zero_shear_depth(statics.design, index) for index in range(len(statics.design.weights)))
    )


def grout_body_checks(statics: Statics, row: int, length: float) -> Iterator[Check]:
    """DIN EN 1537; EAB EB 44."""
    support = statics.loaded.wall.supports[row]
    yield _wedge_check(statics, support, length)
    yield _cover_check(statics.loaded, support, length)
    yield _bearing_layer_check(statics.loaded, support, length)


def _wedge_check(statics: Statics, support: Support, length: float) -> Check:
    """The grout body starts behind the active wedge: x ≥ x_a = Σ Δz / tan ϑ_a, in m."""
    wall, back, anchors = statics.loaded.wall, statics.loaded.section.back, support.anchors
    active, (x, z) = active_wedge(statics), support.point(length - anchors.bond_length)
    foot, width, wedge = active.foot, active.width_at(z), wall.elevated(*active.points)
    return wall.check(
        "grout_body_position",
        Text("Grout body behind the active wedge"),
        steps=(
            Step("z_F", wall.level(foot), "m", Text("level at which the wedge starts: zero shear, or the free foot")),
            Step("z", wall.level(z), "m", Text("level at which the grout body starts")),
            *(
                Step("ϑ_a", active.slip_angle(soil), "°", f"{soil.name}, Δz = {bottom - top:.3f} m")
                for soil, top, bottom in back.strata.crossed(min(z, foot), foot)
            ),
        ),
        action=Step("x_a", width, "m", Text("width of the wedge there, Σ Δz / tan ϑ_a")),
        resistance=Step("x", x, "m", Text("from the wall to the grout body")),
        figures=(Figure("wedge", wedge, Text("Active wedge")),) if len(set(wedge)) > 1 else (),
        member=anchors.name,
        rules=(Rule.GROUT_BODY,),
    )


def _cover_check(loaded: LoadedSection, support: Support, length: float) -> Check:
    """Enough soil lies over the centre of the grout body, and all of it lies in the known ground."""
    wall, back, anchors = loaded.wall, loaded.section.back, support.row_as(GroutedAnchors)
    xs, zs = np.array([support.point(s) for s in np.linspace(length - anchors.bond_length, length, 21)]).T
    covers = zs - back.depth_at(xs)
    outside = covers.min() <= 0 or zs[-1] > loaded.section.ground_bottom + 1e-9
    return wall.check(
        "grout_body_position",
        Text("Cover of the grout body"),
        reason=Text("The grout body leaves the ground that the model describes.") if outside else "",
        action=Step("c_min", anchors.least_cover, "m", Text("least cover")),
        resistance=Step("c", 0.0 if outside else covers[10], "m", Text("soil over the centre of the grout body")),
        member=anchors.name,
        rules=(Rule.GROUT_BODY,),
    )


def _bearing_layer_check(loaded: LoadedSection, support: Support, length: float) -> Check:
    """The required share of the grout body lies in one layer that is neither soft nor without grout friction."""
    wall, anchors = loaded.wall, support.row_as(GroutedAnchors)
    shares = [(part, soil.name) for soil, part in loaded.section.bond_in_soils(support, length) if is_bearing(soil)]
    within, name = max(shares, default=(0.0, Text("a bearing soil")))
    return wall.check(
        "grout_body_position",
        Text("Grout body in one bearing layer"),
        steps=(Step("l_r", anchors.bond_length, "m", Text("length of the grout body")),),
        action=Step(
            "l_min",
            anchors.least_in_layer / 100 * anchors.bond_length,
            "m",
            Text("{share:g} % of l_r", share=anchors.least_in_layer),
        ),
        resistance=Step("l", within, "m", Text("its length in {soil}", soil=name)),
        member=anchors.name,
        rules=(Rule.GROUT_BODY,),
    )


def is_bearing(soil: Soil) -> bool:
    return not soil.soft and soil.grout_friction != 0
