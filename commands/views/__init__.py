"""The docked views, and what they add to the 3D view. Start at ``docks()`` in docks.py.

results_view lists the checks of the current design. section_view shows a section of that design, or else a preview of
the model as it is, which canvas paints. overlays has the legend and the bodies of the chosen check. All listen to
``commands/session.py``, and none changes the document.

The canvas takes x and the level in m, z up, to pixels, y down.
"""
