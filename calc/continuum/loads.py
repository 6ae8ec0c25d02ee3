"""Forces on the unknowns of a domain: from weight and seepage, and from loads along lines."""

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.continuum.bodies import EDGE_SHARES
from grundbau.calc.continuum.domain import Domain
from grundbau.calc.ground.ground import WATER


def weight_and_seepage(domain: Domain, weight: np.ndarray, wet: np.ndarray, heads: np.ndarray | None) -> np.ndarray:
    """``weight`` is the effective one at each point. Where it is ``wet``, the water drags it towards lower heads."""
    across, up = (0 * weight if heads is None else -WATER * wet * (slope @ heads) for slope in domain.gradient)
    return domain.body_force(across, up - weight)


def surface_load(domain: Domain, edges: np.ndarray, start: float, end: float, pressure: ArrayLike) -> np.ndarray:
    """On the straight edges' parts between two x. ``pressure`` is along x and along y, for a metre in plan."""
    first, last = domain.nodes[edges[:, 0], 0], domain.nodes[edges[:, 2], 0]
    low, high = (np.clip(limit, np.minimum(first, last), np.maximum(first, last)) for limit in (start, end))
    along = (np.array([low, (low + high) / 2, high]) - first) / np.where(first == last, 1.0, last - first)
    shapes = np.array([(1 - along) * (1 - 2 * along), 4 * along * (1 - along), along * (2 * along - 1)])
    widths = np.bincount(edges.T.ravel(), (EDGE_SHARES @ shapes * (high - low)).ravel(), len(domain.nodes))
    return np.outer(widths, pressure).ravel()
