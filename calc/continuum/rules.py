"""The rules of finite elements for the ground."""

from grundbau.calc.base.rules import UNCONFIRMED, AnyRule
from grundbau.calc.base.texts import Text


class ContinuumRule(AnyRule):
    ELEMENTS = (
        Text("DGGT AK 1.6, section 4"),
        Text(
            "Plane strain in six-node triangles; Mohr-Coulomb without tensile strength and with ψ = φ′ − 30° unless "
            "given"
        ),
        Text("Agrees with the closed forms of Kirsch, Einstein and Schwartz, the plastic radius and Prandtl"),
    )
    SEEPAGE = (
        Text("DGGT AK 1.6, section 4"),
        Text("Steady seepage on the same mesh, under water tables that do not draw down"),
        Text("General knowledge; agrees with the closed forms for a drained tunnel and for flow round a wall"),
        UNCONFIRMED,
    )
    REDUCTION = (
        Text("DGGT AK 1.6, section 4"),
        Text(
            "tan φ′ and c′ are divided by one factor until no equilibrium is found; that factor must reach γ_φ and γ_c"
        ),
        Text("As in the EAB seminar of TU München; agrees with Bishop's method on a slope"),
    )
    MEMBERS = (
        Text("DGGT AK 1.6, section 4"),
        Text(
            "In a strength reduction, wall and supports yield at their design force over their utilisation; an "
            "anchor pulls evenly along its grout body; the ground passes between single piles at their spatial "
            "resistance"
        ),
        Text("The limits are asked for in the EAB seminar of TU München; how they are found is our own"),
        UNCONFIRMED,
    )
