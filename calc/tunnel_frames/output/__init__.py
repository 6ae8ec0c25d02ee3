"""What readers see of a designed block. Start at ``presentation.block_result``.

``drawings`` and ``tables`` fill the report, and ``values`` has the headline values. ``static_system`` is for other
programs, and ``bar_geometry`` for the solids. Figures are in (x, level); bars are in (x, y), from the top of the base.
"""
