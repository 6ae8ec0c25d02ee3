"""Water that flows round the toe: its pressures, hydraulic heave, and uplift of a tight layer below the toe."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import WATER
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.system.system import Flow, Seal, WallSection, WallSystem
from grundbau.calc.water.seepage import Seepage, SeepageDomain, solve_seepage, tight_bottoms
from grundbau.calc.water.uplift import against_uplift


def has_flow(section: WallSection) -> bool:
    """Whether the water behind the wall stands higher than in the pit."""
    outer, inner = section.back.water, section.pit.water
    return outer is not None and inner is not None and inner - outer > 1e-6


class _FlowLevels(NamedTuple):
    """The depths at which the water enters the soil and leaves it, and the difference of its levels; in m."""

    inlet: float
    outlet: float
    difference: float


def _flow_levels(section: WallSection) -> _FlowLevels:
    outer, inner = given(section.back.water, 0.0), given(section.pit.water, 0.0)
    return _FlowLevels(max(outer, section.back.top), max(inner, section.floor), inner - outer)


def _unknown_permeabilities(section: WallSection) -> str:
    """Empty if all are known, or if the water passes only one soil."""
    soils = {soil for soil, _, _ in section.pit.strata.crossed(_flow_levels(section).inlet, section.ground_bottom)}
    unknown = sorted(soil.name for soil in soils if soil.permeability is None)
    if len(soils) > 1 and unknown:
        return Text("The permeability of {soils} is needed.", soils=", ".join(unknown))
    return ""


def obstacle_to_seepage(section: WallSection, length: float) -> str:
    """Why the flow cannot be solved; empty if it can."""
    if length < _flow_levels(section).outlet + 0.05:
        return Text("The wall ends above the water level in the pit; the drawdown needs a design of its own.")
    return _unknown_permeabilities(section)


def _permeability(section: WallSection) -> Diagram:
    return section.pit.strata.profile(given(soil.permeability, 1.0) for soil in section.pit.strata.soils)


def _seepage(section: WallSection, length: float) -> Seepage:
    outer_top, inner_top, _ = _flow_levels(section)
    base = max(section.ground_bottom, 2 * length)
    domain = SeepageDomain(
        permeability=_permeability(section),
        toe=length,
        base=base,
        outer_top=outer_top,
        inner_top=inner_top,
        half_width=section.half_width,
        outer_width=3 * base,
    )
    return solve_seepage(domain)


def flow_round(section: WallSection, length: float) -> Flow:
    """The pore pressures in kPa that steady flow round a wall of that length adds on its faces."""
    seepage, (outer_top, inner_top, difference) = _seepage(section, length), _flow_levels(section)

    def excess(top: float, *, inside: bool) -> Diagram:
        # Few depths keep the diagram short; the head has its kinks at the toe and at layer boundaries.
        kinks = [bottom for bottom in section.pit.strata.bottoms if bottom > top]
        points = merged(top + (length - top) * np.array([0, 0.25, 0.5, 0.75, 0.9, 0.97, 1, 1.1, 1.5, 2, 4]), kinks)
        heads = seepage.beside_wall(points, top, inside=inside)
        return Diagram.through(points, WATER * difference * (heads if inside else heads - 1))

    return Flow(back=excess(outer_top, inside=False), pit=excess(inner_top, inside=True))


def water_checks(wall: WallSystem, section: WallSection, length: float) -> Iterator[Check]:
    built = wall.constructions[0]
    if not built.tight:
        yield from _leakage_checks(wall, section)
    if not has_flow(section) or built.piles:
        return
    if section.seal:
        yield from _sealing_base_checks(wall, section, section.seal, length)
        return
    outlet = _flow_levels(section).outlet
    boundaries = [bottom for bottom in section.pit.strata.bottoms[:-1] if bottom > outlet + 1e-6]
    yield _worst_heave(wall, section, length, [depth for depth in boundaries if depth < length])
    yield from _tight_layer_checks(wall, section, [depth for depth in boundaries if depth >= length])


def _leakage_checks(wall: WallSystem, section: WallSection) -> Iterator[Check]:
    """A wall that is not tight fails if the groundwater stands above the floor and the pit's water (EAB EB 58)."""
    outer = section.back.water
    if outer is not None and outer < min(section.floor, given(section.pit.water, section.floor)) - 1e-6:
        yield wall.check(
            "water_behind_lagging",
            Text("Water behind a wall that is not tight"),
            reason=Text(
                "Water would flow through it and carry soil along. Lower the groundwater, or take a tight wall."
            ),
            action=Step("h_w", section.floor - outer, "m", Text("groundwater above the floor")),
            resistance=Step("h_lim", 0.0, "m", Text("that it can hold")),
        )


def _sealing_base_checks(wall: WallSystem, section: WallSection, seal: Seal, length: float) -> Iterator[Check]:
    yield wall.check(
        "uplift",
        Text("Wall down to the sealing base"),
        member=seal.name,
        action=Step("z_seal", seal.bottom, "m", Text("its underside, below the wall's head")),
        resistance=Step("L", length, "m", Text("length of the wall")),
    )
    yield replace(_uplift_check(wall, section, seal.bottom), title=Text("Uplift of the sealing base"), member=seal.name)


def _worst_heave(wall: WallSystem, section: WallSection, length: float, boundaries: Sequence[float]) -> Check:
    """Of the bodies down to the toe and to those boundaries of layers."""
    if reason := obstacle_to_seepage(section, length):
        return wall.check("hydraulic_heave", Text("Hydraulic heave"), reason=reason)
    seepage = _seepage(section, length)
    return governing(*(_hydraulic_heave_check(wall, section, seepage, depth) for depth in (length, *boundaries)))


def _tight_layer_checks(wall: WallSystem, section: WallSection, boundaries: Sequence[float]) -> Iterator[Check]:
    """The worst uplift at those boundaries below the toe under which the soil is more permeable."""
    if boundaries and (reason := _unknown_permeabilities(section)):
        yield wall.check("uplift", _uplift_title(wall), reason=reason)
    elif tight := tight_bottoms(_permeability(section), _flow_levels(section).outlet, boundaries):
        yield governing(*(_uplift_check(wall, section, depth) for depth in tight))


def _uplift_title(wall: WallSystem) -> Text:
    return (
        Text("Uplift of a tight layer under the pit")
        if wall.in_a_pit
        else Text("Uplift of a tight layer in front of the wall")
    )


def _effective_weight(section: WallSection, depth: float) -> float:
    """Of the soil between the floor and a depth, with the lower unit weights, in kPa."""
    return float(section.pit.strata.unit_weights(section.pit.water, lower=True).between(section.floor, depth).area())


def _hydraulic_heave_check(wall: WallSystem, section: WallSection, seepage: Seepage, depth: float) -> Check:
    """γ_H·S_k ≤ γ_G,stb·G′_k in kN/m, on Terzaghi and Peck's body with its base at a depth (DIN EN 1997-1, 10.3).

    The body is half as wide as it is deep, and S_k = γ_w·h_m·b for the mean excess head h_m at its base.
    """
    factors, floor, difference = wall.factors(section), section.floor, _flow_levels(section).difference
    width = min((depth - floor) / 2, section.half_width)
    head = difference * seepage.mean_head(depth, width)
    favourable = all(soil.favourable_in_heave for soil, _, _ in section.pit.strata.crossed(floor, depth))
    if favourable:
        gamma, kind = factors["gamma_H_favourable"], Text("{situation}, favourable soil", situation=factors.label)
    else:
        gamma, kind = factors["gamma_H_unfavourable"], Text("{situation}, unfavourable soil", situation=factors.label)
    weight = _effective_weight(section, depth) * width
    of_width = Text("half the width of the pit") if wall.in_a_pit else Text("width of the ground in front")
    of_depth = Text("depth of the body: to the toe or to a layer boundary, whichever is worse")
    body = wall.elevated((0, floor), (-width, floor), (-width, depth), (0, depth))
    return wall.check(
        "hydraulic_heave",
        Text("Hydraulic heave"),
        steps=(
            Step("ΔH", difference, "m", Text("difference of the water levels")),
            Step("B/2", section.half_width, "m", of_width),
            Step("t", depth - floor, "m", of_depth),
            Step("b", width, "m", Text("t / 2, at most B/2")),
            Step("h_m", head, "m", Text("mean excess head at the body's base, from the seepage solution")),
            Step("S_k", WATER * head * width, "kN/m", f"γ_w·h_m·b, γ_w = {WATER:g} kN/m³"),
            Step("G′_k", weight, "kN/m", Text("b·Σ γ·Δz with the lower unit weights, buoyant under water")),
            Step("γ_H", gamma, "", kind),
            factors.step("gamma_G_stb"),
        ),
        action=Step("S_d", gamma * WATER * head * width, "kN/m", "γ_H·S_k"),
        resistance=Step("G′_d", factors["gamma_G_stb"] * weight, "kN/m", "γ_G,stb·G′_k"),
        combination=factors.label,
        figures=(Figure("prism", body, Text("Heave body"), closed=True),),
        rules=(Rule.HEAVE,),
    )


def _uplift_check(wall: WallSystem, section: WallSection, depth: float) -> Check:
    """γ_G,dst·u_k ≤ γ_G,stb·g_k in kPa at a depth, under the outer water level (DIN EN 1997-1, 10.2)."""
    factors, pressure = wall.factors(section), float(section.back.pore_pressure(depth))
    weight = _effective_weight(section, depth) + float(section.pit.pore_pressure(depth))
    if (seal := section.seal) and (top := max(seal.top, section.floor)) < depth:
        total = [_effective_weight(section, z) + float(section.pit.pore_pressure(z)) for z in (top, depth)]
        weight += seal.unit_weight * (depth - top) - (total[1] - total[0])
    return wall.check(
        "uplift",
        _uplift_title(wall),
        **against_uplift(
            factors,
            Step("u_k", pressure, "kPa", Text("water pressure there from the outer water level")),
            Step("g_k", weight, "kPa", Text("soil, sealing and water above it, with the lower unit weights")),
            before=[Step("z", wall.level(depth), "m", Text("level of the underside of what is tight"))],
        ),
        combination=factors.label,
        rules=(Rule.UPLIFT,),
    )
