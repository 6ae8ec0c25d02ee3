"""Measures the speed targets. Each case runs in a process of its own, so that its peak memory is its own."""

import json
import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from cases import CASES, GROWTH, IN_FREECAD
from comparing import compared, install_peers
from our_side import COMPARISONS
from timing import median_seconds

import grundbau

Figures = dict[str, dict[str, float]]


def measure(name: str) -> dict[str, float]:
    seconds = median_seconds(CASES[name].prepare(), CASES[name].clock)
    return {"ours": seconds, "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024}


def measure_in_freecad() -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        command = ["xvfb-run", "-a", "-s", "-screen 0 1500x900x24", grundbau.ROOT / "tools" / "freecad"]
        script, settings = Path(__file__).with_name("in_freecad.py"), os.environ | {"FREECAD_USER_HOME": folder}
        subprocess.run([*command, script], env=settings, capture_output=True, check=True)
        outcome = (Path(folder) / "outcome.txt").read_text("utf-8")
    if not outcome.startswith("{"):
        raise RuntimeError(outcome)
    return json.loads(outcome)


def _wanted(names: Iterable[str]) -> list[str]:
    return [name for name in names if not sys.argv[1:] or name.startswith(tuple(sys.argv[1:]))]


def _apart(name: str, **settings: str) -> Any:
    return json.loads(subprocess.check_output([sys.executable, __file__, "--one", name], env=os.environ | settings))


def _beside_peers(figures: Figures) -> Iterator[tuple[str, str, bool]]:
    """With one thread on both sides."""
    for name in _wanted(COMPARISONS):
        install_peers()
        found, target = _apart(name, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1"), COMPARISONS[name]
        difference, figures[name] = found.pop("difference"), found
        times = f"{1e3 * found['ours']:.2f} ms, {target.peer} {1e3 * found['peer']:.1f} ms"
        speedup = f"{found['speedup']:.1f} times (target {target.speedup})"
        yield name, f"{times}, {speedup}, answers within {difference:.2%}", found["speedup"] >= target.speedup


def _alone(figures: Figures) -> Iterator[tuple[str, str, bool]]:
    for name in _wanted(CASES):
        found = figures[name] = _apart(name)
        seconds, megabytes = CASES[name].seconds, CASES[name].megabytes
        if name in GROWTH:
            smaller, ratio = GROWTH[name]
            seconds = round(ratio * (figures.get(smaller) or _apart(smaller))["ours"], 2)
        measured = f"{found['ours']:.3f} s (target {seconds}), {found['megabytes']:.0f} MB (target {megabytes})"
        yield name, measured, found["ours"] <= seconds and found["megabytes"] <= megabytes
    in_freecad = measure_in_freecad() if _wanted(IN_FREECAD) else {}
    for name in _wanted(IN_FREECAD):
        figures[name] = {"ours": in_freecad[name]}
        yield name, f"{in_freecad[name]:.3f} s (target {IN_FREECAD[name]})", in_freecad[name] <= IN_FREECAD[name]


def main() -> int:
    if sys.argv[1:2] == ["--one"]:
        print(json.dumps((compared if sys.argv[2] in COMPARISONS else measure)(sys.argv[2])))
        return 0
    if not _wanted(names := [*COMPARISONS, *CASES, *IN_FREECAD]):
        sys.exit(f"No case starts so; there are: {', '.join(names)}")
    missed, folder = False, grundbau.ROOT / "build"
    folder.mkdir(exist_ok=True)
    for file, cases in (("bench.json", _beside_peers), ("targets.json", _alone)):
        figures = Figures()
        for name, measured, met in cases(figures):
            print(f"{name:<24}{measured}: {'met' if met else 'MISSED'}", flush=True)
            missed |= not met
        if figures:
            (folder / file).write_text(json.dumps(figures, indent=1) + "\n")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
