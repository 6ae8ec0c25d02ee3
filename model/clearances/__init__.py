"""The checks in space, on the designed parts. Start at clashes.py.

anchor_gaps and wall_gaps measure; gaps makes checks of what was measured; obstacles has the distances from each kind of
obstacle; boundary has the anchors that leave the site.
"""
