"""The idealised wall: all that its calculation knows. Start at ``system.WallSystem``.

system holds the wall, its supports, and a ``WallSection`` for the ground at each place in each stage. options and
support_options declare the engineer's inputs, which the model's parts inherit. constructions has what the kinds of
wall differ in.

Depths are in m below the wall's head. Inputs have the units that they declare, such as mm, MPa and degrees;
everything derived from them is in kN, m and radians unless it says otherwise.
"""
