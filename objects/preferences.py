"""The user's preferences, which FreeCAD keeps, and the language that follows from them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import FreeCAD

from grundbau.calc.base.inputs import AUTOMATIC, Kind, camel_case, declare, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS, DEFAULT_CODE
from grundbau.report.language.language import LANGUAGES, Translate, translator

_PATH = "User parameter:BaseApp/Preferences/Mod/Grundbau"
_TYPES = {Kind.TEXT: "String", Kind.FLAG: "Bool", Kind.INTEGER: "Int"}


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


def preferences() -> Preferences:
    """What is stored but no longer allowed gives way to the default."""
    stored = FreeCAD.ParamGet(_PATH)
    found = {f: getattr(stored, f"Get{_TYPES[f.kind]}")(camel_case(f.name), f.default) for f in inputs_of(Preferences)}
    return Preferences(**{field.name: value for field, value in found.items() if field.accepts(value)})


def save_preferences(values: Preferences) -> None:
    for field in inputs_of(Preferences):
        setter = getattr(FreeCAD.ParamGet(_PATH), f"Set{_TYPES[field.kind]}")
        setter(camel_case(field.name), getattr(values, field.name))


def language() -> str:
    if (chosen := FreeCAD.ParamGet(_PATH).GetString("Language", AUTOMATIC)) in LANGUAGES:
        return chosen
    if not FreeCAD.GuiUp:
        return "en"
    import FreeCADGui

    own = FreeCADGui.supportedLocales().get(FreeCADGui.getLocale(), "en")
    return own if own in LANGUAGES else "en"


@cache
def _translator(code: str) -> Translate:
    return translator(code)


def tr(text: str) -> str:
    """For the workbench's own texts."""
    return _translator(language())(Text.derived(text))


def translator_for(document: object, more: Iterable[str] = ()) -> Translate:
    """For texts that may hold the names of its objects."""
    return translator(language())


_UNNAMED = (Text("Project"), Text("Ground"), Text("Layer"), Text("Factor"), Text("Figure"))
