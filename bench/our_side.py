"""The problems that are solved beside a peer: each as plain data for the peer, and as our work on it."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import grundbau
from grundbau.calc.base.diagram import Diagram
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.concrete.bending import bending_steel
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.ground.ground import Side, Strata
from grundbau.calc.stability.slip_circle import BACK_SLICES, FRONT_SLICES, Circles, Slope
from grundbau.calc.tunnel_frames.analysis.loading import UP, Loading
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.statics import BeddedFrame
from grundbau.calc.walls.analysis.section_design import SectionAnalysis
from grundbau.calc.walls.analysis.staged import ELEMENT, staged_states
from grundbau.model.structures.tunnel_frames.idealising import idealise_frame
from grundbau.model.structures.walls.idealising.neighbours import WallScope
from grundbau.model.structures.walls.idealising.systems import WallSystems

Posed = tuple[dict[str, Any], Callable[[], Any]]


@dataclass(frozen=True)
class Comparison:
    pose: Callable[[], Posed]
    peer: str
    speedup: float
    """The target."""
    tolerance: float
    """Within which both answers must agree, as a share of the greatest value of each row."""


def _soil(name: str, weight: float, friction: float, cohesion: float, **more: float) -> grundbau.Soil:
    return grundbau.Soil(
        name=name,
        unit_weight=weight,
        buoyant_unit_weight=weight - 9,
        friction_angle=friction,
        cohesion=cohesion,
        **more,
    )


def _slip_circles() -> Posed:
    """The safety of 1000 circles that pass below the toe of a slope in three layers."""
    height, run = 8.0, 12.0
    layers = [(18.0, 30.0, 5.0, 3.0), (19.0, 25.0, 15.0, 9.0), (20.0, 32.5, 8.0, 40.0)]
    strata = Strata(tuple(_soil("", *layer[:3]) for layer in layers), tuple(layer[3] for layer in layers))
    grid = itertools.product(np.linspace(0, 6, 10), np.linspace(-12, -3, 10), np.linspace(10.5, 16, 10))
    x, z, lowest = np.array(list(grid)).T
    slope = Slope(back=Side(strata, ((0.0, height), (run, 0.0))), front=Side(strata, ((0.0, height),)), toe=height)
    circles = np.column_stack([x, height - z, lowest - z]).tolist()
    slices = FRONT_SLICES + BACK_SLICES
    return {
        "height": height,
        "run": run,
        "layers": layers,
        "circles": circles,
        "slices": slices,
    }, lambda: 1 / Circles(slope, x, z, lowest - z).utilisation[:, None]


def _frame_combinations() -> Posed:
    """The moments of a bedded tunnel frame in 100 combinations of six load cases; its base lifts in the middle."""
    modulus, member = 20e3, {"frame": "Tunnel", "thickness": 0.8}
    analysis = grundbau.FrameAnalysis(subgrade_modulus=modulus, edge_strips=False)
    frame = grundbau.TunnelFrame(name="Tunnel", axis=((0, 0), (0, 10)), level=-9, clear_height=5, analysis=analysis)
    project = grundbau.Project(
        soils=(_soil("Sand", 19, 32.5, 0),),
        ground=grundbau.Ground(level=0, layers=(grundbau.Layer(soil="Sand", bottom_level=-40),)),
        tunnel_frames=(frame,),
        tunnel_roofs=(grundbau.TunnelRoof(name="Roof", **member),),
        tunnel_bases=(grundbau.TunnelBase(name="Base", **member),),
        tunnel_walls=tuple(grundbau.TunnelWall(name=f"At {x}", offset=x, **member) for x in (-9.75, 9.75)),
    )
    system = idealise_frame(project, frame)
    mesh = FrameMesh(system)
    assert len(mesh.elements) == 100, len(mesh.elements)
    even, left, lower = (Diagram([-99, end], [10.0]) for end in (99, 0, mesh.nodes[mesh.node_at(9.75, 2.5), 1]))
    weight, roof, half, base, sides, soil = loaded = [Loading(mesh, "", "", "") for _ in range(6)]
    weight.weigh(np.full((100, 2), 20.0))
    roof.on_roof(even * 3)
    half.on_roof(left)
    base.on_base(even, UP)
    for sign in (-1, 1):
        sides.on_side(sign, even * 3)
        soil.on_side(sign, lower * 2)
    factors = np.random.default_rng(1).uniform(1.0, 1.5, (100, 6))
    problem = {
        "nodes": mesh.nodes.tolist(),
        "elements": mesh.elements.tolist(),
        "base": mesh.of("Base").tolist(),
        "modulus": system.materials.modulus,
        "thickness": member["thickness"],
        "subgrade_modulus": modulus,
        "cases": [case.case().distributed[:, [0, 3, 5]].tolist() for case in loaded],
        "factors": factors.tolist(),
    }
    return problem, lambda: BeddedFrame(system, mesh).load(loaded).combine(factors).moment


def _concrete_section() -> Posed:
    """M_Rd of 100 sections under axial force.

    A design asks for the steel that a moment needs. The resistance is the moment that needs the steel there is, so it
    takes that routine once for each step of a bisection.
    """
    random, cover, code = np.random.default_rng(1), 0.08, CODE_SETS["din1054-2021"]
    height = random.uniform(0.4, 1.2, 100)
    area, normal = height * random.uniform(0.002, 0.007, 100), height * random.uniform(-1500, 100, 100)
    law = Materials(grundbau.Concrete(strength_class="C30/37"), code.concrete).law(code.situation("BS-P").factors)

    def work() -> Any:
        low, high = np.zeros(100), law.concrete * height**2
        for _ in range(20):
            middle = (low + high) / 2
            suffices = bending_steel(middle, normal, height, cover, cover, law).tension <= area
            low, high = np.where(suffices, middle, low), np.where(suffices, high, middle)
        return low[:, None]

    return {"sections": np.column_stack([height, area, normal]).tolist(), "cover": cover}, work


def _staged_wall() -> Posed:
    """The greatest moment and the anchor forces of a smooth wall after three stages.

    The anchors are not prestressed: the peer lets part of a lock-off load go as the wall moves back, and we do not.
    """
    depth, length, stiffness, anchors = 10.0, 16.0, 1.2e5, [(1.5, 8e3), (5.5, 1.2e4)]
    soil = _soil("Sand", 19, 32.5, 0, subgrade_modulus=20e3)
    wall = grundbau.SheetPileWall(
        name="Wall",
        excavation="Pit",
        edges=(1,),
        length=length,
        earth_pressure=grundbau.EarthPressure(active_friction_ratio=0, passive_friction_ratio=0),
        analysis=grundbau.WallAnalysis(earth_support="free", bending_stiffness=stiffness),
    )
    outline = ((0, 0), (60, 0), (60, 60), (0, 60))
    project = grundbau.Project(
        soils=(soil,),
        ground=grundbau.Ground(level=0, layers=(grundbau.Layer(soil="Sand", bottom_level=-40),)),
        excavations=(grundbau.Excavation(name="Pit", outline=outline, floor_level=-depth, working_depth=0.5),),
        sheet_pile_walls=(wall,),
        anchor_rows=tuple(
            grundbau.AnchorRow(name=f"At {z}", wall="Wall", level=-z, inclination=0, spacing=2) for z, _ in anchors
        ),
    )
    systems = WallSystems(project, wall, WallScope())
    system = replace(systems.system("Wall", systems.stretches, systems.places(systems.stretches)), toe=length)
    designs = [
        SectionAnalysis(system, s).with_construction(system.constructions[0]) for s in system.sections if s.plain
    ]

    def work() -> Any:
        *_, last = staged_states(designs, length, [spring for _, spring in anchors], [0.0, 0.0])
        return [[value] for value in (np.abs(last.moment).max(), *last.forces.values())]

    assert len(designs) == 3 and math.isclose(designs[0].stiffness, stiffness)
    problem = {"depth": depth, "length": length, "stiffness": stiffness, "anchors": anchors, "element": ELEMENT}
    return problem | {"soil": [soil.unit_weight, soil.friction_angle, soil.subgrade_modulus]}, work


COMPARISONS = {
    "slip_circles": Comparison(_slip_circles, "pyslope", 30, 0.01),
    "frame_combinations": Comparison(_frame_combinations, "OpenSeesPy", 5, 0.01),
    "concrete_section": Comparison(_concrete_section, "structuralcodes", 20, 0.005),
    "staged_wall": Comparison(_staged_wall, "lythosspwa", 2, 0.02),
}
