"""The report's font: how wide a text is, and where its lines break."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from matplotlib.font_manager import FontProperties, findfont, get_font

from grundbau.report.typeset.text import Run, Runs

FAMILY = "DejaVu Sans"  # no text
"""It comes with matplotlib."""
SUBSCRIPT_SIZE, SUBSCRIPT_DROP, LINE_HEIGHT = 0.75, 0.2, 1.3
"""As shares of the font's size."""
_REPLACEMENT = "\ufffd"


@cache
def font(size: float, bold: bool) -> FontProperties:
    wanted = FontProperties(
        family=FAMILY, style="normal", variant="normal", weight="bold" if bold else "normal", stretch="normal"
    )
    return FontProperties(fname=findfont(wanted), size=size)


@cache
def _glyph(character: str, bold: bool) -> tuple[str, float]:
    """What stands for a character, and its advance at size 1."""
    face = get_font(font(100, bold).get_file())
    if ord(character) > 0xFFFF or not face.get_char_index(ord(character)):
        character = _REPLACEMENT
    face.set_size(100, 72)
    return character, face.load_char(ord(character)).linearHoriAdvance / 65536 / 100


def printable(characters: str, bold: bool) -> str:
    """With a mark for each character that the font lacks."""
    return characters if characters.isascii() else "".join(_glyph(character, bold)[0] for character in characters)


@lru_cache(maxsize=1 << 16)
def _advance(characters: str, bold: bool) -> float:
    return sum(_glyph(character, bold)[1] for character in characters)


def width_of(runs: Runs, size: float, bold: bool = False) -> float:
    return size * sum(_advance(characters, bold) * (SUBSCRIPT_SIZE if low else 1) for characters, low in runs)


def words_of(runs: Runs) -> Iterator[Runs]:
    word: list[Run] = []
    for characters, low in runs:
        for piece in re.split("( +)", characters):
            if piece.startswith(" ") and word:
                yield tuple(word)
                word = []
            elif piece.strip(" "):
                word.append((piece, low))
    if word:
        yield tuple(word)


def wrap(runs: Runs, width: float, size: float, bold: bool = False) -> list[Runs]:
    """At least one line. A word that is longer than a line is cut."""
    if width_of(runs, size, bold) <= width + 1e-6:
        return [runs]
    lines: list[Runs] = [()]
    for word in words_of(runs):
        longer = (*lines[-1], (" ", False), *word) if lines[-1] else word
        if width_of(longer, size, bold) <= width + 1e-6:
            lines[-1] = longer
            continue
        if lines[-1]:
            lines.append(())
        for letter in ((character, low) for characters, low in word for character in characters):
            if lines[-1] and width_of((*lines[-1], letter), size, bold) > width + 1e-6:
                lines.append(())
            lines[-1] = merged((*lines[-1], letter))
    return lines


def merged(runs: Runs) -> Runs:
    """Neighbours at one height become one run."""
    found: list[Run] = []
    for characters, low in runs:
        if found and found[-1][1] == low:
            found[-1] = (found[-1][0] + characters, low)
        elif characters:
            found.append((characters, low))
    return tuple(found)
