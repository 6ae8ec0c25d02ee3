"""Times our code beside the peers, which get an environment of their own."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from our_side import COMPARISONS
from timing import median_seconds

import grundbau

_HERE, _ENVIRONMENT = Path(__file__).parent, grundbau.ROOT / "build" / "peers"


def install_peers() -> None:
    wanted, stamp = f"{sys.version}\n{(_HERE / 'peers.txt').read_text()}", _ENVIRONMENT / "stamp"
    if stamp.is_file() and stamp.read_text() == wanted:
        return
    print("Installing the peers into build/peers/", file=sys.stderr)
    subprocess.run([sys.executable, "-m", "venv", "--clear", _ENVIRONMENT], check=True)
    pip = [_ENVIRONMENT / "bin" / "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "-r", _HERE / "peers.txt"], check=True)
    stamp.write_text(wanted)


def compared(name: str) -> dict[str, float]:
    """Each side takes three turns, of which its best counts. Raises if their answers differ."""
    comparison = COMPARISONS[name]
    problem, work = comparison.pose()
    answer, ours, theirs = np.array(work()), [], []
    for _ in range(3):
        command = [_ENVIRONMENT / "bin" / "python", _HERE / "peer_side.py", name]
        done = subprocess.run(command, input=json.dumps(problem), capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"{comparison.peer} failed:\n{done.stderr[-2000:]}")
        found = json.loads(done.stdout)
        expected = np.array(found["answer"], float)
        difference = float((np.abs(answer - expected).max(axis=1) / np.abs(expected).max(axis=1)).max())
        if answer.shape != expected.shape or not difference <= comparison.tolerance:
            raise RuntimeError(f"{name}: our answer differs from that of {comparison.peer} by {difference:.2%}")
        ours.append(median_seconds(work))
        theirs.append(found["seconds"])
    return {"ours": min(ours), "peer": min(theirs), "speedup": min(theirs) / min(ours), "difference": difference}
