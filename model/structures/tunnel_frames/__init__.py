"""Tunnel frames on the site. Start at traits.py.

idealising divides a frame into blocks, and block_site is one of them in its ground. cuts chooses the cross-sections in
which a block is designed; profiles gives each the shape of its ground, loads the pressures from the site, and
earthworks its pits and floods. reach says how far all that goes. findings validates a frame, and solids draws it.

x runs to the right of the axis, and y up from the top of the base. Stations run along a block from its first joint.
"""
