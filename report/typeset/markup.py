"""Small pieces of HTML. All text passes through ``escape``, so users' words stay words."""

from html import escape

from grundbau.calc.base.results import Table
from grundbau.report.language.language import Translate
from grundbau.report.typeset.blocks import Grid, Row, grid
from grundbau.report.typeset.text import Reference, Voice

_BLOCKS = {"tr", "table", "p", "h1", "h2", "h3", "h4", "li", "figure", "header", "nav"}


class Markup(str):
    """HTML that is safe as it stands."""


def tag(name: str, *content: str, **attributes: str) -> Markup:
    """An element; write ``class_`` for the class."""
    listed = "".join(f' {key.rstrip("_")}="{escape(value)}"' for key, value in attributes.items() if value)
    inner = "".join(piece if isinstance(piece, Markup) else escape(piece) for piece in content)
    return Markup(f"<{name}{listed}>{inner}</{name}>" + ("\n" if name in _BLOCKS else ""))


def spoken(text: str, voice: Voice) -> Markup:
    if isinstance(text, Reference):
        return tag("a", text, href=f"#section-{text}")
    return Markup("".join(tag("sub", characters) if low else escape(characters) for characters, low in voice(text)))


def table(source: Grid, voice: Voice) -> Markup:
    classes = ["number" if numeric else "" for numeric in source.numeric]

    def line(name: str, entry: Row) -> Markup:
        cells = (tag(name, spoken(cell, voice), class_=own) for cell, own in zip(entry.cells, classes, strict=True))
        return tag("tr", *cells, class_=entry.style)

    caption = tag("caption", spoken(source.caption, voice)) if source.caption else ""
    head = tag("thead", line("th", Row(source.columns))) if any(source.columns) else ""
    body = tag("tbody", *(line("td", entry) for entry in source.rows))
    return tag("table", caption, head, body, class_="small" if source.small else "")


def result_table(source: Table, translate: Translate = str) -> Markup:
    return table(grid(source), Voice(translate))
