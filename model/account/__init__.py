"""One account of the site: what every part takes up, and what it does to others. All is in site coordinates.

occupants has the space that a part takes. influences has what it exerts on the ground, and the reach within which that
bears on a structure. spreading takes a load in plan to a plane section. ledger records what each design has made of the
influences, and turns whatever it has left out into a check that is not made.
"""
