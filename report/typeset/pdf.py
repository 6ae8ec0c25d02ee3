"""A document as PDF. Each page is one artist that writes straight to matplotlib's renderer."""

import io
from collections.abc import Callable, Sequence

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from grundbau.report.typeset.blocks import Document
from grundbau.report.typeset.fonts import font, printable
from grundbau.report.typeset.pages import pages_of
from grundbau.report.typeset.sheet import Shape, Sheet
from grundbau.version import __version__

_SETTINGS: dict[str, float | None] = {
    "pdf.fonttype": 42,  # TrueType, in which Greek letters are text too
    "pdf.use14corefonts": False,
    "pdf.compression": 6,
    "savefig.bbox": None,
    "path.simplify": True,
    "path.simplify_threshold": 0.05,
}
_LAYOUT_SHARE = 0.2


class _SheetArtist(Artist):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self._sheet = sheet

    def draw(self, renderer: RendererBase) -> None:
        height, context = self._sheet.height, renderer.new_gc()
        upright = Affine2D().scale(1, -1).translate(0, height)
        context.set_joinstyle("round")
        for mark in self._sheet.marks():
            if isinstance(mark, Shape):
                pen = mark.pen
                context.set_foreground(pen.colour or pen.fill)
                context.set_linewidth(pen.width if pen.colour else 0)
                context.set_dashes(0, list(pen.dashes) or None)
                renderer.draw_path(context, _path(mark), upright, to_rgba(pen.fill, pen.opacity) if pen.fill else None)
            else:
                style = mark.type
                context.set_foreground(style.colour)
                characters = printable(mark.characters, style.bold)
                renderer.draw_text(
                    context, mark.x, height - mark.y, characters, font(style.size, style.bold), mark.angle
                )
        context.restore()


def _path(shape: Shape) -> Path:
    paths = [Path(np.vstack([line, line[:1]]), closed=True) if shape.closed else Path(line) for line in shape.lines]
    return paths[0] if len(paths) == 1 else Path.make_compound_path(*paths)


def pdf_of(document: Document, advance: Callable[[float], None]) -> bytes:
    """``advance`` gets the share of the work that is done."""
    pages = pages_of(document, lambda share: advance(_LAYOUT_SHARE * share))
    about = {
        "Title": document.voice.plain(document.title),  # no text
        "Author": document.voice.plain(document.fields.author),  # no text
        "Creator": f"Grundbau {__version__}",  # no text
        "CreationDate": None,
    }
    while True:
        with matplotlib.rc_context(_SETTINGS):
            written = _written(pages, about, lambda share: advance(_LAYOUT_SHARE + (1 - _LAYOUT_SHARE) * share))
            # The settings are global. A thread that leaves an earlier rc_context resets them, which garbles the text.
            if matplotlib.rcParams["pdf.fonttype"] == _SETTINGS["pdf.fonttype"]:
                return written


def _written(pages: Sequence[Sheet], about: dict[str, str | None], advance: Callable[[float], None]) -> bytes:
    stream = io.BytesIO()
    with PdfPages(stream, metadata=about) as file:
        for count, page in enumerate(pages):
            advance(count / len(pages))
            figure = Figure(figsize=(page.width / 72, page.height / 72), frameon=False, layout="none")
            figure.add_artist(_SheetArtist(page))
            file.savefig(figure)
    return stream.getvalue()
