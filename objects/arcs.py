"""The profile of a tunnel from a sketch or wire of tangent arcs."""

import itertools
import math
from typing import TYPE_CHECKING, NamedTuple

import FreeCAD

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.objects.outline import MM, edges_in

if TYPE_CHECKING:
    import Part

_KINK, _GAP = 0.5, 1.0
"""In degrees and in mm."""


class _Arc(NamedTuple):
    start: float
    """The angle of its outward normal, clockwise from the top."""
    sweep: float
    radius: float
    ends: tuple[complex, complex]


def arcs_from(source: FreeCAD.DocumentObject) -> dict[str, tuple[float, ...]]:
    """Radii and angles of a whole ring, or of one half from crown to invert. Only its shape counts, not its place.

    A sketch has its own y axis up; a wire has z up, or y if it lies flat. Raises InputError.
    """
    import Part  # not yet there when FreeCAD starts and imports the proxies

    edges = edges_in(source)
    if not edges or any(not isinstance(edge.Curve, Part.Circle) for edge in edges):
        raise InputError(
            Text(
                '"{label}" must hold arcs and nothing else; draw a straight wall as a very flat arc', label=source.Label
            )
        )
    right, up = _axes(source, edges[0].Curve.Axis)
    arcs = sorted(_arc(edge, right, up) for edge in edges)
    if abs(sum(arc.sweep for arc in arcs) - 180) < 2 * _KINK and all(_middle(arc) > 180 for arc in arcs):
        arcs = sorted(_arc(edge, -right, up) for edge in edges)
    turned = sum(arc.sweep for arc in arcs)
    half = abs(turned - 180) < 2 * _KINK and all(_middle(arc) < 180 for arc in arcs)
    if half:
        arcs.sort(key=_middle)
    _require_smooth(arcs if half else [*arcs, arcs[0]], source.Label)
    if half:
        pairs = [(arc.radius, angle) for arc, angle in zip(arcs, [*(a.start for a in arcs[1:]), 180.0], strict=True)]
    else:  # the last arc runs over the crown, so it comes first as well
        pairs = list(zip((arc.radius for arc in (arcs[-1], *arcs)), (*(arc.start for arc in arcs), 360.0), strict=True))
        pairs = [pair for pair, before in zip(pairs, [(0.0, 0.0), *pairs], strict=False) if pair[1] - before[1] > 0.01]
        pairs[-1] = pairs[-1][0], 360.0
    return {
        "radii": tuple(round(radius / MM, 4) for radius, _ in pairs),
        "angles": tuple(round(a, 4) for _, a in pairs),
    }


def _require_smooth(arcs: list[_Arc], label: str) -> None:
    for before, after in itertools.pairwise(arcs):
        place = Text("{angle:.0f}° from the crown", angle=(before.start + before.sweep) % 360)
        if (gap := abs(before.ends[1] - after.ends[0])) > _GAP:
            raise InputError(
                Text(
                    'the arcs of "{label}" do not close: there is a gap of {gap:.3f} m at {place}',
                    label=label,
                    gap=gap / MM,
                    place=place,
                )
            )
        if (kink := abs((after.start - before.start - before.sweep + 180) % 360 - 180)) > _KINK:
            raise InputError(
                Text(
                    'the arcs of "{label}" are not tangent: there is a kink of {kink:.1f}° at {place}',
                    label=label,
                    kink=kink,
                    place=place,
                )
            )


def _middle(arc: _Arc) -> float:
    return (arc.start + arc.sweep / 2) % 360


def _axes(source: FreeCAD.DocumentObject, normal: FreeCAD.Vector) -> tuple[FreeCAD.Vector, FreeCAD.Vector]:
    x, y, z = (FreeCAD.Vector(*axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
    if source.isDerivedFrom("Sketcher::SketchObject"):
        return source.Placement.Rotation.multVec(x), source.Placement.Rotation.multVec(y)
    if abs(normal.z) > 0.5:
        return x, y
    right = z.cross(normal).normalize()
    return right if right.x + 1e-3 * right.y > 0 else -right, z


def _arc(edge: "Part.Edge", right: FreeCAD.Vector, up: FreeCAD.Vector) -> _Arc:
    def flat(point: FreeCAD.Vector) -> complex:
        """Its phase runs clockwise from the top."""
        return complex(point.dot(up), point.dot(right))

    centre, sweep = flat(edge.Curve.Center), math.degrees(edge.Length / edge.Curve.Radius)
    first, near, last = (
        flat(edge.valueAt(edge.FirstParameter + share * (edge.LastParameter - edge.FirstParameter)))
        for share in (0, 0.1, 1)
    )
    if ((near - centre) / (first - centre)).imag < 0:
        first, last = last, first
    start = math.degrees(math.atan2((first - centre).imag, (first - centre).real))
    return _Arc(round(start, 6) % 360, sweep, edge.Curve.Radius, (first, last))
