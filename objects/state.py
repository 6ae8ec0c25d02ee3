"""Whether the results in a document still match its inputs."""

import FreeCAD

from grundbau.calc.base.errors import InputError
from grundbau.model.parts.input_hash import fingerprint
from grundbau.objects.kinds import is_figure, objects_of
from grundbau.objects.reading import Reading

OUTDATED = "outdated"
"""The ``ResultStatus`` once an input has changed. It is a key; any other status is a verdict, only to be shown."""


def is_current(obj: FreeCAD.DocumentObject) -> bool:
    """Whether it has results, and they are those of the present input."""
    return hasattr(obj, "ResultStatus") and obj.ResultStatus != OUTDATED


def is_outdated(obj: FreeCAD.DocumentObject) -> bool:
    return hasattr(obj, "ResultStatus") and not is_current(obj)


def has_failed(obj: FreeCAD.DocumentObject) -> bool:
    """Whether a check failed in its last design, outdated or not."""
    return hasattr(obj, "Failed") and bool(obj.Failed)


def has_checks(obj: FreeCAD.DocumentObject) -> bool:
    """Whether its last design had any, made or not."""
    return bool(utilisations_of(obj) or (hasattr(obj, "NotChecked") and obj.NotChecked))


def utilisations_of(obj: FreeCAD.DocumentObject) -> list[float]:
    return [getattr(obj, name) for name in obj.PropertiesList if name.startswith("Utilisation")]  # no text


def update_status(document: FreeCAD.Document) -> None:
    """Each object with results remembers the input hash and the verdict of its design, and shows one or "outdated"."""
    designed = [obj for obj in objects_of(document) if hasattr(obj, "DesignedHash")]
    if not designed:
        return
    try:
        reading = Reading(document)
        current = None if reading.problems else fingerprint(reading.project)
    except InputError:
        current = None
    for obj in designed:
        status = obj.DesignedVerdict if obj.DesignedHash == current else OUTDATED
        if status != obj.ResultStatus:
            obj.ResultStatus = status
            if is_figure(obj):
                obj.Visibility = is_current(obj)
