"""Projects and systems that several tests use."""

import re
from dataclasses import replace

import numpy as np

import grundbau
from grundbau import AnchorRow, EarthPressure, Excavation, Ground, Layer, Project, SheetPileWall, Soil, WallAnalysis
from grundbau.calc.ground.ground import Side, Strata
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.statics import BeddedFrame
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.walls.analysis.section_design import SectionAnalysis
from grundbau.model.design.rounds import influences_in
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.parts.project import replaced
from grundbau.model.structures.tunnel_frames.idealising import idealise_frame
from grundbau.model.structures.walls.idealising.systems import WallSystems
from grundbau.model.structures.walls.reach import first_scope

EXAMPLE = grundbau.ROOT / "examples" / "sheet-pile-wall.toml"
SQUARE = ((0.0, 0.0), (60.0, 0.0), (60.0, 60.0), (0.0, 60.0))


def soil(name="Sand", phi=30.0, c=0.0, gamma=18.0, buoyant=10.0, **more):
    return Soil(name=name, unit_weight=gamma, buoyant_unit_weight=buoyant, friction_angle=phi, cohesion=c, **more)


def side(*layers, surface=((0.0, 0.0),), **more):
    """Layers are soils, or (soil, depth of its bottom)."""
    soils, bottoms = zip(*(layer if isinstance(layer, tuple) else (layer, 40.0) for layer in layers), strict=True)
    return Side(Strata(soils, bottoms), surface, **more)


def pit(*layers, depth=5.0, anchor=None, water=None, wall=None, row=None, **more):
    """A square pit in level ground at 0, with a wall on edge 1. Layers are soils, or (soil, level of its bottom)."""
    pairs = [layer if isinstance(layer, tuple) else (layer, -40.0) for layer in layers or (soil(),)]
    anchors = {"name": "Anchors", "wall": "Wall", "inclination": 20.0, "spacing": 2.0} | (row or {})
    return Project(
        soils=tuple(dict.fromkeys(kind for kind, _ in pairs)),
        ground=Ground(level=0, water_level=water, layers=tuple(Layer(soil=s.name, bottom_level=z) for s, z in pairs)),
        excavations=(Excavation(name="Pit", outline=SQUARE, floor_level=-depth),),
        sheet_pile_walls=(SheetPileWall(**{"name": "Wall", "excavation": "Pit", "edges": (1,)} | (wall or {})),),
        anchor_rows=() if anchor is None else (AnchorRow(level=-anchor, **anchors),),
        **more,
    )


def changed(project, parts, **values):
    """The project with other values in the first part of one of its lists."""
    first, *rest = getattr(project, parts)
    return replace(project, **{parts: (replace(first, **values), *rest)})


def with_options(project, group, **values):
    wall = project.walls[0]
    return replaced(project, wall, replace(wall, **{group: replace(getattr(wall, group), **values)}))


def example(name):
    return grundbau.load(EXAMPLE.with_name(f"{name}.toml"))


def bast():
    return grundbau.load(EXAMPLE)


def one_side():
    """The wall of ``bast`` on one edge: the same design, with a quarter of the piles and anchors to draw."""
    return changed(bast(), "sheet_pile_walls", edges=(1,))


def with_wall(project, kind, **values):
    """The project with another kind of wall in place of its sheet piles."""
    old, key = project.sheet_pile_walls[0], re.sub("(?<=.)([A-Z])", r"_\1", kind.__name__).lower() + "s"
    kept = {
        name: getattr(old, name) for name in ("name", "excavation", "edges", "length", "earth_pressure", "analysis")
    }
    return replace(project, sheet_pile_walls=(), **{key: (kind(**kept | values),)})


def automatic(project):
    project = changed(project, "sheet_pile_walls", profile=None, length=None)
    return changed(project, "anchor_rows", length=None, strands=None)


def seminar_wall(excavator=False, earth_pressure=None, **analysis):
    """Example A of the seminar "Die neue EAB mit dem Teilsicherheitskonzept", TU München, 2006."""
    sand = soil(phi=35, active_coefficient=0.235, passive_coefficient=6.56)
    pressure = {"method": "coefficients", "active_friction_ratio": 0.5, "passive_friction_ratio": -0.5} | (
        earth_pressure or {}
    )
    wall = {
        "profile": "Larssen 43",
        "steel": grundbau.SheetPileSteel(grade="S240GP", bending_factor=1, stiffness_factor=1),
        "earth_pressure": EarthPressure(**pressure),
        "analysis": WallAnalysis(construction_stages=False, **analysis),
    }
    strip = grundbau.StripLoad(name="Excavator", excavation="Pit", pressure=110, width=2)
    return pit(
        sand,
        depth=10,
        anchor=2,
        wall=wall,
        row={"inclination": 10, "length": 14, "bond_length": 4},
        code="din1054-2010",
        uniform_loads=(grundbau.UniformLoad(name="Traffic", pressure=10),),
        strip_loads=(strip,) if excavator else (),
    )


def idealised(project):
    """The first wall as one system."""
    systems = WallSystems(project, project.walls[0], first_scope(project, project.walls[0], influences_in(project, {})))
    return systems.system(systems.wall.name, systems.stretches, systems.places(systems.stretches))


def analysed(project, stage=-1):
    """A stage at the first place of the first wall, with its given or its cheapest construction."""
    wall = idealised(project)
    wall = replace(wall, toe=wall.length)
    own = [section for section in wall.sections if section.place == wall.sections[0].place]
    return SectionAnalysis(wall, own[stage]).with_construction(wall.constructions[0])


def designed(project):
    return grundbau.design(project).structures[0]


def check(structure, check_id):
    return max((c for c in structure.checks if c.id == check_id), key=lambda c: c.severity)


def steps(found):
    """The values of a check by their symbols."""
    return {step.symbol: step.value for step in (*found.steps, found.action, found.resistance)}


def values(structure, member=None):
    return {key: value.value for key, value in (structure.members[member] if member else structure.values).items()}


def everything():
    """An L-shaped pit far from the origin, with every kind of part but those of ``surveyed``."""
    outline = ((0, 0), (30, 0), (30, 10), (12, 10), (12, 24), (0, 24))
    on_pit = {"excavation": "Pit"}
    project = pit(
        (soil("Fill", 27.5, permeability=1e-5), -3.0),
        soil("Kies & Sand", 35, permeability=1e-3, grout_friction=250, skin_friction=60, base_resistance=8000),
        depth=7,
        anchor=2,
        water=-4.0,
        wall={"edges": (1, 2, 6), "analysis": WallAnalysis(earth_support="free", slip_circle_situation="BS-P")},
        title="Everything",
        factors=(grundbau.Factor(factor="gamma_G", situation="BS-T", value=1.25),),
        terrains=(grundbau.Terrain(name="Hill", edges=(1,), points=((6, 0), (10, 2), (14, 2), (19, -1)), **on_pit),),
        uniform_loads=(grundbau.UniformLoad(name="Traffic", pressure=15),),
        strip_loads=(grundbau.StripLoad(name="Crane", edges=(2,), pressure=50, distance=3, width=2, **on_pit),),
        line_loads=(grundbau.LineLoad(name="Fence", edges=(2,), force=8, distance=6, action="permanent", **on_pit),),
    )
    tunnel = single_cell()
    axis = ((4_460_003.0, 5_330_005.0), (4_460_023.0, 5_330_005.0))
    frame = replace(tunnel.tunnel_frames[0], axis=axis, level=-6.4, end_level=-6.2, analysis=grundbau.FrameAnalysis())
    frame = replace(frame, actions=grundbau.FrameActions(road_above=False))
    members = {key: getattr(tunnel, key) for key in ("tunnel_roofs", "tunnel_bases", "tunnel_walls", "bars")}
    combination = grundbau.Combination(
        name="Own", frame="Tunnel", kind="persistent", cases=("self-weight", "5 traffic"), factors=(1.35, 1.5)
    )
    project = replace(
        project, tunnel_frames=(frame,), frame_loads=tunnel.frame_loads[7:8], combinations=(combination,), **members
    )
    project = replace(project, **_further_walls(project))
    moved = tuple((x + 4_460_000.25, y + 5_330_000.5) for x, y in outline)
    return changed(project, "excavations", outline=moved, berm_level=-1.0, berm_width=1.0)


def _further_walls(project):
    on_pit = {"excavation": "Pit"}
    raker = grundbau.StrutRow(name="Rakers", wall="Piles", level=-2.5, spacing=3, inclination=30)
    install = ("Anchors", "Rakers", "Struts", "Floor")
    return {
        "soldier_pile_walls": (
            grundbau.SoldierPileWall(name="Piles", edges=(3,), spacing=2, series="2 UPN", **on_pit),
        ),
        "diaphragm_walls": (grundbau.DiaphragmWall(name="Panels", edges=(4,), **on_pit),),
        "bored_pile_walls": (grundbau.BoredPileWall(name="Secants", edges=(5,), **on_pit),),
        "head_loads": (grundbau.HeadLoad(name="Deck", edges=(4,), vertical=40, horizontal=5, **on_pit),),
        "sealing_bases": (grundbau.SealingBase(name="Seal", bottom_level=-12, thickness=1, unit_weight=20, **on_pit),),
        "strut_rows": (raker, grundbau.StrutRow(name="Struts", wall="Panels", level=-2, spacing=6, series="tube")),
        "support_slabs": (grundbau.SupportSlab(name="Floor", wall="Secants", level=-2, thickness=0.3),),
        "stages": (
            grundbau.Stage(name="First cut", floor_level=-3, **on_pit),
            grundbau.Stage(name="Bottom", install=install, **on_pit),
        ),
        "readings": (grundbau.Readings(name="I1", wall="Wall", stage="Bottom", levels=(-1, -4), values=(2, 5)),),
    }


def rectangle(west, south, east, north):
    return ((west, south), (east, south), (east, north), (west, north))


def box(name, west, south, bottom, east, north, top):
    faces = ((1, 4, 3, 2), (5, 6, 7, 8), (1, 2, 6, 5), (2, 3, 7, 6), (3, 4, 8, 7), (4, 1, 5, 8))
    return grundbau.SolidObstacle(
        name=name,
        points=2 * rectangle(west, south, east, north),
        levels=(bottom,) * 4 + (top,) * 4,
        triangles=tuple(n for a, b, c, d in faces for n in (a, b, c, a, c, d)),
    )


def borehole(name, x, y, *layers, level=0.0, water=None):
    """Layers are (name of the soil, level of its bottom)."""
    soils, bottoms = zip(*layers, strict=True)
    return grundbau.Borehole(
        name=name, position=((x, y),), level=level, soils=soils, bottom_levels=bottoms, water_level=water
    )


def surveyed():
    """A pit far from the origin, in uneven ground and with every kind of neighbour."""
    project = pit((soil("Fill", 27.5, grout_friction=80), -2.0), soil(phi=35, grout_friction=250), anchor=2)
    project = replace(
        changed(project, "excavations", outline=rectangle(0, 0, 12, 10)),
        ground=Ground(),
        boreholes=(
            borehole("B1", -5, -5, ("Fill", -2), ("Sand", -25), water=-8),
            borehole("B2", 20, -5, ("Fill", -1.5), ("Sand", -25), water=-8.2),
            borehole("B3", 5, 20, ("Sand", -20)),
        ),
        surveys=(grundbau.Survey(name="Survey", points=rectangle(-20, -30, 30, 30), levels=(0, 0.4, 0.2, -0.2)),),
        floor_areas=(
            grundbau.FloorArea(name="Sump", excavation="Pit", outline=rectangle(8, 0, 12, 4), floor_level=-5.5),
        ),
        buildings=(grundbau.Building(name="Shed", outline=rectangle(0, -9, 12, -4), foundation_level=-1, pressure=20),),
        uniform_loads=(grundbau.UniformLoad(name="Surcharge", pressure=10),),
        plant_loads=(grundbau.PlantLoad(name="Lorries", excavation="Pit", edges=(3,), plant="road_vehicles"),),
        area_loads=(grundbau.AreaLoad(name="Stockpile", outline=rectangle(2, 13, 8, 17), pressure=30),),
        point_loads=(grundbau.PointLoad(name="Outriggers", position=((-4, 3), (-4, 8)), force=150),),
        pipes=(grundbau.Pipe(name="Duct", axis=((-3, -2), (6, -2), (15, -3)), levels=(-0.8,), diameter=0.3),),
        obstacles=(grundbau.Obstacle(name="Well", outline=rectangle(16, 2, 18, 4), bottom_level=-9, top_level=0),),
        solid_obstacles=(box("Tank", 2, -8, -6, 4, -6, -4),),
        site_boundaries=(grundbau.SiteBoundary(name="Site", outline=rectangle(-9, -20, 20, 15), permitted_edges=(2,)),),
        anchor_groups=(grundbau.AnchorGroup(name="Steep", row="Anchors", edge=1, numbers=(6,), inclination=30),),
        sections=(grundbau.Section(name="A-A", wall="Wall", edge=1, station=3),),
    )
    return moved(project, Motion.turning(20, (4_460_000.25, 5_330_000.5, 0)))


def meshed():
    """An anchored wall with a strength reduction on a coarse mesh."""
    return pit(
        anchor=2,
        water=-6.0,
        strength_reductions=(grundbau.StrengthReduction(name="FE", wall="Wall", element_size=1.5),),
    )


def two_cell():
    return example("tunnel-frame-two-cell")


def single_cell():
    return example("tunnel-frame-single-cell")


def tunnel(offsets=(-4.0, 4.0), thickness=0.8, cover=3.0, water=None, actions=None, analysis=None, frame=None, **more):
    """A plain frame of one thickness, 5 m clear, in sand."""
    options = {
        "actions": grundbau.FrameActions(**(actions or {})),
        "analysis": grundbau.FrameAnalysis(**(analysis or {})),
    }
    place = {"axis": ((0, 0), (0, 10)), "level": -cover - thickness - 5, "clear_height": 5}
    member = {"frame": "Tunnel", "thickness": thickness}
    return Project(
        soils=(soil(),),
        ground=Ground(level=0, water_level=water, layers=(Layer(soil="Sand", bottom_level=-60),)),
        tunnel_frames=(grundbau.TunnelFrame(name="Tunnel", **place | options | (frame or {})),),
        tunnel_roofs=(grundbau.TunnelRoof(name="Roof", **member),),
        tunnel_bases=(grundbau.TunnelBase(name="Base", **member),),
        tunnel_walls=tuple(grundbau.TunnelWall(name=f"Wall {n}", offset=x, **member) for n, x in enumerate(offsets, 1)),
        **more,
    )


class Frame:
    """The analysis of a project's first frame, at the first end of its first block."""

    def __init__(self, project):
        self.system = idealise_frame(project, project.tunnel_frames[0])
        self.mesh, block = FrameMesh(self.system), self.system.blocks[0]
        self.bedded = BeddedFrame(self.system, self.mesh)
        self.analysis = BlockAnalysis(self.system, self.mesh, self.bedded, block.depths[0])
        self.design = BlockDesign(self.system, self.mesh, block, [self.analysis])
        self.cases = {case.name: case for case in self.analysis.cases}

    def point(self, member, x, y):
        elements = self.mesh.of(member)
        points = np.concatenate([2 * elements, 2 * elements + 1])
        return points[np.hypot(*(self.mesh.position[points] - (x, y)).T).argmin()]

    def forces(self, *names):
        """(point, N V M) of the sum of load cases, with the whole base in contact."""
        return sum(self.analysis.loaded.forces[list(self.cases).index(name)] for name in names)

    def needs(self, purpose, face, member, x, y):
        """The steel at one point, in cm²/m."""
        main = self.design.main
        point = self.point(member, x, y)
        sample = np.flatnonzero((main.samples.points == point) & (main.samples.zones == self.mesh.zone[point]))
        return 1e4 * main.needs[purpose][("inner", "outer").index(face), sample[0]]
