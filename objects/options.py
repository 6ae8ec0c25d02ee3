"""What the page in FreeCAD's preferences holds. FreeCAD stores each under its name in camel case."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.codes.code_sets import CODE_SETS, DEFAULT_CODE
from grundbau.report.language.language import LANGUAGES


@dataclass(frozen=True, kw_only=True)
class Preferences:
    language: str = declare(
        "Automatic follows FreeCAD. Menus and docked views change at its next start",
        default=AUTOMATIC,
        choices=(AUTOMATIC, *LANGUAGES),
    )
    code: str = declare("Code set of a new project", default=DEFAULT_CODE, choices=tuple(CODE_SETS))
    colour_by_utilisation: bool = declare("Designed members take the colour of their worst check", default=True)
    soil_transparency: int = declare("Of new soils and layers in the 3D view", "%", (0, 100), default=82)
    open_reports: bool = declare("Show a report once it is written", default=True)
