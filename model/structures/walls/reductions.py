"""Strength reductions of the walls that have been designed."""

from dataclasses import replace

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import Edge, pit_width, place_on
from grundbau.model.parts.project import Project, wall_of
from grundbau.model.parts.requirements import require_packages
from grundbau.model.parts.walls import StrengthReduction
from grundbau.model.structures.walls.idealising.neighbours import WallScope
from grundbau.model.structures.walls.idealising.segments import Segment
from grundbau.model.structures.walls.idealising.systems import WallSystems, nearest_cut


def reduce_strength(project: Project, part: StrengthReduction, segments: list[Segment]) -> tuple[StructureResult, Edge]:
    """With the edge whose middle shows it. Raises NoSolutionError."""
    require_packages("skfem")
    from grundbau.calc.walls.continuum.safety import strength_reduction

    wall, own = wall_of(project, part), [segment for segment in segments if segment.wall == part.wall]
    edge, station = place_on(project, wall, part.edge, part.station)
    cut = nearest_cut([stretch for segment in own for stretch in segment.stretches], edge.number, station)
    segment, place = next((segment, place) for segment in own for place in segment.places if cut in place.cuts)
    systems = WallSystems(replace(project, readings=()), wall, WallScope())  # the cuts have their loads
    system = systems.system(wall.name, segment.stretches, segment.places)
    result = strength_reduction(system, part, place.name, pit_width(systems.pit, edge) / 2)
    extent = Text("{wall}, edge {number} at {station:.1f} m", wall=wall.name, number=edge.number, station=station)
    return replace(result, part=part.name, extent=extent), edge.part(station - 1, station + 1)
