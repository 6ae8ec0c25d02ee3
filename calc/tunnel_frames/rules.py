"""The rules and clauses by which a frame takes its site."""

from grundbau.calc.base.rules import UNCONFIRMED, AnyRule
from grundbau.calc.base.texts import Text

CLAUSES = {
    "sliding": ("DIN EN 1997-1, 6.5.3", "DIN 1054:2005, 7.5.3"),
    "slope_stability": ("DIN 4084", "DIN 4084"),
}


class FrameRule(AnyRule):
    SITE_LOADS = (
        Text("Elastic half-space"),
        Text(
            "Loads on the site put σ_z on the roof of a frame and 2·σ_x on its walls, and may be absent; a footing "
            "nearer to the roof than it is wide also acts unspread"
        ),
        Text("General knowledge; agrees with the closed forms for a strip and a rectangle"),
        UNCONFIRMED,
    )
    SLOPING_GROUND = (
        "DIN 4085, 6.4.1",
        Text(
            "The roof of a frame takes the local cover, the uphill wall K_0 of the slope, and the downhill wall from "
            "half of K_agh of the slope up to K_0 of level ground"
        ),
        Text("Own choice, on the safe side"),
        UNCONFIRMED,
    )
    PIT_ABOVE = (
        "DIN 1054, 10.2",
        Text("A pit over a frame takes away cover and the water in it, but does not lower the water under the base"),
        Text("Own choice, on the safe side"),
        UNCONFIRMED,
    )
    SLIDING = (
        "DIN EN 1997-1, 6.5.3",
        Text(
            "A frame that is pushed sideways is held by friction under its base, and by up to half of the passive "
            "resistance opposite"
        ),
        Text("General knowledge; the half is an own choice"),
        UNCONFIRMED,
    )
