"""Every kind that exerts something, beside every kind of structure: it counts within reach, and only there.

Each structure stands along the y axis, with the ground that it must hold at x > 0. Each neighbour is built with its
near side at x = 0, and is then moved into the structure's reach, or a kilometre away.
"""

import pickle
from dataclasses import replace
from functools import cache

import pytest
from sites import rectangle, soil

import grundbau as g
from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.calc.base.results import Status
from grundbau.model.account.ledger import balanced
from grundbau.model.design.kinds import all_traits, traits_of
from grundbau.model.design.rounds import context_of, influences_in
from grundbau.model.design.validation import problems_of
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.traits import nothing

SAND = soil(
    phi=32.5, stiffness_modulus=60000.0, pile_skin_friction=80.0, pile_base_resistance=3000.0, permeability=1e-4
)
CLAY = soil(
    "Clay",
    22.5,
    5.0,
    stiffness_modulus=4000.0,
    undrained_strength=40.0,
    soft=True,
    pile_skin_friction=20.0,
    permeability=1e-8,
)
EMPTY = g.Project(soils=(SAND,), ground=g.Ground(level=0, layers=(g.Layer(soil="Sand", bottom_level=-60),)))
LISTS = {field.item: field.name for field in inputs_of(g.Project) if field.kind is Kind.PARTS}


def with_parts(project, parts):
    for part in parts:
        project = replace(project, **{LISTS[type(part)]: (*getattr(project, LISTS[type(part)]), part)})
    return project


def pit_wall(kind, **sizes):
    pit = g.Excavation(name="Its pit", outline=rectangle(-20, -15, 0, 15), floor_level=-3)
    return [kind(name="It", excavation="Its pit", edges=(2,), segments=1, **sizes), pit]


def frame(name, x, level=-7.0):
    actions = g.FrameActions(road_above=False, fire=False)
    return [
        g.TunnelFrame(name=name, axis=((x, -5), (x, 5)), level=level, clear_height=4, actions=actions),
        g.TunnelRoof(name=f"{name} roof", frame=name, thickness=0.7),
        g.TunnelBase(name=f"{name} base", frame=name, thickness=0.8),
        *(g.TunnelWall(name=f"{name} wall {at}", frame=name, offset=at, thickness=0.6) for at in (-3, 3)),
    ]


def mined(name, x, crown=-8.0):
    analysis = g.MinedAnalysis(element_size=2.0)
    tunnel = g.MinedTunnel(
        name=name, axis=((x, -10), (x, 10)), crown_level=crown, driving=g.Driving(relaxation=0.3), analysis=analysis
    )
    return [tunnel, g.TunnelProfile(name=f"{name} profile", tunnel=name, radii=(2.5,), angles=(180.0,))]


def cantilever(name, x):
    sizes = {"stem_thickness": 0.4, "slab_thickness": 0.5, "toe_length": 0.6, "base_width": 3.0}
    sizes["analysis"] = g.CantileverAnalysis(settlement_limit=50)
    return [g.CantileverWall(name=name, axis=((x, -10), (x, 10)), top_level=3, base_level=-1, backfill="Sand", **sizes)]


def piles(name, x):
    sizes = {"cap_width": 4.0, "cap_thickness": 1.0, "pile_diameter": 0.6, "pile_length": 9.0}
    return [
        g.PileFoundation(name=name, axis=((x - 2, 0), (x + 2, 0)), level=-1, **sizes),
        *(g.Pile(name=f"{name} {i} {k}", foundation=name, x=i, y=k) for i in (-1.2, 1.2) for k in (-1.2, 1.2)),
        g.PileLoad(name=f"{name} deck", foundation=name, vertical=2000.0),
    ]


def dam(kind, name, x, **sizes):
    levels = {"top_level": 4.0, "toe_level": -5.0, "water_level": 3.0, "fill_water_level": 1.0}
    return [kind(name=name, axis=((x, -15), (x, 15)), fill="Sand", **levels, **sizes)]


DAMS = {
    g.BoxCofferdam: {"width": 10.0, "tie_levels": (3.0,)},
    g.CircularCellCofferdam: {"diameter": 10.0, "spacing": 12.0},
    g.DiaphragmCellCofferdam: {"diaphragm_length": 9.0, "spacing": 4.0},
}
STRUCTURES = {
    g.SheetPileWall: pit_wall(g.SheetPileWall),
    g.SoldierPileWall: pit_wall(g.SoldierPileWall, spacing=2.0),
    g.DiaphragmWall: pit_wall(g.DiaphragmWall),
    g.BoredPileWall: pit_wall(g.BoredPileWall),
    g.TunnelFrame: frame("It", -3.3),
    g.MinedTunnel: mined("It", -3.0),
    g.CantileverWall: cantilever("It", -2.4),
    g.PileFoundation: piles("It", -2.0),
    **{kind: dam(kind, "It", -5.0, **sizes) for kind, sizes in DAMS.items()},
}


def behind_a_pit(kind, **values):
    """The pit lies 40 m off, and its edge 4 faces the structure."""
    pit = g.Excavation(name="Far pit", outline=rectangle(40, -15, 50, 15), floor_level=-1)
    return [kind(name="Other", excavation="Far pit", edges=(4,), **values), pit]


PLAN = rectangle(0, -8, 8, 8)
NEIGHBOURS = {
    g.AreaLoad: [g.AreaLoad(name="Other", outline=PLAN, pressure=80)],
    g.PointLoad: [g.PointLoad(name="Other", position=((0.5, 0),), force=800)],
    g.Building: [g.Building(name="Other", outline=PLAN, foundation_level=-1.5, pressure=80)],
    g.StripLoad: behind_a_pit(g.StripLoad, pressure=80, distance=34, width=6),
    g.LineLoad: behind_a_pit(g.LineLoad, force=200, distance=39.5),
    g.Terrain: behind_a_pit(g.Terrain, points=((32, 0), (35, 4), (39, 4), (40, 0))),
    g.PlantLoad: [
        g.PlantLoad(name="Other", excavation="Near pit", edges=(4,), plant="excavator_50_t"),
        g.Excavation(name="Near pit", outline=rectangle(2.5, -8, 12, 8), floor_level=-1),
    ],
    g.Excavation: [g.Excavation(name="Other", outline=PLAN, floor_level=-4)],
    g.FloorArea: [
        g.FloorArea(name="Other", excavation="Near pit", outline=PLAN, floor_level=-4),
        g.Excavation(name="Near pit", outline=rectangle(0, -8, 20, 8), floor_level=-1),
    ],
    g.QuayLine: [g.QuayLine(name="Other", outline=((0, 15), (0, -15)), floor_level=-4, water_level=-2)],
    g.FloodLine: [g.FloodLine(name="Other", outline=((0, 15), (0, -15)), floor_level=0, flood_level=3.5)],
    g.CantileverWall: cantilever("Other", 0.6),
    g.PileFoundation: piles("Other", 2.0),
    g.TunnelFrame: frame("Other", 3.3, level=-5.5),
    g.MinedTunnel: mined("Other", 3.0, crown=-4.0),
    **{kind: dam(kind, "Other", 5.0, **sizes) for kind, sizes in DAMS.items()},
}
WITHOUT_A_PLACE = {g.UniformLoad, g.HeadLoad}
"""The one acts everywhere, and the other only on the walls of its edges."""
BY_DEFAULT = (g.SheetPileWall, g.TunnelFrame, g.CantileverWall, g.PileFoundation, g.BoxCofferdam)


def site(structure, neighbour=None, distance=0.0):
    """Plant needs a uniform load. Piles feel a load beside them only through soil that settles."""
    project = with_parts(EMPTY, [g.UniformLoad(name="Surcharge", pressure=10), *STRUCTURES[structure]])
    if structure is g.PileFoundation:
        layers = (g.Layer(soil="Clay", bottom_level=-4), *EMPTY.ground.layers)
        project = replace(project, soils=(SAND, CLAY), ground=replace(EMPTY.ground, layers=layers))
    parts = [moved(part, Motion((distance, 0.0, 0.0))) for part in NEIGHBOURS.get(neighbour, ())]
    project = with_parts(project, parts)
    assert problems_of(project) == []
    return project


def in_its_context(project, structure):
    part = next(part for part in project.all_of(structure) if part.name == "It")
    return project, part, context_of(part, influences_in(project, {}))


@cache
def designed_alone(structure):
    return traits_of(structure).design(*in_its_context(site(structure), structure))[0]


def numbers(result):
    return [(c.id, c.section, round(c.severity, 6)) for c in result.checks if c.status is not Status.NOT_CHECKED]


each_pair = pytest.mark.parametrize(
    ("structure", "neighbour"),
    [
        pytest.param(s, n, id=f"{s.__name__}-{n.__name__}", marks=() if s in BY_DEFAULT else pytest.mark.thorough)
        for s in STRUCTURES
        for n in NEIGHBOURS
    ],
)


def test_every_kind_is_here():
    assert set(STRUCTURES) == {kind for kind, traits in all_traits().items() if traits.design}
    assert set(NEIGHBOURS) | WITHOUT_A_PLACE == {
        k for k, traits in all_traits().items() if traits.exerts is not nothing
    }


@each_pair
def test_within_reach_a_value_changes_or_a_check_names_the_other(structure, neighbour):
    (found,) = traits_of(structure).design(*in_its_context(site(structure, neighbour, 0.5), structure))
    named = any(c.id == "ground_model" and '"Other"' in c.title for c in found.result.checks)
    applied = any(influence.part == "Other" for influence in found.result.influences)
    assert named or (applied and numbers(found.result) != numbers(designed_alone(structure).result))


@each_pair
def test_far_away_nothing_changes_and_nothing_is_listed(structure, neighbour):
    """The same system gives the same design, so the structure need not be designed again."""
    method, far = traits_of(structure).design, in_its_context(site(structure, neighbour, 1000.0), structure)
    (found,), (alone,) = method.idealise(*far), method.idealise(*in_its_context(site(structure), structure))
    assert pickle.dumps(found.system) == pickle.dumps(alone.system)
    listed = balanced(found.entries, far[2].influences, designed_alone(structure).reach)
    assert {entry.influence for entry in listed} == designed_alone(structure).heeded
    assert designed_alone(structure).holds_under(far[2].influences)
