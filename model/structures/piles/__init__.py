"""Pile foundations on the site. Start at traits.py.

placing takes the cap's own coordinates to the site's; idealising gives each pile its ground; findings validates the
foundation; solids draws cap, piles and cages.
"""
