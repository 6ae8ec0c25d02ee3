"""The report of a design as the bytes of a file."""

from collections.abc import Callable
from concurrent.futures import CancelledError

from grundbau.model.design.design import Results
from grundbau.report.document import document_of
from grundbau.report.options import ReportOptions
from grundbau.report.typeset.html import html_of
from grundbau.report.typeset.pdf import pdf_of

_RENDERERS = {".html": html_of, ".pdf": pdf_of}


def report_bytes(
    results: Results, suffix: str, options: ReportOptions, progress: Callable[[int], bool | None] | None = None
) -> bytes | None:
    """None if ``progress``, which gets the percentage that is done, returns False."""
    reported = -1

    def advance(share: float) -> None:
        nonlocal reported
        if progress and int(100 * share) > reported:
            reported = int(100 * share)
            if progress(reported) is False:
                raise CancelledError

    try:
        written = _RENDERERS[suffix](document_of(results, options), advance)
        advance(1)
    except CancelledError:
        return None
    return written
