"""Tunnel frames on the site. Start at traits.py.

idealising divides a frame into blocks and gives each its ground; findings validates it; solids draws its members and
bars. x runs to the right of the axis, and y up from the top of the base.
"""
