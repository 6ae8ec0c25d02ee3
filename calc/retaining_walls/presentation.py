"""The drawing, graphs and tables that let a reader follow the analysis of a cantilever wall."""

from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.results import Curve, Drawing, Figure, Graph, SectionResult, Table
from grundbau.calc.base.texts import Capitalised, Text
from grundbau.calc.retaining_walls.actions import CantileverBody, CantileverCase
from grundbau.calc.retaining_walls.forces import Forces, earth_factor
from grundbau.calc.retaining_walls.rules import CantileverRule
from grundbau.calc.retaining_walls.system import MEMBERS


def section_result(body: CantileverBody, forces: Sequence[Forces]) -> SectionResult:
    thrusts = body.cut, *body.slab_end, body.on_stem
    used = {
        CantileverRule.VERTICAL_CUT: True,
        CantileverRule.STEM_PRESSURE: True,
        CantileverRule.NEARBY_LOADS: bool(body.site.loads),
        CantileverRule.BROKEN_SLOPE: body.behind.uniform_slope is None,
        CantileverRule.BASE_WATER: body.fill.water is not None,
    }
    return SectionResult(
        name=body.site.name,
        place=body.site.place,
        drawings=(Drawing(Text("Section, with the bodies of the checks"), tuple(_drawing(body))),),
        graphs=(_graphs(body, forces[0]),),
        tables=(
            _coefficients_table(body),
            _actions_table(body),
            _resultants_table(body),
            _stem_table(body, forces[0]),
            _slab_table(forces[1:]),
        ),
        rules=tuple(dict.fromkeys([*(r for t in thrusts for r in t.rules), *(r for r, on in used.items() if on)])),
    )


def _drawing(body: CantileverBody) -> Iterator[Figure]:
    """The ground is drawn well beyond the wall; whoever plots it chooses the window."""
    s, site, width, fill = body.system, body.site, body.width, body.fill
    reach, bottom = 30 * (s.height + width), site.strata.bottoms[-1]
    surface = [(s.back_top + x, z) for x, z in (*fill.surface, (reach, fill.depth_at(reach))) if x <= reach]
    far, deepest, face = surface[-1][0], max(bottom, 4 * s.height), s.toe if site.front <= s.stem else 0.0
    step = [(face, site.front), (face, min(site.front, s.stem)), (s.toe, min(site.front, s.stem)), (s.toe, 0.0)]
    outline = (-reach, site.front), *dict.fromkeys(step), *surface, (far, deepest), (-reach, deepest)
    yield Figure("ground", s.elevated(*outline), closed=True)
    for soil, top, low in [(s.backfill, surface[-1][1], s.height), *site.strata.crossed(s.height, bottom)]:
        yield Figure("layer", s.elevated((-reach, top), (far, top), (far, low), (-reach, low)), soil.name, closed=True)
    for water, end in ((site.water_behind, far), (site.water_in_front, -reach)):
        if water is not None:
            yield Figure("water", s.elevated((s.toe, water), (end, water)))
    for name, load in ((Text("permanent"), s.permanent_load), (Text("variable"), s.variable_load)):
        if load:
            yield Figure("load", s.elevated(*surface), name + f": {load:g} kPa")
    yield from _load_figures(body)
    slab = (0.0, s.stem), (0.0, s.height), (width, s.height), (width, s.stem)
    yield Figure("concrete", s.elevated(*slab, *s.stem_outline[1:], s.stem_outline[0]), closed=True)
    yield Figure("body", s.elevated((width, body.behind.top), (width, s.stem)), Text("Vertical cut"))
    yield Figure("extent", s.elevated((-0.4 * s.height, 0.0), (width + 0.4 * s.height, s.height)))
    yield Figure("dimension", s.elevated(*((0.0, z) for z in (0.0, s.stem, s.height))))
    yield Figure("dimension", s.elevated(*((x, s.height) for x in sorted({0.0, s.toe, round(s.back_foot, 6), width}))))
    yield Figure("dimension", s.elevated((0.0, s.height), (width, s.height)))
    yield Figure("dimension", s.elevated((s.back_top, 0.0), (s.toe, 0.0)))
    for depth in (0.0, site.front, s.height) if s.height - site.front > 0.08 * s.height else (0.0, s.height):
        yield Figure("level", s.elevated((0.0, depth)), f"{s.top_level - depth:+.2f}")


def _load_figures(body: CantileverBody) -> Iterator[Figure]:
    s, head = body.system, body.system.head
    for load in body.site.loads:
        kinks = (x for x, _ in body.fill.surface if load.start < x < load.end)
        xs, behind = np.array([load.start, *kinks, load.end]), load.end > 0
        surface = body.fill.depth_at(xs) if behind else np.full(len(xs), body.site.front)
        zs = surface if load.depth is None else np.full(len(xs), load.depth)
        near, far = sorted((abs(load.start), abs(load.end)))
        label = Text(
            "{load}: {pressure:.1f} kPa, {near:.2f} to {far:.2f} m from the back of the stem",
            load=load.name if behind else Text("{load}, in front", load=load.name),
            pressure=load.magnitude,
            near=near,
            far=far,
        ) + (Text(", {horizontal:g} across", horizontal=round(load.horizontal, 1)) if load.horizontal else "")
        role = "load" if load.depth is None else "buried load"  # no text
        yield Figure(role, s.elevated(*zip(s.back_top + xs, zs, strict=True)), label)
    if head.vertical or head.horizontal or head.moment:
        label = (
            Text("Load at the head")
            + f": V = {head.vertical:g}, H = {head.horizontal:g} kN/m, M = {head.moment:g} kNm/m"
        )
        yield Figure("load", s.elevated((s.toe, 0.0), (s.back_top, 0.0)), label)


def _graphs(body: CantileverBody, stem: Forces) -> tuple[Graph, ...]:
    s, levels = body.system, body.system.top_level - stem.stations
    load = s.permanent_load + s.variable_load

    def curve(label: str, diagram: Diagram) -> Curve:
        depths, values = diagram.outline()
        return Curve(label, s.top_level - depths, values)

    on_cut = body.cut.under(load, variable=True) + body.slab_end[0].under(load, variable=True).between(s.stem, s.height)
    on_stem = body.compacted(load, variable=True) + body.slab_end[1].under(load, variable=True).between(
        s.stem, s.height
    )
    water = () if body.fill.water is None else (curve("", body.net_water.between(0, s.height)),)
    return (
        Graph(
            Text("Earth pressure e_h,k"),
            "kPa",
            (curve(Text("on the cut"), on_cut), curve(Text("on the stem"), on_stem)),
        ),
        *((Graph(Text("Net water pressure u_k"), "kPa", water),) if water else ()),
        Graph(Text("Moment M_d"), "kNm/m", (Curve("", levels, stem.design_moment),)),
        Graph(Text("Shear force V_d"), "kN/m", (Curve("", levels, stem.design_shear),)),
    )


def _coefficients_table(body: CantileverBody) -> Table:
    s = body.system
    faces = (
        (Text("Vertical cut"), body.cut, 0.0, body.behind.top, s.stem, False),
        (Text("End of the slab, for stability"), body.slab_end[0], 0.0, s.stem, s.height, False),
        (Text("Stem"), body.on_stem, s.batter, 0.0, s.stem, True),
        (Text("End of the slab, for the members"), body.slab_end[1], 0.0, s.stem, s.height, True),
    )
    rows = []
    for name, thrust, batter, top, bottom, increased in faces:
        active, at_rest, used = thrust.coefficients or (Text("trial wedge"), "", "")
        ordinates = thrust.under(s.permanent_load).at([top, bottom]).tolist()
        rows.append(
            (name, bottom - top, batter, thrust.friction, active, at_rest if increased else "", used, *ordinates)
        )
    columns = Text("Face"), "h [m]", "α [°]", "δ_a [°]", "K_agh", "K_0gh", "K", "e_h,1 [kPa]", "e_h,2 [kPa]"
    return Table(Text("Permanent earth pressure at the top and the bottom of each face"), columns, tuple(rows))


def _cases(body: CantileverBody) -> list[CantileverCase]:
    return [*body.stability_cases, *body.member_cases]


def _actions_table(body: CantileverBody) -> Table:
    """An action that several cases share has one row."""
    rows: dict[tuple[float | str, ...], list[str]] = {}
    for number, case in enumerate(_cases(body), 1):
        for a in case.actions:
            vertical, horizontal = (a.vertical, a.x), (a.horizontal, a.y)
            row = a.name, *(vertical if a.vertical else ("", "")), *(horizontal if a.horizontal else ("", ""))
            if a.vertical or a.horizontal:
                rows.setdefault(row, []).append(str(number))
            if a.couple:
                rows.setdefault((a.name + f": M = {a.couple:g} kNm/m", "", "", "", ""), []).append(str(number))
    return Table(
        Text("Characteristic actions; x from the edge of the toe, y from the underside of the slab"),
        (Text("Action"), "V [kN/m]", "x [m]", "H [kN/m]", "y [m]", Text("In the cases")),
        tuple((*row, ", ".join(cases)) for row, cases in rows.items()),
    )


def _resultants_table(body: CantileverBody) -> Table:
    rows: Iterator[tuple[float | str, ...]] = (
        (
            f"{n}: " + c.name,
            c.vertical,
            c.horizontal,
            c.moment,
            c.eccentricity,
            *c.base_pressure.at([0, c.width]).tolist(),
        )
        for n, c in enumerate(_cases(body), 1)
    )
    columns = Text("Case"), "V_k [kN/m]", "H_k [kN/m]", "M_k [kNm/m]", "e [m]", "σ_1 [kPa]", "σ_2 [kPa]"
    return Table(Text("Resultants, and the base pressure under toe and heel"), columns, tuple(rows))


_FORCES = "V_k [kN/m]", "M_k [kNm/m]", "V_d [kN/m]", "M_d [kNm/m]"


def _row(forces: Forces, index: int) -> list[float]:
    return [float(v[index]) for v in (forces.shear, forces.moment, forces.design_shear, forces.design_moment)]


def _stem_table(body: CantileverBody, stem: Forces) -> Table:
    s, rows = body.system, []
    pressure = body.compacted(s.permanent_load + s.variable_load, variable=True)
    for index in np.linspace(0, len(stem.stations) - 1, 9, dtype=int).tolist():
        z = float(stem.stations[index])
        loads = float(pressure.at(z)), abs(float(body.net_water.at(z)))
        rows.append((s.top_level - z, s.thickness_at(z), *loads, *_row(stem, index)))
    title = Text(
        "Forces in the stem; the factor on the permanent earth pressure is {earth_factor:.4g}",
        earth_factor=earth_factor(body),
    )
    return Table(title, (Text("Level [m]"), "h [m]", "e_h,k [kPa]", "u_k [kPa]", *_FORCES), tuple(rows))


def _slab_table(forces: Sequence[Forces]) -> Table:
    rows: tuple[tuple[float | str, ...], ...] = tuple(
        (Capitalised(MEMBERS[f.member]), f.case, *_row(f, -1)) for f in forces
    )
    title = Text("Forces in the slab at the stem; positive stretches the top")
    return Table(title, (Text("Member"), Text("Case"), *_FORCES), rows)
