"""Exports a document as IFC."""

import operator
from collections.abc import Callable
from pathlib import Path

import FreeCAD

from grundbau.exchange.ifc.options import IfcOptions
from grundbau.exchange.ifc.write.export import write_ifc
from grundbau.model.design.design import design
from grundbau.model.parts.input_hash import fingerprint
from grundbau.model.parts.project import Project
from grundbau.objects.building import transaction
from grundbau.objects.kinds import kind_of, objects_of
from grundbau.objects.preferences import tr
from grundbau.objects.reading import Reading
from grundbau.objects.write_back import stored_outcomes
from grundbau.report.tables.outcomes import PROJECT


def export_document(
    document: FreeCAD.Document,
    path: Path,
    options: IfcOptions,
    run: Callable[[Callable[[], None]], None] = operator.call,
) -> None:
    """With the results that the document has, even if they are outdated.

    The names of the first export become the identities, so that renaming a part later keeps its GlobalIds.
    ``run`` does the part of the work that does not touch the document.
    """
    project, outcomes = Reading(document).valid_project(), stored_outcomes(document)
    current = PROJECT in outcomes and outcomes[PROJECT].input_hash == fingerprint(project)
    run(lambda: write_ifc(path, project, outcomes, design(project) if current else None, options))
    with transaction(document, tr("Export IFC")):
        for obj in (obj for obj in objects_of(document) if getattr(obj, "Identity", None) == ""):
            obj.Identity = obj.Title if kind_of(obj) is Project else obj.Label
