"""The user's preferences, which FreeCAD keeps, and the language that follows from them."""

from functools import cache

import FreeCAD

from grundbau.calc.base.inputs import AUTOMATIC, Kind, camel_case, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.objects.options import Preferences
from grundbau.report.language.language import LANGUAGES, Translate, translator

_PATH = "User parameter:BaseApp/Preferences/Mod/Grundbau"
_TYPES = {Kind.TEXT: "String", Kind.FLAG: "Bool", Kind.INTEGER: "Int"}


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
    if (chosen := FreeCAD.ParamGet(_PATH).GetString("Language", AUTOMATIC)) in LANGUAGES:  # no text
        return chosen
    if not FreeCAD.GuiUp:
        return "en"
    import FreeCADGui

    own = FreeCADGui.supportedLocales().get(FreeCADGui.getLocale(), "en")
    return own if own in LANGUAGES else "en"


@cache
def _translator(code: str) -> Translate:
    return translator(code)


def translate(text: str) -> str:
    """A marked text in the user's language. A plain string, such as the name of a part, stays as it is."""
    return _translator(language())(text)


def tr(template: str, /, **arguments: object) -> str:
    """Marks a literal as ``Text`` does, and translates it at once."""
    return translate(Text(template, **arguments))  # no text
