"""The buckling curves of steel members."""

import math


def buckling_reduction(slenderness: float, imperfection: float) -> float:
    """χ for the relative slenderness λ and the imperfection factor α, all without unit (EN 1993-1-1, 6.3.1.2).

    χ = 1 / (Φ + √(Φ² − λ²)) ≤ 1; Φ = 0.5·(1 + α·(λ − 0.2) + λ²)
    """
    phi = 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)
    return min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)
