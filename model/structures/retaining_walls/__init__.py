"""Cantilever retaining walls on the site. Start at traits.py.

placing puts wall and backfill in plan. idealising chooses the sections and their water levels; neighbours gives them
the loads and the digging within the extent that reach finds. exerted has what the wall does to others. findings
validates the wall; solids draws stem, slab and bars.
The backfill is to the right of the axis.
"""
