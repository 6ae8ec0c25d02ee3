"""Whether the results in a document still match its inputs."""

from typing import Any

from grundbau.calc.base.errors import InputError
from grundbau.model.parts.plain import fingerprint
from grundbau.objects.reading import FIGURE, Reading, kind_of, objects_of

OUTDATED = "outdated"


def update_status(document: Any) -> None:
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
            if kind_of(obj) == FIGURE:
                obj.Visibility = status != OUTDATED
