"""Predictions for each stage, and readings set against them (EAB, section 14)."""

import difflib
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Curve, Graph, Prediction, Status, Step, Table
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.system.options import MeasuredValues
from grundbau.calc.walls.system.support_options import Slab
from grundbau.calc.walls.system.system import WallSystem

_LIMITS = ("threshold", "action", "alarm")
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
                'the readings "{reading}" name the stage "{stage}"; there are: {close}',
                reading=reading.name,
                stage=reading.stage,
                close=joined("; ", close),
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
                'the readings "{reading}" have the level {outside:g}, but the wall runs from {head:g} to {toe:.1f}; '
                "give levels, not depths",
                reading=reading.name,
                outside=outside[0],
                head=head,
                toe=toe,
            )
        )
    return stages[reading.stage]


def _unit(wall: WallSystem, support: str) -> str:
    return "kN/m" if any(s.row.name == support and isinstance(s.row, Slab) for s in wall.supports) else "kN"


def _limits(wall: WallSystem, predictions: Sequence[Prediction], place: str, support: str) -> list[float]:
    if not support:
        return list(wall.monitoring.deflection_limits)
    greatest = max(p.forces[support][1] for p in predictions if p.place == place and support in p.forces)
    return [share / 100 * greatest for share in wall.monitoring.force_limits]


def monitoring_checks(wall: WallSystem, predictions: Sequence[Prediction]) -> Iterator[Check]:
    """A reading fails beyond its alarm value."""
    for place, reading in wall.readings:
        predicted, limits = _predicted(predictions, place, reading), _limits(wall, predictions, place, reading.support)
        measured, unit = max(map(abs, reading.values)), _unit(wall, reading.support) if reading.support else "mm"
        expected = (
            predicted.forces[reading.support][1] if reading.support else float(np.abs(predicted.deflections).max())
        )
        details = {"member": reading.support, "section": place, "stage": reading.stage}
        title = Text("Readings: {reading}", reading=reading.name)
        if not limits:
            key = "force_limits" if reading.support else "deflection_limits"
            reason = Text(
                "Read were {measured:.1f} {unit} and predicted {expected:.1f}, but the wall has no {key}.",
                measured=measured,
                unit=unit,
                expected=expected,
                key=key,
            )
            yield wall.check("monitoring", title, reason=reason, **details)
            continue
        passed = [name for name, limit in zip(_LIMITS, limits, strict=True) if measured > limit]
        yield wall.check(
            "monitoring",
            title,
            reason=Text("The {passed} value is exceeded.", passed=passed[-1]) if passed else "",
            steps=(
                Step("predicted", expected, unit, Text("the greatest in this stage")),
                *(Step(n, v, unit, "value") for n, v in zip(_LIMITS[:2], limits, strict=False)),
            ),
            action=Step("read", measured, unit, Text("the greatest")),
            resistance=Step("alarm", limits[2], unit, "value"),
            **details,
        )


def monitoring_notes(
    wall: WallSystem, predictions: Sequence[Prediction], design_forces: Mapping[str, Step]
) -> Iterator[str]:
    for check in monitoring_checks(wall, predictions):
        if check.status is Status.PASS and check.reason:
            yield Text("{check}. {reason}", check=check.title, reason=check.reason)
    for name, force in design_forces.items() if wall.monitoring.force_limits else ():
        greatest = max((p.forces[name][1] for p in predictions if name in p.forces), default=0.0)
        if (alarm := wall.monitoring.force_limits[2] / 100 * greatest) > force.value:
            yield Text(
                'The alarm value of "{name}", {alarm:.0f} {unit}, exceeds its design force.',
                name=name,
                alarm=alarm,
                unit=force.unit,
            )


def monitoring_graphs(wall: WallSystem, predictions: Sequence[Prediction], place: str) -> list[Graph]:
    graphs = []
    for predicted in (p for p in predictions if p.place == place):
        read = [r for at, r in wall.readings if at == place and r.stage == predicted.stage and not r.support]
        ends = predicted.levels[[0, -1]]
        curves = [Curve("predicted", predicted.levels, predicted.deflections, "line")]
        curves += [Curve(r.name, np.array(r.levels), np.array(r.values), "points") for r in read]
        curves += [
            Curve(n, ends, np.full(2, v), "limit", n)
            for n, v in zip(_LIMITS, wall.monitoring.deflection_limits, strict=False)
        ]
        graphs += [Graph(predicted.stage, "mm", tuple(curves))] if read else []
        forces = [r for at, r in wall.readings if at == place and r.stage == predicted.stage and r.support]
        if forces:
            levels, values = np.array(list(predicted.forces.values())).T
            curves = [Curve("predicted", levels, values, "points")]
            curves += [
                Curve(r.name, np.full(len(r.values), predicted.forces[r.support][0]), np.array(r.values), "points")
                for r in forces
            ]
            limits = np.array([_limits(wall, predictions, place, name) for name in predicted.forces]).T
            curves += [
                Curve(n, np.repeat(levels, 3) + np.tile([0.5, -0.5, np.nan], len(levels)), np.repeat(v, 3), "limit", n)
                for n, v in zip(_LIMITS, limits, strict=False)
            ]
            graphs.append(
                Graph(Text("{stage}: forces", stage=predicted.stage), Text("kN; of a slab kN/m"), tuple(curves))
            )
    return graphs


def prediction_table(wall: WallSystem, predictions: Sequence[Prediction], source: str) -> Table:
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
