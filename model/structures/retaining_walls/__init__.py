"""Cantilever retaining walls on the site. Start at traits.py.

idealising chooses the sections and their water levels; findings validates the wall; solids draws stem, slab and bars.
The backfill is to the right of the axis.
"""
