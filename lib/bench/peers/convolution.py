"""A convolution on a torus in SciPy. Arguments: peer, file of the field, file of the kernel."""

import importlib
import sys
from typing import Any

import numpy as np
from peer import Doubles, read_square, serve

REPEATS = 50


def main() -> None:
    peer, field_file, kernel_file = sys.argv[1:]
    fft: Any = importlib.import_module("scipy.fft")
    signal: Any = importlib.import_module("scipy.signal")
    field, kernel = read_square(field_file), read_square(kernel_file)
    reach = len(kernel) // 2
    padded = np.zeros_like(field)
    padded[: len(kernel), : len(kernel)] = kernel
    waves = fft.rfft2(np.roll(padded, (-reach, -reach), axis=(0, 1)))

    def once() -> Any:
        if peer == "fftconvolve":
            return signal.fftconvolve(np.pad(field, reach, mode="wrap"), kernel, mode="valid")
        # By hand: a torus needs no padding, and the kernel's transform is kept.
        return fft.irfft2(fft.rfft2(field) * waves, overwrite_x=True)

    def job() -> Doubles:
        with fft.set_workers(-1):
            for _ in range(REPEATS - 1):
                once()
            return np.asarray(once())

    serve(job)


if __name__ == "__main__":
    main()
