"""The drawing, graphs and tables of a cofferdam's section."""

from collections.abc import Iterator, Sequence

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.results import Curve, Drawing, Figure, Graph, SectionResult, Table
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.box_wall import BoxWall
from grundbau.calc.cofferdams.loads import Loads
from grundbau.calc.cofferdams.ring_tension import bursting_pressure
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.cofferdams.system import Dam
from grundbau.calc.ground.ground import Load


def section_result(loads: Loads, walls: str, box: BoxWall | None = None) -> SectionResult:
    """``walls`` names their piles."""
    dam = loads.dam
    graphs = (
        Graph(Text("Net water pressure u_k"), "kPa", (_curve(dam, "", loads.net_water),)),
        Graph(Text("Active pressure on the loaded wall"), "kPa", (_curve(dam, "", loads.outer_earth.horizontal),)),
        Graph(Text("Passive pressure e_ph,k"), "kPa", (_curve(dam, "", loads.passive.horizontal),)),
    )
    whole = tuple(graph for graph in graphs if graph.curves[0].values.any())
    rows = [whole, _wall_graphs(box)] if box else [(*whole, _ring_graph(loads))]
    figures = tuple(_drawing(dam, walls, box.ties if box else ()))
    return SectionResult(
        name=dam.place,
        place=dam.place,
        drawings=(Drawing(Text("Section, with the bodies of the checks"), figures),),
        graphs=tuple(filter(None, rows)),
        tables=(_coefficients(loads), _ordinates(loads, box)),
        rules=(
            Rule.ACTIVE,
            *([Rule.AT_REST] if box is None else []),
            *([CofferdamRule.UNDERFLOW] if loads.water.flows else []),
            *([CofferdamRule.SITE_LOADS] if dam.behind or dam.in_front or dam.partly_loaded else []),
        ),
    )


def _drawing(dam: Dam, walls: str, ties: Sequence[float]) -> Iterator[Figure]:
    width, reach = dam.width, 12 * (dam.toe + dam.width)
    deepest = max(dam.ground.bottoms[-1], 4 * dam.toe)
    surface = [(-reach, dam.floor), (0, dam.floor), (0, 0), (width, 0), (width, dam.bed), (reach, dam.bed)]
    yield Figure("ground", dam.elevated(*surface, (reach, deepest), (-reach, deepest)), closed=True)
    for soil, top, bottom in dam.inside.strata.crossed(0, dam.ground.bottoms[-1]):
        band = dam.elevated((-reach, top), (reach, top), (reach, bottom), (-reach, bottom))
        yield Figure("layer", band, soil.name, closed=True)
    for depth, start, end in ((dam.outer_water, width, reach), (dam.air_water, 0, -reach)):
        if depth < deepest:
            yield Figure("water", dam.elevated((start, depth), (end, depth)))
    if dam.fill_water < dam.toe:
        line = dam.elevated((0, dam.fill_water), (width, dam.fill_water))
        yield Figure("prism", line, Text("Water in the fill: {level:+.2f}", level=dam.level(dam.fill_water)))
    if dam.surcharge:
        yield Figure(
            "load",
            dam.elevated((0, 0), (width, 0)),
            Text("Surcharge on the crest: {surcharge:g} kPa", surcharge=dam.surcharge),
        )
    yield from (_load(dam, load, 1, reach) for load in dam.behind)
    yield from (_load(dam, load, -1, reach) for load in dam.in_front)
    if dam.push:
        z, size = dam.push_depth, 0.03 * dam.toe
        arrow = [(width + 6 * size, z), (width, z), (width + 2 * size, z - size), (width + 2 * size, z + size)]
        yield Figure(
            "moment", dam.elevated(*arrow, (width, z)), Text("Horizontal load: {force:g} kN/m", force=dam.push)
        )
    yield Figure("extent", dam.elevated((-0.5 * dam.toe, 0), (width + 0.5 * dam.toe, dam.toe)))
    for x in (0, width):
        yield Figure("wall", dam.elevated((x, 0), (x, dam.toe)), walls + f", {dam.toe:.2f} m")
    for depth in ties:
        yield Figure("strut", dam.elevated((0, depth), (width, depth)), Text("Tie rod"))
    yield Figure("dimension", dam.elevated(*((0, z) for z in sorted({0, dam.floor, dam.toe}))))
    yield Figure("dimension", dam.elevated((0, dam.toe), (width, dam.toe)))
    yield Figure("level", dam.elevated((0, 0.0)), Text("head {level:+.2f}", level=dam.level(0.0)))
    if dam.floor < dam.toe:
        yield Figure("level", dam.elevated((0, dam.floor)), Text("floor {level:+.2f}", level=dam.level(dam.floor)))
    yield Figure("level", dam.elevated((0, dam.toe)), Text("toe {level:+.2f}", level=dam.level(dam.toe)))


def _load(dam: Dam, load: Load, side: int, reach: float) -> Figure:
    """On the loaded side (1) or on the air side (−1); its distances count from the nearer wall."""
    wall, surface = (dam.width, dam.bed) if side > 0 else (0.0, dam.floor)
    label = load.name + f": {load.magnitude:.1f} kPa"
    if not load.wide:
        label += Text(", from {near:.2f} to {far:.2f} m", near=load.start, far=load.end)
    xs = sorted(wall + side * min(x, reach) for x in (load.start, load.end))
    if load.depth is None:
        return Figure("load", dam.elevated(*((x, surface) for x in xs)), label)
    return Figure("buried load", dam.elevated(*((x, load.depth) for x in xs)), label)  # no text


def _curve(dam: Dam, label: str, diagram: Diagram) -> Curve:
    depths, values = diagram.between(0, dam.toe).outline()
    return Curve(label, dam.top_level - depths, values)


def _ring_graph(loads: Loads) -> Graph:
    return Graph(Text("Design pressure in the cell"), "kPa", (_curve(loads.dam, "", bursting_pressure(loads)),))


def _wall_graphs(box: BoxWall) -> tuple[Graph, ...]:
    dam = box.loads.dam
    levels = dam.top_level - box.depths
    earth = (
        _curve(dam, Text("classical pressure"), box.classical),
        _curve(dam, Text("redistributed pressure"), box.redistributed),
    )
    forces = ((Text("Moment M_d"), "kNm/m", box.moment), (Text("Shear force V_d"), "kN/m", box.shear))
    return (
        Graph(Text("Fill on the air-side wall"), "kPa", earth),
        Graph(Text("Water on the air-side wall"), "kPa", (_curve(dam, "", box.loads.water.on_air_wall),)),
        *(
            Graph(title, unit, (Curve("max", levels, values.max(axis=0)), Curve("min", levels, values.min(axis=0))))
            for title, unit, values in forces
        ),
    )


def _coefficients(loads: Loads) -> Table:
    dam, strata = loads.dam, loads.dam.inside.strata
    rows = tuple(
        (
            soil.name,
            Text("{top:.2f} to {bottom:.2f}", top=dam.level(top), bottom=dam.level(bottom)),
            k.wall_friction,
            k.weight,
            k.at_rest,
        )
        for soil, top, bottom in strata.crossed(0, dam.toe)
        for k in [loads.inner_earth.layers[strata.soils.index(soil)]]
    )
    return Table(
        Text("Earth pressure coefficients"), (Text("Soil"), Text("Levels [m]"), "δ_a [°]", "K_agh", "K_0"), rows
    )


def _ordinates(loads: Loads, box: BoxWall | None) -> Table:
    dam, water = loads.dam, loads.water
    columns = {
        Text("u, loaded side"): water.outer,
        Text("u, air side"): water.air,
        Text("e_ah, loaded side"): loads.outer_earth.horizontal,
        "e_ph": loads.passive.horizontal,
        Text("Water on the air-side wall"): water.on_air_wall,
    }
    if box:
        columns |= {
            "1.25·e_ah": box.classical,
            Text("redistributed pressure"): box.redistributed,
            "1.25·e_aQh": box.variable,
        }
    else:
        columns["e_0"] = loads.inner_earth.at_rest.soil
    depths = merged([0, dam.toe], *(diagram.depths.clip(0, dam.toe) for diagram in columns.values()))
    rows = [
        (f"{dam.level(depth):.2f}", *(f"{round(float(d.at(side)), 2) + 0:.2f}" for d in columns.values()))
        for depth in depths
        for side in (max(depth - 1e-7, 1e-7), min(depth + 1e-7, dam.toe - 1e-7))
    ]
    totals = (Text("Σ to foot [kN/m]"), *(f"{diagram.area():.1f}" for diagram in columns.values()))
    return Table(Text("Characteristic ordinates [kPa]"), (Text("Level [m]"), *columns), (*dict.fromkeys(rows), totals))
