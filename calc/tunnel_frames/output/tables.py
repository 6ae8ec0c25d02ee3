"""The tables that let a reader follow the design of a block."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Table
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.tunnel_frames.analysis.combinations import KIND_NAMES
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis
from grundbau.calc.tunnel_frames.analysis.zones import FACE_NAMES
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign

_COLUMNS_OF_MOMENTS = 12
_ACTION_NAMES = {
    "vehicle": Text("vehicle"),
    "lane": Text("lane"),
    "temperature": Text("temperature"),
    "variable": Text("variable"),
}
_PURPOSE_COLUMNS = {"uls": Text("Bending"), "fire": Text("Fire"), "crack": Text("Crack")}


def block_tables(design: BlockDesign, *, first: bool, shares_joint: bool) -> Iterator[Table]:
    """If a block shares its near end with the one before, that has listed the load cases there."""
    if first:
        yield _system_table(design)
    for end in design.analyses[1:] or design.analyses if shares_joint else design.analyses:
        yield from _load_case_tables(design, end)
    yield from _main_bar_tables(design)
    yield _other_bar_table(design)


def _system_table(design: BlockDesign) -> Table:
    system, materials = design.system, design.system.materials
    modulus, traffic = system.analysis.subgrade_modulus, system.code.traffic
    elements = Text(
        "{count} uncracked elements on the axes; even friction along the base", count=len(design.mesh.lengths)
    )
    bedding = Text("k_s = {modulus:g} kN/m³, no tension", modulus=modulus) if modulus else Text("linear, no tension")
    properties = f"E_cm = {materials.modulus / 1e3:.0f} MPa, f_ctm = {materials.tensile_strength / 1e3:g} MPa"
    vehicles = Text(
        "{model}: vehicles of {loads} kN; impact {impact:g} kN",
        model=traffic.name,
        loads=" / ".join(map(str, traffic.vehicles)),
        impact=traffic.impact,
    )
    shares = (
        _ACTION_NAMES[action] + " " + " / ".join(f"{share:g}" for share in psi)
        for action, psi in system.code.combination_factors.items()
    )
    counts = joined(", ", (f"{found.moment.shape[1]} " + KIND_NAMES[kind] for kind, found in design.envelopes.items()))
    solved = Text("{counts}: the named ones, and those that are worst for some force at some point", counts=counts)
    axes = Text("x to the right of the axis, y above the top of the base; M > 0 stretches the inner face")
    rows = (
        (Text("Static system"), elements),
        (Text("Soil pressure"), bedding),
        (Text("Concrete"), materials.name + ", " + properties),
        (Text("Traffic"), vehicles),
        ("ψ_0 / ψ_1 / ψ_2", joined("; ", shares)),
        (Text("Combinations solved"), solved),
        (Text("Coordinates"), axes),
    )
    return Table(Text("System"), (Text("Item"), Text("Assumption")), rows)


def _load_case_tables(design: BlockDesign, analysis: BlockAnalysis) -> Iterator[Table]:
    """Of the cases that act in some combination."""
    least, _ = analysis.system.covers(analysis.depth)
    cover = Text("cover {depth:.2f} m", depth=least)
    if place := analysis.system.site_label:
        cover = Text("{place}, cover {depth:.2f} m", place=place, depth=least)
    used = np.flatnonzero(np.any([c.factors.any(axis=0) for c in analysis.combinations.values()], axis=0)).tolist()
    cases, weights = analysis.cases, analysis.loaded.weights
    rows = tuple((str(n), cases[i].name, cases[i].description, float(weights[i])) for n, i in enumerate(used, 1))
    columns = Text("No."), Text("Load case"), Text("Values"), "Σ V [kN/m]"
    yield Table(Text("Load cases, {cover}", cover=cover), columns, rows, long=True)
    yield from _moment_tables(design, analysis, used, cover)


def _moment_tables(design: BlockDesign, analysis: BlockAnalysis, used: list[int], cover: Text) -> Iterator[Table]:
    mesh, labels = design.mesh, [str(number) for number in range(1, len(used) + 1)]
    moments = list(analysis.loaded.forces[used, :, 2])
    for kind, response in analysis.responses.items():
        named = [combination.name for combination in design.system.combinations if combination.kind == kind]
        labels += named
        moments += list(response.moment[: len(named)])  # the named ones come first
    title = Text(
        "M in kNm/m of the load cases, with the whole base in contact, and of named combinations, {cover}", cover=cover
    )
    zones = [number for number, zone in enumerate(mesh.zones) if not zone.is_middle_of_wall]
    for part in np.array_split(zones, math.ceil(len(zones) / _COLUMNS_OF_MOMENTS)):
        values = np.array(moments)[:, [mesh.centre_of(zone) for zone in part]].round().astype(int).tolist()
        rows = tuple((label, *row) for label, row in zip(labels, values, strict=True))
        yield Table(title, (Text("No."), *(mesh.zones[zone].full_name for zone in part)), rows, long=True)


def _main_bar_tables(design: BlockDesign) -> Iterator[Table]:
    main, rows = design.main, list[tuple[float | str, ...]]()
    needs = {purpose: main.need(purpose) * CM2 for purpose in _PURPOSE_COLUMNS if purpose in main.needs}
    numbers: dict[tuple[str, str], str] = {}
    for (number, zone), face in itertools.product(enumerate(design.mesh.zones), (0, 1)):
        utilisation, criterion, envelope, combination = design.governing[face][number]
        if envelope:
            entry = envelope.name(combination), envelope.recipe(combination)
            criterion += ", " + numbers.setdefault(entry, f"C{len(numbers) + 1}")
        areas = [*(need[face, number] for need in needs.values()), main.required[face, number] * CM2]
        layout = main.layouts[face][number]
        steel = [*(f"{area:.1f}" for area in areas), str(layout), f"{layout.area * CM2:.1f}"]
        rows.append((zone.member, zone.name, FACE_NAMES[face], *steel, utilisation, criterion))
    columns = [Text("Member"), Text("Zone"), Text("Face"), *(_PURPOSE_COLUMNS[purpose] for purpose in needs)]
    columns += Text("Required"), Text("Bars"), Text("Provided"), Text("Use"), Text("Governed by")
    title = Text("Main bars in cm²/m; required includes the minimum and the shift of the tension")
    yield Table(title, tuple(columns), tuple(rows), reinforcement=True)
    listed = tuple((number, *entry) for entry, number in numbers.items())
    yield Table(
        Text("Governing combinations"),
        (Text("No."), Text("Combination"), Text("Factors")),
        listed,
        long=True,
        reinforcement=True,
    )


def _other_bar_table(design: BlockDesign) -> Table:
    rows = list[tuple[str, ...]]()
    for number, zone in enumerate(design.mesh.zones):
        faces = design.longitudinal[2 * number : 2 * number + 2]
        along = (f"{bars.required * CM2:.1f}: {bars.layout}" for bars in faces)
        rows.append((zone.member, zone.name, *along, _links_in_words(design, number)))
    steel = Text("Longitudinal, inner [cm²/m]"), Text("Longitudinal, outer [cm²/m]"), Text("Links [cm²/m²]")
    title = Text("Longitudinal bars and links: required, and chosen")
    return Table(title, (Text("Member"), Text("Zone"), *steel), tuple(rows), reinforcement=True)


def _links_in_words(design: BlockDesign, zone: int) -> Text:
    grid, required = design.shear.grids[zone], design.shear.required[zone] * CM2
    if grid is None:
        return Text("none")
    if design.shear.closed(zone):
        return Text("{required:.1f}: {links}, closed", required=required, links=grid)
    return Text("{required:.1f}: {links}, hooks", required=required, links=grid)
