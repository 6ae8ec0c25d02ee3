"""The results of a section as drawings: forces and steel round the ring, movements, plastic zones, the trough."""

from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.base.results import Drawing, Figure
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.continuum.domain import POINTS, Domain
from grundbau.calc.continuum.mohr_coulomb import ELASTIC
from grundbau.calc.continuum.presentation import mesh_lines, moving, zone_outlines
from grundbau.calc.continuum.stages import SolvedStage, UnstableStageError
from grundbau.calc.mined_tunnels.cross_section import figure, shell_figures
from grundbau.calc.mined_tunnels.elements import TunnelElements
from grundbau.calc.mined_tunnels.forces import ULTIMATE, ShellForces
from grundbau.calc.mined_tunnels.ground_checks import most_settled, settlements, wall_movement
from grundbau.calc.mined_tunnels.ring import ROUND, outward
from grundbau.calc.mined_tunnels.ring_steel import RingSteel
from grundbau.calc.mined_tunnels.stages import Stages, ground_of

_ORDINATE = 0.14
"""The longest, in widths of the tunnel."""


def yielded(stage: SolvedStage) -> np.ndarray:
    """Of each point of the ground."""
    return ground_of(stage).law.state(stage.state.stresses["ground"]) != ELASTIC


def _round_the_ring(
    elements: TunnelElements,
    role: str,
    axis: float,
    values: np.ndarray,
    largest: float,
    label: str = "",
    digits: int | None = 0,
) -> Iterator[Figure]:
    """``values`` is (face, point); each is drawn from the axis towards its face, and its peaks are written in."""
    profile, angles, site = elements.system.profile, elements.point_angles, elements.site
    scale, noted = _ORDINATE * profile.width / max(largest, 1e-9), list[np.ndarray]()
    places = [profile.ring.at(angles, axis + sign * scale * own) for sign, own in zip((-1, 1), values, strict=True)]
    yield from (
        figure(site, role, [*line, line[0]], label) for line, own in zip(places, values, strict=True) if own.any()
    )
    if digits is None:
        return
    nearby = np.max([np.roll(values, shift, axis=1) for shift in range(-5, 6)], axis=0)
    peaks = np.argwhere((values >= nearby) & (values > 0.12 * largest))
    for face, point in sorted(peaks, key=lambda at: -values[tuple(at)]):
        if all(np.hypot(*(places[face][point] - other)) > 0.15 * profile.width for other in noted):
            noted.append(places[face][point])
            yield figure(site, "note", [noted[-1]], f"{values[face, point]:.{digits}f}")


def shell_drawings(elements: TunnelElements, steel: RingSteel, section: ShellForces) -> Iterator[Drawing]:
    shell, forces = steel.shell, section.kinds[ULTIMATE]
    concrete = tuple(
        shell_figures(elements.system.profile, elements.site, shotcrete=not shell.is_lining, lining=shell.is_lining)
    )
    diagrams = (
        (Text("M_d in kNm/m, on the side in tension"), (forces.moment, -forces.moment), shell.is_lining),
        (Text("N_d in kN/m, compression outside and tension inside"), (forces.normal, -forces.normal), False),
        (Text("V_d in kN/m"), (0 * forces.shear, np.abs(forces.shear)), False),
    )
    for title, sides, in_model in diagrams:
        values = np.maximum(np.max(sides, axis=2), 0)
        lines = _round_the_ring(elements, "moment", shell.axis, values, float(values.max()))
        yield Drawing(joined(": ", (shell.name, title)), (*concrete, *lines), ("moment",) if in_model else ())
    yield _steel_drawing(elements, steel, section, concrete)


def _steel_drawing(
    elements: TunnelElements, steel: RingSteel, section: ShellForces, concrete: Sequence[Figure]
) -> Drawing:
    shell = steel.shell
    required, provided = np.zeros((2, 2, len(section.angles)))
    for zone in shell.zones:
        points, needs = steel.within(section, zone), steel.needs[section, zone]
        required[:, points] = np.maximum(needs["uls"], needs["crack"])[:, points] * CM2
        provided[:, points | (len(shell.zones) == 1)] = steel.bars(zone).area[:, 0, 0] * CM2
    largest = float(max(required.max(), provided.max()))
    both = (
        *_round_the_ring(elements, "required", shell.axis, required, largest, Text("required"), 1),
        *_round_the_ring(elements, "provided", shell.axis, provided, largest, Text("provided"), None),
    )
    title = Text("{shell}: ring steel in cm²/m, on the side of its face", shell=shell.name)
    return Drawing(title, (*concrete, *both), ("required", "provided") if shell.is_lining else ())


def _outline(elements: TunnelElements) -> Figure:
    profile = elements.system.profile
    return figure(elements.site, "outline", profile.ring.arc(0, ROUND, profile.shell_axis))


def _zones(elements: TunnelElements, domain: Domain, triangles: np.ndarray, label: str) -> Iterator[Figure]:
    for loop, hole in zone_outlines(domain, triangles):
        yield figure(elements.site, "elastic" if hole else "plastic", loop, "" if hole else label, closed=True)


def _surroundings(elements: TunnelElements, shown: Sequence[Figure]) -> Iterator[Figure]:
    subsoil = elements.site.subsoil
    reach = max([1.5 * elements.system.profile.width, *(abs(x) for other in shown for x, _ in other.points)])
    across = np.linspace(-reach, reach, 41).clip(subsoil.x[0], subsoil.x[-1])
    yield figure(elements.site, "surface", np.column_stack([across, subsoil.level(across)]), Text("Surface"))
    yield _outline(elements)


def _magnified(largest: float, room: float) -> float:
    """A round factor."""
    wanted = room / max(largest, 1e-5)
    return max(step * 10.0**power for power in range(-3, 7) for step in (1, 2, 5) if step * 10.0**power <= wanted)


def ground_drawings(stages: Stages) -> Iterator[Drawing]:
    yield _movement_drawing(stages.elements, stages.drive[-1])
    yield _plastic_drawing(stages)
    yield _trough_drawing(stages.elements, most_settled(stages))
    yield _mesh_drawing(stages.elements)


def _movement_drawing(elements: TunnelElements, stage: SolvedStage) -> Drawing:
    site, profile, moved = elements.site, elements.system.profile, wall_movement(elements, stage)
    times = _magnified(float(np.hypot(*moved.T).max()), 0.1 * profile.width)
    line = profile.ring.at(elements.node_angles, profile.shell_axis) + times * moved
    inwards = -1e3 * (moved * outward(elements.node_angles)).sum(axis=1)
    marks = [int(np.abs(elements.node_angles - angle).argmin()) for angle in np.arange(4) * ROUND / 4]
    notes = (figure(site, "note", [line[node]], f"{inwards[node]:.1f}") for node in marks)
    movement = figure(site, "displacement", [*line, line[0]], Text("Movement, {times:g} times enlarged", times=times))
    title = Text("Inward movement in mm: {stage}", stage=stage.name)
    return Drawing(title, (_outline(elements), movement, *notes), ("displacement",))


def _plastic_drawing(stages: Stages) -> Drawing:
    elements = stages.elements
    ever = np.any([yielded(stage) for stage in (*stages.drive[1::2], *stages.bases)], axis=0)
    triangles = ever.reshape(-1, POINTS).any(axis=1) & (elements.triangle_part < 0)
    zones = tuple(_zones(elements, elements.domain, triangles, Text("At its strength in some stage")))
    return Drawing(Text("Plastic zones"), (*zones, *_surroundings(elements, zones)), ("plastic",) if zones else ())


def _trough_drawing(elements: TunnelElements, stage: SolvedStage) -> Drawing:
    site, width = elements.site, elements.system.profile.width
    surface, sunk = elements.domain.nodes[elements.surface_nodes], settlements(elements, stage)
    times = _magnified(float(np.abs(sunk).max()) / 1e3, 0.12 * np.ptp(surface[:, 0]))
    trough = surface - np.outer(sunk / 1e3 * times, (0, 1))
    marks = [int(sunk.argmax()), *(int(np.abs(surface[:, 0] - k * width).argmin()) for k in (-3, -1.5, 1.5, 3))]
    notes = (figure(site, "note", [trough[node]], f"{sunk[node]:.1f}") for node in marks)
    curve = figure(site, "trough", trough, Text("Settlement, {times:g} times enlarged", times=times))
    title = Text("Settlement trough in mm: {stage}", stage=stage.name)
    return Drawing(title, (*_surroundings(elements, [curve]), curve, *notes), ("trough",))


def _mesh_drawing(elements: TunnelElements) -> Drawing:
    lines = mesh_lines(elements.domain, np.ones(len(elements.triangle_part), bool))
    return Drawing(
        Text("Finite elements"), (*(figure(elements.site, "mesh", line) for line in lines), _outline(elements))
    )


def collapse_drawing(elements: TunnelElements, error: UnstableStageError) -> Drawing:
    ground = ground_of(error.failed)
    gives_way = moving(ground.domain, error.mechanism, ground.moduli[0, ::POINTS] > 0)
    zones = tuple(_zones(elements, ground.domain, gives_way, Text("Ground that gives way")))
    return Drawing(
        Text("Collapse: {stage}", stage=error.failed.name), (*zones, *_surroundings(elements, zones)), ("plastic",)
    )
