"""Fur by FFT. Arguments: start file, inner radius, outer radius, ratio, steps."""

import sys
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray
from peer import read_square, serve
from scipy import fft


def main() -> None:
    start = read_square(sys.argv[1]).astype(np.float32)
    inner, outer, steps = int(sys.argv[2]), int(sys.argv[3]), int(sys.argv[5])
    ratio = Fraction(sys.argv[4])

    # One mask in whole numbers, transformed once and not timed. The balance is then
    # whole too, so single precision is enough to find the ties.
    offsets = np.fft.fftfreq(len(start), 1 / len(start))
    squared = offsets[:, None] ** 2 + offsets[None, :] ** 2
    mask = np.select(
        [squared <= inner**2, squared <= outer**2],
        [ratio.denominator, -ratio.numerator],
    ).astype(np.float64)
    # A cell's own value, added to its balance, settles a tie and nothing else.
    mask[0, 0] += 1
    spectrum = fft.rfft2(mask).real.astype(np.float32)

    def job() -> NDArray[np.float32]:
        cells, after = start.copy(), np.empty_like(start)
        for _ in range(steps):
            waves = fft.rfft2(cells, workers=-1)
            waves *= spectrum
            # Two passes are quicker than irfft2, which copies its input.
            waves = fft.ifft(waves, axis=0, workers=-1, overwrite_x=True)
            balance = fft.irfft(waves, axis=1, workers=-1, overwrite_x=True)
            np.greater(balance, 0.5, out=after)
            # Morphogen takes no more steps once a step changes nothing, so neither does the peer.
            if np.array_equal(after[0], cells[0]) and np.array_equal(after, cells):
                break
            cells, after = after, cells
        return cells

    job()
    serve(job)


if __name__ == "__main__":
    main()
