"""Groups of equal bars in a cross-section, from which the model makes their solids."""

from typing import Literal, TypedDict

BarRole = Literal["main_bars", "longitudinal_bars", "links"]


class BarGroup(TypedDict):
    """Plain lists and numbers, as documents store them. Sizes are in m."""

    role: BarRole
    place: str
    """The GlobalIds of an IFC file derive from it, so it is the same in every language and release."""
    diameter: float
    spacing: float
    lines: list[list[float]]
    """Each (x0, y0, x1, y1) is a bar that repeats along the structure at the spacing; of longitudinal bars, a row."""


def bar_group(role: BarRole, place: str, diameter: float, spacing: float, lines: list[list[float]]) -> BarGroup:
    """From a diameter and a spacing in mm."""
    return {"role": role, "place": place, "diameter": diameter / 1e3, "spacing": spacing / 1e3, "lines": lines}
