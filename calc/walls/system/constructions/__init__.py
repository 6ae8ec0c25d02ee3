"""What the kinds of wall differ in: their cross-sections, and how those are verified. Start at ``base.Construction``.

sheet_piles, soldier_piles, diaphragm and bored_piles each hold one kind. cast has the materials and the shear design
that the two of concrete share, and options declares the inputs.

A construction gives its weight and stiffness per metre of wall, and checks the ``StageForces`` that the analysis finds
with them. These are arrays of (combination, point); compression is positive, and so is a moment that stretches the
face towards the pit.
"""
