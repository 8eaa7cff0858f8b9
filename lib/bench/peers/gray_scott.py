"""Gray-Scott in each peer. Arguments: peer, file of B, steps, and warm or cold."""

import ctypes
import importlib
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from peer import Doubles, read_square, serve

F, K, DA, DB, DT = 0.055, 0.062, 1.0, 0.5, 0.25

# Every peer gets the constants multiplied out, as Morphogen has them. With N the
# neighbours, those at the edges counted four times: A' = SPREAD_A N + KEEP_A A + ...
SPREAD_A, SPREAD_B = 0.05 * DA * DT, 0.05 * DB * DT
KEEP_A, KEEP_B = 1 - (DA + F) * DT, 1 - (DB + F + K) * DT
FEED = F * DT

Solver = Callable[[Doubles, int], Doubles]


def bordered(start: Doubles) -> list[Doubles]:
    """A, B and room for the next two, each with a wrapped border of one cell.

    Rows start on a cache line, and the four grids at different places in a page.
    """
    n = len(start)
    row = (n + 2 + 7) // 8 * 8
    size = (n + 2) * row
    stride = (size + 511) // 512 * 512 + 136
    block = np.zeros(4 * stride + 16)
    first = (-block.ctypes.data // 8 - 1) % 8
    grids = [block[first + i * stride :][:size].reshape(n + 2, row) for i in range(4)]
    grids[0][:, : n + 2] = 1
    grids[1][:, : n + 2] = np.pad(start, 1, mode="wrap")
    return grids


def with_c(parallel: bool) -> Solver:
    library = ctypes.CDLL("target/gray_scott.so")
    pointer, whole = ctypes.c_void_p, ctypes.c_long
    library.run.argtypes = [*[pointer] * 4, *[whole] * 3, pointer, ctypes.c_int]
    constants = np.array([SPREAD_A, SPREAD_B, KEEP_A, KEEP_B, FEED, DT])

    def solve(start: Doubles, steps: int) -> Doubles:
        n, grids = len(start), bordered(start)
        pointers = [grid.ctypes.data for grid in grids]
        row = grids[0].shape[1]
        library.run(*pointers, n, row, steps, constants.ctypes.data, parallel)
        return grids[1 + 2 * (steps % 2)][1 : n + 1, 1 : n + 1]

    return solve


def with_numba(parallel: bool, warm: bool) -> Solver:
    import numba

    prange: Any = numba.prange

    def step(a: Doubles, b: Doubles, new_a: Doubles, new_b: Doubles) -> None:
        n = len(a) - 2
        for y in prange(n):
            # Counting from 0 spares Numba the test for negative indices.
            for x in range(n):
                near_a = 4 * (a[y, x + 1] + a[y + 1, x] + a[y + 1, x + 2] + a[y + 2, x + 1]) + (
                    a[y, x] + a[y, x + 2] + a[y + 2, x] + a[y + 2, x + 2]
                )
                near_b = 4 * (b[y, x + 1] + b[y + 1, x] + b[y + 1, x + 2] + b[y + 2, x + 1]) + (
                    b[y, x] + b[y, x + 2] + b[y + 2, x] + b[y + 2, x + 2]
                )
                old_a, old_b = a[y + 1, x + 1], b[y + 1, x + 1]
                made = DT * old_a * old_b * old_b
                new_a[y + 1, x + 1] = SPREAD_A * near_a + KEEP_A * old_a + FEED - made
                new_b[y + 1, x + 1] = SPREAD_B * near_b + KEEP_B * old_b + made
            new_a[y + 1, 0], new_a[y + 1, n + 1] = new_a[y + 1, n], new_a[y + 1, 1]
            new_b[y + 1, 0], new_b[y + 1, n + 1] = new_b[y + 1, n], new_b[y + 1, 1]
        for x in range(n + 2):
            new_a[0, x], new_a[n + 1, x] = new_a[n, x], new_a[1, x]
            new_b[0, x], new_b[n + 1, x] = new_b[n, x], new_b[1, x]

    compiled = numba.njit(fastmath=True, parallel=parallel)(step)

    def repeat(a: Doubles, b: Doubles, new_a: Doubles, new_b: Doubles, steps: int) -> Doubles:
        for _ in range(steps):
            compiled(a, b, new_a, new_b)
            a, b, new_a, new_b = new_a, new_b, a, b
        return b

    # Compiling the outer loop takes longer than it saves in one run.
    loop: Any = numba.njit(repeat) if warm else repeat

    def solve(start: Doubles, steps: int) -> Doubles:
        n = len(start)
        return np.asarray(loop(*bordered(start), steps)[1 : n + 1, 1 : n + 1], dtype=np.float64)

    return solve


def with_numpy() -> Solver:
    def solve(start: Doubles, steps: int) -> Doubles:
        # Flat slices of bordered grids, a separable stencil, and no new arrays.
        n, row = len(start), len(start) + 2
        a, b = np.ones((row, row)), np.pad(start, 1, mode="wrap")
        inner = slice(row + 1, -row - 1)
        across = np.empty(row * row - 2)
        made, near = np.empty((2, row * n - 2))
        for _ in range(steps):
            np.multiply(b.ravel()[inner], b.ravel()[inner], out=made)
            made *= a.ravel()[inner]
            made *= DT
            for grid, spread, keep in (b, SPREAD_B, KEEP_B), (a, SPREAD_A, KEEP_A):
                flat = grid.ravel()
                np.multiply(flat[1:-1], 4, out=across)
                across += flat[:-2]
                across += flat[2:]
                np.multiply(across[row:-row], 4, out=near)
                near += across[: -2 * row]
                near += across[2 * row :]
                near *= spread
                cells = flat[inner]
                cells *= keep - 16 * spread
                cells += near
                cells += made
                if grid is b:
                    np.subtract(FEED, made, out=made)
                grid[:, 0], grid[:, -1] = grid[:, -2], grid[:, 1]
                grid[0], grid[-1] = grid[-2], grid[1]
        return b[1:-1, 1:-1]

    return solve


def with_scipy() -> Solver:
    from scipy import ndimage

    near = np.array([[1, 4, 1], [4, 0, 4], [1, 4, 1]])
    mask_a, mask_b = SPREAD_A * near, SPREAD_B * near
    mask_a[1, 1], mask_b[1, 1] = KEEP_A, KEEP_B

    def solve(start: Doubles, steps: int) -> Doubles:
        a, b = np.ones_like(start), start.copy()
        new_a, new_b, made = np.empty((3, *start.shape))
        for _ in range(steps):
            ndimage.correlate(a, mask_a, output=new_a, mode="wrap")
            ndimage.correlate(b, mask_b, output=new_b, mode="wrap")
            np.multiply(b, b, out=made)
            made *= a
            made *= DT
            new_b += made
            new_a -= made
            new_a += FEED
            a, b, new_a, new_b = new_a, new_b, a, b
        return b

    return solve


def with_py_pde(side: int) -> Solver:
    # It says that it is typed, but hides its exports from type checkers.
    pde: Any = importlib.import_module("pde")

    # Its own nine-point Laplacian is ours divided by 0.3.
    pde.config["operators.cartesian.laplacian_2d_corner_weight"] = 1 / 3
    grid = pde.UnitGrid([side, side], periodic=True)
    equation = pde.PDE(
        {
            "a": f"{0.3 * DA} * laplace(a) - a * b**2 + {F} * (1 - a)",
            "b": f"{0.3 * DB} * laplace(b) + a * b**2 - {F + K} * b",
        }
    )
    state = pde.FieldCollection([pde.ScalarField(grid), pde.ScalarField(grid)])
    # Made once, because solve() would compile its stepper again at every call.
    solver = pde.EulerSolver(equation, backend="numba", adaptive=False)
    stepper = solver.make_stepper(state, DT)

    def solve(start: Doubles, steps: int) -> Doubles:
        state.data[0], state.data[1] = 1, start
        stepper(state, 0, steps * DT)
        return np.asarray(state.data[1], dtype=np.float64)

    return solve


def main() -> None:
    peer, file, steps, mode = sys.argv[1:]
    start = read_square(file)
    makers: dict[str, Callable[[], Solver]] = {
        "C serial": partial(with_c, False),
        "C OpenMP": partial(with_c, True),
        "Numba serial": partial(with_numba, False, mode == "warm"),
        "Numba parallel": partial(with_numba, True, mode == "warm"),
        "NumPy": with_numpy,
        "SciPy": with_scipy,
        "py-pde": partial(with_py_pde, len(start)),
    }
    solve = makers[peer]()
    if mode == "warm":
        solve(start, 2)
    serve(partial(solve, start, int(steps)))


if __name__ == "__main__":
    main()
