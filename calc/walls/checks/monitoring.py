"""Predictions for each stage, and readings set against them (EAB, section 14)."""

import difflib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Curve, Graph, Prediction, Status, Step, Table
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.system.options import MeasuredValues
from grundbau.calc.walls.system.support_options import Slab
from grundbau.calc.walls.system.system import WallSystem

_LIMITS = {"threshold": Text("threshold"), "action": Text("action"), "alarm": Text("alarm")}
"""By the role of their curves."""
_EXCEEDED = (
    Text("The threshold value is exceeded."),
    Text("The action value is exceeded."),
    Text("The alarm value is exceeded."),
)
_PREDICTED = Text("predicted")
_BEYOND_THE_TOE = 10.0
"""An inclinometer is anchored below the wall."""


def prediction(
    design: SectionDesign, depths: np.ndarray, deflection: np.ndarray, forces: dict[int, float]
) -> Prediction:
    """``forces`` are horizontal and per metre, by the index of the support."""
    wall, (depths, first) = design.wall, np.unique(depths, return_index=True)
    held = ((wall.supports[row], force) for row, force in forces.items())
    return Prediction(
        place=design.section.place,
        stage=design.section.stage,
        levels=wall.head_level - depths,
        deflections=1e3 * deflection[first],
        forces={support.row.name: (wall.level(support.depth), force * support.per_member) for support, force in held},
    )


def from_the_design(design: SectionDesign) -> Prediction:
    """Where the stages cannot be followed on springs: the design model of one stage under its service loads."""
    service = design.statics.service
    worst = int(np.abs(design.deflection).max(axis=1).argmax())
    forces = {row: float(service.reactions.supports[:, row].max()) for row in design.section.active}
    return prediction(design, design.statics.depths, design.deflection[worst], forces)


def _predicted(predictions: Sequence[Prediction], place: str, reading: MeasuredValues) -> Prediction:
    stages = {p.stage: p for p in predictions if p.place == place}
    if reading.stage not in stages:
        close = difflib.get_close_matches(reading.stage, stages, len(stages), 0)
        raise NoSolutionError(
            Text(
                'the readings "{reading}" name the stage "{stage}"; there are: {stages}',
                reading=reading.name,
                stage=reading.stage,
                stages=joined("; ", close),
            )
        )
    if reading.support and reading.support not in stages[reading.stage].forces:
        raise NoSolutionError(
            Text(
                'the readings "{reading}" name "{support}", which is not in place in their stage',
                reading=reading.name,
                support=reading.support,
            )
        )
    head, toe = stages[reading.stage].levels[[0, -1]]
    if outside := [level for level in reading.levels if not toe - _BEYOND_THE_TOE <= level <= head + 0.5]:
        raise NoSolutionError(
            Text(
                'the readings "{reading}" have the level {level:g}, but the wall runs from {head:g} to {toe:.1f}; '
                "give levels, not depths",
                reading=reading.name,
                level=outside[0],
                head=head,
                toe=toe,
            )
        )
    return stages[reading.stage]


def _unit(wall: WallSystem, support: str) -> str:
    return "kN/m" if any(s.row.name == support and isinstance(s.row, Slab) for s in wall.supports) else "kN"


def _limits(wall: WallSystem, predictions: Sequence[Prediction], place: str, support: str) -> list[float]:
    """The threshold, action and alarm value of the deflection or of a support's force; empty if none are given."""
    if not support:
        return list(wall.monitoring.deflection_limits)
    greatest = max(p.forces[support][1] for p in predictions if p.place == place and support in p.forces)
    return [share / 100 * greatest for share in wall.monitoring.force_limits]


def monitoring_checks(wall: WallSystem, predictions: Sequence[Prediction]) -> Iterator[Check]:
    return (_reading_check(wall, predictions, place, reading) for place, reading in wall.readings)


def _reading_check(wall: WallSystem, predictions: Sequence[Prediction], place: str, reading: MeasuredValues) -> Check:
    """The greatest value of a reading against its alarm value, in mm, kN or kN/m (EAB, section 14)."""
    predicted, limits = _predicted(predictions, place, reading), _limits(wall, predictions, place, reading.support)
    measured = max(map(abs, reading.values))
    if reading.support:
        expected, unit, key = predicted.forces[reading.support][1], _unit(wall, reading.support), "force_limits"
    else:
        expected, unit, key = float(np.abs(predicted.deflections).max()), "mm", "deflection_limits"
    title = Text("Readings: {reading}", reading=reading.name)
    check = wall.check("monitoring", title, member=reading.support, section=place, stage=reading.stage)
    if not limits:
        reason = Text(
            "Read were {measured:.1f} {unit} and predicted {expected:.1f}, but the wall has no {key}.",
            measured=measured,
            unit=unit,
            expected=expected,
            key=key,
        )
        return replace(check, reason=reason)
    exceeded = [sentence for sentence, limit in zip(_EXCEEDED, limits, strict=True) if measured > limit]
    threshold, action, alarm = (
        Step(name, limit, unit, Text("value")) for name, limit in zip(_LIMITS.values(), limits, strict=True)
    )
    return replace(
        check,
        reason=exceeded[-1] if exceeded else "",
        steps=(Step(_PREDICTED, expected, unit, Text("the greatest in this stage")), threshold, action),
        action=Step(Text("read"), measured, unit, Text("the greatest")),
        resistance=alarm,
    )


def monitoring_notes(
    wall: WallSystem, predictions: Sequence[Prediction], design_forces: Mapping[str, Step]
) -> Iterator[str]:
    for check in monitoring_checks(wall, predictions):
        if check.status is Status.PASS and check.reason:
            yield joined(". ", (check.title, check.reason))
    for name, force in design_forces.items() if wall.monitoring.force_limits else ():
        greatest = max((p.forces[name][1] for p in predictions if name in p.forces), default=0.0)
        if (alarm := wall.monitoring.force_limits[2] / 100 * greatest) > force.value:
            yield Text(
                'The alarm value of "{name}", {alarm:.0f} {unit}, exceeds its design force.',
                name=name,
                alarm=alarm,
                unit=force.unit,
            )


def monitoring_graphs(wall: WallSystem, predictions: Sequence[Prediction], place: str) -> Iterator[Graph]:
    """For each stage that has readings."""
    for predicted in (p for p in predictions if p.place == place):
        readings = [reading for at, reading in wall.readings if at == place and reading.stage == predicted.stage]
        if deflections := [reading for reading in readings if not reading.support]:
            yield _deflection_graph(predicted, deflections, wall.monitoring.deflection_limits)
        if forces := [reading for reading in readings if reading.support]:
            limits = np.array([_limits(wall, predictions, place, name) for name in predicted.forces]).T
            yield _force_graph(predicted, forces, limits)


def _deflection_graph(predicted: Prediction, readings: Sequence[MeasuredValues], limits: Sequence[float]) -> Graph:
    ends = predicted.levels[[0, -1]]
    curves = (
        Curve(_PREDICTED, predicted.levels, predicted.deflections, "line"),
        *(Curve(read.name, np.array(read.levels), np.array(read.values), "points") for read in readings),
        *(
            Curve(_LIMITS[role], ends, np.full(2, limit), "limit", role)
            for role, limit in zip(_LIMITS, limits, strict=False)
        ),
    )
    return Graph(predicted.stage, "mm", curves)


def _force_graph(predicted: Prediction, readings: Sequence[MeasuredValues], limits: np.ndarray) -> Graph:
    """``limits`` has a row for each kind of limit, which is drawn as a short stroke at each support."""
    levels, values = np.array(list(predicted.forces.values())).T
    strokes = np.repeat(levels, 3) + np.tile([0.5, -0.5, np.nan], len(levels))
    curves = [Curve(_PREDICTED, levels, values, "points")]
    for read in readings:
        level = predicted.forces[read.support][0]
        curves.append(Curve(read.name, np.full(len(read.values), level), np.array(read.values), "points"))
    curves += [
        Curve(_LIMITS[role], strokes, np.repeat(own, 3), "limit", role)
        for role, own in zip(_LIMITS, limits, strict=False)
    ]
    return Graph(Text("{stage}: forces", stage=predicted.stage), Text("kN; of a slab kN/m"), tuple(curves))


def prediction_table(wall: WallSystem, predictions: Sequence[Prediction], source: Text) -> Table:
    names = [support.row.name for support in wall.supports]
    rows = tuple(
        (
            p.stage,
            float(p.deflections[0]),
            float(p.deflections.max()),
            *(p.forces[n][1] if n in p.forces else "–" for n in names),
        )
        for p in predictions
    )
    return Table(
        Text("Predictions from {source}; forces of one anchor or strut", source=source),
        (Text("Stage"), Text("Head [mm]"), Text("Greatest [mm]"), *(f"{name} [{_unit(wall, name)}]" for name in names)),
        rows,
    )
