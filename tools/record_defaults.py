"""Puts the default of each new input on record for the input hash. It never changes one that is there.

usage: .venv/bin/python tools/record_defaults.py
"""

import json

from grundbau.model.parts.input_hash import RECORD, hashed_inputs, later_defaults


def main() -> None:
    known = hashed_inputs()
    new = {key: default for key, default in later_defaults() if key not in known["first_defaults"]}
    blocks = []
    for title, entries in (("format_1", known["format_1"]), ("first_defaults", {**known["first_defaults"], **new})):
        lines = ",\n".join(f"  {json.dumps(key)}: {json.dumps(entry)}" for key, entry in entries.items())
        blocks.append(f' "{title}": ' + (f"{{\n{lines}\n }}" if lines else "{}"))
    RECORD.write_text("{\n" + ",\n".join(blocks) + "\n}\n", "utf-8")
    for key in new:
        print(f"Recorded {key}")


if __name__ == "__main__":
    main()
