"""The surface of an obstacle of any shape."""

import numpy as np

from grundbau.model.parts.surroundings import SolidObstacle


def triangles_of(obstacle: SolidObstacle) -> np.ndarray:
    """(triangle, corner, x y z), without those that have no area."""
    points = np.column_stack([obstacle.points, obstacle.levels]).astype(float)
    triangles = points[np.reshape(obstacle.triangles, (-1, 3)) - 1]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return triangles[np.linalg.norm(normals, axis=1) > 1e-8]
