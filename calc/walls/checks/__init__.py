"""Failures of the ground round a wall, one to a module. ``sizing.verification`` runs them in all stages.

base_heave         a block behind the wall presses undrained soil into the pit
water_checks       the flow round the toe, hydraulic heave, and uplift of a tight layer or a sealing base
overall_stability  Bishop's slip circle round wall and anchors
deep_slip          Kranz's block between wall and anchorage; earth_force_behind gives the force on its back
grout_body         the position of an anchor's grout body
monitoring         predictions for each stage, and readings set against them

Each takes a section or its statics with the lengths to try, and returns ``Check``s. Points are (x, z) in m, behind the
wall and below its head. Forces are in kN/m, and weights are effective.
"""
