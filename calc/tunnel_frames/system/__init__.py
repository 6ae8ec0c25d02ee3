"""The idealised frame: all that its design depends on. Start at ``system.TunnelSystem``.

``cross_section`` is the outline of the concrete, ``options`` the engineer's choices, ``surroundings`` the shape of the
ground and the loads on it, and ``system`` joins them with the blocks.

x runs to the right of the axis and y up from the top of the base, in m.
"""
