"""Runs in the peers' environment: reads a problem, and prints the peer's time and answer as JSON."""

import copy
import json
import math
import sys
from collections.abc import Callable
from typing import Any

from timing import median_seconds

Work = Callable[[], Any]


def slip_circles(height: float, run: float, layers: list, circles: list, slices: int) -> Work:
    """The peer's slope falls to the right. Its circles are set up outside the timed work."""
    from pyslope import Material, Slope

    slope = Slope(height=height, angle=None, length=run)
    slope.update_boundary_options(MIN_EXT_L=100, MIN_EXT_H=40)
    slope.set_materials(*(Material(*layer) for layer in layers))
    slope.update_analysis_options(slices=slices)
    x, y = slope.get_bottom_coordinates()
    for away, above, radius in circles:
        slope.add_single_circular_plane(x - away, y + above, radius)

    def work() -> list:
        slope.analyse_slope()
        return [[plane["FOS"]] for plane in slope._individual_planes]

    return work


def frame_combinations(
    nodes: list,
    elements: list,
    base: list,
    modulus: float,
    thickness: float,
    subgrade_modulus: float,
    cases: list,
    factors: list,
) -> Work:
    """One model on springs without tension; each load case is a pattern whose series holds its factors."""
    import openseespy.opensees as ops

    widths = dict[int, float]()
    for first, second in (elements[index] for index in base):
        for node in (first, second):
            widths[node] = widths.get(node, 0.0) + math.dist(nodes[first], nodes[second]) / 2

    def work() -> list:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        for tag, point in enumerate(nodes):
            ops.node(tag, *point)
        for tag, ends in enumerate(elements):
            ops.element("elasticBeamColumn", tag, *ends, thickness, modulus, thickness**3 / 12, 1)
        for node, width in widths.items():
            ops.node(tag := 1000 + node, *nodes[node])
            ops.fix(tag, 1, 1, 1)
            ops.uniaxialMaterial("ENT", tag, subgrade_modulus * width)
            ops.element("zeroLength", tag, tag, node, "-mat", tag, "-dir", 2)
        ops.fix(min(widths), 1, 0, 0)
        for tag, case in enumerate(cases):
            ops.timeSeries("Path", tag, "-dt", 1.0, "-values", 0.0, *(row[tag] for row in factors), 0.0)
            ops.pattern("Plain", tag, tag)
            for element, across, along in case:
                ops.eleLoad("-ele", int(element), "-type", "-beamUniform", across, along)
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system("ProfileSPD")
        ops.test("NormUnbalance", 1e-3, 30)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        moments = []
        for _ in factors:
            ops.analyze(1)
            forces = [ops.eleForce(tag) for tag in range(len(elements))]
            moments.append([moment for force in forces for moment in (-force[2], force[5])])
        return moments

    return work


def concrete_section(sections: list, cover: float) -> Work:
    """The fibre method, with the German α_cc. The sections are built and meshed outside the timed work."""
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection

    concrete = ConcreteEC2_2004(fck=30, alpha_cc=0.85, gamma_c=1.5)
    bars = ReinforcementEC2_2004(fyk=500, Es=200e3, ftk=525, epsuk=0.025, gamma_s=1.15, gamma_eps=1.0)
    built = []
    for height, area, normal in sections:
        geometry = RectangularGeometry(1e3, 1e3 * height, concrete)
        geometry = add_reinforcement(geometry, (0, 1e3 * (cover - height / 2)), 2e3 * math.sqrt(area / math.pi), bars)
        built.append((BeamSection(geometry, integrator="fiber", mesh_size=0.001).section_calculator, 1e3 * normal))
    return lambda: [[-section.calculate_bending_strength(0, normal).m_y / 1e6] for section, normal in built]


def staged_wall(depth: float, length: float, stiffness: float, anchors: list, element: float, soil: list) -> Work:
    """The springs alone, without the peer's limit equilibrium."""
    from lythosspwa.analysis_engine import AnalysisEngine, RetainingWall
    from lythosspwa.beam_spring import BeamSpringAnalysis
    from lythosspwa.config import DEFAULT_CONFIG

    config, (weight, friction, modulus) = copy.deepcopy(DEFAULT_CONFIG), soil
    rows = [{"depth": z, "stiffness": spring} for z, spring in anchors]
    config["analysis_options"] |= {"anchors": rows, "is_seismic": False}
    config["geometry"] |= {"excavation_depth_H": depth, "wall_friction_delta": 0.0}
    config["loads"] = {"surcharge_load": 0.0, "water_level_active": 99.0, "water_level_passive": 99.0}
    config["factors"] |= {"FS_cohesion": 1.0, "FS_friction_angle": 1.0}
    config["soil_profile"][0] |= {"thickness": 40.0, "gamma": weight, "phi": friction, "k_s": modulus}
    wall = RetainingWall(config)
    wall.ei = stiffness
    engine, options = AnalysisEngine(wall), {"embedment": length - depth, "element_size": element, "overdig": 0.5}

    def work() -> list:
        found = BeamSpringAnalysis(wall, engine, options).run()
        return [[value] for value in (found["m_max_abs"], *found["anchor_forces"].values())]

    return work


if __name__ == "__main__":
    sides: dict[str, Callable[..., Work]] = {
        side.__name__: side for side in (slip_circles, frame_combinations, concrete_section, staged_wall)
    }
    prepared = sides[sys.argv[1]](**json.load(sys.stdin))
    answer = prepared()
    print(json.dumps({"seconds": median_seconds(prepared), "answer": answer}))
