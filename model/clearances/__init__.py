"""The checks in space, on the designed parts. Start at clashes.py.

pairs has the one loop that measures all near pairs of occupants, by the table in pairings; joints tells the contacts
that are intended from how two lie. anchor_gaps and wall_gaps measure against the ground, the toes of other walls and
the working space; boundary has what leaves the site. gaps makes checks of what was measured.
"""
