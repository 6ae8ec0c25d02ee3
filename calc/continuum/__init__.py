"""Plane-strain finite elements for the ground and what is built into it. Start at ``stages.solved``.

meshing makes graded triangles along given lines, and domain turns them into six-node elements. subsoil gives the
soil at any point, and mohr_coulomb its law. bodies holds all that resists movement, and loads all that drives it.
equilibrium iterates a stage, with the one factorised matrix of elastic; stages chains the stages, and reduction
lowers the strength until the ground fails. presentation and rules serve the report.

x is across and y is up, in m. Tension is positive, unlike in ``ground``. Stresses are effective, in kPa, and forces
are per metre of length.
"""
