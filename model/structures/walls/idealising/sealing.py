"""Where the tight layer lies that a wall must reach into."""

import numpy as np

from grundbau.model.geometry.plan import Edge
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.walls import Wall
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.ground_model import THINNEST, ground_model


def sealing_layer(project: Project, wall: Wall, edge: Edge) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Points along an edge, and there the top and bottom of the soil's first layer that reaches below the floor.

    Where there is none, both are the floor.
    """
    ground, points = ground_model(project), edge.in_plan(edge.stations())
    floor, bottoms = deepest_floor(project, pit_of(project, wall)), ground.bottoms(points)
    tops = np.column_stack([ground.surface(points), bottoms[:, :-1]])
    fitting = (
        (bottoms < floor) & (tops - bottoms >= THINNEST) & [soil.name == wall.sealing_soil for soil in ground.soils]
    )
    first = np.arange(len(points)), fitting.argmax(axis=1)
    top, bottom = (np.where(fitting.any(axis=1), levels[first], floor) for levels in (tops, bottoms))
    return points, top, bottom
