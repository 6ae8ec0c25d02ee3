"""Writes the results of a design onto the objects, as read-only properties. Inputs are never touched."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import FreeCAD

from grundbau.calc.base.inputs import property_name
from grundbau.calc.base.texts import Text, joined
from grundbau.model.design.design import Results
from grundbau.model.geometry.solids import Solid
from grundbau.model.parts.input_hash import fingerprint
from grundbau.model.parts.project import Project
from grundbau.model.results.figures import check_figures, figure_line
from grundbau.objects.building import new_object
from grundbau.objects.kinds import FIGURE, figures_of, is_figure, kind_of, objects_of
from grundbau.objects.preferences import translate
from grundbau.objects.properties import HIDDEN, OWN_GROUP, READ_ONLY, ensure
from grundbau.objects.proxies import FigureProxy, inputs_changed, is_touched, unobserved
from grundbau.objects.reading import Reading, site_origin
from grundbau.objects.shapes import build_shape
from grundbau.objects.sheets import sheets_of, write_sheets
from grundbau.objects.state import is_outdated
from grundbau.report.tables.outcomes import PROJECT, Outcome, outcome_of, outcomes_of

_VALUES, _CHECKS, _MEMORY = "Results", "Results of checks", "Results (internal)"
_DIAGRAMS = {
    "moment": Text("Moments"),
    "required": Text("Required steel"),
    "provided": Text("Provided steel"),
    "displacement": Text("Movement"),
    "trough": Text("Settlement trough"),
    "plastic": Text("Plastic zones"),
    "moving": Text("Failure mechanism"),
}
_TYPES = {str: "String", int: "Integer", float: "Float", list: "StringList"}


class _ResultProperty(NamedTuple):
    name: str
    group: str
    tip: str
    value: str | float | list[str]


def settled_project(document: FreeCAD.Document) -> Project:
    """Raises InputError."""
    if any(map(is_touched, document.Objects)):
        document.recompute()  # a linked sketch may have changed
    return Reading(document).valid_project()


def write_results(document: FreeCAD.Document, results: Results) -> None:
    stamp, outcomes = fingerprint(Reading(document).project), outcomes_of(results)
    with unobserved():
        old = figures_of(document)
        for obj in objects_of(document):
            _replace_results(obj, outcomes.get(_key(obj)), stamp)
            if obj in old:
                obj.Label = obj.Name
        # The new figures come first, so that they do not inherit the names and with them the view data of the old.
        _add_figures(document, results, stamp)
        for figure in old:
            document.removeObject(figure.Name)
        if sheets_of(document):
            write_sheets(document, results)
    inputs_changed(document)


def _key(obj: FreeCAD.DocumentObject) -> str:
    return PROJECT if kind_of(obj) is Project else obj.Label


def stored_outcomes(document: FreeCAD.Document) -> dict[str, Outcome]:
    """Of the last design, whether outdated or not."""
    designed = (obj for obj in objects_of(document) if not is_figure(obj) and hasattr(obj, "DesignedOutcome"))
    return {_key(obj): Outcome.from_json(obj.DesignedOutcome) for obj in designed}


def status_in_words(obj: FreeCAD.DocumentObject) -> Text:
    """As its ``ResultStatus``, which is stored in English, but marked for translation."""
    if not hasattr(obj, "DesignedOutcome"):
        return Text("not designed yet")
    if is_outdated(obj):
        return Text("outdated")
    count = obj.DesignedChecks if hasattr(obj, "DesignedChecks") else None
    return replace(Outcome.from_json(obj.DesignedOutcome), check_count=count).verdict_in_words()


def _entries(outcome: Outcome) -> Iterator[_ResultProperty]:
    tip = Text('The verdict of the last design, or "outdated" once an input has changed')
    yield _ResultProperty("ResultStatus", _VALUES, tip, outcome.verdict)
    for key, value in outcome.values.items():
        yield _ResultProperty(property_name(f"result_{key}", value.unit), _VALUES, value.label, value.value)
        if value.governed_by:
            yield _ResultProperty(
                property_name(f"result_{key}_governed_by"), _VALUES, Text("What decides this size"), value.governed_by
            )
    if outcome.influences:
        yield _ResultProperty("ResultInfluences", _VALUES, Text("What the site does to it"), list(outcome.influences))
    if outcome.notes:
        yield _ResultProperty("ResultNotes", _VALUES, Text("Limits of the methods"), list(outcome.notes))
    for check_id, worst in outcome.utilisations.items():
        yield _ResultProperty(property_name(f"utilisation_{check_id}"), _CHECKS, worst.label, worst.value)
    yield _ResultProperty("Failed", _CHECKS, Text("The checks that fail"), list(outcome.failed))
    yield _ResultProperty(
        "NotChecked", _CHECKS, Text("The checks that are due but were not made, and why"), list(outcome.not_checked)
    )
    yield _ResultProperty("DesignedHash", _MEMORY, Text("Hash of the input that was designed"), outcome.input_hash)
    yield _ResultProperty("DesignedVerdict", _MEMORY, Text("The verdict for that input"), outcome.verdict)
    yield _ResultProperty("DesignedChecks", _MEMORY, Text("The number of its checks"), outcome.check_count or 0)
    yield _ResultProperty(
        "DesignedOutcome", _MEMORY, Text("All of the above, and the layout of the solids"), outcome.to_json()
    )


def _replace_results(obj: FreeCAD.DocumentObject, outcome: Outcome | None, stamp: str) -> None:
    entries = list(_entries(replace(outcome, input_hash=stamp))) if outcome else []
    wanted = {name for name, *_ in entries}
    for name in obj.PropertiesList:
        if obj.getGroupOfProperty(name) in (_VALUES, _CHECKS, _MEMORY) and name not in wanted:
            obj.removeProperty(name)
    for name, group, tip, value in entries:
        kind = next(kind for cls, kind in _TYPES.items() if isinstance(value, cls))
        ensure(obj, kind, name, group, tip, output=True, mode=READ_ONLY | HIDDEN if group == _MEMORY else READ_ONLY)
        setattr(obj, name, value)


def _add_figures(document: FreeCAD.Document, results: Results, stamp: str) -> None:

    def add(label: str, solids: list[Solid], outcome: Outcome, role: str = "") -> None:
        obj = new_object(document, "Part::FeaturePython", FIGURE, FigureProxy())
        ensure(obj, "String", "Role", OWN_GROUP, Text("What the figure shows"), mode=HIDDEN)
        obj.Label, obj.Role, obj.Shape = translate(label), role, build_shape(solids, site_origin(document))
        _replace_results(obj, outcome, stamp)

    for label, check, solids in check_figures(results):
        add(label, list(solids), outcome_of(results, [check]))
    for structure in results.structures:
        for section in structure.sections:
            edge = results.places[structure.name, section.place]
            for drawing in section.drawings:
                for role in drawing.in_model:
                    lines = [figure_line(figure, edge) for figure in drawing.figures if figure.role == role]
                    label = _DIAGRAMS[role] + " (" + joined(", ", (structure.name, section.name)) + ")"
                    add(label, lines, outcome_of(results, []), role)
