"""What every peer shares: reading the start, and answering the Java harness."""

import math
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Doubles = NDArray[np.float64]


def read_square(file: str) -> Doubles:
    """A square grid, from a file with one double per cell."""
    values = np.fromfile(file, dtype=np.float64)
    side = math.isqrt(values.size)
    return values.reshape(side, side)


def serve(job: Callable[[], NDArray[Any]]) -> None:
    """For each file named on a line: do the job, save its result, print the seconds."""
    for line in sys.stdin:
        start = time.perf_counter()
        result = job()
        seconds = time.perf_counter() - start
        result.astype(np.float64).tofile(line.strip())
        print(seconds, flush=True)
