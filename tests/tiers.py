"""The tests that only ``./run test --thorough`` runs. Each feature and each example keeps a test outside them."""

import os

import pytest

THOROUGH_VARIABLE = "GRUNDBAU_THOROUGH"
"""Set by conftest.py from the option."""


def is_thorough():
    return os.environ[THOROUGH_VARIABLE] == "True"


def thorough(*values):
    """One case of a parametrised test. A whole test takes ``pytest.mark.thorough``."""
    return pytest.param(*values, marks=pytest.mark.thorough)


def thorough_for(slow, cases):
    """The cases, with the slow ones among them marked."""
    assert set(slow) <= set(cases), slow
    return [thorough(case) if case in slow else case for case in cases]
