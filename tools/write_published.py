"""The page that sets the examples' results beside the published ones."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import replace

from page_parts import NOTICE, table

import grundbau
from grundbau.calc.base.results import StructureResult, governing


def _computed(structures: Sequence[StructureResult], key: str) -> tuple[str, float]:
    """With its label. Without a structure's name before a colon, the key is the first one's."""
    name, _, key = key.rpartition(": ")
    structure = next(s for s in structures if name in ("", s.name))
    suffix = f" ({name})" * bool(name)
    if not key.startswith("check "):
        value = structure.values[key]
        return f"{value.label}{suffix}, {value.unit}", float(value.value)
    check_id, _, symbol = key.removeprefix("check ").partition(", ")
    check = governing(*(check for check in structure.checks if check.id == check_id))
    if not symbol:
        return f"Utilisation of `{check_id}`{suffix}", check.severity
    step = next(step for step in (*check.steps, check.action, check.resistance) if step and step.symbol == symbol)
    return f"{symbol} in `{check_id}`{suffix}, {step.unit}", step.value


def published() -> Iterator[str]:
    yield from ("# Published and computed values", "", NOTICE, "")
    for entry in tomllib.loads((grundbau.ROOT / "tools" / "published.toml").read_text("utf-8"))["examples"]:
        path, option = f"examples/{entry['example']}.toml", f" --code {entry['code']}" if "code" in entry else ""
        project, rows = grundbau.load(grundbau.ROOT / path), []
        structures = grundbau.design(replace(project, code=entry.get("code", project.code))).structures
        for key, figure, *why in entry["rows"]:
            label, value = _computed(structures, key)
            rows.append((label, figure, f"{value:.4g}", "".join(why)))
        yield from (f"## `grundbau design {path}{option}`", "", f"{entry['source']}.", "")
        yield from table(("Quantity", "Published", "Grundbau", "Why they differ"), rows)
