"""How anything is timed, on our side and on a peer's."""

import statistics
import time
from collections.abc import Callable


def median_seconds(work: Callable[[], object]) -> float:
    """Of at least three runs, and of up to 25 if they take less than two seconds in all."""
    times = list[float]()
    while len(times) < 3 or (len(times) < 25 and sum(times) < 2):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
