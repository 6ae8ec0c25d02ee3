"""The benchmark reaches into private code, so a change there must not break it unnoticed. Nothing is timed here."""

import json
import runpy

import numpy as np

from grundbau import ROOT


def test_each_comparison_poses_its_problem_and_answers_it():
    comparisons = runpy.run_path(str(ROOT / "bench" / "our_side.py"))["COMPARISONS"]
    assert set(comparisons) == {"slip_circles", "frame_combinations", "concrete_section", "staged_wall"}
    for comparison in comparisons.values():
        problem, work = comparison.pose()
        assert json.dumps(problem) and np.isfinite(work()).all()
