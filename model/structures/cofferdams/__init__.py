"""Box and cellular cofferdams on the site. Start at traits.py.

idealising chooses the sections along the axis; findings validates them; solids draws walls, ties, cells and fill.
surroundings applies the rest of the site, and reach says how far that counts and what the dam exerts. The loaded side
is to the right of the axis.
"""
