"""Strategies for random, plausible sites with each kind of structure. Numbers lie on a grid, so levels often meet."""

import os
from dataclasses import replace

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers
from sites import rectangle, soil, tunnel
from tiers import is_thorough

import grundbau as g

# Hypothesis would parse every module for numbers to try. That takes long, and any edit would change the examples.
providers.is_local_module_file = lambda path: False

CODES = st.sampled_from(["din1054-2021", "din1054-2010", "din1054-2005"])
SITUATIONS = st.sampled_from(["BS-T", "BS-P"])
LINE = ((0.0, 0.0), (24.0, 0.0))


def number(low, high, step=0.1):
    return st.integers(round(low / step), round(high / step)).map(lambda n: round(n * step, 6))


def maybe(strategy):
    return st.none() | strategy


def one_of(*choices):
    return st.sampled_from(choices)


@st.composite
def soils(draw, name, cohesive=True):
    sand, silt = st.tuples(number(27.5, 40, 0.5), st.just(0.0)), st.tuples(number(17.5, 30, 0.5), number(2, 30, 1))
    weight = draw(number(17, 22, 0.5))
    return soil(
        name,
        *draw(sand | silt | st.just((0.0, 80.0)) if cohesive else sand),
        weight,
        weight - draw(number(8, 10, 0.5)),
        permeability=10.0 ** draw(st.integers(-9, -3)),
        stiffness_modulus=draw(number(1e4, 1e5, 1e4)),
        skin_friction=draw(maybe(st.just(50.0))),
        grout_friction=draw(maybe(number(100, 300, 50))),
        pile_skin_friction=draw(number(30, 120, 10)),
        pile_base_resistance=draw(number(1000, 4000, 500)),
    )


@st.composite
def grounds(draw, reach, water=None):
    """A project with up to four layers under level ground at 0; the upper ones end within ``reach``."""
    bottoms = [*sorted(draw(st.sets(number(-reach, -0.5, 0.5), max_size=3)), reverse=True), -70.0]
    kinds = tuple(draw(soils(f"Soil {n}")) for n in range(len(bottoms)))
    layers = tuple(g.Layer(soil=kind.name, bottom_level=z) for kind, z in zip(kinds, bottoms, strict=True))
    ground = g.Ground(level=0.0, water_level=draw(maybe(number(-reach, 0)) if water is None else water), layers=layers)
    return g.Project(soils=kinds, ground=ground, code=draw(CODES), situation=draw(SITUATIONS))


@st.composite
def surface_loads(draw):
    place = {"excavation": "Pit", "distance": draw(number(0.1, 6)), "action": draw(one_of("permanent", "variable"))}
    loads = {
        "uniform_loads": g.UniformLoad(name="Traffic", pressure=draw(number(0, 25, 1))),
        "strip_loads": g.StripLoad(name="Strip", pressure=draw(number(10, 100, 5)), width=2.0, **place),
        "line_loads": g.LineLoad(name="Line", force=draw(number(5, 60, 5)), **place),
    }
    return {key: (load,) for key, load in loads.items() if draw(st.booleans())}


@st.composite
def supports(draw, top, floor, count):
    rows = {"anchor_rows": (), "strut_rows": (), "support_slabs": ()}
    for n in range(count):
        level = round(top + (floor - top) * (n + draw(number(0.1, 0.5))) / count, 2)
        row = {"name": f"Row {n}", "wall": "Wall", "level": level, "elastic": draw(one_of(False, False, True))}
        kinds = {
            "anchor_rows": g.AnchorRow(inclination=draw(number(15, 35, 5)), spacing=2.0, **row),
            "strut_rows": g.StrutRow(spacing=4.0, length=12.0, prestress=draw(maybe(st.just(100.0))), **row),
            "support_slabs": g.SupportSlab(thickness=0.3, **row),
        }
        key = draw(st.sampled_from(list(kinds)))
        rows[key] += (kinds[key],)
    return rows


WALLS = {
    "sheet_pile_walls": g.SheetPileWall,
    "soldier_pile_walls": lambda **values: g.SoldierPileWall(spacing=2.0, **values),
    "diaphragm_walls": g.DiaphragmWall,
    "bored_pile_walls": g.BoredPileWall,
}


@st.composite
def pits(draw, kind):
    depth = draw(number(2.5, 10))
    berm = draw(maybe(number(-0.2 * depth, -0.3)))
    count = draw(st.integers(depth > 5, min(int(depth / 2.5), 3)))
    water = maybe(number(-1.3 * depth, berm or 0)) if kind != "soldier_pile_walls" else maybe(number(-20, -depth - 1))
    pit = g.Excavation(name="Pit", outline=rectangle(0.0, 0.0, 40.0, 30.0), floor_level=-depth, berm_level=berm)
    analysis = g.WallAnalysis(
        earth_support=draw(one_of(None, "free", "partly_fixed", "fixed")) if count else None,
        toe_surcharge=draw(one_of("fifth", "lackner")),
        soil_reaction=draw(one_of("distributed", "point", "springs")),
    )
    pressure = g.EarthPressure(
        method=draw(one_of("automatic", "trial_wedge")), at_rest_share=draw(one_of(0.0, 0.0, 0.5, 1.0))
    )
    wall = WALLS[kind](name="Wall", excavation="Pit", edges=(1,), analysis=analysis, earth_pressure=pressure)
    hill = g.Terrain(name="Hill", excavation="Pit", points=((6.0, 0.0), (12.0, draw(number(-1.5, 3)))))
    parts = {"excavations": (pit,), kind: (wall,), "terrains": (hill,) * draw(one_of(0, 0, 1))}
    return replace(
        draw(grounds(2 * depth, water)), **parts, **draw(surface_loads()), **draw(supports(berm or 0, -depth, count))
    )


@st.composite
def cantilevers(draw):
    """A sheet pile wall without supports, with a given wall friction."""
    depth = draw(number(2, 5))
    pit = g.Excavation(name="Pit", outline=rectangle(0.0, 0.0, 40.0, 30.0), floor_level=-depth)
    pressure = g.EarthPressure(passive_friction_ratio=draw(one_of(0.0, -1 / 3)))
    wall = g.SheetPileWall(name="Wall", excavation="Pit", edges=(1,), earth_pressure=pressure)
    return replace(draw(grounds(3 * depth)), excavations=(pit,), sheet_pile_walls=(wall,), **draw(surface_loads()))


@st.composite
def quays(draw):
    depth, water = draw(number(4, 10)), draw(number(-3.5, -1.5))
    made = draw(one_of("dredged", "backfilled"))
    line = g.QuayLine(name="Pit", outline=LINE, floor_level=-depth, water_level=water - 0.5, construction=made)
    width = draw(maybe(number(1.2, 2.2)))
    ties = g.TieRow(name="Ties", wall="Wall", level=-1.6, spacing=2.4, plate_height=2.0, plate_width=width)
    parts = {"quay_lines": (line,), "sheet_pile_walls": (g.SheetPileWall(name="Wall", excavation="Pit"),)}
    return replace(draw(grounds(2 * depth, st.just(water))), **parts, tie_rows=(ties,), **draw(surface_loads()))


@st.composite
def flood_walls(draw):
    line = g.FloodLine(name="Pit", outline=LINE, floor_level=0.0, flood_level=draw(number(1, 3.5)))
    wall = g.SheetPileWall(name="Wall", excavation="Pit")
    return replace(draw(grounds(10, st.none())), flood_lines=(line,), sheet_pile_walls=(wall,))


@st.composite
def frames(draw):
    span, cells = draw(number(5, 11)), draw(st.integers(1, 2))
    project = tunnel(
        offsets=[round(span * (n - cells / 2), 2) for n in range(cells + 1)],
        thickness=draw(number(0.7, 1.3)),
        cover=draw(number(1, 6)),
        analysis={"subgrade_modulus": draw(maybe(number(1e4, 8e4, 1e4)))},
        actions={"road_inside": draw(st.booleans())},
    )
    site = draw(grounds(12))
    return replace(project, soils=site.soils, ground=site.ground, code=site.code)


@st.composite
def retaining_walls(draw):
    site, height = draw(grounds(8, maybe(number(-8, -1)))), draw(number(2, 8))
    wall = g.CantileverWall(
        name="Wall",
        axis=LINE,
        top_level=height,
        base_level=-1.0,
        stem_thickness=round(0.3 + height * draw(number(0.05, 0.1, 0.01)), 2),
        slab_thickness=round(0.3 + height / 12, 2),
        toe_length=draw(number(0, 1)),
        base_width=draw(maybe(st.just(round(2 + 0.8 * height, 2)))),
        backfill="Backfill",
        backfill_slope=draw(one_of(0.0, 10.0, 20.0)),
        surcharge=draw(number(0, 30, 5)),
    )
    return replace(site, soils=(*site.soils, draw(soils("Backfill", cohesive=False))), cantilever_walls=(wall,))


@st.composite
def pile_foundations(draw):
    cap = {"axis": ((-3.0, 0.0), (3.0, 0.0)), "level": -1.0, "cap_width": 6.0, "cap_thickness": 1.0}
    analysis = g.PileAnalysis(lateral_bedding=True, pile_heads=draw(one_of("fixed", "pinned")))
    foundation = g.PileFoundation(name="Pier", analysis=analysis, pile_diameter=draw(number(0.6, 1.2)), **cap)
    rake, own = draw(one_of(0.0, 0.1, 0.2)), {"foundation": "Pier"}
    places = [(x, y) for x in (-2.0, 2.0) for y in (-2.0, 2.0)] + [(0.0, 0.0)] * draw(st.booleans())
    piles = (
        g.Pile(name=f"Pile {x} {y}", x=x, y=y, rake=rake * abs(x) / 2, rake_direction=180.0 * (x < 0), **own)
        for x, y in places
    )
    loads = (
        g.PileLoad(name="Weight", vertical=draw(number(500, 5000, 100)), x=draw(number(-0.5, 0.5)), **own),
        g.PileLoad(name="Wind", action="variable", horizontal_x=draw(number(0, 400, 10)), height=5.0, **own),
    )
    return replace(draw(grounds(15)), pile_foundations=(foundation,), piles=tuple(piles), pile_loads=loads)


@st.composite
def cofferdams(draw, kind):
    site, height = draw(grounds(10, st.none())), draw(number(4, 10))
    dam = {
        "name": "Dam",
        "axis": ((0.0, 0.0), (60.0, 0.0)),
        "top_level": height,
        "toe_level": -round(height * draw(number(0.6, 1.2)), 1),
    }
    dam |= {"fill": "Fill", "water_level": round(height - 1, 1), "fill_water_level": draw(number(0, 2))}
    width, steel = round(height * draw(number(1.2, 2.2)), 1), g.StraightWebPiles(interlock_resistance=3000.0)
    kinds = {
        "box_cofferdams": lambda: g.BoxCofferdam(width=width, tie_levels=(round(height - 1.5, 1),), **dam),
        "circular_cell_cofferdams": lambda: g.CircularCellCofferdam(
            diameter=width, spacing=round(1.25 * width, 2), steel=steel, **dam
        ),
        "diaphragm_cell_cofferdams": lambda: g.DiaphragmCellCofferdam(
            diaphragm_length=width, spacing=8.0, steel=steel, **dam
        ),
    }
    return replace(site, soils=(*site.soils, draw(soils("Fill", cohesive=False))), **{kind: (kinds[kind](),)})


@st.composite
def mined_tunnels(draw):
    site, radius = draw(grounds(8, maybe(number(-30, -2)))), draw(number(3, 5))
    rock = replace(site.soils[-1], cohesion=draw(number(100, 500, 50)), stiffness_modulus=draw(number(2e5, 8e5, 1e5)))
    part = g.MinedTunnel(
        name="Tunnel",
        axis=((0.0, 0.0), (0.0, 10.0)),
        crown_level=draw(number(-25, -10)),
        driving=g.Driving(relaxation=draw(number(0.3, 0.8)), heading_height=draw(maybe(st.just(radius)))),
        analysis=g.MinedAnalysis(element_size=1.0, ground_safety=False),
    )
    profile = g.TunnelProfile(name="Profile", tunnel="Tunnel", radii=(radius, radius / 2), angles=(110.0, 150.0, 180.0))
    return replace(site, soils=(*site.soils[:-1], rock), mined_tunnels=(part,), tunnel_profiles=(profile,))


STRUCTURES = {
    **{kind: pits(kind) for kind in WALLS},
    "quays": quays(),
    "flood_walls": flood_walls(),
    "tunnel_frames": frames(),
    "cantilever_walls": retaining_walls(),
    "pile_foundations": pile_foundations(),
    **{kind: cofferdams(kind) for kind in ("box_cofferdams", "circular_cell_cofferdams", "diaphragm_cell_cofferdams")},
    "mined_tunnels": mined_tunnels(),
}


def for_some(count, *strategies):
    """Runs a function on so many examples, the same each time; without --thorough on half of them, and at least two.

    GRUNDBAU_EXAMPLES=n takes n times as many, at random.
    """
    times = int(os.environ.get("GRUNDBAU_EXAMPLES", 0))
    if not times and not is_thorough():
        count = max(count // 2, 2)  # the first is always the simplest
    chosen = settings(
        max_examples=count * max(times, 1),
        derandomize=not times,
        database=None,
        deadline=None,
        phases=[Phase.generate],  # shrinking a design takes many minutes
        suppress_health_check=list(HealthCheck),
    )
    return lambda test: chosen(given(*strategies)(test))()
