"""A dimensioned section on a TechDraw page."""

from pathlib import Path

import FreeCAD

from grundbau.model.design.design import Results
from grundbau.report.single_drawing import single_drawing
from grundbau.report.typeset.sheet import MM
from grundbau.report.typeset.svg import svg_of

_LEFT, _TOP = 21.0, 287.0
"""Of the drawing, in mm from the bottom left of the page."""


def _true_scale() -> float:
    """TechDraw draws a symbol's pixels at 96 per inch; from 1.1 on, at 10 per mm."""
    general = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/TechDraw/General")  # no text
    legacy = tuple(map(int, FreeCAD.Version()[:2])) < (1, 1) or general.GetBool("LegacySvgScaling", False)
    return 1.0 if legacy else 10 * 25.4 / 96


def add_section_page(
    document: FreeCAD.Document, results: Results, structure_name: str, section_name: str, language: str
) -> FreeCAD.DocumentObject:
    """A new A4 page with the section at its stated scale. It keeps this design, whose input hash it shows.

    Raises InputError, and adds nothing, if there is no such section.
    """
    title, sheet = single_drawing(results, structure_name, section_name, language)
    page = document.addObject("TechDraw::DrawPage", "SectionPage")
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "SectionTemplate")
    page.Template.Template = str(Path(__file__).with_name("blank_a4.svg"))
    view = document.addObject("TechDraw::DrawViewSymbol", "SectionDrawing")
    view.Symbol = svg_of(sheet)
    page.addView(view)
    page.Label = title
    view.ScaleType, view.Scale = "Custom", _true_scale()  # no text
    view.X, view.Y = _LEFT + sheet.width / MM / 2, _TOP - sheet.height / MM / 2
    document.recompute([page.Template, view, page])
    return page
