"""The site in plan: pits, segments, sections, anchors, what lies round them, and where a check in space fails."""

import itertools
from collections.abc import Iterable, Iterator

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.model.account.occupants import Nature
from grundbau.model.clearances.pairings import SURROUNDINGS
from grundbau.model.design.design import Results
from grundbau.model.geometry.plan import edges_of, open_water
from grundbau.model.parts.colours import FAILED, appearance_of
from grundbau.model.parts.loads import AreaLoad, PointLoad
from grundbau.model.parts.project import Project
from grundbau.model.parts.waterfronts import Waterfront
from grundbau.model.results.plan_areas import plan_areas
from grundbau.model.site.exerted import loaded_areas
from grundbau.model.structures.tunnel_frames.idealising import blocks_of, cross_section, footprint
from grundbau.model.structures.walls.anchors import lines_of
from grundbau.model.structures.walls.idealising.systems import Place
from grundbau.report.drawings.lettering import SCALES, Labels, dot, legend, points_per_metre, reading_angle, scale_bar
from grundbau.report.drawings.pens import AREAS, CURVES
from grundbau.report.language.wording import listed
from grundbau.report.typeset.blocks import Grid, Row
from grundbau.report.typeset.sheet import GREY, INK, TEXT_WIDTH, XY, Pen, Points, Sheet
from grundbau.report.typeset.text import Voice

_MARGIN, _MOST_HEIGHT = 22.0, 480.0
_STRUCTURES = (Nature.FRAME, Nature.LINING, Nature.COFFERDAM, Nature.RETAINING_WALL, Nature.CAP)
_MEMBERS = (Nature.PILE, Nature.TIE, Nature.PLATE, Nature.STRUT)


def _places(results: Results) -> Iterator[tuple[int, str, Place]]:
    """Each with its number in the plan and its structure. Those that differ only in their anchors share a number."""
    numbers: dict[tuple[str, int, float], int] = {}
    for name, segment in results.layout.segments.items():
        for place in segment.places:
            cut = place.cuts[0]
            yield (
                numbers.setdefault((segment.wall, cut.edge.number, round(cut.station, 1)), len(numbers) + 1),
                name,
                place,
            )


def section_table(results: Results) -> Grid:
    rows, governing = [], {structure.name: structure.governing_checks for structure in results.structures}
    for number, name, place in _places(results):
        structure = next(structure for structure in results.structures if structure.name == name)
        own = {section.name for section in structure.sections if section.place == place.name}
        governs = (check.title for check in governing[name] if check.section in own and check.severity >= 0)
        rows.append(Row((f"S{number}", name, place.name, listed("; ", *governs))))
    return Grid(
        Text("The sections that were designed"),
        (Text("In plan"), Text("Wall"), Text("Section"), Text("It governs")),
        rows,
        small=True,
    )


class _Plan:
    """Collects in the coordinates of the site, and chooses the scale when it has everything."""

    def __init__(self) -> None:
        self._lines: list[tuple[list[np.ndarray], Pen]] = []
        self._dots: list[tuple[np.ndarray, Pen]] = []
        self._labels: list[tuple[str, np.ndarray, np.ndarray, float]] = []
        self.key: list[tuple[str, Pen]] = []

    def lines(self, lines: Iterable[Points], pen: Pen) -> None:
        self._lines.append(([np.asarray(points, float)[:, :2] for points in lines], pen))

    def dots(self, points: Points, colour: str) -> None:
        self._dots.append((np.asarray(points, float)[:, :2], Pen(fill=colour)))

    def label(self, text: str, point: XY, offset: XY = (0, 0), angle: float = 0.0) -> None:
        """The offset is in points, with y to the north."""
        self._labels.append((text, np.asarray(point)[:2], np.multiply(offset, (1, -1)), angle))

    def drawn(self, voice: Voice) -> Sheet:
        everything = np.vstack([*(line for lines, _ in self._lines for line in lines), *(p for p, _ in self._dots)])
        low, high = everything.min(axis=0), everything.max(axis=0)
        room = np.array([TEXT_WIDTH, _MOST_HEIGHT]) - 2 * _MARGIN
        scale = next(s for s in SCALES if ((high - low) * points_per_metre(s) <= room).all())
        unit = points_per_metre(scale)
        sheet = Sheet(height=(high - low)[1] * unit + 2 * _MARGIN)
        labels = Labels(voice, sheet.width, sheet.height)

        def on_paper(points: np.ndarray) -> np.ndarray:
            return (points - (low + high) / 2) * (unit, -unit) + (sheet.width / 2, sheet.height / 2)

        for lines, pen in self._lines:
            sheet.lines(map(on_paper, lines), pen)
        for points, pen in self._dots:
            sheet.lines(map(dot, on_paper(points)), pen)
        sheet.lines([[(6, 29), (6, 11)], [(3.5, 16), (6, 11), (8.5, 16)]], Pen(INK, 0.6))
        labels.add("y", (6, 4))
        for text, point, offset, angle in self._labels:
            labels.add(text, on_paper(point) + offset, angle=angle)
        sheet.place(labels)
        sheet.append(legend(self.key, voice))
        sheet.append(scale_bar(scale, voice))
        return sheet


def site_plan(results: Results, voice: Voice) -> Sheet:
    plan, project = _Plan(), results.project
    for pit in project.fronts:
        outline, fill = pit.outline, "#f3f0e8"
        if isinstance(pit, Waterfront):
            outline, fill = tuple(open_water(pit).exterior.coords), "#dcebf8"
        plan.lines([outline], Pen(GREY, fill=fill))
        for edge in edges_of(pit):
            text = Text("edge {number}", number=edge.number) + f": {edge.length:.2f} m"
            plan.label(text, edge.at(edge.length / 2, 0, 0), np.multiply(edge.outward, -9), reading_angle(*edge.along))
    for area in project.floor_areas:
        plan.lines([[*area.outline, area.outline[0]]], Pen(GREY, dashes=(3, 2)))
        plan.label(f"{area.name}: {area.floor_level:+.2f}", np.mean(area.outline, axis=0))
    for frame in project.tunnel_frames:
        blocks = (footprint(cross_section(project, frame), block.edge) for block in blocks_of(project, frame))
        plan.lines((block.exterior.coords for block in blocks), AREAS["concrete"])
    _occupants(plan, results)
    _placed_loads(plan, project)
    for boundary in project.site_boundaries:
        plan.lines([[*boundary.outline, boundary.outline[0]]], pen := Pen(INK, 0.6, (6, 2, 1, 2)))
        plan.key.append((boundary.name, pen))
    for borehole in project.boreholes:
        plan.dots(borehole.position, "#4e342e")
        plan.label(borehole.name, borehole.position[0], (0, 7))
    _walls(plan, results)
    if spots := [spot for structure in results.structures for check in structure.checks for spot in check.spots]:
        plan.dots(spots, FAILED)
        plan.key.append((Text("a check fails here"), Pen(fill=FAILED)))
    return plan.drawn(voice)


def _occupants(plan: _Plan, results: Results) -> None:
    """Structures other than walls, the surroundings, and over them the slender members."""
    for area in plan_areas(results, _STRUCTURES):
        plan.lines(area.outlines, Pen(GREY))
        plan.label(area.part, area.north, (0, 6))
    for area in plan_areas(results, SURROUNDINGS):
        plan.lines(area.outlines, Pen(GREY, fill="#cfd8dc"))
        plan.label(area.part, area.inside)
    plan.lines((line for area in plan_areas(results, _MEMBERS) for line in area.outlines), Pen("#666666", 0.3))


def _placed_loads(plan: _Plan, project: Project) -> None:
    loads: list[AreaLoad | PointLoad] = [*project.area_loads, *project.point_loads]
    for load in loads:
        areas, pressure = loaded_areas(project, load)
        plan.lines((area.exterior.coords for area in areas), Pen(appearance_of(type(load)).colour, 0.9))
        plan.label(f"{load.name}: {pressure:.4g} kPa", areas[0].centroid.coords[0])


def _walls(plan: _Plan, results: Results) -> None:
    layout = results.layout
    for grout, width in ((False, 0.3), (True, 1.5)):
        plan.lines(lines_of(layout.anchors, grout=grout), Pen("#666666", width))
    for (name, segment), colour in zip(layout.segments.items(), itertools.cycle(CURVES)):
        plan.lines((s.edge.in_plan([s.first, s.last]) for s in segment.stretches), pen := Pen(colour, 2.6))
        plan.key.append((name, pen))
    for number, cut in {number: place.cuts[0] for number, _, place in _places(results)}.items():
        along = np.array(cut.edge.along) * (1 if cut.station < cut.edge.length / 2 else -1)
        plan.dots([cut.edge.at(cut.station, 0, 0)], INK)
        plan.label(f"S{number}", cut.edge.at(cut.station, 0, 0), 9 * (along + cut.edge.outward))
