"""The rules and clauses of cantilever walls."""

from grundbau.calc.base.rules import UNCONFIRMED, AnyRule
from grundbau.calc.base.texts import Text

_PUBLISHED = Text("Reproduces Briebrecher and Städing's cantilever wall")


class CantileverRule(AnyRule):
    VERTICAL_CUT = (
        "DIN 4085, 6.3.1.2",
        Text("The wall and the soil on its heel are one body; active pressure acts on a vertical cut, with δ = β"),
        _PUBLISHED,
    )
    BROKEN_SLOPE = (
        "DIN 4085, 6.3",
        Text("Under a slope of limited height, δ on the cut is the mean slope over twice the height of the cut"),
        Text("Own generalisation; exact for level ground and for an unbounded slope"),
        UNCONFIRMED,
    )
    STEM_PRESSURE = (
        Text("DIN 4085, 6.4.1 and 6.6.1"),
        Text(
            "Stem and slab carry increased active pressure on the battered back, and at least the compaction pressure"
        ),
        _PUBLISHED,
    )
    NEARBY_LOADS = (
        "DIN 4085, 6.3",
        Text(
            "Loads near a cantilever wall spread at 45° in plan and act through trial wedges; their weight on the "
            "slab counts only where it is unfavourable"
        ),
        Text("General knowledge; agrees with a separate search of wedges"),
        False,
    )
    BASE_STABILITY = (
        Text("DIN 1054, 6.5 and 6.6"),
        Text("Sliding without cohesion, overturning about the toe, and the limits b/6 and b/3 of the eccentricity"),
        _PUBLISHED,
    )
    BASE_FRICTION = (
        "DIN 1054, 6.5.3",
        Text(
            "δ_s is at most 35°; without friction, c acts on the reduced width; passive pressure in front has δ_p = 0"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    BASE_WATER = (
        "DIN 1054, 9.6",
        Text("Hydrostatic pressure on both sides of a cantilever wall, and a linear one under its slab"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    SETTLEMENT = (
        "DIN 4019",
        Text(
            "Settlement and tilt from the stresses of a half-space under the two characteristic points, down to "
            "where they are a fifth of the overburden"
        ),
        Text("General knowledge; agrees with a separate integration"),
        UNCONFIRMED,
    )


CLAUSES = {
    "sliding": ("DIN EN 1997-1, 6.5.3", "DIN 1054:2005, 7.5.3"),
    "overturning": ("DIN EN 1997-1, 6.5.4", "DIN 1054:2005, 7.5.1"),
    "bearing": ("DIN EN 1997-1, 6.5.2; DIN 4017", "DIN 1054:2005, 7.5.2; DIN 4017"),
    "eccentricity": ("DIN 1054, A 6.6.5", "DIN 1054:2005, 7.6.1"),
    "settlement": ("DIN EN 1997-1, 6.6.2; DIN 4019", "DIN 1054:2005, 7.6; DIN 4019"),
    "tilt": ("DIN EN 1997-1, 6.6.2; DIN 4019", "DIN 1054:2005, 7.6; DIN 4019"),
    "displacement": ("DIN 1054, A 6.6.6", "DIN 1054:2005, 7.6"),
    "undrained_state": ("DIN EN 1997-1, 6.5.2", "DIN 1054:2005, 7.5.2"),
}
