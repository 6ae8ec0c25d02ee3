"""Brings each catalogue up to date with the source: adds the new texts, empty, and drops the unused.

usage: .venv/bin/python tools/update_catalogue.py

It lists what is left to do, and then ends with status 1.
"""

import json
import sys
from collections.abc import Mapping, Sequence

from source_texts import sources, templates, unmarked_in

from grundbau.report.language.catalogue import entries_in, path_of, usable
from grundbau.report.language.language import LANGUAGES

_HEADER = """msgid ""
msgstr ""
"Project-Id-Version: Grundbau\\n"
"PO-Revision-Date: \\n"
"Last-Translator: \\n"
"Language-Team: \\n"
"Language: {language}\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Content-Transfer-Encoding: 8bit\\n"
"""


def po_text(language: str, entries: Mapping[str, str], places: Mapping[str, Sequence[str]]) -> str:
    """Sorted by template, so that branches merge."""
    blocks = [_HEADER.format(language=language)]
    for template in sorted(entries, key=lambda template: (template.casefold(), template)):
        lines = [f"#: {' '.join(places[template])}"] if places.get(template) else []
        if "{" in template:
            lines.append("#, python-brace-format")
        source, target = (json.dumps(text, ensure_ascii=False) for text in (template, entries[template]))
        blocks.append("\n".join([*lines, f"msgid {source}", f"msgstr {target}", ""]))
    return "\n".join(blocks)


def main() -> int:
    places = templates()
    todo = [f"{path}:{line}: not marked: {text}" for path, code in sources() for line, text in unmarked_in(code, path)]
    for language in (language for language in LANGUAGES if language != "en"):
        path = path_of(language)
        known = entries_in(path.read_text("utf-8")) if path.exists() else {}
        entries = {template: known.get(template, "") for template in places}
        path.write_text(po_text(language, entries, places), "utf-8")
        todo += [f"{path.name}: not translated: {template}" for template in sorted(entries.keys() - usable(entries))]
    for line in todo:
        print(line)
    return int(bool(todo))


if __name__ == "__main__":
    sys.exit(main())
