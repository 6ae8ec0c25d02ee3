"""The solids of what checks have found: their figures, the marks where they fail, and diagrams."""

import itertools
from collections.abc import Iterator

from shapely import LineString

from grundbau.calc.base.results import Check, Figure, StructureResult, governing
from grundbau.calc.base.texts import Text, joined
from grundbau.model.design.design import Results
from grundbau.model.geometry.plan import Edge, Vector
from grundbau.model.geometry.solids import Line, Prism, Solid
from grundbau.model.site import site_solids

_FIGURE_WIDTH, _MARKER = 6.0, 0.4


def check_figures(results: Results) -> Iterator[tuple[str, Check, tuple[Prism, ...]]]:
    """Label, check and solids of what checks have found: the figures of each check's worst case, and the clashes."""
    rows = {group.name: group.row for group in results.project.anchor_groups}
    for structure in results.structures:
        places = {section.name: results.places[structure.name, section.place] for section in structure.sections}
        alike: dict[tuple[str, str], list[Check]] = {}
        for check in (check for check in structure.checks if check.figures):
            alike.setdefault((check.id, rows.get(check.member, check.member)), []).append(check)
        for check in (governing(*checks) for checks in alike.values()):
            for figure in check.figures:
                label = _label(figure.label, check.member or structure.name, check.section)
                yield label, check, (_figure_solid(figure, places[check.section]),)
        yield from failure_marks(structure)


def failure_marks(structure: StructureResult) -> Iterator[tuple[str, Check, tuple[Prism, ...]]]:
    """Label, check and a cube at each place where a check fails in space."""
    marked: dict[Text, list[Check]] = {}
    for check in (check for check in structure.checks if check.spots):
        marked.setdefault(_label(check.title, check.member, structure.name), []).append(check)
    for label, checks in marked.items():
        yield label, governing(*checks), tuple(_marker(spot) for check in checks for spot in check.spots)


def _label(what: str, *where: str) -> Text:
    return Text("{what} ({where})", what=what, where=joined(", ", filter(None, where)))


def check_solids(results: Results, structure: StructureResult, check: Check) -> Iterator[Prism]:
    """The bodies of one check, and where it fails."""
    for section in (section for section in structure.sections if section.name == check.section):
        yield from (_figure_solid(figure, results.places[structure.name, section.place]) for figure in check.figures)
    yield from map(_marker, check.spots)


def _marker(point: Vector) -> Prism:
    x, y, z = point
    square = ((x + _MARKER * i, y + _MARKER * k) for i, k in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return site_solids.upright(square, z - _MARKER, z + _MARKER)


def _figure_solid(figure: Figure, edge: Edge) -> Prism:
    """A slice of the body that a figure outlines, in the middle of an edge. An open figure becomes a thin shell."""
    width = min(_FIGURE_WIDTH, edge.length)
    points = list(dict.fromkeys(figure.points))
    if not figure.closed:
        points = list(LineString(points).buffer(0.03, cap_style="flat", join_style="mitre").exterior.coords[:-1])
    return site_solids.along(edge, points, (edge.length - width) / 2, width)


def figure_line(figure: Figure, edge: Edge) -> Solid:
    """A diagram in the middle of an edge."""
    points = (edge.at(edge.length / 2, x, z) for x, z in figure.points)
    return Line(tuple(point for point, _ in itertools.groupby(points)))
