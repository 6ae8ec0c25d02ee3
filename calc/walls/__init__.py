"""Embedded walls: sheet piles, soldier piles, diaphragm walls and bored piles. Start at ``design.design_wall``.

Each room imports only those before it:

system     the idealised wall, which the model hands over: sections, supports, constructions and options
analysis   the forces of one section in one stage
checks     failures of the ground round the wall
supports   anchors, tie rods, struts, slabs and their walings
sizing     repeats analysis and checks until the cheapest sizes pass
output     what readers see: values, drawings, tables and notes
design     sizes a wall, verifies it and returns the result
preview    one stage without checks, quickly enough to follow an edit
continuum  a section of the sized wall in finite elements

z is the depth below the wall's head, and x runs from the wall into the retained soil; both in m. Pressures in kPa,
deflections and span moments are positive towards the pit. Forces are in kN and kNm per metre of wall, except those of
one anchor, strut or pile.
"""
