"""A section of a sized wall in finite elements, for a strength reduction. Start at ``safety.strength_reduction``.

members takes the stages, stiffnesses and limits from the wall's design. meshing cuts a mesh open along the wall, and
elements builds ground, wall, interfaces and supports on it. stages digs them under the loads of each stage; safety
then reduces the strength on two meshes. presentation draws the result, and options declares the inputs.

x runs into the retained soil and y is up from the wall's head, so y = −z. Units are kN and m, per metre of wall.
"""
