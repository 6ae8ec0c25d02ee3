"""How large a project may be. The limits lie far above real use, and keep a damaged file from stalling a design."""

import re
from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.inputs import Input, Kind
from grundbau.calc.base.texts import Text
from grundbau.model.parts.site import Survey
from grundbau.model.parts.structures.piles import PileLoadTest
from grundbau.model.parts.surroundings import SolidObstacle
from grundbau.model.parts.walls import Readings

MOST_PARTS = 5000
"""Of all kinds together."""
MOST_ENTRIES, MOST_POINTS = 1000, 200_000
"""Of a list; and of the points of a survey or a solid, and of readings."""
LONGEST_TEXT = 10_000
WIDEST, HIGHEST = 20_000.0, 2000.0
"""In m: of one part in plan, and of the ground from top to bottom."""
_FEWER = {"layers": 200, "bottom_levels": 200, "stages": 200, "tunnel_walls": 200, "frame_loads": 200}
_OF_POINTS = Survey | SolidObstacle | Readings | PileLoadTest
_NO_TEXT = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")  # no text
"""What XML, and so a FreeCAD document, cannot hold."""


def too_many(owner: object, field: Input, value: object) -> Text | None:
    """It does not look at the entries, and so is quick."""
    if not isinstance(value, tuple | list):
        return None
    many = isinstance(owner, _OF_POINTS)
    most = MOST_POINTS * (6 if field.name == "triangles" else 1) if many else _FEWER.get(field.name, MOST_ENTRIES)
    return (
        Text("has {count} entries; allowed are up to {most}", count=len(value), most=most)
        if len(value) > most
        else None
    )


def excesses(field: Input, value: object) -> Iterator[Text]:
    """Of a value that its field accepts."""
    entries = value if field.kind is Kind.TEXTS and isinstance(value, tuple | list) else [value]
    for text in (entry for entry in entries if isinstance(entry, str)):
        if len(text) > LONGEST_TEXT:
            yield Text("has {count} characters; allowed are up to {most}", count=len(text), most=LONGEST_TEXT)
        elif found := _NO_TEXT.search(text):
            yield Text("holds the control character U+{code_point:04X}; remove it", code_point=ord(found[0]))
    if field.place == "plan" and value and (span := float(np.ptp(np.array(value, float), axis=0).max())) > WIDEST:
        yield Text(
            "spans {span:.0f} m; allowed are up to {widest:.0f} m. Is it in mm, or is a coordinate mistyped?",
            span=span,
            widest=WIDEST,
        )
