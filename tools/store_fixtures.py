"""Stores the tests' sites and the examples as files of the present format, unless those exist.

Each archive has a project in every format, and its inputs as plain JSON, against which later versions are tested.
"""

import json
import sys
import tempfile
import zipfile
from pathlib import Path

import grundbau
from grundbau.model.parts.plain import to_plain
from grundbau.version import FORMAT

_EXAMPLES = (
    "cantilever-wall",
    "pile-foundation",
    "flood-wall",
    "tied-quay",
    "cofferdam",
    "box-cofferdam",
    "mined-tunnel",
    "city-site",
)


def store(name: str, project: grundbau.Project) -> None:
    target = grundbau.ROOT / "tests" / "stored" / f"format-{FORMAT}" / f"{name}.zip"
    if target.exists():
        return
    target.parent.mkdir(exist_ok=True)
    results = grundbau.design(project)
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(target, "w", zipfile.ZIP_LZMA) as archive:
        archive.writestr("inputs.json", json.dumps(to_plain(project)))
        for path in (Path(folder) / f"{name}.{suffix}" for suffix in ("toml", "ifc", "FCStd")):
            grundbau.save(results, path)
            archive.write(path, path.name)


if __name__ == "__main__":
    sys.path.append(str(grundbau.ROOT / "tests"))
    import sites

    for site in (sites.everything, sites.surveyed, sites.meshed):
        store(site.__name__, site())
    for example in _EXAMPLES:
        store(example, sites.example(example))
