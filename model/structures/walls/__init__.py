"""Embedded walls and their supports on the site. Start at traits/walls.py.

idealising/ cuts a wall into sections, and design groups these into the systems of its segments. layout then has the
designed walls and anchors in space; anchors, struts and spans place the single members; reductions adds the strength
reductions. Stations run along an edge, and distances from it into the retained soil.
"""
