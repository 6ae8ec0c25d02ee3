"""How large a project may be. The limits lie far above real use, and keep a damaged file from stalling a design."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from grundbau.calc.base.inputs import Input, Kind

MOST_PARTS = 5000
"""Of all kinds together."""
MOST_ENTRIES, MOST_POINTS = 1000, 200_000
"""Of a list; and of the points of a survey or a solid, and of readings."""
LONGEST_TEXT = 10_000
WIDEST, HIGHEST = 20_000.0, 2000.0
"""In m: of one part in plan, and of the ground from top to bottom."""
_FEWER = {"layers": 200, "bottom_levels": 200, "stages": 200, "tunnel_walls": 200, "frame_loads": 200}
_OF_POINTS = {"Survey", "SolidObstacle", "Readings", "PileLoadTest"}
_NO_TEXT = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")  # no text
"""What XML, and so a FreeCAD document, cannot hold."""


def too_many(owner: Any, field: Input, value: Any) -> str:
    """It does not look at the entries, and so is quick."""
    if not isinstance(value, tuple | list):
        return ""
    many = type(owner).__name__ in _OF_POINTS
    most = MOST_POINTS * (6 if field.name == "triangles" else 1) if many else _FEWER.get(field.name, MOST_ENTRIES)
    return f"has {len(value)} entries; allowed are up to {most}" if len(value) > most else ""


def excesses(field: Input, value: Any) -> Iterator[str]:
    """Of a value that its field accepts."""
    for text in value if field.kind is Kind.TEXTS else [value] * isinstance(value, str):
        if len(text) > LONGEST_TEXT:
            yield f"has {len(text)} characters; allowed are up to {LONGEST_TEXT}"
        elif found := _NO_TEXT.search(text):
            yield f"holds the control character U+{ord(found[0]):04X}; remove it"
    if field.place == "plan" and value and (span := float(np.ptp(np.array(value, float), axis=0).max())) > WIDEST:
        yield f"spans {span:.0f} m; allowed are up to {WIDEST:.0f} m. Is it in mm, or is a coordinate mistyped?"
