"""What a design found for each part: the digest that is written onto FreeCAD objects and into IFC."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from grundbau.calc.base.results import Check, Status, StructureResult, Value, governing
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.report.language import wording

PROJECT = ""
"""The key of the whole project's outcome; no part has an empty name."""
NO_RESISTANCE = 999.0
"""Stands for an infinite utilisation."""
_VALUE_KEYS = ("label", "value", "unit", "governed_by", "detail", "where")
"""What is stored of a value."""


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """Its texts are English once it has been stored. Logic reads its lists and numbers, and never its verdict."""

    input_hash: str
    code: str
    verdict: str
    values: Mapping[str, Value] = field(default_factory=dict)
    utilisations: Mapping[str, Value] = field(default_factory=dict)
    """The worst of each kind of check, by its id."""
    failed: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    notes: Sequence[str] = ()
    layout: Mapping[str, object] = field(default_factory=dict)
    check_count: int | None = None
    """Not in the JSON, so that every version of its format can read that."""
    influences: Sequence[str] = ()
    """What the site does to it. Not in the JSON either."""

    def designed(self, input_hash: str) -> dict[str, object]:
        """What the solids need. They keep their sizes when the input changes, but lose their bars and segments."""
        segments = self.layout.get("segments")
        first = dict(segments[0]) if isinstance(segments, Sequence) and segments else {}
        layout = self.layout if input_hash == self.input_hash else {}
        return first | {key: value.value for key, value in self.values.items()} | dict(layout)

    def verdict_in_words(self) -> Text:
        """The verdict afresh, marked for translation."""
        if not (self.utilisations or self.not_checked):
            return Text("no checks")
        found = Text("passed")
        if self.failed and self.check_count:
            found = Text("failed: {failed} of {total} checks", failed=len(self.failed), total=self.check_count)
        elif self.failed:
            found = Text("failed checks: {failed}", failed=len(self.failed))
        unchecked = len(self.not_checked)
        return Text("{verdict}, {count} not checked", verdict=found, count=unchecked) if unchecked else found

    def to_json(self) -> str:
        return json.dumps(
            {
                "input_hash": self.input_hash,
                "code": self.code,
                "verdict": self.verdict,
                "values": _stored(self.values),
                "utilisations": _stored(self.utilisations),
                "failed": self.failed,
                "not_checked": self.not_checked,
                "notes": self.notes,
                "layout": self.layout,
            }
        )

    @classmethod
    def from_json(cls, text: str) -> "Outcome":
        plain = json.loads(text)
        values = {
            key: {name: Value(**v | {"label": Text.derived(v["label"])}) for name, v in plain[key].items()}
            for key in ("values", "utilisations")
        }
        return cls(**plain | values)


def _stored(values: Mapping[str, Value]) -> dict[str, dict[str, object]]:
    return {key: {name: getattr(value, name) for name in _VALUE_KEYS} for key, value in values.items()}


def outcome_of(
    results: Results,
    checks: Sequence[Check],
    *,
    values: Mapping[str, Value] | None = None,
    notes: Sequence[str] = (),
    layout: Mapping[str, object] | None = None,
) -> Outcome:
    made: dict[str, list[Check]] = {}
    for check in (check for check in checks if check.status is not Status.NOT_CHECKED):
        made.setdefault(check.id, []).append(check)
    worst = (governing(*alike) for alike in made.values())
    return Outcome(
        input_hash=results.input_hash,
        code=results.project.code,
        verdict=wording.overall_verdict(checks) if checks else Text("no checks"),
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
        values=values or {},
        notes=notes,
        layout=layout or {},
        check_count=len(checks),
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
        outcome = outcome_of(results, checks, values=values, notes=notes, layout=results.layout_of(name))
        applied = dict.fromkeys(f"{i.part} (" + i.what + "): " + i.how for s in segments for i in s.influences)
        outcomes[name] = replace(outcome, influences=list(applied))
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
            value, label=Text("Segment {number}: {label}", number=number, label=value.label)
        )
        for number, (segment, own) in enumerate(zip(segments, values, strict=True), 1)
        if own
        for key, value in {"extent": Value(Text("Extent"), segment.extent), **own}.items()
    }
