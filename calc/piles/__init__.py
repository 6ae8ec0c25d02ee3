"""Groups of bored piles under a rigid cap. Start at ``design.design_piles``.

system is the idealised foundation, with the choices in options. axial and lateral model one pile along and across
its axis; load_tests derives its curve from tests, and ground_loads the stress from loads beside it. cap finds the
equilibrium of the cap, and mechanism the movements that no pile resists. analysis does so for all combinations at one
pile length. ground_checks and section verify the ground and the concrete, omissions names what is not checked, and
presentation and rules serve the report.

The origin is in the middle of the cap's underside, z is up and depth is −z. Units are m and kN. A pile's force is
positive in compression, and its settlement is positive along its axis from head to toe.
"""
