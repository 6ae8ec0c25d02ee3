"""Overall stability by Bishop's method (DIN 4084), on whole arrays of circles.

The ground has a step at x = 0, which a wall holds; it slides towards -x. Circles pass through or below the wall's toe.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import WATER, Side, mean_between
from grundbau.calc.ground.soil import given

FRONT_SLICES, BACK_SLICES = 18, 32
_AROUND = np.array(list(itertools.product((0, -1, 1), repeat=3)))
_SMALLEST_DIVISOR = 0.2
"""Bishop's divisor tends to zero where a circle rises steeply at its front end; this bounds the resistance there."""

# Once it has freed a block of this size, glibc keeps twice as much for reuse (see mallopt). Otherwise it returns the
# arrays of each batch of circles to the system, and fetching them again takes twice as long as the arithmetic.
np.empty(16 * 2**20, np.uint8)


@dataclass(frozen=True)
class Tie:
    """An anchor: its force in kN/m along the bond, and where the bond starts and ends, as (x, z)."""

    force: float
    bond_start: Point
    bond_end: Point


@dataclass(frozen=True, kw_only=True)
class Slope:
    back: Side
    front: Side
    """Mirrored: its x runs towards -x."""
    toe: float
    ties: tuple[Tie, ...] = ()
    props: tuple[Point, ...] = ()
    """Horizontal force in kN/m and depth of each strut."""
    couple: float = 0.0
    """A design moment on the body, positive if it drives it."""
    front_excess: Diagram | None = None
    """Pore pressure beyond the hydrostatic one."""
    friction_factor: float = 1.0
    cohesion_factor: float = 1.0
    variable_factor: float = 1.0


class Slices(NamedTuple):
    """Arrays of (slice, circle), from the front to the back. Forces in kN/m; strengths are design values."""

    width: np.ndarray
    sin: np.ndarray
    cos: np.ndarray
    """Of the base's inclination ϑ."""
    weight: np.ndarray
    """Soil, water and permanent loads."""
    variable: np.ndarray
    pore_pressure: np.ndarray
    friction: np.ndarray
    cohesion: np.ndarray


@dataclass(eq=False)
class Circles:
    """Circles with centre (x, z) and radius, evaluated on creation. Those that cut out no body get μ = 0."""

    slope: Slope
    x: np.ndarray
    z: np.ndarray
    radius: np.ndarray
    utilisation: np.ndarray = field(init=False)

    def __post_init__(self) -> None:
        slope = self.slope
        self.front_end = -_exit(slope.front, -self.x, self.z, self.radius)
        self.back_end = _exit(slope.back, self.x, self.z, self.radius)
        valid = (self.front_end < 0) & (self.back_end > 0)
        self.pushing = slope.couple / self.radius
        """Moment over radius of the couple and the horizontal loads."""
        self.slices = Slices(*np.empty((len(Slices._fields), FRONT_SLICES + BACK_SLICES, len(self.x))))
        self._cut(slope.front, -1, self.front_end, Slices(*(part[FRONT_SLICES - 1 :: -1] for part in self.slices)))
        self._cut(slope.back, 1, self.back_end, Slices(*(part[FRONT_SLICES:] for part in self.slices)))
        self.water_thrust = self._thrust(slope.back, self.back_end) - self._thrust(slope.front, -self.front_end)
        self.holding = sum((self._holding(tie) for tie in slope.ties), np.zeros_like(self.x))
        self.holding += sum(force * (depth - self.z) for force, depth in slope.props) / self.radius
        self._solve_bishop(valid)

    def _cut(self, side: Side, sign: int, end: np.ndarray, into: Slices) -> None:
        """Fills in one side's slices, which have equal arcs and run away from the wall."""
        slope, count = self.slope, len(into.width)
        first, last = (np.arcsin(np.clip((at - self.x) / self.radius, -1, 1)) for at in (0.0, end))
        half = np.exp(0.5j * (last - first) / count)
        turned = np.empty((count + 1, len(end)), complex)  # turning is much faster than taking sines
        turned[0], turned[1:] = np.exp(1j * first), half * half
        turned.cumprod(axis=0, out=turned)
        middle = turned[:-1] * half
        into.sin[:], into.cos[:] = middle.imag, middle.real
        away, base = sign * self.x + sign * self.radius * turned.imag, self.z + self.radius * turned.real
        away[0] = 0.0
        upper, lower = base[:-1], base[1:]
        np.subtract(away[1:], away[:-1], out=into.width)
        into.pore_pressure[:] = 0.0 if side.water is None else side.pore_pressure((upper + lower) / 2)
        stress, friction, cohesion = side.means_between(upper, lower)
        np.multiply(stress + into.pore_pressure, into.width, out=into.weight)
        if side.uniform_slope != 0:
            into.weight[:] += np.diff(side.overburden.area(away), axis=0)
        into.friction[:], into.cohesion[:] = friction / slope.friction_factor, cohesion / slope.cohesion_factor
        into.variable[:] = 0.0
        if sign < 0 and slope.front_excess:
            into.pore_pressure[:] += mean_between(slope.front_excess, upper, lower)
        self._add_loads(side, away, base, into)

    def _add_loads(self, side: Side, away: np.ndarray, base: np.ndarray, into: Slices) -> None:
        """Of those that lie above the slices, whose corners are at (``away``, ``base``)."""
        slope, upper, lower = self.slope, base[:-1], base[1:]
        for load in side.loads:
            widths = load.above(away[:-1], upper, away[1:], lower)
            if load.horizontal:
                arm = given(load.depth, float(side.depth_at(load.start))) - self.z
                moment = load.horizontal * widths.sum(axis=0) * arm / self.radius
                self.pushing += slope.variable_factor * np.maximum(moment, 0) if load.variable else moment
            if load.variable:
                into.variable[:] += slope.variable_factor * load.magnitude * widths
            else:
                into.weight[:] += load.magnitude * widths

    def _thrust(self, side: Side, end: np.ndarray) -> np.ndarray:
        """Moment over radius of the free water that pushes on the body's end face."""
        surface = side.depth_at(end)
        height = side.pore_pressure(surface) / WATER
        return WATER * height**2 / 2 * (surface - height / 3 - self.z) / self.radius

    def _holding(self, tie: Tie) -> np.ndarray:
        """Moment over radius of an anchor, by the share of its bond that lies outside the circle."""
        (x0, z0), (x1, z1) = tie.bond_start, tie.bond_end
        length = np.hypot(x1 - x0, z1 - z0)
        cos, sin = (x1 - x0) / length, (z1 - z0) / length
        along, arm = (self.x - x0) * cos + (self.z - z0) * sin, (z0 - self.z) * cos - (x0 - self.x) * sin
        leaves = along + np.sqrt(np.maximum(self.radius**2 - arm**2, 0))
        return tie.force * np.clip(1 - leaves / length, 0, 1) * arm / self.radius

    def _solve_bishop(self, valid: np.ndarray) -> None:
        """The utilisation μ = E_d / R_d (DIN 4084), by Newton's method on μ·R_d(μ) − E_d. Forces are in kN/m.

        E_d = Σ W·sin ϑ + Σ M/r; R_d = Σ [(W − u·b)·tan φ_d + c_d·b] / (cos ϑ + μ·tan φ_d·sin ϑ)

        A variable load counts on the slices where it raises μ.
        """
        s, total = self.slices, partial(np.einsum, "sc,sc->c")
        tilt, least = s.friction * s.sin, np.where(s.sin < 0, _SMALLEST_DIVISOR, 1e-9)
        strength = np.maximum(s.weight - s.pore_pressure * s.width, 0) * s.friction + s.cohesion * s.width
        permanent = total(s.weight, s.sin) + self.water_thrust + self.pushing - self.holding
        self.variable, self.driving, loaded = s.variable, permanent, s.variable.any()
        mu = np.full(self.x.shape, 0.5)
        for _ in range(100):
            divisor = s.cos + mu * tilt
            bounded = divisor < least
            if some := bounded.any():
                np.maximum(divisor, least, out=divisor)
            if loaded:
                self.variable = s.variable * (s.sin * divisor > mu * s.friction)
                self.driving = permanent + total(self.variable, s.sin)
            self.shear = (strength + self.variable * s.friction if loaded else strength) / divisor
            self.resisting = np.where(valid, self.shear.sum(axis=0), 1.0)
            rates = np.where(bounded & (s.sin < 0), 1.0, s.cos / divisor) if some else s.cos / divisor
            gradient = total(self.shear, rates)
            step = (self.driving - mu * self.resisting) / np.maximum(gradient, 0.2 * self.resisting)
            previous, mu = mu, np.clip(np.where(valid, mu + step, 0.0), 0, 100)
            if np.abs(mu - previous).max() < 1e-6:
                self.utilisation = mu
                return
        raise NoSolutionError(Text("the iteration of Bishop's method does not converge"))


def _exit(side: Side, x: np.ndarray, z: np.ndarray, radius: np.ndarray) -> np.ndarray:
    """Where each circle's lower half first leaves the ground, going away from x = 0; zero if it does not."""
    xs, zs = side.polyline
    found = np.zeros_like(x)
    for i in reversed(range(len(xs) - 1)):
        length = np.hypot(xs[i + 1] - xs[i], zs[i + 1] - zs[i])
        cos, sin = (xs[i + 1] - xs[i]) / length, (zs[i + 1] - zs[i]) / length
        along, arm = (x - xs[i]) * cos + (z - zs[i]) * sin, (zs[i] - z) * cos - (xs[i] - x) * sin
        leaves = along + np.sqrt(np.maximum(radius**2 - arm**2, 0))
        hits = (radius > np.abs(arm)) & (leaves >= 0) & (leaves <= length)
        found = np.where(hits, np.where(zs[i] + leaves * sin >= z - 1e-9, xs[i] + leaves * cos, 0.0), found)
    return found


def critical_circle(slope: Slope) -> Circles:
    """The circle with the highest utilisation: a coarse grid, then ever finer ones round its best points.

    A circle is described by its centre and its lowest depth, and is enlarged if it would cut the wall. Circles through
    the toe and circles that touch a layer's bottom are then both planes of the grid.
    """
    top = min(z for _, z in slope.back.surface)
    height = slope.toe - top
    deepest = max(slope.back.strata.bottoms[-1], slope.toe + 2 * height)  # the end of a borehole is no rock
    span = max(height, min(deepest - top, 3 * height))
    centres_x = np.append(height * np.linspace(-1.0, 0.5, 9), [-1.6 * span, 0.8 * height, 1.2 * span])
    centres_z = np.append(top - height * np.array([0, 0.1, 0.25, 0.5, 0.8, 1.3]), [slope.back.top, top - 2.2 * span])
    steps = slope.toe + height * np.array([0, 0.25, 0.6, 1.2])
    lowest = np.unique(np.clip(np.append(steps, [*slope.back.strata.bottoms[:-1], deepest]), slope.toe, deepest))

    def evaluate(points: np.ndarray) -> Circles:
        checkpoint()
        x, z = points[:, 0], points[:, 1]
        return Circles(slope, x, z, np.maximum(np.minimum(points[:, 2], deepest) - z, np.hypot(x, slope.toe - z)))

    grid = np.array(list(itertools.product(centres_x, centres_z, lowest)))
    coarse = evaluate(grid).utilisation.reshape(-1, len(lowest))
    # Start from the best centre of each of the three worst depths, as separate weak layers give separate maxima.
    depths = np.argsort(-coarse.max(axis=0))[:3]
    best = grid[coarse.argmax(axis=0)[depths] * len(lowest) + depths]
    return refined(evaluate, best, 0.15 * height, 0.004 * height)


def refined(evaluate: Callable[[np.ndarray], Circles], starts: np.ndarray, step: float, finest: float) -> Circles:
    """The worst circle near some points of three coordinates, which ``evaluate`` makes into circles.

    Each point moves to its worst neighbour. Its step grows while it keeps its course, and shrinks where it stays.
    """
    best, steps, course = starts, np.full(len(starts), step), np.zeros(len(starts), int)
    for _ in range(80):
        points = best[:, None, :] + steps[:, None, None] * _AROUND
        found = evaluate(points.reshape(-1, 3)).utilisation.reshape(len(best), -1)
        choice = np.where(found.max(axis=1) > found[:, 0] + 1e-5, found.argmax(axis=1), 0)
        steps *= np.where(choice == 0, 0.4, np.where(choice == course, 1.5, 1.0))
        best, course = points[np.arange(len(best)), choice], choice
        if steps.max() < finest:
            break
    return evaluate(best[[found.max(axis=1).argmax()]])
