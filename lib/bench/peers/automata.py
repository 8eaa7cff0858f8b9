"""Automata in Numba. Arguments: start file, steps, then "life", or the fur's radii and ratio."""

import sys
from collections.abc import Callable
from fractions import Fraction
from math import isqrt
from typing import Any

import numpy as np
from numba import get_num_threads, njit, prange
from numpy.typing import NDArray
from peer import read_square, serve

Bytes = NDArray[np.uint8]
Step = Callable[[Bytes, Bytes], None]


@njit()
def life(cells: Bytes, after: Bytes) -> None:
    """As a beginner would write it: two loops over the cells, and two over the neighbours."""
    height, width = cells.shape
    for y in range(height):
        for x in range(width):
            count = 0
            for dy in range(-1, 2):
                for dx in range(-1, 2):
                    count += cells[(y + dy) % height, (x + dx) % width]
            after[y, x] = count == 3 or (count == 4 and cells[y, x] == 1)


def fur(side: int, inner: int, outer: int, ratio: Fraction) -> Step:
    """Running sums along the rows, in bytes that wrap round. All sizes are constants to the compiler."""
    near = np.array([isqrt(inner**2 - dy**2) for dy in range(-inner, inner + 1)])
    far = np.array([isqrt(outer**2 - dy**2) for dy in range(-outer, outer + 1)])
    count = np.uint8 if (2 * far + 1).sum() < 256 else np.uint16
    plus, minus = ratio.denominator + ratio.numerator, ratio.numerator
    bands = get_num_threads()
    sums = np.zeros((side, side + 2 * outer + 1), dtype=np.uint8)

    @njit()
    def add(sums: Bytes, y: int, halves: NDArray[np.int64], counts: NDArray[Any]) -> None:
        counts[:] = 0
        for i in range(len(halves)):
            row = sums[(y + i - len(halves) // 2) % side]
            right, left = row[outer + halves[i] + 1 :], row[outer - halves[i] :]
            for x in range(side):
                counts[x] += np.uint8(right[x] - left[x])

    @njit(parallel=True)
    def step(cells: Bytes, after: Bytes, sums: Bytes) -> None:
        for y in prange(side):
            row, running, total = cells[y], sums[y], np.uint8(0)
            for x in range(outer):
                total = np.uint8(total + row[side - outer + x])
                running[1 + x] = total
            for x in range(side):
                total = np.uint8(total + row[x])
                running[1 + outer + x] = total
            for x in range(outer):
                total = np.uint8(total + row[x])
                running[1 + outer + side + x] = total
        for band in prange(bands):
            activators, both = np.empty(side, count), np.empty(side, count)
            for y in range(side * band // bands, side * (band + 1) // bands):
                add(sums, y, near, activators)
                add(sums, y, far, both)
                before, row = cells[y], after[y]
                for x in range(side):
                    # The cell's own value settles a tie and nothing else.
                    row[x] = np.int32(plus * activators[x] - minus * both[x] + before[x]) > 0

    return lambda cells, after: step(cells, after, sums)


@njit()
def are_equal(one: Bytes, other: Bytes) -> bool:
    """Morphogen takes no more steps once a step changes nothing, so neither does the peer."""
    for y in range(len(one)):
        differences = np.uint8(0)
        for x in range(one.shape[1]):
            differences |= one[y, x] ^ other[y, x]
        if differences:
            return False
    return True


def main() -> None:
    start = read_square(sys.argv[1]).astype(np.uint8)
    steps = int(sys.argv[2])
    step = life if sys.argv[3] == "life" else fur(len(start), int(sys.argv[3]), int(sys.argv[4]), Fraction(sys.argv[5]))

    def job() -> Bytes:
        cells, after = start.copy(), np.empty_like(start)
        for _ in range(steps):
            step(cells, after)
            cells, after = after, cells
            if are_equal(cells, after):
                break
        return cells

    job()
    serve(job)


if __name__ == "__main__":
    main()
