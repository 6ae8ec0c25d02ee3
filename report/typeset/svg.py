"""A sheet as SVG, with no more than Qt's renderer knows."""

import math
from html import escape

from grundbau.report.typeset.fonts import FAMILY
from grundbau.report.typeset.sheet import Lettering, Shape, Sheet

_PIXELS_PER_POINT = 96 / 72


def svg_of(sheet: Sheet) -> str:
    """Its size is in whole pixels, as Qt would round it and thus change the scale."""
    across, down = (math.ceil(length * _PIXELS_PER_POINT) for length in (sheet.width, sheet.height))
    width, height = across / _PIXELS_PER_POINT, down / _PIXELS_PER_POINT
    size = f'width="{across}" height="{down}" viewBox="0 0 {width:g} {height:g}"'
    marks = "\n".join(_shape(mark) if isinstance(mark, Shape) else _lettering(mark) for mark in sheet.marks())
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size}>\n'
        f'<g font-family="{FAMILY}, Verdana, sans-serif" stroke-linejoin="round">\n{marks}\n</g></svg>'
    )


def _shape(shape: Shape) -> str:
    pen = shape.pen
    lines = (" ".join(f"{x:g},{y:g}" for x, y in points.round(2).tolist()) for points in shape.lines)
    path = "".join("M" + line + ("Z" if shape.closed else "") for line in lines)
    attributes = [f'd="{path}" fill="{pen.fill or "none"}"']
    if pen.opacity < 1:
        attributes.append(f'fill-opacity="{pen.opacity:g}"')
    if pen.colour:
        attributes.append(f'stroke="{pen.colour}" stroke-width="{pen.width:g}"')
    if pen.dashes:
        attributes.append(f'stroke-dasharray="{",".join(map(str, pen.dashes))}"')
    return f"<path {' '.join(attributes)}/>"


def _lettering(mark: Lettering) -> str:
    at, style = f'x="{mark.x:.1f}" y="{mark.y:.1f}"', mark.type
    if mark.angle:
        at = f'transform="translate({mark.x:.1f},{mark.y:.1f}) rotate({-mark.angle:.1f})"'
    look = f'font-size="{style.size:g}" fill="{style.colour}"'
    if style.bold:
        look += ' font-weight="bold"'
    spaces = ' xml:space="preserve"' if mark.characters.startswith(" ") else ""
    return f"<text {at} {look}{spaces}>{escape(mark.characters, quote=False)}</text>"
