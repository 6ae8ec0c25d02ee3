"""What the generated pages share."""

from collections.abc import Iterable, Iterator

NOTICE = "<!-- Written by ./run docs from the sources in tools/; do not edit. -->"


def table(columns: Iterable[str], rows: Iterable[Iterable[str]]) -> Iterator[str]:
    heads = list(columns)
    for cells in (heads, ["---"] * len(heads), *rows):
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
    yield ""
