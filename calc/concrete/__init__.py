"""Reinforced concrete, to DIN EN 1992-2, ENV 1992-1-1 and DIN 1045:1988. Start at ``criteria.Criteria``.

options declares concrete and cover, and materials gives their values under each code. bars and cages list the
layouts among which a design chooses. The mechanics of one section are in bending, circular, shear, service (stresses
and cracks) and restraint. second_order adds the deflection of a slender wall, and cover has the least cover and
class. bar_groups hands the chosen bars on to the solids.

For a slab or a shell, demands picks the forces that can govern. criteria judges the main bars and links the shear,
for all points and layouts at once; each result is an ``outcome.Criterion``, of which one entry becomes a check.

N > 0 is tension. Slabs are per metre of width. Sections are in m, areas in m²/m and stresses in kPa; the diameters and
spacings of bars, covers and crack widths are in mm. Functions take numbers or arrays.
"""
