"""The drawings and tables that let a reader follow the design of a block."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from grundbau.calc.base.results import Drawing, Figure, SectionResult, Table
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.demands import SIGNS
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis
from grundbau.calc.tunnel_frames.analysis.mesh import FACES
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.tunnel_frames.output.bar_geometry import inward, ordered_points
from grundbau.calc.tunnel_frames.output.static_system import static_system

_COLUMNS_OF_MOMENTS = 12


def block_result(design: BlockDesign, *, first: bool) -> SectionResult:
    """A block shares its near end with the one before, which has listed that end's load cases."""
    system, actions = design.system, design.system.actions
    ends = design.analyses if first else design.analyses[-1:]
    generated = system.analysis.generate_combinations
    used = {
        Rule.FRAME: True,
        Rule.BACKFILL: generated
        and bool(actions.partial_backfill or actions.one_sided_pressure or actions.compaction_pressure),
        Rule.TRAFFIC_ABOVE: generated and actions.road_above,
        Rule.FIRE: "fire" in design.envelopes,
        Rule.OLD_ACTIONS: generated and not system.code.geotechnical,
    }
    return SectionResult(
        name=design.block.name,
        place=design.block.name,
        system=static_system(design),
        drawings=(
            Drawing(Text("Cross-section"), tuple(_section(design))),
            Drawing(
                Text("Envelope of M_d in kNm/m, persistent combinations, on the side in tension"),
                tuple(_moments(design)),
                ("moment",),
            ),
            Drawing(Text("Greatest V_d in kN/m, persistent combinations"), tuple(_greatest(design, "shear"))),
            Drawing(Text("Greatest N_d in kN/m, persistent combinations"), tuple(_greatest(design, "normal"))),
            Drawing(
                Text("Main steel in cm²/m, on the side of its face"), tuple(_steel(design)), ("required", "provided")
            ),
        ),
        graphs=(),
        tables=(
            *([_system(design)] if first else []),
            *(table for end in ends for table in _load_cases(design, end)),
            *_main_bars(design),
            _other_bars(design),
        ),
        rules=tuple(rule for rule, applies in used.items() if applies),
    )


def _figure(design: BlockDesign, role: str, points: object, label: str = "", *, closed: bool = False) -> Figure:
    """At the block's mean level."""
    level = design.system.ground_level - float(np.mean(design.block.depths))
    return Figure(role, tuple(map(tuple, np.add(np.array(points), (0, level)).tolist())), label, closed)


def _concrete(design: BlockDesign) -> Iterator[Figure]:
    return (_figure(design, "concrete", outline, closed=True) for outline in design.system.section.outlines.values())


def _section(design: BlockDesign) -> Iterator[Figure]:
    system, section = design.system, design.system.section
    depth, reach = float(np.mean(design.block.depths)), 3 * (section.right - section.left) + 50
    left, right, low = section.left - reach, section.right + reach, -reach
    yield _figure(design, "ground", [(left, depth), (right, depth), (right, low), (left, low)], closed=True)
    for soil, top, bottom in system.strata.crossed(0, system.strata.bottoms[-1]):
        band = [(left, depth - top), (right, depth - top), (right, depth - bottom), (left, depth - bottom)]
        yield _figure(design, "layer", band, soil.name, closed=True)
    for water in (water for _, water in system.waters if water is not None):
        yield _figure(design, "water", [(left, depth - water), (right, depth - water)])
    for a, b in section.cells:
        yield _figure(
            design, "void", [(a, 0), (b, 0), (b, section.clear_height), (a, section.clear_height)], closed=True
        )
        yield _figure(
            design, "note", [((a + b) / 2, section.clear_height / 2)], f"{b - a:.2f} × {section.clear_height:.2f}"
        )
    yield from _concrete(design)
    span = sum(section.cells[0]) / 2
    sizes = [(span, section.roof_axis, section.roof.thickness), (span, section.base_axis, section.base.thickness)]
    for x, y, thickness in (*sizes, *((w.offset, 0.3 * section.clear_height, w.thickness) for w in section.walls)):
        yield _figure(design, "note", [(x, y)], f"{thickness:.2f}")
    faces = [(x, section.bottom) for wall in section.walls for x in (wall.left, wall.right)]
    heights = [(section.left, y) for y in (section.top, section.clear_height, 0, section.bottom)]
    cover = [(section.left, depth)] if depth > section.top else []
    for chain in (faces, [faces[0], faces[-1]], cover + heights, [heights[0], heights[-1]]):
        yield _figure(design, "dimension", chain)
    width = section.right - section.left
    yield _figure(
        design, "extent", [(section.left - 0.1 * width, section.bottom), (section.right + 0.2 * width, depth)]
    )


def _diagram(
    design: BlockDesign, role: str, values: np.ndarray, largest: float, label: str, *, marked: bool
) -> Iterator[Figure]:
    """``values`` is (face, point); each is drawn from the axis towards its face."""
    mesh = design.mesh
    scale = 0.22 * min(design.system.section.clear_height, *(b - a for a, b in mesh.section.cells)) / max(largest, 1e-9)
    places = mesh.position + (SIGNS[:, None] * values * scale)[..., None] * inward(mesh, np.arange(len(mesh.position)))
    for member, axis in {zone.member: zone.axis for zone in mesh.zones}.items():
        points = ordered_points(mesh, mesh.of(member), axis)
        points = points[mesh.for_bending[points]]
        for face in (0, 1):
            yield _figure(design, role, places[face, points], label)
            label = ""
    noted: list[np.ndarray] = []
    for zone, face in np.ndindex(len(mesh.zones), 2) if marked else ():
        points = np.flatnonzero((mesh.zone == zone) & mesh.for_bending)
        peak = points[values[face, points].argmax()]
        station, own = mesh.position[peak, mesh.zones[zone].axis], mesh.zones[zone]
        inside = own.start + 1e-6 < station < own.end - 1e-6 or peak // 2 == mesh.centre_of(zone) // 2
        room = (mesh.section.right - mesh.section.left) * np.array([0.045, 0.025])
        crowded = any(np.all(np.abs(places[face, peak] - other) < room) for other in noted)
        if values[face, peak] > 0.08 * largest and inside and not crowded:
            noted.append(places[face, peak])
            yield _figure(design, "note", [places[face, peak]], f"{values[face, peak]:.0f}")


def _moments(design: BlockDesign) -> Iterator[Figure]:
    moment = design.envelopes["persistent"].moment
    values = np.maximum([moment.max(axis=1), -moment.min(axis=1)], 0)
    yield from _concrete(design)
    yield from _diagram(design, "moment", values, float(values[:, design.mesh.for_bending].max()), "", marked=True)


def _greatest(design: BlockDesign, force: str) -> Iterator[Figure]:
    values = np.abs(getattr(design.envelopes["persistent"], force)).max(axis=1) * [[0], [1]]
    yield from _concrete(design)
    yield from _diagram(design, "moment", values, float(values[:, design.mesh.for_bending].max()), "", marked=True)


def _steel(design: BlockDesign) -> Iterator[Figure]:
    main, mesh = design.main, design.mesh
    own, required = mesh.zone[main.samples.points] == main.samples.zones, np.zeros((2, len(mesh.zone)))
    required[:, main.samples.points[own]] = main.required_at_samples[:, own] * CM2
    provided = main.bars.area[:, mesh.zone] * CM2
    largest = float(max(required.max(), provided.max()))
    yield from _concrete(design)
    yield from _diagram(design, "provided", provided, largest, "provided", marked=False)
    yield from _diagram(design, "required", required, largest, "required", marked=True)


def _system(design: BlockDesign) -> Table:
    system, materials = design.system, design.system.materials
    modulus, traffic = system.analysis.subgrade_modulus, system.code.traffic
    shares = "; ".join(f"{a} {' / '.join(f'{s:g}' for s in psi)}" for a, psi in system.code.combination_factors.items())
    solved = ", ".join(f"{e.moment.shape[1]} {kind.replace('_', '-')}" for kind, e in design.envelopes.items())
    stiffness, vehicles = f"E_cm = {materials.modulus / 1e3:.0f} MPa", " / ".join(map(str, traffic.vehicles))
    rows = (
        (
            Text("Static system"),
            Text(
                "{count} uncracked elements on the axes; even friction along the base", count=len(design.mesh.lengths)
            ),
        ),
        (
            Text("Soil pressure"),
            Text("k_s = {modulus:g} kN/m³, no tension", modulus=modulus) if modulus else Text("linear, no tension"),
        ),
        (
            Text("Concrete"),
            f"{materials.name}, {stiffness}, f_ctm = {materials.tensile_strength / 1e3:g} MPa",
        ),
        (
            Text("Traffic"),
            Text(
                "{traffic}: vehicles of {vehicles} kN; impact {impact:g} kN",
                traffic=traffic.name,
                vehicles=vehicles,
                impact=traffic.impact,
            ),
        ),
        ("ψ_0 / ψ_1 / ψ_2", shares),
        (
            Text("Combinations solved"),
            Text("{solved}: the named ones, and those that are worst for some force at some point", solved=solved),
        ),
        (
            Text("Coordinates"),
            Text("x to the right of the axis, y above the top of the base; M > 0 stretches the inner face"),
        ),
    )
    return Table(Text("System"), (Text("Item"), Text("Assumption")), rows)


def _load_cases(design: BlockDesign, analysis: BlockAnalysis) -> Iterator[Table]:
    mesh, cover = design.mesh, Text("cover {depth:.2f} m", depth=analysis.depth - design.system.section.top)
    used = np.flatnonzero(np.any([c.factors.any(axis=0) for c in analysis.combinations.values()], axis=0)).tolist()
    weights = analysis.loaded.weights
    rows: tuple[tuple[Any, ...], ...] = tuple(
        (str(n), analysis.cases[i].name, analysis.cases[i].description, float(weights[i]))
        for n, i in enumerate(used, 1)
    )
    yield Table(
        Text("Load cases, {cover}", cover=cover),
        (Text("No."), Text("Load case"), Text("Values"), "Σ V [kN/m]"),
        rows,
        long=True,
    )
    named = analysis.combinations.items()
    own = [
        (c.name, kind, found.names.index(c.name))
        for kind, found in named
        for c in design.system.combinations
        if c.kind == kind
    ]
    moments = np.vstack([analysis.loaded.forces[used, :, 2], *(analysis.responses[k].moment[n] for _, k, n in own)])
    labels = [*map(str, range(1, len(used) + 1)), *(name for name, *_ in own)]
    zones = [n for n, zone in enumerate(mesh.zones) if not zone.place.endswith("middle")]
    for part in np.array_split(zones, math.ceil(len(zones) / _COLUMNS_OF_MOMENTS)):
        values = moments[:, [mesh.centre_of(n) for n in part]].round().astype(int).tolist()
        columns = (Text("{member}, {zones}", member=mesh.zones[n].member, zones=mesh.zones[n].name) for n in part)
        title = Text(
            "M in kNm/m of the load cases, with the whole base in contact, and of named combinations, {cover}",
            cover=cover,
        )
        rows = tuple((label, *row) for label, row in zip(labels, values, strict=True))
        yield Table(title, (Text("No."), *columns), rows, long=True)


def _main_bars(design: BlockDesign) -> Iterator[Table]:
    main, rows = design.main, list[tuple[Any, ...]]()
    needs = {purpose: main.need(purpose) * CM2 for purpose in ("uls", "fire", "crack") if purpose in main.needs}
    recipes: dict[tuple[str, str], str] = {}
    for (number, zone), face in ((entry, face) for entry in enumerate(design.mesh.zones) for face in (0, 1)):
        utilisation, criterion, demands, combination = design.governing[face][number]
        if demands:
            recipe = demands.envelope.name(combination), demands.envelope.recipe(combination)
            criterion += f", {recipes.setdefault(recipe, f'C{len(recipes) + 1}')}"
        areas = (*(need[face, number] for need in needs.values()), main.required[face, number] * CM2)
        layout = main.layouts[face][number]
        place = zone.member, zone.name, FACES[face]
        rows.append(
            (
                *place,
                *(f"{area:.1f}" for area in areas),
                str(layout),
                f"{layout.area * CM2:.1f}",
                utilisation,
                criterion,
            )
        )
    purposes = ({"uls": Text("Bending"), "fire": Text("Fire"), "crack": Text("Crack")}[purpose] for purpose in needs)
    columns = (
        Text("Member"),
        Text("Zone"),
        Text("Face"),
        *purposes,
        Text("Required"),
        Text("Bars"),
        Text("Provided"),
        Text("Use"),
        Text("Governed by"),
    )
    yield Table(
        Text("Main bars in cm²/m; required includes the minimum and the shift of the tension"),
        columns,
        tuple(rows),
        reinforcement=True,
    )
    listed = tuple((number, *recipe) for recipe, number in recipes.items())
    yield Table(
        Text("Governing combinations"),
        (Text("No."), Text("Combination"), Text("Factors")),
        listed,
        long=True,
        reinforcement=True,
    )


def _other_bars(design: BlockDesign) -> Table:
    shear, rows = design.shear, []
    for number, zone in enumerate(design.mesh.zones):
        along = (
            f"{bars.required * CM2:.1f}: {bars.layout}" for bars in design.longitudinal[2 * number : 2 * number + 2]
        )
        grid = shear.grids[number]
        links = (
            (
                Text("{required:.1f}: {grid}, closed", required=shear.required[number] * CM2, grid=grid)
                if shear.closed(number)
                else Text("{required:.1f}: {grid}, hooks", required=shear.required[number] * CM2, grid=grid)
            )
            if grid
            else "none"
        )
        rows.append((zone.member, zone.name, *along, links))
    columns = (
        Text("Member"),
        Text("Zone"),
        Text("Longitudinal, inner [cm²/m]"),
        Text("Longitudinal, outer [cm²/m]"),
        Text("Links [cm²/m²]"),
    )
    return Table(Text("Longitudinal bars and links: required, and chosen"), columns, tuple(rows), reinforcement=True)
