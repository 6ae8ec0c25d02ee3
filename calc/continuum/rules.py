"""The rules of finite elements for the ground."""

from grundbau.calc.base.rules import AnyRule


class ContinuumRule(AnyRule):
    ELEMENTS = (
        "DGGT AK 1.6, section 4",
        "Plane strain in six-node triangles; Mohr-Coulomb without tensile strength and with ψ = φ′ − 30° unless given",
        "Agrees with the closed forms of Kirsch, Einstein and Schwartz, the plastic radius and Prandtl",
    )
    SEEPAGE = (
        "DGGT AK 1.6, section 4",
        "Steady seepage on the same mesh, under water tables that do not draw down",
        "General knowledge; agrees with the closed forms for a drained tunnel and for flow round a wall",
        False,
    )
    REDUCTION = (
        "DGGT AK 1.6, section 4",
        "tan φ′ and c′ are divided by one factor until no equilibrium is found; that factor must reach γ_φ and γ_c",
        "As in the EAB seminar of TU München; agrees with Bishop's method on a slope",
    )
    MEMBERS = (
        "DGGT AK 1.6, section 4",
        "In a strength reduction, wall and supports yield at their design force over their utilisation; an anchor "
        "pulls evenly along its grout body; the ground passes between single piles at their spatial resistance",
        "The limits are asked for in the EAB seminar of TU München; how they are found is our own",
        False,
    )
