"""Steady plane seepage round a tight wall, by finite volumes on a grid graded towards the toe."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import solveh_banded

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text

_TIGHT = 10.0


@dataclass(frozen=True, kw_only=True)
class SeepageDomain:
    """Depths as in ``ground``; the pit lies at x < 0. Its centre line and the base are closed."""

    permeability: Diagram
    toe: float
    base: float
    outer_top: float
    """Where the water enters the soil behind the wall. The head is 1 there and at the far end of the domain."""
    inner_top: float
    """Where it leaves the soil in the pit. The head is 0 there."""
    half_width: float
    outer_width: float


@dataclass(frozen=True, eq=False)
class Seepage:
    x: np.ndarray
    z: np.ndarray
    heads: np.ndarray
    """(row, column) in the cells between the grid lines, as a share of the difference of the water levels."""
    resistances: np.ndarray
    """Half the height over the permeability, for each row."""

    def heads_on(self, depth: float) -> np.ndarray:
        """On a horizontal grid line, for each column."""
        row = int(np.abs(self.z - depth).argmin())
        above, below = self.resistances[row - 1], self.resistances[row]
        return (self.heads[row - 1] * below + self.heads[row] * above) / (above + below)

    def mean_head(self, depth: float, width: float) -> float:
        """The mean over a horizontal grid line from the wall into the pit."""
        return float(self.heads_on(depth) @ np.diff(np.clip(self.x, -width, 0)) / width)

    def beside_wall(self, depths: np.ndarray, top: float, *, inside: bool) -> np.ndarray:
        """The heads on one face of the wall and below it, where the water meets the soil at ``top``."""
        behind = int(np.searchsorted(self.x, 0.0))
        column, at_top = (behind - 1, 0.0) if inside else (behind, 1.0)
        lines = self.z[1:-1][self.z[1:-1] > top + 1e-9]
        return np.interp(depths, [top, *lines], [at_top, *(self.heads_on(z)[column] for z in lines)])


class Conductances(NamedTuple):
    """Flow per difference of head, as arrays of (row, column) of the cells."""

    soil: np.ndarray
    """False where the cell is dug out."""
    right: np.ndarray
    """To the next cell on the right; likewise to the one below."""
    down: np.ndarray
    inflow: np.ndarray
    """To the boundary with the head 1; likewise to that with the head 0."""
    outflow: np.ndarray
    resistances: np.ndarray
    """As in ``Seepage``."""


def solve_seepage(domain: SeepageDomain, growth: float = 1.25) -> Seepage:
    """The heads H of div(k grad H) = 0. Each cell is ``growth`` times the size of its neighbour towards the toe."""
    x, z = _grid_lines(domain, growth)
    cells = _conductances(domain, x, z)
    return Seepage(x, z, _balanced_heads(cells), cells.resistances)


def _grid_lines(domain: SeepageDomain, growth: float) -> tuple[np.ndarray, np.ndarray]:
    """x and z, graded towards the toe, with a line on each boundary of a layer."""
    finest = min(domain.toe - domain.inner_top, domain.half_width) * (growth - 1) / 100
    offsets = np.append(0.0, np.cumsum(finest * growth ** np.arange(int(np.log(1e9) / np.log(growth)))))

    def lines(centre: float, low: float, high: float, needed: np.ndarray) -> np.ndarray:
        fixed = merged([low, centre, high], needed[(needed > low) & (needed < high)])
        graded = np.concatenate([centre - offsets, centre + offsets])
        clear = np.abs(graded[:, None] - fixed).min(axis=1) > 0.3 * (growth - 1) * np.abs(graded - centre)
        return merged(fixed, graded[clear & (graded > low) & (graded < high)])

    x = lines(0.0, -domain.half_width, domain.outer_width, np.empty(0))
    z = lines(domain.toe, domain.outer_top, domain.base, np.append(domain.permeability.depths, domain.inner_top))
    return x, z


def _conductances(domain: SeepageDomain, x: np.ndarray, z: np.ndarray) -> Conductances:
    dx, dz = np.diff(x), np.diff(z)
    middle = z[:-1] + dz / 2
    k = domain.permeability.at(middle)
    k = k / k.max()
    resistances = dz / 2 / k
    in_pit = x[1:] <= 0
    soil = ~(in_pit & (middle < domain.inner_top)[:, None])
    right, down = np.zeros(soil.shape), np.zeros(soil.shape)
    right[:, :-1] = (k * dz)[:, None] / ((dx[:-1] + dx[1:]) / 2) * (soil[:, :-1] & soil[:, 1:])
    right[middle < domain.toe, in_pit.sum() - 1] = 0.0  # the wall
    down[:-1] = dx / (resistances[:-1] + resistances[1:])[:, None] * (soil[:-1] & soil[1:])
    inflow, outflow = np.zeros(soil.shape), np.zeros(soil.shape)
    inflow[0] = ~in_pit * dx / resistances[0]
    inflow[:, -1] += k * dz / (dx[-1] / 2)
    first = int(np.searchsorted(middle, domain.inner_top))
    outflow[first] = in_pit * dx / resistances[first]
    return Conductances(soil, right, down, inflow, outflow, resistances)


def _balanced_heads(cells: Conductances) -> np.ndarray:
    """Those at which as much water leaves each cell as enters it."""
    soil, right, down, inflow, outflow, _ = cells
    band = np.zeros((soil.shape[1] + 1, soil.size))
    band[0] = (right + np.roll(right, 1, axis=1) + down + np.roll(down, 1, axis=0) + inflow + outflow + ~soil).ravel()
    band[1], band[-1] = -right.ravel(), -down.ravel()
    heads = solveh_banded(band, inflow.ravel(), lower=True).reshape(soil.shape)
    entering, leaving = (inflow * (1 - heads)).sum(), (outflow * heads).sum()
    if not abs(entering - leaving) <= 1e-3 * leaving + 1e-9 * inflow.sum():
        raise NoSolutionError(Text("inflow and outflow of the seepage solution do not balance"))
    return heads


def tight_bottoms(permeability: Diagram, top: float, boundaries: Iterable[float]) -> list[float]:
    """Those below which the ground becomes more permeable, and ten times as much as some layer from ``top`` down."""
    above = ((depth, permeability.between(top, depth).top) for depth in boundaries)
    return [z for z, layers in above if layers[-1] < permeability.at(z) >= _TIGHT * layers.min()]
