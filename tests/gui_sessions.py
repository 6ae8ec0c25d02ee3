"""Runs a script of freecad/sessions/ inside FreeCAD's GUI, under Xvfb."""

import os
import shutil
import subprocess

from grundbau import ROOT


def outcome_of(folder, name, program=ROOT / "tools" / "freecad", options=(), **settings):
    """What a session reports, and what FreeCAD printed."""
    (folder / "bin").mkdir()
    (folder / "bin" / "xdg-open").symlink_to(shutil.which("true"))  # a report is not to start a viewer
    settings |= {"FREECAD_USER_HOME": str(folder), "PATH": f"{folder / 'bin'}:{os.environ['PATH']}"}
    xvfb = ["xvfb-run", "-a", "-n", str(100 + os.getpid() % 900), "-s", "-screen 0 1200x720x24", "timeout", "400"]
    command = [*xvfb, program, ROOT / "tests" / "freecad" / "sessions" / f"{name}.py", *options]
    done = subprocess.run(
        command, env=os.environ | settings, cwd=folder, capture_output=True, text=True, errors="replace"
    )
    log = done.stdout + done.stderr
    assert (folder / "outcome.txt").exists(), log[-6000:]
    return (folder / "outcome.txt").read_text("utf-8"), log


def goes_through(folder, name, **settings):
    outcome, log = outcome_of(folder, name, **settings)
    assert "Traceback" not in log, log[log.find("Traceback") :][:3000] + outcome
    assert outcome.startswith("done"), outcome
