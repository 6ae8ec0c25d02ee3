"""Brings the objects of an older document up to the present format, one step for each change of format.

A new input needs no step, as an object gains the properties that it lacks. Renaming a property or changing its unit
does: raise ``FORMAT``, and enter the step under the format that it starts from.
"""

from collections.abc import Callable

import FreeCAD

from grundbau.calc.base.texts import Text
from grundbau.version import FORMAT

MIGRATIONS: dict[int, Callable[[FreeCAD.DocumentObject], None]] = {}
"""A step gets every part and figure, with just the properties of its format. Other objects may still be older."""


def migrate(obj: FreeCAD.DocumentObject) -> None:
    """If a step raises, the object keeps the last format that it has reached, and the document cannot be designed."""
    for version in range(obj.GrundbauFormat, FORMAT):
        MIGRATIONS[version](obj)
        obj.GrundbauFormat = version + 1


def not_migrated(obj: FreeCAD.DocumentObject) -> Text:
    return Text(
        "{label} could not be converted from format {found} to format {present}.",
        label=obj.Label,
        found=obj.GrundbauFormat,
        present=FORMAT,
    )
