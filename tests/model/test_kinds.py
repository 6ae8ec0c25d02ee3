"""What every kind of part must have. A failure names what a new kind still lacks."""

import functools
from dataclasses import dataclass, replace

import pytest
import sites

import grundbau
from grundbau import ROOT
from grundbau.calc.base.inputs import Point, declare, inputs_of
from grundbau.model.design.geometry import pieces_of, solids_of
from grundbau.model.design.kinds import all_traits, traits_of
from grundbau.model.design.starting import new_parts
from grundbau.model.design.validation import problems_of
from grundbau.model.parts.input_hash import hashed_inputs, later_defaults
from grundbau.model.parts.project import Project, kinds_of, listings, name_of, parts_of, prerequisites
from grundbau.model.parts.start import Start, new_project, started

each_kind = pytest.mark.parametrize("kind", kinds_of()[1:], ids=lambda kind: kind.__name__)


@functools.cache
def shown_kinds():
    projects = [
        *map(grundbau.load, (ROOT / "examples").glob("*.toml")),
        sites.everything(),
        sites.surveyed(),
        sites.meshed(),
    ]
    return {type(part) for project in projects for _, part in parts_of(project)}


def unrecorded_defaults(kind):
    lists = tuple(f"{field.name}." for field in inputs_of(Project) if field.item is kind)
    return {key for key, _ in later_defaults() if key.startswith(lists)} - set(hashed_inputs()["first_defaults"])


@each_kind
def test_a_kind_has_all_that_it_needs(kind):
    name, manual = kind.__name__, (ROOT / "docs" / "input.md").read_text("utf-8")
    needs = {
        "a list made by declare_parts": kind in listings(),
        "Traits in the TRAITS of its room": kind in all_traits(),
        "its name in grundbau/__init__.py": name in grundbau.__all__,
        f"icons/Grundbau_{name}.svg": (ROOT / "icons" / f"Grundbau_{name}.svg").exists(),
        "a docstring that says what it is": not kind.__doc__.startswith(f"{name}("),
        "a part in examples/": kind in shown_kinds(),
        "its defaults on record: tools/record_defaults.py": not unrecorded_defaults(kind),
        "its entry in the manual: ./run docs": kind.__doc__.partition("\n")[0] in manual,
    }
    missing = [need for need, met in needs.items() if not met]
    assert not missing, f"{name} lacks: " + "; ".join(missing)


def test_a_field_of_a_type_that_is_no_input_is_named():
    @dataclass(frozen=True)
    class Marker:
        position: Point = declare("Where")

    with pytest.raises(TypeError, match="position"):
        inputs_of(Marker)


def test_no_traits_are_left_over():
    assert set(all_traits()) == set(kinds_of())


@each_kind
def test_a_kind_is_in_a_menu_if_and_only_if_it_can_start(kind):
    assert (listings()[kind].menu is None) == (traits_of(kind).start is None)


def with_new(project, kind):
    """As the workbench adds it, after whatever must be there first."""
    for needed in prerequisites(kind) - {grundbau.Ground}:
        if not project.all_of(needed):
            project = with_new(project, next(other for other in kinds_of() if issubclass(other, needed)))
    lists = {field.item: field.name for field in inputs_of(Project)}
    taken = {name_of(part) for _, part in parts_of(project)}
    for part in new_parts(project, kind):
        part = replace(part, name=f"{part.name} 2") if name_of(part) in taken - {""} else part
        project = replace(project, **{lists[type(part)]: (*getattr(project, lists[type(part)]), part)})
    return project


# These take the place of something that is there, which the command arranges.
REPLACING = (
    grundbau.Ground,
    grundbau.Layer,
    grundbau.Borehole,
    grundbau.Survey,
    grundbau.TunnelRoof,
    grundbau.TunnelBase,
    grundbau.TunnelProfile,
)


@pytest.mark.parametrize(
    "kind", [k for k, listing in listings().items() if listing.menu and k not in REPLACING], ids=lambda k: k.__name__
)
def test_a_new_part_is_valid_and_can_be_drawn(kind):
    empty = sites.changed(new_project("Sand", "din1054-2021"), "soils", stiffness_modulus=40000.0)
    project = with_new(empty, kind)
    assert problems_of(project) == []
    part, traits = project.all_of(kind)[-1], traits_of(kind)
    assert all(piece.solids for piece in pieces_of(project, part, {}))
    if traits.designed_pieces:
        assert solids_of(project, part, {})


@pytest.mark.parametrize(("length", "width"), [(30, 20), (25.3, 12.6)])
def test_the_guided_start_with_soldier_piles_has_no_clash(length, width):
    sand = {"name": "Sand", "unit_weight": 19, "buoyant_unit_weight": 11, "friction_angle": 32.5, "bottom_depth": 30}
    assert not grundbau.design(started(Start(wall_type="soldier_piles", length=length, width=width), [sand])).failed
