"""Groundwater: its flow round a wall, and uplift.

seepage solves the steady plane flow round a tight wall; start at ``solve_seepage``. Its heads are shares of the
difference of the water levels: 1 behind the wall and 0 in the pit. uplift holds the comparison with which every
check against uplift ends. The checks themselves belong to the structures.

z is the depth in m, as in ``ground``; the wall stands at x = 0 and the pit lies at x < 0.
"""
