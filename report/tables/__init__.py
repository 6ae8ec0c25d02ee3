"""Results as rows, for the report, the command line, CSV, IFC and FreeCAD alike. Nothing here is typeset.

summary is the command line's table; schedules has the quantities and the anchor schedule; comparison sets code sets
side by side; outcomes is the digest that is stored with each part; selection picks the checks and sections that a
report works out. Cells keep their marks, and are translated where they are shown.
"""
