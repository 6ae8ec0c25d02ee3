"""The floors of a pit: its own, and those of its floor areas."""

from shapely import Polygon, box, get_parts, union_all

from grundbau.model.geometry.plan import Edge, corners
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Excavation, FloorArea

AT_THE_WALL = 0.1


def areas_in(project: Project, pit: Excavation) -> list[FloorArea]:
    return [area for area in project.floor_areas if area.excavation == pit.name]


def floor_regions(project: Project, pit: Excavation) -> list[tuple[Polygon, float]]:
    """Each with its level; together they fill the outline."""
    outline = Polygon(corners(pit))
    own = [(Polygon(area.outline).intersection(outline), area.floor_level) for area in areas_in(project, pit)]
    rest = outline.difference(union_all([region for region, _ in own])) if own else outline
    parts = ((part, level) for region, level in ((rest, pit.floor_level), *own) for part in get_parts(region))
    return [(part, level) for part, level in parts if part.area > 1e-3 * part.length]


def deepest_floor(project: Project, pit: Excavation) -> float:
    return min(level for _, level in floor_regions(project, pit)) if project.floor_areas else pit.floor_level


def floor_spans(project: Project, pit: Excavation, edge: Edge, reach: float) -> list[tuple[float, float, float]]:
    """First and last station and level of each floor that lies within a distance in front of an edge."""
    if not project.floor_areas:
        return [(0.0, edge.length, pit.floor_level)]
    strip, spans = box(0, -reach, edge.length, 0), []
    for region, level in floor_regions(project, pit):
        outer, *holes = ([edge.local(p) for p in ring.coords] for ring in (region.exterior, *region.interiors))
        for part in get_parts(Polygon(outer, holes).buffer(-1e-4, join_style="mitre").intersection(strip)):
            if part.area > 1e-5:
                spans.append((round(part.bounds[0], 2), round(part.bounds[2], 2), level))
    return spans


def floor_at(spans: list[tuple[float, float, float]], station: float) -> float:
    """The deepest there; in an acute corner, the nearest."""
    return min((max(first - station, station - last, 0.005), level) for first, last, level in spans)[1]
