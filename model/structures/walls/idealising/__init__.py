"""From a wall on the site to the plane sections of ``calc``. Start at systems.py.

stretches cuts the wall wherever something changes; sections makes the section at one cut in one stage; segments groups
the stretches that share their sizes; constructions and sealing give the sizes to choose from and the layer to reach.
"""
