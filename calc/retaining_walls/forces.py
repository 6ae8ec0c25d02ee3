"""Moments and shear forces of the three cantilevers."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.texts import Text
from grundbau.calc.retaining_walls.actions import CantileverBody, CantileverCase
from grundbau.calc.retaining_walls.system import CantileverMember, CantileverSystem

_STATIONS = 41


@dataclass(frozen=True, kw_only=True, eq=False)
class Forces:
    """Of one member in one case, from its free end to the joint.

    A positive moment stretches the back of the stem, and the top of the slab.
    """

    member: CantileverMember
    section: str
    case: str
    stations: np.ndarray
    """z in the stem, x in the slab."""
    shear: np.ndarray
    moment: np.ndarray
    design_shear: np.ndarray
    design_moment: np.ndarray


class SlabLoad(NamedTuple):
    """Downwards."""

    spread: Diagram
    """In kPa over x, less the base pressure."""
    on_heel_end: float
    """In kN/m."""


def _cantilever(load: Diagram, stations: np.ndarray, tip: float = 0.0) -> np.ndarray:
    """Shear and moment. The shear is a parabola, so Simpson's rule gives its area."""
    points = np.linspace(stations[0], stations[-1], 2 * len(stations) - 1)
    shear = tip + np.sign(stations[-1] - stations[0]) * (load.area(points) - load.area(points[0]))
    areas = (shear[:-2:2] + 4 * shear[1::2] + shear[2::2]) / 6 * np.abs(np.diff(stations))
    return np.array([shear[::2], np.append(0.0, np.cumsum(areas))])


def _forces(
    body: CantileverBody, member: CantileverMember, case: str, stations: np.ndarray, own: np.ndarray, design: np.ndarray
) -> Forces:
    return Forces(
        member=member,
        section=body.site.name,
        case=case,
        stations=stations,
        shear=own[0],
        moment=own[1],
        design_shear=design[0],
        design_moment=design[1],
    )


def earth_factor(body: CantileverBody) -> float:
    """The partial factor on increased active pressure with the share μ at rest: (1 − μ)·γ_G + μ·γ_G,E0."""
    factors, share = body.system.factors, body.system.analysis.at_rest_share
    return (1 - share) * factors["gamma_G"] + share * factors["gamma_G_E0"]


def stem_forces(body: CantileverBody) -> Forces:
    """From the design pressure max(γ·e_G + γ_Q·e_Q; γ·e_compacted) + γ_G·u, with γ from ``earth_factor``.

    The soil in front would relieve the stem, and is left out.
    """
    system, factors, earth = body.system, body.system.factors, earth_factor(body)
    stations, load, extra = np.linspace(0, system.stem, _STATIONS), system.permanent_load, system.variable_load
    design = body.on_stem.under(load) * earth + body.on_stem.per_load * (extra * factors["gamma_Q"])
    design += body.on_stem.variable_strips * factors["gamma_Q"]
    design = design.at_least(body.compacted(load) * earth) + body.net_water * factors["gamma_G"]
    head, factor = _from_head(system, stations), factors["gamma_Q" if system.head.variable else "gamma_G"]
    own = _cantilever(body.compacted(load + extra, variable=True) + body.net_water, stations) + head
    name = Text("pressure on the stem")
    return _forces(body, "stem", name, stations, own, _cantilever(design, stations) + factor * head)


def _from_head(system: CantileverSystem, depths: np.ndarray) -> np.ndarray:
    """Shear H and moment M + H·z + V·(h(z) − h(0))/2, as the axis of a battered stem leans away from the load."""
    head, offset = system.head, (system.thickness_at(depths) - system.top_thickness) / 2
    moment = head.moment + head.horizontal * depths + head.vertical * offset
    return np.array([np.full_like(depths, head.horizontal), moment])


def slab_forces(body: CantileverBody) -> Iterator[Forces]:
    """Of toe and heel in each case: E_d = γ_G·E(G) + γ_Q·(E(G + Q) − E(G)).

    The base pressure is not linear in the loads, so the variable part is what the variable load adds.
    """
    system, factors = body.system, body.system.factors
    cases = [*body.member_cases, *body.stability_cases]
    loads = {case: _slab_load(case) for case in cases}
    ends: dict[CantileverMember, tuple[float, float]] = {
        "toe": (0.0, system.toe),
        "heel": (body.width, system.back_foot),
    }
    for member, (free, joint) in ends.items():
        if abs(joint - free) < 1e-6:
            continue
        stations = np.linspace(free, joint, _STATIONS)
        own = {
            case: _cantilever(load.spread, stations, load.on_heel_end if member == "heel" else 0.0)
            for case, load in loads.items()
        }
        for case in cases:
            permanent = own[case.permanent or case]
            design = factors["gamma_G"] * permanent + factors["gamma_Q"] * (own[case] - permanent)
            yield _forces(body, member, case.name, stations, own[case], design)


def _slab_load(case: CantileverCase) -> SlabLoad:
    spread = Diagram.total(action.spread for action in case.actions if action.spread)
    return SlabLoad(spread - case.base_pressure, sum(action.vertical for action in case.actions if not action.spread))
