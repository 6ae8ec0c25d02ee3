"""Failure of the ground under and round a structure.

bearing gives the bearing resistance of a footing (DIN 4017); start at ``bearing_resistance``. bearing_terms holds the
factors of its equation, and bearing_figure its slip surface and the mean strength along that.
slip_circle finds the worst circle by Bishop's method (DIN 4084); start at ``critical_circle``. circle_report turns
that circle into the steps and the table of a check.
kranz holds the slices of a block on a deep slip plane.

z is the depth in m, as in ``ground``. Forces are in kN per metre of length. The bearing resistance is characteristic;
a slip circle is evaluated with design strengths.
"""
