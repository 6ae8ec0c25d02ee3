"""What the benchmark times, and the targets."""

import itertools
import math
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import grundbau
from grundbau.model.design.design import check_in_space
from grundbau.model.geometry.plan import edges_of
from grundbau.model.structures.walls.design import segments_in
from grundbau.model.structures.walls.layout import Layout

Work = Callable[[], object]
_FOLDER = tempfile.TemporaryDirectory()


@dataclass(frozen=True)
class Case:
    prepare: Callable[[], Work]
    seconds: float = math.inf
    megabytes: float = math.inf
    clock: Callable[[], float] = time.perf_counter


def _example(name: str) -> grundbau.Project:
    return grundbau.load(grundbau.ROOT / "examples" / f"{name}.toml")


def _designing(name: str, **changes: object) -> Work:
    return _afresh(grundbau.design, replace(_example(name), **changes))


def _afresh(job: Callable[[grundbau.Project], object], project: grundbau.Project) -> Work:
    runs = itertools.count()

    def work() -> object:
        """Each run has soils of its own, so that none finds what an earlier one has cached."""
        nudge = 1e-9 * next(runs)
        return job(replace(project, soils=tuple(replace(s, unit_weight=s.unit_weight + nudge) for s in project.soils)))

    return work


def _all_automatic() -> Work:
    project = _example("sheet-pile-wall")
    wall = replace(project.sheet_pile_walls[0], profile=None, earth_pressure=grundbau.EarthPressure())
    row = replace(project.anchor_rows[0], length=None, strands=None)
    return _designing("sheet-pile-wall", sheet_pile_walls=(wall,), anchor_rows=(row,))


def _exchanging(anchors: int, *, importing: bool) -> Work:
    project = _example("sheet-pile-wall")
    side, path = anchors / 4 * project.anchor_rows[0].spacing, Path(_FOLDER.name) / "pit.ifc"
    pit = replace(project.excavations[0], outline=((0, 0), (side, 0), (side, side), (0, side)))
    export = partial(grundbau.save, grundbau.design(replace(project, excavations=(pit,))), path)
    export()
    return partial(grundbau.load, path) if importing else export


def _large_pit(scale: float) -> grundbau.Project:
    """The ground of the corner pit, stretched under an L of 1000 m times the scale, with four neighbours."""
    project, size = _example("corner-pit"), 1000 / 112 * scale

    def stretched(points: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
        return tuple((size * x, size * y) for x, y in points)

    pit = replace(project.excavations[0], outline=stretched(project.excavations[0].outline))
    plots = [(edge, 0.3, 0.6) for edge in edges_of(pit)[:4]]
    houses = (
        replace(
            project.buildings[0],
            name=f"House {number}",
            outline=tuple(edge.at(edge.length * s, d, 0)[:2] for s, d in ((a, 4), (b, 4), (b, 16), (a, 16))),
        )
        for number, (edge, a, b) in enumerate(plots, 1)
    )
    west, east, north = -20, 32 * size + 20, 24 * size + 20
    return replace(
        project,
        boreholes=tuple(replace(borehole, position=stretched(borehole.position)) for borehole in project.boreholes),
        excavations=(pit,),
        buildings=tuple(houses),
        pipes=(replace(project.pipes[0], axis=((-5, west), (-5, north))),),
        site_boundaries=(
            replace(project.site_boundaries[0], outline=((west, -3), (east, -3), (east, north), (west, north))),
        ),
        sheet_pile_walls=(replace(project.sheet_pile_walls[0], name="Wall", edges=()),),
        soldier_pile_walls=(),
        anchor_rows=(replace(project.anchor_rows[0], wall="Wall"),),
        anchor_groups=(),
    )


def _whole_pit() -> Work:
    project = _large_pit(1)
    layout = grundbau.design(project).layout
    assert sum(len(segment.places) for segment in layout.segments.values()) >= 40 and len(layout.anchors) >= 500
    return _afresh(grundbau.design, project)


def _clash_checking(scale: float) -> Work:
    results = grundbau.design(_large_pit(scale))
    walls = segments_in(results.designed)
    structures = [result for result, _ in walls]
    return lambda: check_in_space(Layout(results.project, walls), structures)


def _reducing(name: str) -> Work:
    """With the design of the wall, and on both meshes."""
    part = grundbau.StrengthReduction(name="Elements", wall=_example(name).walls[0].name)
    return _designing(name, strength_reductions=(part,))


_FOUNDATIONS = (
    "cantilever-wall",
    "pile-foundation",
    "flood-wall",
    "quay-wall",
    "tied-quay",
    "cofferdam",
    "box-cofferdam",
)
CASES = {
    "section": Case(partial(_designing, "sheet-pile-wall"), 0.3, 200),
    "section_all_automatic": Case(_all_automatic, 0.3, 200),
    "deep_pit": Case(partial(_designing, "deep-pit"), 1.5),
    "whole_pit": Case(_whole_pit, 15, 500),
    "clashes_500": Case(partial(_clash_checking, 1), clock=time.process_time),
    "clashes_5000": Case(partial(_clash_checking, 10), clock=time.process_time),
    "optimise_section": Case(lambda: _afresh(grundbau.optimise, _example("sheet-pile-wall")), 20),
    "two_cell_frame": Case(partial(_designing, "tunnel-frame-two-cell", bars=()), 0.5),
    **{name.replace("-", "_"): Case(partial(_designing, name), 0.3) for name in _FOUNDATIONS},
    "mined_tunnel": Case(partial(_designing, "mined-tunnel"), 20, 1000),
    "reduction_section": Case(partial(_reducing, "sheet-pile-wall"), 60),
    "reduction_deep_pit": Case(partial(_reducing, "deep-pit"), 60),
    "ifc_export_500": Case(partial(_exchanging, 500, importing=False), 5),
    "ifc_export_2000": Case(partial(_exchanging, 2000, importing=False)),
    "ifc_import_500": Case(partial(_exchanging, 500, importing=True), 5),
    "ifc_import_2000": Case(partial(_exchanging, 2000, importing=True)),
}
IN_FREECAD = {"workbench_activation": 0.5, "workbench_section_view": 0.1, "workbench_500": 3.0}
"""The targets of what in_freecad.py measures."""
GROWTH = {
    "clashes_5000": ("clashes_500", 12),
    "ifc_export_2000": ("ifc_export_500", 4.8),
    "ifc_import_2000": ("ifc_import_500", 4.8),
}
"""A case that may take so many times as long as another."""
