"""Water that flows round the toe: its pressures, hydraulic heave, and uplift of a tight layer below the toe."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import WATER
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.system.system import Flow, WallSection, WallSystem
from grundbau.calc.water.seepage import Seepage, SeepageDomain, solve_seepage, tight_bottoms
from grundbau.calc.water.uplift import against_uplift


def has_flow(section: WallSection) -> bool:
    """Whether the water behind the wall stands higher than in the pit."""
    outer, inner = section.back.water, section.pit.water
    return outer is not None and inner is not None and inner - outer > 1e-6


def _tables(section: WallSection) -> tuple[float, float, float]:
    """Where the water enters the soil and where it leaves it, and the difference of the levels."""
    outer, inner = given(section.back.water, 0.0), given(section.pit.water, 0.0)
    return max(outer, section.back.top), max(inner, section.floor), inner - outer


def _unknown_permeabilities(section: WallSection) -> str:
    soils = {soil for soil, _, _ in section.pit.strata.crossed(_tables(section)[0], section.ground_bottom)}
    unknown = sorted(soil.name for soil in soils if soil.permeability is None)
    return (
        Text("The permeability of {unknown} is needed.", unknown=", ".join(unknown))
        if len(soils) > 1 and unknown
        else ""
    )


def obstacle_to_seepage(section: WallSection, length: float) -> str:
    """Why the flow cannot be solved; empty if it can."""
    if length < _tables(section)[1] + 0.05:
        return Text("The wall ends above the water level in the pit; the drawdown needs a design of its own.")
    return _unknown_permeabilities(section)


def _permeability(section: WallSection) -> Diagram:
    return section.pit.strata.profile(given(soil.permeability, 1.0) for soil in section.pit.strata.soils)


def _seepage(section: WallSection, length: float) -> Seepage:
    outer_top, inner_top, _ = _tables(section)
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
    seepage, (outer_top, inner_top, difference) = _seepage(section, length), _tables(section)

    def excess(top: float, *, inside: bool) -> Diagram:
        # Few depths keep the diagram short; the head has its kinks at the toe and at layer boundaries.
        kinks = [bottom for bottom in section.pit.strata.bottoms if bottom > top]
        points = merged(top + (length - top) * np.array([0, 0.25, 0.5, 0.75, 0.9, 0.97, 1, 1.1, 1.5, 2, 4]), kinks)
        heads = seepage.beside_wall(points, top, inside=inside)
        return Diagram.through(points, WATER * difference * (heads - (not inside)))

    return Flow(back=excess(outer_top, inside=False), pit=excess(inner_top, inside=True))


def water_checks(wall: WallSystem, section: WallSection, length: float) -> Iterator[Check]:
    outer, built = section.back.water, wall.constructions[0]
    if (
        not built.tight
        and outer is not None
        and outer < min(section.floor, given(section.pit.water, section.floor)) - 1e-6
    ):
        yield wall.check(
            "water_behind_lagging",
            Text("Water behind a wall that is not tight"),
            reason=Text(
                "Water would flow through it and carry soil along. Lower the groundwater, or take a tight wall."
            ),
            action=Step("h_w", section.floor - outer, "m", Text("groundwater above the floor")),
            resistance=Step("h_lim", 0.0, "m", Text("that it can hold")),
        )
    if not has_flow(section) or built.piles:
        return
    if section.seal:
        yield wall.check(
            "uplift",
            Text("Wall down to the sealing base"),
            member=section.seal.name,
            action=Step("z_seal", section.seal.bottom, "m", Text("its underside, below the wall's head")),
            resistance=Step("L", length, "m", Text("length of the wall")),
        )
        yield replace(
            _uplift(wall, section, section.seal.bottom),
            title=Text("Uplift of the sealing base"),
            member=section.seal.name,
        )
        return
    _, inner_top, difference = _tables(section)
    boundaries = [bottom for bottom in section.pit.strata.bottoms[:-1] if bottom > inner_top + 1e-6]
    if reason := obstacle_to_seepage(section, length):
        yield wall.check("hydraulic_heave", Text("Hydraulic heave"), reason=reason)
    else:
        seepage, bases = _seepage(section, length), [length, *(depth for depth in boundaries if depth < length)]
        yield governing(*(_heave(wall, section, seepage, difference, depth) for depth in bases))
    below, permeability = [depth for depth in boundaries if depth >= length], _permeability(section)
    if below and (reason := _unknown_permeabilities(section)):
        yield wall.check("uplift", _uplift_title(wall), reason=reason)
    elif tight := tight_bottoms(permeability, inner_top, below):
        yield governing(*(_uplift(wall, section, depth) for depth in tight))


def _uplift_title(wall: WallSystem) -> Text:
    return (
        Text("Uplift of a tight layer under the pit")
        if wall.in_a_pit
        else Text("Uplift of a tight layer in front of the wall")
    )


def _effective_weight(section: WallSection, depth: float) -> float:
    """Of the soil between the floor and a depth, with the lower unit weights, in kPa."""
    return float(section.pit.strata.unit_weights(section.pit.water, lower=True).between(section.floor, depth).area())


def _heave(wall: WallSystem, section: WallSection, seepage: Seepage, difference: float, depth: float) -> Check:
    """Terzaghi and Peck's body, with its base at a depth."""
    factors, floor = wall.factors(section), section.floor
    width = min((depth - floor) / 2, section.half_width)
    head = difference * seepage.mean_head(depth, width)
    favourable = all(soil.favourable_in_heave for soil, _, _ in section.pit.strata.crossed(floor, depth))
    kind = "favourable" if favourable else "unfavourable"
    gamma, weight = factors[f"gamma_H_{kind}"], _effective_weight(section, depth) * width
    body = wall.elevated((0, floor), (-width, floor), (-width, depth), (0, depth))
    return wall.check(
        "hydraulic_heave",
        Text("Hydraulic heave"),
        steps=(
            Step("ΔH", difference, "m", Text("difference of the water levels")),
            Step(
                "B/2",
                section.half_width,
                "m",
                Text("half the width of the pit") if wall.in_a_pit else Text("width of the ground in front"),
            ),
            Step(
                "t",
                depth - floor,
                "m",
                Text("depth of the body: to the toe or to a layer boundary, whichever is worse"),
            ),
            Step("b", width, "m", Text("t / 2, at most B/2")),
            Step("h_m", head, "m", Text("mean excess head at the body's base, from the seepage solution")),
            Step("S_k", WATER * head * width, "kN/m", f"γ_w·h_m·b, γ_w = {WATER:g} kN/m³"),
            Step("G′_k", weight, "kN/m", Text("b·Σ γ·Δz with the lower unit weights, buoyant under water")),
            Step("γ_H", gamma, "", Text("{factors}, {kind} soil", factors=factors.label, kind=kind)),
            factors.step("gamma_G_stb"),
        ),
        action=Step("S_d", gamma * WATER * head * width, "kN/m", "γ_H·S_k"),
        resistance=Step("G′_d", factors["gamma_G_stb"] * weight, "kN/m", "γ_G,stb·G′_k"),
        combination=factors.label,
        figures=(Figure("prism", body, Text("Heave body"), closed=True),),
        rules=(Rule.HEAVE,),
    )


def _uplift(wall: WallSystem, section: WallSection, depth: float) -> Check:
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
