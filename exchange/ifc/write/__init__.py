"""Writes IFC. Start at export.write_ifc().

export goes through the parts; elements makes products of their pieces, and shapes the geometry of their solids;
analysis adds the static systems. writer holds the file, and makes GlobalIds, placements, properties and relations.
Files are in m, kN and degrees.
"""
