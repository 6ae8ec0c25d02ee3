"""Plane beams and frames. Start at ``frame.FrameSolver``, the one linear solver.

frame solves Euler-Bernoulli members on supports and springs, for many load cases at once. spring_beam iterates it
for a straight beam on springs that yield, such as a wall or a pile in the ground. continuous gives the greatest
forces of a beam on equally spaced supports, such as a waling.

Units need only be consistent; callers use m and kN. Rotations are counter-clockwise, N > 0 is tension, and M > 0
stretches the right-hand side of a member, seen from its start. spring_beam states its own signs.
"""
