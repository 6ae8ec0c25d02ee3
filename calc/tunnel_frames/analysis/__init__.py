"""The forces of a frame at one depth. Start at ``envelopes.BlockAnalysis``.

- ``zones`` divides the members for their reinforcement, and ``mesh`` into elements.
- ``load_cases`` generates the actions, with ``ground_pressures``, ``traffic`` and ``site_cases``; ``loading`` puts each
  onto the elements.
- ``statics`` solves the frame on its bedding, which takes no tension.
- ``combinations`` finds those that can govern, and ``envelopes`` holds their forces.

Results stand at points, which are both ends of every element. N and V are in kN/m and M in kNm/m; tension is positive,
and M > 0 stretches the inner face, or the right one of an inner wall.
"""
