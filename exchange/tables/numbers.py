"""Numbers in the cells of a table, with either decimal sign and with or without separated thousands."""

import math
import re
from collections.abc import Iterable

_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?:([.,' ])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
"""Its sign may be the decimal one, or may separate thousands."""
_PLAIN = re.compile(r"[-+]?(?:\d+([.,])?\d*|([.,])\d+)(?:[eE][-+]?\d+)?", re.ASCII)


def _plain(cell: str) -> str:
    """Without separators that can be nothing else."""
    cell = cell.replace("\u2212", "-").replace("\u2019", "'")
    grouped = None if _EITHER.fullmatch(cell) else _GROUPED.fullmatch(cell)
    return cell.replace(grouped[1], "") if grouped else cell


def decimal_signs(cells: Iterable[str], usual: str) -> str:
    """Those that the cells show beyond doubt; if they show none, the one that is usual for the kind of file."""
    found = (_PLAIN.fullmatch(_plain(cell)) for cell in cells if not _EITHER.fullmatch(_plain(cell)))
    return "".join({match[1] or match[2] or "" for match in found if match}) or usual


def is_ambiguous(cell: str, signs: str) -> bool:
    found = _EITHER.fullmatch(_plain(cell))
    return found is not None and found[1] != signs


def number_in(cell: str) -> float | None:
    """None if it holds no finite number."""
    cell = _plain(cell)
    value = float(cell.replace(",", ".")) if _PLAIN.fullmatch(cell) else math.nan
    return value if math.isfinite(value) else None
