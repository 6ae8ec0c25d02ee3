"""A document as one self-contained HTML file."""

from collections.abc import Callable
from pathlib import Path

from grundbau.calc.base.texts import Text
from grundbau.report.typeset.blocks import Block, Document, Grid, Heading, Paragraph
from grundbau.report.typeset.markup import Markup, spoken, table, tag
from grundbau.report.typeset.svg import svg_of
from grundbau.report.typeset.text import Voice


def html_of(document: Document, advance: Callable[[float], None]) -> bytes:
    """``advance`` gets the share of the work that is done."""
    voice, body = document.voice, []
    for count, block in enumerate(document.body):
        advance(count / len(document.body))
        body.append(_block(block, voice))
    style = Markup(Path(__file__).with_name("report.css").read_text(encoding="utf-8"))
    head = tag("head", Markup('<meta charset="utf-8">'), tag("title", voice.plain(document.title)), tag("style", style))
    front = tag("header", tag("h1", spoken(document.title, voice)), *(_block(b, voice) for b in document.front))
    page = tag("html", head, tag("body", front, _contents(document), *body), lang=document.language)
    return f"<!DOCTYPE html>\n{page}\n".encode()  # no text


def _contents(document: Document) -> Markup:
    entries = (
        tag("a", *_numbered(heading, document.voice), href=f"#section-{heading.number}", class_=f"level{heading.level}")
        for heading in document.contents
    )
    return tag("nav", tag("h2", spoken(Text("Contents"), document.voice)), *entries)


def _numbered(heading: Heading, voice: Voice) -> tuple[str, ...]:
    return tag("span", heading.number), " ", spoken(heading.text, voice)


def _block(block: Block, voice: Voice) -> Markup:
    if isinstance(block, Heading):
        return tag(f"h{block.level + 1}", *_numbered(block, voice), id=f"section-{block.number}")
    if isinstance(block, Paragraph):
        return tag("p", spoken(block.text, voice), class_=block.style)
    if isinstance(block, Grid):
        return tag("div", table(block, voice))
    return tag("figure", Markup(svg_of(block.draw(voice))), tag("figcaption", spoken(block.caption, voice)))
