"""Chooses the bars of a block and verifies it. Start at ``block_design.BlockDesign``.

- ``main_steel`` chooses the bars round the frame by ``criteria``; ``links`` and ``longitudinal`` follow from them.
  ``given_bars`` says which of the user's entries holds for a zone.
- ``slender_walls`` designs walls to second order, for which ``sway`` has the frame before its backfill.
- ``members`` checks deflection and ductility, and ``uplift`` the frame as a whole.
- ``outcomes`` turns a criterion into the worst check of each member.

Arrays run over (face, zone) or (face, point, candidate, layout); face 0 is the inner one. Areas of steel are in m²/m,
and in cm²/m in the steps of a check.
"""
