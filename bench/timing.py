"""How anything is timed, on our side and on a peer's."""

import statistics
import time
from collections.abc import Callable


def median_seconds(work: Callable[[], object], clock: Callable[[], float] = time.perf_counter) -> float:
    """Of at least three runs and at least two seconds, as a core that has idled is slow at first."""
    times = list[float]()
    while len(times) < 3 or sum(times) < 2:
        start = clock()
        work()
        times.append(clock() - start)
    return statistics.median(times)
