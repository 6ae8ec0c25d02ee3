"""Finds the texts in Python source, in the form that the catalogues of translations use as keys."""

import ast
import itertools
import re
from collections.abc import Iterator
from pathlib import Path

from grundbau.report.language.words import words_of

_HOLE, _BREAK = "\0", "\1"
_MARKUP = re.compile(r"</?[a-z][^<>]*>|\n")
_NOT_SHOWN = {"startswith", "endswith", "removeprefix", "removesuffix", "getattr", "hasattr", "compile", "TypeVar"}
_NOT_SHOWN |= {"AssertionError", "NotImplementedError", "RuntimeError", "TypeError", "AttributeError"}
_OF_FREECAD = re.compile(
    r".*\dpx.*|&gt;.*|User parameter:.*|Grundbau (model|design)|Results( of checks| \(internal\))?|Flat Lines|Wireframe"
    r"|Shaded|Pixmap|Separator|Ext|Bool|Int|Integer|Float|String|Vector|Precision|Link|Enumeration|Label|Placement"
    r"|Shape|Mesh|Source|Problems|Role|Context|Element|Failed|Outdated|Workbench"
)
"""Style sheets, and the names of its types, properties, toolbars and icons."""
NO_TEXT = "# no text"
"""Ends a line whose strings no user reads."""


def texts_in(path: Path) -> Iterator[str]:
    """Strings, f-strings and their sums. A lone word in lower case is taken for a key, and left out."""
    source = path.read_text("utf-8")
    in_freecad = bool({"objects", "commands"} & set(path.parts[-3:])) or path.name == "workbench.py"
    skipped = {number for number, line in enumerate(source.splitlines(), 1) if line.endswith(NO_TEXT)}
    for whole in _texts(ast.parse(source), skipped):
        # What follows a word without a space is an optional clause with its own punctuation.
        for text in re.sub(f"(?<=[a-z]{{2}}){_HOLE}", _BREAK, _MARKUP.sub(_BREAK, whole)).split(_BREAK):
            text = _numbered(re.sub(r"^[\s;,.:]+|[\s;,:]+$", "", text))
            if words_of(text) and "A-Z" not in text and (" " in text or re.fullmatch(r"[A-Z][a-z-]+[.…]*", text)):
                yield from [text] * (not (in_freecad and _OF_FREECAD.fullmatch(text)))


def _numbered(text: str) -> str:
    count = itertools.count()
    return re.sub(f"{_HOLE}+", lambda _: f"{{{next(count)}}}", text)


def _texts(node: ast.AST, skipped: set[int]) -> Iterator[str]:
    if _is_hidden(node) or (isinstance(node, ast.expr) and node.lineno in skipped):
        return
    rest: list[ast.AST] = []
    if _is_text(node):
        yield from _variants(node, rest)
    else:
        unshown = [getattr(node, field, None) for field in ("annotation", "returns", "slice")]
        rest += [child for child in ast.iter_child_nodes(node) if child not in unshown]
    for child in rest:
        yield from _texts(child, skipped)


def _is_hidden(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return getattr(node.func, "attr", getattr(node.func, "id", "")) in _NOT_SHOWN
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or isinstance(node, ast.Compare | ast.Assert | ast.MatchValue | ast.arg)


def _is_text(node: ast.AST) -> bool:
    match node:
        case ast.Constant(value=str()) | ast.JoinedStr():
            return True
        case ast.BinOp(op=ast.Add() | ast.Mult()):
            return _is_text(node.left) or _is_text(node.right)
        case ast.IfExp():
            return _is_text(node.body) or _is_text(node.orelse)
    return False


def _variants(node: ast.AST, rest: list[ast.AST]) -> list[str]:
    """Every text that an expression can give. What is computed becomes a hole, and is added to ``rest``."""
    match node:
        case ast.Constant(value=str(text)):
            return [re.sub(r"\{\w*(?::[^{}]*)?\}", _HOLE, text)]
        case ast.JoinedStr():
            return _sums([_variants(value, rest) for value in node.values])
        case ast.FormattedValue(value=ast.Constant(), format_spec=ast.JoinedStr()):  # padded to a column
            return [_BREAK + text + _BREAK for text in _variants(node.value, rest)]
        case ast.FormattedValue():
            return _variants(node.value, rest)
        case ast.BinOp(op=ast.Add()) if _is_text(node):
            return _sums([_variants(node.left, rest), _variants(node.right, rest)])
        case ast.BinOp(op=ast.Mult()) if _is_text(node):
            return ["", *_variants(node.left if _is_text(node.left) else node.right, rest)]
        case ast.IfExp() if _is_text(node):
            return _variants(node.body, rest) + _variants(node.orelse, rest)
    rest.append(node)
    return [_HOLE]


def _sums(terms: list[list[str]]) -> list[str]:
    """An optional clause that starts with punctuation is a text of its own."""
    apart = [[_BREAK + v if len(term) > 1 and re.match(r"[;,.:] ", v) else v for v in term] for term in terms]
    return list(dict.fromkeys("".join(parts) for parts in itertools.product(*apart)))
