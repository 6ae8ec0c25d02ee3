"""The clauses and the table of rules of cofferdams."""

from grundbau.calc.base.rules import UNCONFIRMED, AnyRule
from grundbau.calc.base.texts import Text

_CLAUSES = {
    "sliding": "EAU E 100, E 101",
    "bearing": "EAU E 100; DIN 4017",
    "deep_slip": "EAU E 10, E 101",
    "sinking": "EAU E 4",
    "piping": "EAU E 116",
    "filling_stages": "EAU E 100, E 101",
    "local_load": "EAU E 100, E 101",
    "undrained_state": "DIN 4084; DIN 4017",
    "waling": "EAU E 30",
    "connections": Text("DIN EN 1993-5, 5.2.5 and 7.4"),
    "ring_tension": "EAU E 100; DIN EN 1993-5, 5.2.5",
    "interlock_tension": "EAU E 100; DIN EN 1993-5, 5.2.5",
}


CLAUSES = {check: (clause, clause) for check, clause in _CLAUSES.items()}


class CofferdamRule(AnyRule):
    SPIRAL = (
        "EAU E 100, E 101",
        Text("Cofferdam: moments about the pole of logarithmic spirals through the feet of both walls"),
        Text(
            "As in Beton-Kalender 2010, which has no example; agrees with a separate calculation and with plane sliding"
        ),
    )
    SPIRAL_DETAILS = (
        "EAU E 100, E 101",
        Text(
            "The spiral with the highest utilisation governs; tan φ′ is averaged along it; passive pressure takes γ_R,e"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    UNDERFLOW = (
        "EAU E 100",
        Text(
            "Flow under a cofferdam: no head is lost outside the loaded wall, and the rest falls linearly under the "
            "base to an upper bound at the air-side toe, from the seepage round one wall and Khosla's floor with a "
            "cut-off"
        ),
        Text("Own simplification on the safe side"),
        UNCONFIRMED,
    )
    BLOCK = (
        "EAU E 100; DIN 4017; DIN 4084",
        Text(
            "Cofferdam as a block down to its toes: bearing with at most half the passive pressure for δ_p = 0; slip "
            "circles below both toes, with the higher water pressure under the whole base, and through the fill, "
            "without the ties"
        ),
        Text("Beton-Kalender 2010 asks for both checks; the details are general knowledge"),
        UNCONFIRMED,
    )
    SITE_LOADS = (
        "EAU E 100, E 101; DIN 4085",
        Text(
            "Loads on the crest of a cofferdam are a variable surcharge, wherever that is worst. Those on the loaded "
            "side spread at 45° in plan and add active pressure without wall friction; those in front never help"
        ),
        Text("Own simplification on the safe side"),
        UNCONFIRMED,
    )
    BOX_WALL = (
        "EAU E 101",
        Text("Air-side wall of a box: an anchored wall under the active pressure for δ_a = 2/3·φ′, raised by 25 %"),
        Text("As in Beton-Kalender 2010; agrees with a separate calculation"),
    )
    BOX_DEEP_SLIP = (
        "EAU E 10, E 101",
        Text(
            "Deep slip plane of a box: from the air-side toe to the foot of the shortest anchor wall that holds the "
            "ties"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    RING = (
        "EAU E 100; DIN EN 1993-5, 5.2.5",
        Text(
            "Cells: tension p·r from at-rest pressure and excess water, in shared walls from the equilibrium of a "
            "cell; the web resists with t_w·f_y and the interlock with 0.8·R_k,s"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
