"""Each cell's nearest match, by SciPy's distance transform. Argument: start file."""

import sys

import numpy as np
from numpy.typing import NDArray
from peer import read_square, serve
from scipy import ndimage


def main() -> None:
    grass = read_square(sys.argv[1]) == 0
    # Indices only, into an array that is ready: no distances and no look-up of numbers.
    indices = np.zeros((2, *grass.shape), dtype=np.int32)

    def job() -> NDArray[np.int32]:
        ndimage.distance_transform_edt(grass, return_distances=False, return_indices=True, indices=indices)
        return indices

    job()
    serve(job)


if __name__ == "__main__":
    main()
