"""IFC out (write) and in (read). These two do not import each other; the modules here are what they share.

mapping gives the entity of each role; properties names and types the inputs and results; units converts them;
manifest records what was exported; georeference places the file on the map; options is what an export holds.
The model is in site coordinates in m, z up; a file has an origin of its own. What a file holds is English and stored:
sets, properties and the keys of GlobalIds keep their names. options and read.imported load without IfcOpenShell.
"""
