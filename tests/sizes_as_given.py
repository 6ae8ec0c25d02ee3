"""Enters the sizes that a design has chosen into its project, as a user would."""

import re
from dataclasses import replace

import grundbau
from grundbau.calc.base.inputs import inputs_of
from grundbau.model.parts.project import parts_of, replaced

_RENAMED = {"tie_diameter": "ties.diameter", "lagging_thickness": "lagging.lagging_thickness"}


def _numbers(text):
    return [float(number) for number in re.findall(r"[\d.]+", text)]


def _layout(text):
    *layers, diameter, spacing = _numbers(text)
    return {"diameter": diameter, "spacing": spacing, "layers": int(*layers or [1])}


def _inputs(part, key, value):
    """By their keys in the project file."""
    cage = "concrete" if isinstance(part, grundbau.PileFoundation) else "bars"
    if key == "bars":
        count, diameter = _numbers(value)
        return {f"{cage}.bar_count": int(count), f"{cage}.bar_diameter": diameter}
    if key == "links":
        names = "link_diameter", "link_spacing"
        return {f"concrete.{name}": number for name, number in zip(names, _numbers(value), strict=False)}
    if key.startswith("bars."):
        place = key[5:].removesuffix("_face").replace(".", "_") + "_air" * (key[5:] in ("crown", "sides", "invert"))
        return {
            f"bars.{place}_{name}": v for name, v in _layout(value).items() if hasattr(part.bars, f"{place}_{name}")
        }
    if key == "waling_profile" and isinstance(part, grundbau.BoxCofferdam):
        return {"ties.waling_profile": value}
    assert key in _RENAMED or key in {field.name for field in inputs_of(type(part))}, f"{key} cannot be given"
    return {_RENAMED.get(key, key): value}


def with_size(project, name, key, value):
    part = next(part for _, part in parts_of(project) if getattr(part, "name", None) == name)
    if hasattr(part, "frame"):
        zone, face, _ = key.split(".")
        place = {"frame": part.frame, "member": name, "zone": zone.replace("_", " "), "face": face}
        bars = grundbau.Bars(name=f"{name} {key}", **place, **_layout(value))
        return replace(project, bars=(*(old for old in project.bars if old.name != bars.name), bars))
    new = part
    for path, entry in _inputs(part, key, value).items():
        group, _, field = path.rpartition(".")
        new = replace(new, **{group: replace(getattr(new, group), **{field: entry})} if group else {field: entry})
    return replaced(project, part, new)


def chosen_sizes(structure):
    """The part's name, the key and the value of each."""
    for name, values in ((structure.part, structure.values), *structure.members.items()):
        yield from ((name, key, value) for key, value in values.items() if value.governed_by not in ("", "given"))


def as_given(project, structure):
    for name, key, value in chosen_sizes(structure):
        project = with_size(project, name, key, value.value)
    return project
