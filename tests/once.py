"""Designs a project once in a run of the tests, however many tests and workers read its results.

A test calls ``grundbau.design`` itself if it patches the product or compares two designs of the same project.
"""

import fcntl
import hashlib
import os
import pickle
from pathlib import Path

import grundbau

FOLDER_VARIABLE = "GRUNDBAU_TEST_RUN"
"""Names a folder that conftest.py makes for each run and removes after it."""


def once(key, make):
    """What ``make`` returns, kept under the ``repr`` of the key. Each caller gets a copy of its own."""
    path = Path(os.environ[FOLDER_VARIABLE], hashlib.sha256(repr(key).encode()).hexdigest())
    with path.open("a+b") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        file.seek(0)
        if not (stored := file.read()):
            file.write(stored := pickle.dumps(make()))
    return pickle.loads(stored)


def results_of(project, design=None):
    """As ``grundbau.design(project)``. A test that puts this function in its place passes the real one."""
    return once(("design", project), lambda: (design or grundbau.design)(project))
