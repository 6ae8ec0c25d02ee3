"""Box and cellular cofferdams (EAU E 100 and E 101). Start at ``design.design_box`` and ``design.design_cells``.

The dam     system holds a section, water its pressures with heave and uplift, and loads its earth pressures.
As a whole  spiral checks sliding and overturning, and block bearing and the slip circles.
A box       box_wall is its air-side wall, ties its rods and walings, and deep_slip their anchorage.
Cells       cell_plans gives their design width and radii, and ring_tension checks webs and interlocks.

options declares the inputs, rules the clauses, and presentation draws a section.

z is the depth below the crest, and x runs from the air-side wall to the loaded one; both in m. Horizontal pressures
in kPa are positive towards the air side. Forces are in kN and kNm per metre of dam.
"""
