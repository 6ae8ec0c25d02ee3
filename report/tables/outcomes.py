"""What a design found for each part: the digest that is written onto FreeCAD objects and into IFC."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from grundbau.calc.base.results import Check, Status, StructureResult, Value, governing
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.report.language import wording

NO_VERDICT = Text("no checks")
PROJECT = ""
"""The key of the whole project's outcome; no part has an empty name."""
NO_RESISTANCE = 999.0
"""Stands for an infinite utilisation."""


@dataclass(frozen=True, kw_only=True)
class Outcome:
    input_hash: str
    code: str
    verdict: str
    values: Mapping[str, Value] = field(default_factory=dict)
    utilisations: Mapping[str, Value] = field(default_factory=dict)
    """The worst of each kind of check, by its id."""
    failed: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    notes: Sequence[str] = ()
    layout: Mapping[str, Any] = field(default_factory=dict)

    def designed(self, input_hash: str) -> dict[str, Any]:
        """What the solids need. They keep their sizes when the input changes, but lose their bars and segments."""
        first = {key: value for sizes in self.layout.get("segments", ())[:1] for key, value in sizes.items()}
        layout = self.layout if input_hash == self.input_hash else {}
        return first | {key: value.value for key, value in self.values.items()} | dict(layout)

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Outcome":
        plain = json.loads(text)
        values = {key: {k: Value(**v) for k, v in plain[key].items()} for key in ("values", "utilisations")}
        return cls(**plain | values)


def outcome_of(results: Results, checks: Sequence[Check], **details: Any) -> Outcome:
    made: dict[str, list[Check]] = {}
    for check in (check for check in checks if check.status is not Status.NOT_CHECKED):
        made.setdefault(check.id, []).append(check)
    worst = (governing(*alike) for alike in made.values())
    return Outcome(
        input_hash=results.input_hash,
        code=results.project.code,
        verdict=wording.overall_verdict(checks) if checks else NO_VERDICT,
        utilisations={
            c.id: Value(Text("{title} ({clause})", title=c.title, clause=c.clause), min(c.severity, NO_RESISTANCE))
            for c in worst
        },
        failed=[
            Text(
                "{title}: {utilisation} ({remark})",
                title=c.title,
                utilisation=wording.utilisation(c),
                remark=wording.remark(c),
            )
            for c in checks
            if c.status is Status.FAIL
        ],
        not_checked=[
            Text("{check}: {reason}", check=check.title, reason=check.reason)
            for check in checks
            if check.status is Status.NOT_CHECKED
        ],
        **details,
    )


def outcomes_of(results: Results) -> dict[str, Outcome]:
    """By the name of the part."""
    everything = [check for structure in results.structures for check in structure.checks]
    outcomes = {PROJECT: outcome_of(results, everything, notes=results.notes)}
    for name in dict.fromkeys(structure.part for structure in results.structures):
        segments = [structure for structure in results.structures if structure.part == name]
        checks = [c for s in segments for c in s.checks]
        notes = list(dict.fromkeys(n for s in segments for n in s.notes))
        values = _joined(segments, [segment.values for segment in segments])
        outcomes[name] = outcome_of(results, checks, values=values, notes=notes, layout=results.layout_of(name))
        rows = (row.name for row in results.project.anchor_rows if row.wall == name and results.layout_of(row.name))
        for member in dict.fromkeys((*rows, *(member for segment in segments for member in segment.members))):
            values = _joined(segments, [s.members.get(member, {}) for s in segments])
            own = [c for c in checks if c.member == member]
            outcomes[member] = outcome_of(results, own, values=values, layout=results.layout_of(member))
    return outcomes


def _joined(segments: Sequence[StructureResult], values: Sequence[Mapping[str, Value]]) -> Mapping[str, Value]:
    """Of several segments, each under its number."""
    if len(segments) == 1:
        return values[0]
    return {
        f"segment_{number}.{key}": replace(
            value, label=Text("Segment {number}: {value}", number=number, value=value.label)
        )
        for number, (segment, own) in enumerate(zip(segments, values, strict=True), 1)
        if own
        for key, value in {"extent": Value(Text("Extent"), segment.extent), **own}.items()
    }
