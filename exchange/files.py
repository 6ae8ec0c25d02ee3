"""Reading text, and writing files so that a failure leaves the old one whole."""

import codecs
import os
import shutil
import tempfile
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.version import FORMAT

LARGEST_TEXT, LARGEST_MODEL = 32, 2000
"""In MB: of a project file or a table; and of IFC or a FreeCAD document."""
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}


def require_file(path: Path, megabytes: int) -> None:
    if not path.is_file():
        raise InputError(Text("it is not a regular file") if path.exists() else Text("there is no such file"))
    if (size := path.stat().st_size / 1e6) > megabytes:
        raise InputError(Text("it has {size:.1f} MB; allowed are up to {megabytes} MB", size=size, megabytes=megabytes))


def suffix_of(path: Path, allowed: tuple[str, ...]) -> str:
    for suffix in allowed:
        if path.suffix.lower() == suffix.lower():
            return suffix
    raise InputError(
        Text('found the suffix "{suffix}"; allowed are {allowed}', suffix=path.suffix, allowed=", ".join(allowed))
    )


def require_small_archive(archive: zipfile.ZipFile, megabytes: int) -> None:
    if (size := sum(entry.file_size for entry in archive.infolist()) / 1e6) > megabytes:
        raise InputError(
            Text("unpacked, it has {size:.0f} MB; allowed are up to {megabytes} MB", size=size, megabytes=megabytes)
        )


def refuse_newer(found: object) -> None:
    """Checks the format version of something stored."""
    if not isinstance(found, int) or isinstance(found, bool) or found < 1:
        raise InputError(
            Text(
                "format: found {found!r}; it takes the version of the format, which is {version}",
                found=found,
                version=FORMAT,
            )
        )
    if found > FORMAT:
        raise InputError(
            Text(
                "format {found} comes from a newer Grundbau; this one reads up to {version}. Update Grundbau",
                found=found,
                version=FORMAT,
            )
        )


def _encodings(raw: bytes) -> list[str]:
    if marked := [encoding for mark, encoding in _MARKS.items() if raw.startswith(mark)]:
        return marked[:1]
    even, odd = (raw[start:200:2].count(0) for start in (0, 1))
    if max(even, odd) > len(raw[:200]) / 4:  # UTF-16 without a mark has a zero beside every Latin letter
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8-sig", "cp1252"]


def read_text(path: Path) -> str:
    """UTF-8, UTF-16 or else Windows-1252, with any line ends. Accents that macOS stores apart join their letters."""
    require_file(path, LARGEST_TEXT)
    raw = path.read_bytes()
    for encoding in _encodings(raw):
        with suppress(UnicodeDecodeError):
            return unicodedata.normalize("NFC", raw.decode(encoding).replace("\r\n", "\n").replace("\r", "\n"))
    raise InputError(Text("it is not a text file; save it as UTF-8"))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a path to write to, which takes the place of ``path`` once all went well."""
    target = path.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".grundbau-") as folder:
        draft = Path(folder) / target.name
        yield draft
        if target.is_file():
            shutil.copymode(target, draft)
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        draft.replace(target)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
