"""The soil in a plane section. Start at ``ground.Side``.

soil declares the characteristic values of one soil. ground stacks soils into ``Strata``, and adds a surface, a water
table and loads to make the ``Side`` of a vertical plane, with its effective stresses and weights. soft_soil derives
the drained and the undrained strength of soft soil. half_space gives the elastic stresses under a loaded area.

z is the depth below the datum of the section, and x runs away from the plane into the soil, both in m. Stresses are
in kPa and positive in compression; unit weights are in kN/m³ and angles in degrees.
"""
