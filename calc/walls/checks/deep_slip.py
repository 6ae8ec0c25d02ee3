"""The deep slip plane after Kranz (EAB EB 44). Strengths are characteristic, weights effective."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.coefficients import active_slip_angle
from grundbau.calc.ground.ground import Side
from grundbau.calc.stability.kranz import KranzSlices
from grundbau.calc.walls.analysis.labels import combination_label, factored_parts
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE, WATER
from grundbau.calc.walls.analysis.statics import Statics, WallState
from grundbau.calc.walls.checks.earth_force_behind import force_from_behind
from grundbau.calc.walls.system.system import Support, WallSystem

_TITLE = Text("Deep slip plane")
_POSSIBLE_FORCE = "[E_2h − E_1h + Σ(K·cos ϑ + (G + P − K·sin ϑ)·T) − E_2v·T_1 + E_1v·T_n] / (cos α + T_1·sin α)"


def deep_slip_check(statics: Statics, row: int, lengths: Sequence[float]) -> Check:
    """A_d ≤ η_a·R_A,k / γ_R,e along the anchors of one row, in kN/m (DIN 1054, A 9.7.9; EAB EB 44).

    It is that of the worst combination. ``lengths`` has one for each support.
    """
    loaded, wall = statics.loaded, statics.loaded.wall
    corner = wall.supports[row].block_corner(lengths[row])
    cover = corner[1] - float(loaded.section.back.depth_at(corner[0]))
    if cover < 0.1 or corner[1] > loaded.section.ground_bottom:
        return _without_block(statics, row)
    increased = "BS-P" if wall.earth_pressure.at_rest_share > 0 else None
    state = statics.state(wall.factors(loaded.section, wall.analysis.deep_slip_situation or increased))
    behind = force_from_behind(loaded, corner)
    blocks = (_kranz_block(state, index, corner, behind) for index in range(len(state.weights)))
    return governing(*(_block_check(state, index, block, row, lengths) for index, block in enumerate(blocks)))


def _without_block(statics: Statics, row: int) -> Check:
    support, force = statics.loaded.wall.supports[row], statics.design.reactions.supports[:, row].max()
    if support.is_tie:
        reason = Text("The plate lies outside the ground that the model describes.")
    else:
        reason = Text("The centre of the grout body lies outside the ground that the model describes.")
    return statics.loaded.wall.check(
        "deep_slip",
        _TITLE,
        member=support.row.name,
        reason=reason,
        action=Step("A_d", force, "kN/m", Text("horizontal anchor force")),
        resistance=Step("R_A,d", 0.0, "kN/m", Text("no block")),
    )


def zero_shear_depth(state: WallState, combination: int) -> float:
    """Where the plane starts: at the point of zero shear below the floor, which is the foot itself if that is free."""
    depths, shear, floor = state.statics.depths, state.shear[combination], state.statics.loaded.section.floor
    start, noise = int(np.where(depths > floor, shear, np.inf).argmin()), 1e-6 * np.abs(shear).max()
    turned = start + np.flatnonzero(shear[start:] > noise)
    if shear[start] > -noise and turned.size:  # the soil does not hold this foot from the front
        return floor
    if not turned.size:
        return state.statics.foot
    pair = slice(turned[0] - 1, turned[0] + 1)
    return max(float(np.interp(0, shear[pair], depths[pair])), floor)


@dataclass(frozen=True, kw_only=True, eq=False)
class _Block:
    """The soil above the plane from F on the wall to D at the anchorage. Forces are characteristic, in kN/m."""

    foot: float
    """The depth of F."""
    corner: Point
    """D"""
    slices: KranzSlices
    pushing: float
    """The horizontal loads on it."""
    behind: tuple[float, float]
    """E_1h and E_1v on the vertical above D."""
    on_wall: tuple[float, float]
    """E_2h and E_2v down to F."""

    def divisor(self, angle: float) -> float:
        """cos α + T_1·sin α: from a horizontal force on the block to that of an anchor."""
        return max(math.cos(angle) + math.sin(angle) * self.slices.tilt[0], 0.0)

    def possible_anchor_force(self, angle: float) -> float:
        """R_A,k = (E_2h − E_1h − H + Σ slices − E_2v·T_1 + E_1v·T_n) / (cos α + T_1·sin α)"""
        (e_1h, e_1v), (e_2h, e_2v), tilt = self.behind, self.on_wall, self.slices.tilt
        held = e_2h - e_1h - self.pushing + self.slices.resistance - e_2v * tilt[0] + e_1v * tilt[-1]
        return held / self.divisor(angle) if self.divisor(angle) > 1e-3 else 0.0


def _kranz_block(state: WallState, combination: int, corner: Point, behind: np.ndarray) -> _Block:
    loaded, foot = state.statics.loaded, zero_shear_depth(state, combination)
    back, present = loaded.section.back, loaded.combinations.present[combination]
    inclination, (xs, zs) = math.atan2(foot - corner[1], corner[0]), _layer_changes(back, foot, corner)
    soils = [back.strata.soil_at(z) for z in (zs[:-1] + zs[1:]) / 2]
    tilt = np.tan(np.minimum(np.radians([soil.friction_angle for soil in soils]) - inclination, math.radians(89)))
    weights = back.weight_above(xs[:-1], zs[:-1], xs[1:], zs[1:])
    loads, pushing = _loads_on_slices(loaded, present, xs, zs, tilt)
    without_water = present * (np.arange(len(present)) != WATER)
    return _Block(
        foot=foot,
        corner=corner,
        slices=KranzSlices(inclination, soils, np.diff(xs), weights, loads, tilt),
        pushing=pushing,
        behind=tuple(present @ behind),
        on_wall=tuple(without_water @ loaded.pressure_above(foot)),
    )


def _layer_changes(back: Side, foot: float, corner: Point) -> tuple[np.ndarray, np.ndarray]:
    """x and z of the points at which the plane changes its layer, both ends included."""
    shares = [(z - foot) / (corner[1] - foot) for z in back.strata.bottoms[:-1] if (z - foot) * (z - corner[1]) < 0]
    along = np.array([0.0, *sorted(shares), 1.0])
    return along * corner[0], foot + along * (corner[1] - foot)


def _loads_on_slices(
    loaded: LoadedSection, present: np.ndarray, xs: np.ndarray, zs: np.ndarray, tilt: np.ndarray
) -> tuple[np.ndarray, float]:
    """P on each slice, and the horizontal loads on all. A variable load is unfavourable where ϑ exceeds φ′."""
    shares = dict(zip((a.name for a in loaded.actions[FIRST_VARIABLE:]), present[FIRST_VARIABLE:], strict=True))
    vertical, horizontal, always = np.zeros_like(tilt), 0.0, loaded.wall.analysis.deep_slip_loads == "always"
    for load in loaded.section.back.loads:
        widths = load.above(xs[:-1], zs[:-1], xs[1:], zs[1:]) * (shares[load.name] if load.variable else 1.0)
        forces = load.magnitude * widths
        vertical += forces if always or not load.variable else np.where(tilt < 0, forces, 0.0)
        horizontal += load.horizontal * widths.sum()
    return vertical, horizontal


def _share_in_block(other: Support, length: float, back: Side, block: _Block) -> float:
    """Of a grout body, above the deep slip plane or in the active wedge behind the block (Ranke and Ostermayer)."""
    bond, foot, (x, z) = other.anchors.bond_length, block.foot, block.corner
    xs, zs = np.array([other.point(length - bond * (n + 0.5) / 40) for n in range(40)]).T
    rise = math.tan(math.radians(active_slip_angle(back.strata.soil_at(z).friction_angle, 0.0)))
    planes = np.where(xs <= x, foot + (z - foot) * xs / x, z - (xs - x) * rise)
    return float(np.mean(zs <= planes + 1e-9))


def _other_rows(
    loaded: LoadedSection, block: _Block, row: int, lengths: Sequence[float], forces: np.ndarray
) -> Iterator[Step]:
    """A_d,i of each other row of anchors: what it adds to the block, turned into the direction of this row."""
    supports = loaded.wall.supports
    for number in (number for number in loaded.rows if number != row and supports[number].is_anchor):
        other = supports[number]
        share = _share_in_block(other, lengths[number], loaded.section.back, block)
        turned = max(1 + math.tan(other.angle) * block.slices.tilt[0], 0.0) / max(
            block.divisor(supports[row].angle), 1e-3
        )
        formula = Text(
            '"{row}", {share:.0%} in the block: A_h,d·(1 + T_1·tan α_i) / (cos α + T_1·sin α)',
            row=other.row.name,
            share=share,
        )
        yield Step("A_d,i", share * max(forces[number], 0.0) * turned, "kN/m", formula)


def _spacing_factor(support: Support) -> Step:
    """η_a = l_r / (2·a) ≤ 1: grout bodies that lie further apart than half their length move less soil."""
    if support.is_tie:
        return Step("η_a", 1.0, "", Text("1 for tie rods"))
    bond, spacing = support.anchors.bond_length, support.spacing
    formula = Text(
        "l_r / (2·a), at most 1; l_r = {bond_length:g} m, a = {spacing:g} m", bond_length=bond, spacing=spacing
    )
    return Step("η_a", min(bond / (2 * spacing), 1.0), "", formula)


def _block_steps(wall: WallSystem, support: Support, block: _Block) -> Iterator[Step]:
    slices, (x, z), (e_1h, e_1v), (e_2h, e_2v) = block.slices, block.corner, block.behind, block.on_wall
    start = Text("level at which the plane leaves the wall: zero shear, or the free foot")
    end, loads = Text("centre of the grout body, from the wall"), Text("loads on it")
    if support.is_tie:
        end = Text("foot of the anchor wall; for single plates, half their clear distance in front of them")
    if wall.analysis.deep_slip_loads != "always":
        loads = Text("loads on it; variable ones only where they are unfavourable")
    yield Step("z_F", wall.level(block.foot), "m", start)
    yield Step("x_D", x, "m", end)
    yield Step("z_D", wall.level(z), "m", Text("its level"))
    yield Step("ϑ", math.degrees(slices.inclination), "°", Text("inclination of the plane"))
    yield Step("α", support.inclination, "°", Text("inclination"))
    yield Step("G", slices.weights.sum(), "kN/m", Text("effective weight of the block"))
    yield Step("P", slices.loads.sum(), "kN/m", loads)
    if block.pushing:
        yield Step("H", block.pushing, "kN/m", Text("horizontal loads on it, which add to E_1h"))
    yield Step("K", slices.cohesion.sum(), "kN/m", Text("cohesion along the plane"))
    yield Step("E_1h", e_1h, "kN/m", Text("earth force on the vertical above D"))
    yield Step("E_1v", e_1v, "kN/m", Text("its vertical component, with δ = β"))
    yield Step("E_2h", e_2h, "kN/m", Text("earth force on the wall down to F"))
    yield Step("E_2v", e_2v, "kN/m", Text("its vertical component"))


def _block_figure(loaded: LoadedSection, block: _Block) -> Figure:
    back, end = loaded.section.back, block.corner[0]
    surface = [*((x, z) for x, z in back.surface if x < end), (end, back.depth_at(end))]
    return Figure(
        "body", loaded.wall.elevated((0, block.foot), *surface, block.corner), Text("Kranz block"), closed=True
    )


def _block_check(state: WallState, combination: int, block: _Block, row: int, lengths: Sequence[float]) -> Check:
    loaded, forces = state.statics.loaded, state.reactions.supports[combination]
    wall, support = loaded.wall, loaded.wall.supports[row]
    possible, spacing = block.possible_anchor_force(support.angle), _spacing_factor(support)
    others = list(_other_rows(loaded, block, row, lengths, forces))
    force = forces[row] / math.cos(support.angle) + sum(step.value for step in others)
    return wall.check(
        "deep_slip",
        _TITLE,
        member=support.row.name,
        steps=(
            *_block_steps(wall, support, block),
            Step("R_A,k", possible, "kN/m", _POSSIBLE_FORCE),
            spacing,
            state.factors.step("gamma_R_e"),
            *factored_parts("A_h,k", lambda parts: parts.reactions.supports[:, row], state, combination),
            *others,
        ),
        action=Step("A_d", force, "kN/m", "Σ γ·A_h,k / cos α" + (" + Σ A_d,i" if others else "")),
        resistance=Step("R_A,d", spacing.value * possible / state.factors["gamma_R_e"], "kN/m", "η_a·R_A,k / γ_R,e"),
        combination=combination_label(state, combination),
        tables=(block.slices.table(),),
        figures=(_block_figure(loaded, block),),
        rules=(
            Rule.DEEP_SLIP,
            *([Rule.DEEP_SLIP_ROWS] if others else []),
            *([Rule.DEEP_SLIP_LAYERS] if len(set(block.slices.soils)) > 1 else []),
        ),
    )
