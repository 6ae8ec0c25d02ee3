"""Cantilever retaining walls: a stem on a slab, per metre run. Start at ``design.design_cantilever``.

The base is widened until the wall stands as a rigid body; then stem, toe and heel are reinforced as cantilevers.

- Input: ``system`` is the idealised wall, ``options`` the engineer's choices, ``rules`` the clauses.
- Loads: ``pressures`` gives the earth pressure, and ``actions`` gathers all forces into cases.
- Ground: ``stability`` (sliding, bearing, overturning, uplift), ``overall_stability`` and ``settlement``.
- Concrete: ``forces`` gives moments and shear; ``main_bars``, ``links`` and ``longitudinal`` choose the bars, and
  ``reinforcement`` holds them all.
- Output: ``presentation`` has the drawings and tables, ``bar_geometry`` the places of the bars.

x runs from the edge of the toe towards the heel, z down from the top of the stem. Vertical forces are positive
downwards, horizontal ones towards the toe. A positive moment stretches the back of the stem and the top of the slab.
Units are m, kN and kPa; angles are in degrees, bars and settlements in mm, areas of steel in m²/m.
"""
