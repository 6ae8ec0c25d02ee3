"""The results as JSON."""

import json
import math
from collections.abc import Mapping

from grundbau.calc.base.results import Check, Step, StructureResult, Value
from grundbau.model.design.design import Results
from grundbau.version import FORMAT, __version__


def results_json(results: Results) -> str:
    compared = {"compared": [_document(other) for other in results.compared]} if results.compared else {}
    return json.dumps(_document(results) | compared, indent=1, allow_nan=False) + "\n"


def _document(results: Results) -> dict[str, object]:
    return {
        "format": FORMAT,
        "program": f"Grundbau {__version__}",  # no text
        "input_hash": results.input_hash,
        "code": results.project.code,
        "situation": results.project.situation,
        "structures": [_structure(structure) for structure in results.structures],
        "notes": list(results.notes),
    }


def _filled(**entries: object) -> dict[str, object]:
    return {key: value for key, value in entries.items() if isinstance(value, int | float) or value}


def _values(values: Mapping[str, Value]) -> dict[str, object]:
    return {
        key: _filled(value=v.value, unit=v.unit, governed_by=v.governed_by, where=v.where) for key, v in values.items()
    }


def _structure(structure: StructureResult) -> dict[str, object]:
    return {
        "name": structure.name,
        "kind": structure.kind,
        **_filled(part=structure.part, extent=structure.extent),
        "values": _values(structure.values),
        "members": [{"name": name, "values": _values(values)} for name, values in structure.members.items()],
        "checks": [_check(check) for check in structure.checks],
        "notes": list(structure.notes),
        "influences": [{"part": i.part, "what": i.what, "how": i.how} for i in structure.influences],
        "unconfirmed_rules": [f"{rule.clause}: {rule.method}" for rule in structure.rules if not rule.confirmed],
    }


def _step(step: Step | None) -> dict[str, object] | None:
    if step is None:
        return None
    value = float(step.value) if math.isfinite(step.value) else None
    return {"symbol": step.symbol, "value": value, "unit": step.unit, "formula": step.formula}


def _check(check: Check) -> dict[str, object]:
    return {"id": check.id, "utilisation": check.utilisation, "status": check.status, "clause": check.clause} | _filled(
        title=check.title,
        reason=check.reason,
        member=check.member,
        section=check.section,
        stage=check.stage,
        combination=check.combination,
        action=_step(check.action),
        resistance=_step(check.resistance),
        spots=[[round(value, 3) for value in spot] for spot in check.spots],
        steps=[_step(step) for step in check.steps],
    )
