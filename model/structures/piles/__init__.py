"""Pile foundations on the site. Start at traits.py.

placing takes the cap's own coordinates to the site's; idealising gives each pile its ground; neighbours adds the
digging and the loads within the reach that reach finds; exerted has what the piles do to others. findings
validates the foundation; solids draws cap, piles and cages.
"""
