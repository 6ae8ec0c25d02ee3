"""Finds the texts of the source: those that are marked, those that derive from declarations, and the unmarked."""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from words import words_of

from grundbau import ROOT
from grundbau.calc.base.inputs import Kind, inputs_of, title_of
from grundbau.calc.base.rules import all_rules
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.walls.continuum import safety
from grundbau.exchange.ifc.options import IfcOptions
from grundbau.model.parts.project import Project
from grundbau.model.parts.start import Start
from grundbau.model.results.quantities import UNITS
from grundbau.objects.options import Preferences
from grundbau.report.language.language import LANGUAGES
from grundbau.report.options import ReportOptions

LAYERS = ("calc", "model", "exchange", "report", "objects", "commands", "grundbau")
NO_TEXT = "# no text"
"""Ends a line whose strings no user reads."""
_MARKS = {"Text", "tr", "declare", "declare_level", "declare_parts"}
"""Calls whose first argument is a template."""
_MARKED_KEYWORDS = {"blank", "heading"}
"""Of ``declare``."""
_NOT_SHOWN = {"getattr", "hasattr", "compile", "TypeVar", "ArgumentParser", "add_parser", "add_argument"}
_NOT_SHOWN |= {"AssertionError", "NotImplementedError", "RuntimeError", "TypeError", "AttributeError"}
_IFC_CONTENT = ("write/", "georeference", "manifest", "mapping", "properties")
_ENGLISH = ("grundbau/__init__", "report/typeset/svg", *(f"exchange/ifc/{name}" for name in _IFC_CONTENT))
"""The public names, markup, and what is written into an IFC file, which is a stored format."""
_MARKUP = re.compile(r"</?[a-z][^<>]*>")
_OF_FREECAD = re.compile(
    r".*\dpx.*|&gt;.*|User parameter:.*|Grundbau (model|design)|Results( of checks| \(internal\))?|Flat Lines|Wireframe"
    r"|Shaded|Pixmap|Separator|Ext|Bool|Int|Integer|Float|String|Vector|Precision|Link|Enumeration|Label|Placement"
    r"|Shape|Mesh|Source|Problems|Role|Context|Element|Failed|Outdated|Workbench"
)
"""Style sheets, and the names of its types, properties, toolbars and icons."""


def sources() -> Iterator[tuple[str, str]]:
    """The path and the content of each module."""
    for path in (path for layer in LAYERS for path in sorted((ROOT / layer).rglob("*.py"))):
        yield path.relative_to(ROOT).as_posix(), path.read_text("utf-8")


def templates() -> dict[str, list[str]]:
    """All that a catalogue must hold, each with the modules in which it is marked."""
    found: dict[str, list[str]] = {template: [] for template in derived_texts()}
    for path, source in sources():
        for template in set(marked_in(source)):
            found.setdefault(template, []).append(path)
    return {template: paths for template, paths in found.items() if needs_entry(template)}


def needs_entry(template: str) -> bool:
    """A template of placeholders and symbols needs none. A lone word in capitals, such as "FAIL", does."""
    return has_words(template) or bool(re.fullmatch("[A-Z]{4,}", template))


def has_words(template: str) -> bool:
    return bool(words_of(re.sub(r"\{[^{}]*\}", "0", template)))


def _called(node: ast.Call) -> str:
    return getattr(node.func, "attr", getattr(node.func, "id", ""))


def _marked(tree: ast.AST) -> Iterator[ast.Constant]:
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call) and _called(node) in _MARKS):
        keywords = [keyword.value for keyword in call.keywords if keyword.arg in _MARKED_KEYWORDS]
        for argument in call.args[:1] + (keywords if _called(call).startswith("declare") else []):
            if isinstance(argument, ast.Constant) and isinstance(argument.value, str):
                yield argument


def marked_in(source: str) -> list[str]:
    return [str(literal.value) for literal in _marked(ast.parse(source))]


def derived_texts() -> Iterator[str]:
    """What ``Text.derived`` and ``key_in_words`` are given."""
    yield from (
        text for form in (Preferences, ReportOptions) for text in _texts_of(form, False) if text not in LANGUAGES
    )
    yield from (*_texts_of(Project, True), *_texts_of(Start, False), *_texts_of(IfcOptions, False))
    tables = [code.clauses for code in CODE_SETS.values()]
    tables += [getattr(sys.modules[type(rule).__module__], "CLAUSES", {}) for rule in all_rules()]
    yield from UNITS  # the materials
    yield safety.KIND.replace("_", " ")
    yield from (check_id.replace("_", " ") for clauses in tables for check_id in clauses)


def _texts_of(cls: type, is_part: bool) -> Iterator[str]:
    """The kinds of part, and the labels and choices of their fields."""
    if is_part:
        yield from (title_of(cls), (cls.__doc__ or "").partition("\n")[0])
    for field in inputs_of(cls):
        yield from (text.template for text in (field.label, field.description, field.blank, field.heading))
        yield from (choice.replace("_", " ") for choice in field.choices if re.fullmatch("[a-z_]+", choice))
        if field.refers_to:
            yield field.refers_to.replace("_", " ")
        if field.item:
            yield from _texts_of(field.item, field.kind is Kind.PARTS or field.required)


def unmarked_in(source: str, path: str = "") -> Iterator[tuple[int, str]]:
    """Line and content of each string that reads like a text and is not marked, and of each mark without a literal.

    A lone word in lower case is taken for a key.
    """
    if path.startswith(_ENGLISH):
        return
    tree, in_freecad = ast.parse(source), path.startswith(("objects", "commands")) or Path(path).stem == "workbench"
    marked, marks = set(_marked(tree)), ("Text", "tr") if in_freecad else ("Text",)
    skipped = {number for number, line in enumerate(source.splitlines(), 1) if line.endswith(NO_TEXT)}
    for node in _shown(tree):
        if node in marked or node.lineno in skipped:
            continue
        if isinstance(node, ast.Call) and _called(node) in marks and node.args[0] not in marked:
            yield node.lineno, ast.unparse(node)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            bare = _MARKUP.sub("", node.value).strip(" \n;,.:…")
            reads = " " in _MARKUP.sub("", node.value) or re.fullmatch("[A-Z][a-z-]+", bare)
            if reads and has_words(bare) and "A-Z" not in bare and not (in_freecad and _OF_FREECAD.fullmatch(bare)):
                yield node.lineno, node.value


def _shown(node: ast.AST) -> Iterator[ast.expr]:
    """All expressions but docstrings, annotations and the messages for programmers."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or isinstance(node, ast.Assert) or (isinstance(node, ast.Call) and _called(node) in _NOT_SHOWN):
        return
    if isinstance(node, ast.expr):
        yield node
    annotations = [getattr(node, field, None) for field in ("annotation", "returns")]
    for child in ast.iter_child_nodes(node):
        if child not in annotations:
            yield from _shown(child)
