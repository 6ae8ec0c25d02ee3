"""Anchors, tie rods, struts and slabs, and the walings between them and the wall. Start at ``design.SupportDesign``.

forces turns the wall's reactions into the design force of one member, also next to a lost anchor. anchor_design,
tie_design and prop_design size one kind of support for all its stages. They use the checks of a single force in
anchors (tendon and pull-out), ties (the rod), anchor_plates (the soil that holds it), props (struts and slabs) and
waling.

A_h is horizontal and in kN per metre of wall. A_d acts along one member, in kN, and is positive if it holds the wall.
Stiffnesses are horizontal, in kN/m per metre of wall.
"""
