"""Recognises excavations, and the walls that stand along them."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.exchange.ifc.read.bodies import LEVEL, ForeignBody
from grundbau.exchange.ifc.read.findings import Recognition, tidy
from grundbau.exchange.ifc.read.found_ground import named_like
from grundbau.exchange.ifc.read.found_walls import offer_walls
from grundbau.exchange.ifc.read.uprights import Upright
from grundbau.model.geometry.plan import Edge, edges_of, with_edges_moved
from grundbau.model.parts.plain import from_plain
from grundbau.model.parts.site import Excavation

_CUT = re.compile(r"excavation|earthworks ?cut|\bpit\b|baugrube\b|aushub", re.IGNORECASE)
_PIT = "Pit"  # no text
_REACH, _ASKEW = 0.3, 0.02


class _Pit(NamedTuple):
    excavation: Excavation
    cuts: list[ForeignBody]
    remarks: list[Text]


def is_cut(body: ForeignBody) -> bool:
    return body.element.is_a("IfcEarthworksCut") or (named_like(body, _CUT) and body.box[1] > 2.5)


def find_pits(
    cuts: Sequence[ForeignBody], uprights: Sequence[Upright], ground_level: float | None, findings: Recognition
) -> None:
    for upright in uprights:
        findings.refuse(upright.bodies, Text("along no edge of an excavation"))
    uprights = [u for u in uprights if ground_level is None or u.toe < ground_level - 1]
    pits = _merged([found for cut in cuts if (found := _pit_of(cut, findings))])
    if not cuts and uprights:
        pits = [_pit_between(uprights, findings)]
    for pit in pits:
        _offer(pit, uprights, findings)


def _merged(pits: list[_Pit]) -> list[_Pit]:
    """Cuts that overlap or touch are one pit, as deep as the deepest of them."""
    for first, second in itertools.combinations(pits, 2):
        areas = [shapely.Polygon(pit.outline).buffer(LEVEL, join_style="mitre") for pit, _, _ in (first, second)]
        if areas[0].intersection(areas[1]).area > 0.02:
            outline = _corners(shapely.union_all(areas).buffer(-LEVEL, join_style="mitre").simplify(1e-3))
            floor = min(first.excavation.floor_level, second.excavation.floor_level)
            pit, name = replace(first.excavation, outline=outline, floor_level=floor), second.excavation.name
            remark = Text('it takes in the cut "{name}", and has the deepest floor throughout.', name=name)
            rest = [found for found in pits if found is not first and found is not second]
            return _merged([_Pit(pit, first.cuts + second.cuts, [*first.remarks, *second.remarks, remark]), *rest])
    return pits


def _pit_of(cut: ForeignBody, findings: Recognition) -> _Pit | None:
    faces = cut.faces(-1)[0]
    lowest = faces[faces[..., 2].max(axis=1, initial=-np.inf) < cut.bottom + LEVEL]
    floor = shapely.union_all(shapely.polygons(lowest[..., :2]), grid_size=1e-7).simplify(1e-3)
    if not isinstance(floor, shapely.Polygon) or floor.area < 1:
        findings.refuse([cut], Text("a cut without one level floor"))
        return None
    upright = abs(cut.volume / (floor.area * (cut.top - cut.bottom)) - 1) < 0.01
    remarks = (
        [Text("its sides are not all vertical. Only its floor is taken; enter berm and slope.")] if not upright else []
    )
    pit = Excavation(name=findings.name(cut.name or _PIT), outline=_corners(floor), floor_level=tidy(cut.bottom))
    return _Pit(pit, [cut], remarks)


def _corners(area: shapely.Polygon) -> tuple[tuple[float, float], ...]:
    ring = np.array(area.exterior.coords[:-1])[:: 1 if area.exterior.is_ccw else -1]
    before, after = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    ring = ring[np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]) > 1e-3 * np.hypot(*(before + after).T)]
    return tuple((x, y) for x, y in np.roll(ring, -np.lexsort(ring.round(3).T)[0], axis=0).tolist())


def _pit_between(uprights: Sequence[Upright], findings: Recognition) -> _Pit:
    """Without a cut in the file: what the walls enclose, or else their hull. Its floor is unknown."""
    ends = [[u.axis.at(s, 0, 0)[:2] for s in (0, u.axis.length)] for u in uprights]
    reach = max(max(u.thickness, u.spacing) for u in uprights) + _REACH
    longer = shapely.linestrings([[u.axis.at(s, 0, 0)[:2] for s in (-reach, u.axis.length + reach)] for u in uprights])
    enclosed = shapely.get_parts(
        shapely.union_all(shapely.get_parts(shapely.polygonize([shapely.union_all(longer, grid_size=1e-6)])))
    )
    area = max(enclosed, key=lambda piece: piece.area, default=shapely.MultiLineString(ends).convex_hull)
    flat = area.area < 0.1 * area.length
    longest = max(ends, key=lambda pair: np.hypot(*np.subtract(*pair)))
    outline = tuple(longest) if flat else _corners(area.simplify(1e-3))
    if flat:
        remark = Text("the file has no cut; add the further corners of its outline, on the side that is dug.")
    else:
        remark = Text("the file has no cut; its outline follows the walls.")
    return _Pit(from_plain(Excavation, {"name": findings.name(_PIT), "outline": outline}, []), [], [remark])


def _distance(upright: Upright, edge: Edge) -> float | None:
    """Of its axis behind an edge that it stands along."""
    (start, near), (end, far) = sorted(edge.local(upright.axis.at(s, 0, 0)) for s in (0, upright.axis.length))
    shared = min(end, edge.length) - max(start, 0)
    parallel = abs(far - near) <= max(_ASKEW, 0.002 * upright.axis.length)
    close = abs(near + far) / 2 <= upright.thickness / 2 + _REACH
    return (near + far) / 2 if parallel and close and shared > 0.5 * min(edge.length, upright.axis.length) else None


def _offer(recognised: _Pit, uprights: Sequence[Upright], findings: Recognition) -> None:
    """The outline lies on the axes of the walls."""
    pit, cuts, remarks = recognised
    floor, closed = pit.floor_level, len(pit.outline) > 2
    edges = edges_of(pit) if closed else edges_of(replace(pit, outline=(*pit.outline, (1e6, 1e6))))[:1]
    standing = [u for u in uprights if floor is None or u.toe < floor - 0.1 < u.top]
    along = {e: {u: d for u in standing if (d := _distance(u, e)) is not None} for e in edges}
    distances = {edge.number: float(np.median(list(found.values()))) for edge, found in along.items() if found}
    pit = replace(pit, outline=(closed and with_edges_moved(pit, distances)) or pit.outline)
    count = len(pit.outline)
    if floor is None:
        description = Text("an excavation with {count} corners", count=count)
    else:
        description = Text("an excavation with {count} corners and its floor at {level:g} m", count=count, level=floor)
    if not findings.offer(pit.name, description, [pit], cuts, remarks):
        return
    offer_walls(pit, {edge: list(found) for edge, found in along.items() if found}, findings)
