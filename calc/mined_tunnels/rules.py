"""The rules and clauses of mined tunnels."""

from grundbau.calc.base.rules import UNCONFIRMED, AnyRule
from grundbau.calc.base.texts import Text

_PUBLISHED = Text("Reproduces the steel of Briebrecher and Städing's mined tunnel")


class MinedRule(AnyRule):
    STAGES = (
        Text("DIN 1054, 2.4.7 and 2.4.8"),
        Text(
            "Each part of the face is softened, then dug and supported. The stages run with characteristic values, "
            "and their forces take γ_G afterwards; temperature and variable loads enter with their factor over γ_G"
        ),
        _PUBLISHED,
    )
    LINING = (
        "ZTV-ING 5-1",
        Text(
            "The lining lies on radial springs that only press, and is designed before and after the shotcrete "
            "decays, each time in summer and in winter; for cracks, with ψ_2 times the temperature"
        ),
        _PUBLISHED,
    )
    CALIBRATION = (
        "ZTV-ING 5-1",
        Text(
            "The rock pressure on the first part's shotcrete is max |N| / R − 25·t·π/2, with the radius R of the crown"
        ),
        Text("The publication calibrates, but does not say how it measures the pressure"),
        UNCONFIRMED,
    )
    SITE_LOADS = (
        "ZTV-ING 5-1",
        Text(
            "A load of limited length is the endless strip that stresses the tunnel as much, after Boussinesq. "
            "Permanent ones act from the initial state on; variable ones left, above and right, alone and together"
        ),
        Text("Own rule; agrees with the closed forms for a half-space"),
        UNCONFIRMED,
    )
    FEET = (
        "ZTV-ING 5-1",
        Text(
            "The ground stays elastic over the width of a foot of the open shell; the shotcrete within 1 m of it is "
            "reported but not designed"
        ),
        Text("Own rule: the forces there do not converge with the mesh"),
        UNCONFIRMED,
    )
    LEAST_STEEL = (
        "ZTV-ING 5-1, 7.2.2",
        Text(
            "The lining has a least steel on each face and a fifth of its ring bars along it; up to 3 m above the "
            "construction joint, bars against early restraint"
        ),
        _PUBLISHED,
    )
    SHELL_MESH = (
        "ZTV-ING 5-1",
        Text("The shotcrete has at least Ø6/150 on both faces, and no links"),
        Text("The publication places that mesh; as a minimum it is general knowledge"),
        UNCONFIRMED,
    )
    SMALL_MOVEMENT = (
        Text("DGGT AK 1.6, section 4"),
        Text("The analysis holds while the ground round the tunnel moves by at most a fiftieth of its width"),
        Text("Own limit for the theory of small displacements"),
        UNCONFIRMED,
    )


CLAUSES = {
    "ground_stability": ("DIN EN 1997-1, 2.4.7.3", "DIN 1054:2005, 4.3"),
    "ground_safety": ("DIN EN 1997-1, 2.4.7.3.4.4; DGGT AK 1.6", "DIN 1054:2005, 12.3; DGGT AK 1.6"),
    "settlement": ("DIN EN 1997-1, 2.4.8", "DIN 1054:2005, 4.4"),
    **dict.fromkeys(("face_stability", "shell_feet", "fire"), ("ZTV-ING 5-1",) * 2),
    **dict.fromkeys(("minimum_steel", "longitudinal_steel"), ("ZTV-ING 5-1, 7.2.2",) * 2),
}
