"""Stores the interface and the results of a release under tests/stored/, unless that release is there.

usage: .venv/bin/python tools/store_release.py [CHECKOUT]

CHECKOUT is the source of the release, by default this one. It needs FreeCAD and Xvfb.
"""

import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

_HERE = Path(__file__).resolve().parents[1]
_WIDTH = 120


def _json_text(plain: object, indent: str = "") -> str:
    """What fits on a line stays on one."""
    whole = json.dumps(plain, ensure_ascii=False)
    if len(whole) <= _WIDTH or not isinstance(plain, dict):
        return whole
    lines = (f"{indent} {_json_text(key)}: {_json_text(value, indent + ' ')}" for key, value in plain.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _write(folder: Path) -> None:
    import interface
    import numpy
    import scipy
    import sites

    import grundbau

    projects = {site.__name__: site() for site in (sites.everything, sites.surveyed, sites.meshed)}
    projects |= {path.stem: grundbau.load(path) for path in sorted((grundbau.ROOT / "examples").glob("*.toml"))}
    designs = {}
    for name, project in projects.items():
        grundbau.save(project, path := folder / "projects" / f"{name}.toml")
        designs[name] = grundbau.design(grundbau.load(path))
    promised = {topic: read(designs) for topic, read in interface.TOPICS.items()}
    promised["ifc"]["global_ids"] = {key: ids[:1] for key, ids in promised["ifc"]["global_ids"].items()}
    results = {
        "packages": {"numpy": numpy.__version__, "scipy": scipy.__version__},
        "projects": {name: interface.results_record(results) for name, results in designs.items()},
    }
    for name, content in (("interface", promised), ("results", results)):
        (folder / f"{name}.json").write_text(_json_text(content) + "\n", "utf-8")


def main(checkout: Path) -> int:
    sys.path[:0] = [str(checkout), str(checkout / "tests")]
    import grundbau

    if checkout != grundbau.ROOT:
        sys.exit(f"{checkout} is no checkout of Grundbau")
    target = _HERE / "tests" / "stored" / f"release-{grundbau.__version__}"
    if target.exists():
        sys.exit(f"{target} exists, and is never replaced. A new release needs a new version in grundbau/version.py")
    with tempfile.TemporaryDirectory() as home:
        os.environ["FREECAD_USER_HOME"] = home
        _write(draft := Path(home, "draft"))
        shutil.copytree(draft, target)
    print(f"Wrote {target}")
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve() if sys.argv[1:] else _HERE))
