"""Closed reinforced concrete frames in the ground, as a plane strip of one metre. Start at ``design.design_frame``.

``system`` is the idealised frame. ``analysis`` finds its forces in some cross-sections of a block, in all combinations;
``checks`` chooses the bars for the worst and verifies them; ``output`` has what readers see. Each room imports only
those before it, and ``rules``.

x runs to the right of the tunnel's axis, y up from the top of the base; depths count from the surface. Face 0 is the
inner face, which a positive moment stretches, and face 1 the outer one. Tension is positive. Units are m, kN and kPa;
bars and crack widths are in mm, areas of steel in m²/m.
"""
