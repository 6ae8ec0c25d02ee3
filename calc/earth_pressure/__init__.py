"""Earth pressure on a vertical wall, to DIN 4085. Start at ``active.active_pressure``.

options holds the engineer's choices, and coefficients the closed formulas for K. active gives the active and the
at-rest pressure: by coefficients, by the berm rule, or with the trial wedges of wedge. redistribution reshapes it
above the floor of a supported wall. passive gives the pressure in front of a continuous wall, and spatial its limit
in front of single piles.

z is the depth in m, as in ``ground``. Pressures are characteristic horizontal components in kPa, held as diagrams
over z. Angles are in degrees; δ_a is positive, and δ_p is negative in front of a wall.
"""
