"""Reinforced concrete. N > 0 is tension. Slabs are per metre of width, with areas in m²/m; functions take arrays."""
