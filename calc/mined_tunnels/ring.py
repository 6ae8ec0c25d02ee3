"""A closed line of tangent arcs. A place on it is the angle θ of its outward normal, clockwise from the crown."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.texts import Text

LARGEST_GAP, SMALLEST_RADIUS = 0.02, 0.3
ROUND = 2 * math.pi


def outward(angle: Floats) -> np.ndarray:
    """The unit normal (x, y) at θ."""
    return np.stack([np.sin(angle), np.cos(angle)], axis=-1)


def _gap_in_words(gap: float, closing: float, *, half: bool) -> Text:
    if half:
        message = Text("the arcs do not close: they end {gap:.3f} m from the axis", gap=gap)
    else:
        message = Text("the arcs do not close: they end {gap:.3f} m from their start", gap=gap)
    if closing >= SMALLEST_RADIUS:
        message += Text("; a last radius of {radius:.3f} m would close them", radius=closing)
    return message


@dataclass(frozen=True)
class Ring:
    """Its crown is at the origin. An ``offset`` gives the parallel line so far outside."""

    radii: tuple[float, ...]
    ends: tuple[float, ...]
    """θ in rad, from 0 to 2π."""

    @classmethod
    def closed(cls, radii: Sequence[float], angles: Sequence[float]) -> "Ring":
        """From arcs that end at angles in degrees: up to 180 for a half that is mirrored, or up to 360.

        A half may leave out its last radius. A gap within LARGEST_GAP is closed by changing the radii. Raises
        InputError.
        """
        ends = np.radians([0, *angles])
        if not angles or np.diff(ends).min() < 1e-4 or angles[-1] not in (180, 360):
            raise AnglesError(Text("the angles must rise, and end with 180 for a half that is mirrored or with 360"))
        half = angles[-1] == 180
        runs = np.diff(outward(ends), axis=0).T[: 2 - half]
        if len(radii) != len(angles) and not (half and radii and len(radii) == len(angles) - 1):
            message = Text(
                "there are {radii} radii for {angles} angles; each arc needs both", radii=len(radii), angles=len(angles)
            )
            raise InputError(message)
        usable = half and abs(runs[0, -1]) > 1e-9
        closing = float(-runs[0, :-1] @ radii[: len(angles) - 1] / runs[0, -1]) if usable else math.nan
        sizes = np.array([*radii, closing][: len(angles)], float)
        gap = runs @ sizes
        if not (miss := float(np.linalg.norm(gap))) <= LARGEST_GAP:
            raise InputError(_gap_in_words(miss, closing, half=half))
        sizes -= np.linalg.lstsq(runs, gap, rcond=None)[0] if miss > 1e-9 else 0.0
        if sizes.min() < SMALLEST_RADIUS - LARGEST_GAP:
            raise InputError(
                Text(
                    "the arcs close only with a radius of {radius:.2f} m; it must be at least 0.3 m", radius=sizes.min()
                )
            )
        if half:
            sizes, ends = np.append(sizes, sizes[::-1]), np.append(ends, ROUND - ends[-2::-1])
        return cls(tuple(sizes.tolist()), tuple(ends.tolist()))

    @cached_property
    def _centres(self) -> np.ndarray:
        shifts = -np.diff(self.radii, prepend=0.0)[:, None] * outward(np.array(self.ends[:-1]))
        return np.cumsum(shifts, axis=0)

    def at(self, angle: Floats, offset: Floats = 0.0) -> np.ndarray:
        """The point (x, y) at θ."""
        arc = np.searchsorted(self.ends[1:-1], np.mod(angle, ROUND))
        return self._centres[arc] + np.asarray(np.array(self.radii)[arc] + offset)[..., None] * outward(angle)

    def _stations(self, offset: float) -> np.ndarray:
        return np.append(0, np.cumsum(np.add(self.radii, offset) * np.diff(self.ends)))

    def station(self, angle: Floats, offset: float) -> np.ndarray:
        """The distance from the crown, for −2π ≤ θ ≤ 2π."""
        stations = self._stations(offset)
        behind = np.less(angle, 0)
        clockwise = np.interp(np.where(behind, np.add(angle, ROUND), angle), self.ends, stations)
        return clockwise - np.where(behind, stations[-1], 0.0)

    def angle(self, station: Floats, offset: float) -> np.ndarray:
        """θ at a distance from the crown: the inverse of ``station``."""
        stations = self._stations(offset)
        return np.interp(np.mod(station, stations[-1]), stations, self.ends) + ROUND * (station // stations[-1])

    def crossings(self, level: float, offset: float) -> tuple[float, float]:
        """θ on the right and on the left, for a level between crown and invert."""
        right, left = (brentq(lambda a: self.at(a, offset)[1] - level, end, math.pi, xtol=1e-13) for end in (0, ROUND))
        return right, left

    def arc(self, first: float, last: float, offset: float, step: float = 5.0) -> np.ndarray:
        """Points at most ``step`` degrees apart."""
        return self.at(np.linspace(first, last, math.ceil(math.degrees(last - first) / step - 1e-9) + 1), offset)

    def strip(self, first: float, last: float, inner: float, outer: float) -> np.ndarray:
        """The outline of a piece of a shell."""
        return np.vstack([self.arc(first, last, outer), self.arc(first, last, inner)[::-1]])

    def contains(self, points: np.ndarray, offset: float) -> np.ndarray:
        """A point is inside if it is behind every tangent."""
        angles = np.linspace(0, ROUND, 720, endpoint=False)
        return np.all(points @ outward(angles).T < (self.at(angles, offset) * outward(angles)).sum(axis=1), axis=1)

    @property
    def height(self) -> float:
        return -float(self.at(math.pi)[1])

    @property
    def sides(self) -> tuple[float, float]:
        """The least and the greatest x."""
        return float(self.at(1.5 * math.pi)[0]), float(self.at(math.pi / 2)[0])

    @property
    def width(self) -> float:
        return self.sides[1] - self.sides[0]

    def area(self, offset: float) -> float:
        """That it encloses, in m²."""
        sizes, runs = np.add(self.radii, offset), np.diff(outward(np.array(self.ends)), axis=0)
        moments = self._centres[:, 1] * runs[:, 0] - self._centres[:, 0] * runs[:, 1]
        return float((sizes**2 @ np.diff(self.ends) + sizes @ moments) / 2)


class AnglesError(InputError):
    """The angles of the arcs are at fault, whatever their radii."""
