"""What users enter: the parts of a project as frozen dataclasses. Start at project.py.

site, loads, surroundings, walls, waterfronts, tunnels and structures/ declare the kinds; listing says how the workbench
offers them; plain turns them into tables and back; start makes whole projects. This room loads without shapely.
Plan coordinates and levels are in m, z up. Parts refer to each other by name.
"""
