"""The movements of the cap that no pile resists."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import null_space

from grundbau.calc.base.texts import Text

_SINGULAR = 1e-6


def _point(values: np.ndarray) -> str:
    return "(" + ", ".join(f"{value:g}" for value in values.round(2) + 0.0) + ")"


def _direction(vector: np.ndarray) -> str:
    unit = vector / np.linalg.norm(vector)
    return "xyz"[int(np.abs(unit).argmax())] if np.abs(unit).max() > 1 - 1e-6 else _point(unit)


def _along_axes(space: np.ndarray, axes: range) -> list[np.ndarray]:
    """An orthonormal basis of the columns' space, as near to some of the axes as can be."""
    found, rest = [], space @ space.T
    for axis in axes:
        if rest[axis, axis] > _SINGULAR**2 * 1e2:
            found.append(vector := rest[:, axis] / np.sqrt(rest[axis, axis]))
            rest = rest - np.outer(vector, vector)
    return found


@dataclass(frozen=True, eq=False)
class Freedom:
    held: np.ndarray
    """Columns that span the movements which the piles resist."""
    free: tuple[np.ndarray, ...]
    size: float
    """The length that makes rotations comparable with translations."""

    @classmethod
    def of(cls, rows: np.ndarray, size: float) -> "Freedom":
        """Each row gives a movement of a pile's head that the pile resists."""
        scale = np.repeat([1.0, 1 / size], 3)
        free = null_space(rows * scale, _SINGULAR)
        shifts = _along_axes(null_space(rows[:, :3], _SINGULAR), range(3))
        modes = [*(np.append(shift, np.zeros(3)) for shift in shifts), *_along_axes(free, range(3, 6))]
        held = null_space(free.T) if free.size else np.eye(6)
        return cls(scale[:, None] * held, tuple(scale * mode for mode in modes), size)

    def driven_by(self, forces: np.ndarray) -> list[np.ndarray]:
        magnitude = np.linalg.norm(forces[:3]) + np.linalg.norm(forces[3:]) / self.size
        return [mode for mode in self.free if abs(mode @ forces) > 10 * _SINGULAR * magnitude]


def in_words(mode: np.ndarray) -> Text:
    shift, turn = mode[:3], mode[3:]
    if not turn.any():
        return Text("shift along {direction}", direction=_direction(shift))
    return Text(
        "turn about {direction} through the point {point}",
        direction=_direction(turn),
        point=_point(np.cross(turn, shift) / (turn @ turn)),
    )
