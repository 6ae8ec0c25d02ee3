"""Reads IFC. Start at reading.read_ifc(), which gives an Imported; opening refuses what cannot be read.

Our own files are read from their properties: own and values find what was edited, and placements what was moved.
Any other file is read from its geometry: bodies measures the elements, uprights finds walls and rows of piles, and
found_ground, found_frames, found_pits and found_walls turn them into parts, which findings collects.
Geometry is in m, z up. The names of new parts are plain strings, the same in every language; remarks are marked.
"""
