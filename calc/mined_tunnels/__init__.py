"""Mined tunnels with a shotcrete shell and an inner lining. Start at ``design.design_tunnel``.

Each section is driven stage by stage in finite elements; both shells are then reinforced for all sections at once.

- Input: ``system`` is the idealised tunnel, ``ring`` its line of arcs, ``options`` the engineer's choices, ``rules``
  the clauses, ``strips`` the loads of the site.
- Analysis: ``elements`` meshes a section, ``stages`` drives and lines it, and ``forces`` factors the results.
- Checks: ``ground_checks`` for the ground and uplift; ``ring_steel`` and ``longitudinal`` for the bars of the
  ``shells``.
- Output: ``values``, ``tables``, ``drawings``, ``cross_section`` and ``bar_geometry``.

x is to the right and y up, from the inner crown. A place on the ring is the angle θ of its outward normal, in rad and
clockwise from the crown; an offset counts outwards from the inside of the lining. Face 0 is the air face, which a
positive moment stretches, and face 1 the rock face. Tension is positive. Units are m, kN and kPa, per metre of tunnel;
bars and settlements are in mm, areas of steel in m²/m.
"""
