"""Three hard equations on a torus, by the quickest method that reaches an error.

Arguments: peer, equations, spacing, time, error, files of the right u and of the start's chemicals.
The search for that method is not timed. It writes what it found to target/solver-methods.txt.
"""

import importlib
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numba
import numpy as np
from peer import Doubles, read_square, serve

# Our nine-point Laplacian and central difference, so that all solve the same equations.
PY_PDE_RATES = {
    "turing": {"u": "laplace(u) + 0.1 - u + u**2*v", "v": "40*laplace(v) + 0.9 - u**2*v"},
    "klausmeier": {"u": "1.2 - u - u*v**2 + 182.5*d_dx(u)", "v": "u*v**2 - 0.45*v + laplace(v)"},
    "cahn-hilliard": {"u": "laplace(u**3 - u - laplace(u))"},
}
TOLERANCES = [10 ** (-half / 2) for half in range(5, 17)]
FIRST_LIMIT_SECONDS = 60.0

Method = Callable[[float, float], Doubles]


class TooSlowError(Exception):
    """A method has taken longer than the quickest one so far."""


def laplacian(u: Doubles, h: float) -> Doubles:
    n = len(u)
    out = np.empty_like(u)
    columns = np.empty(n + 2)
    for y in range(n):
        above, row, below = u[y - 1], u[y], u[(y + 1) % n]
        for x in range(n):
            columns[x + 1] = above[x] + 4 * row[x] + below[x]
        columns[0], columns[n + 1] = columns[n], columns[1]
        for x in range(n):
            out[y, x] = (columns[x] + 4 * columns[x + 1] + columns[x + 2] - 36 * row[x]) * (1 / (6 * h * h))
    return out


def compiled_rates(name: str, n: int, h: float) -> Callable[[Doubles], Doubles]:
    lap: Any = numba.njit(fastmath=True)(laplacian)

    def two_chemicals(values: Doubles) -> Doubles:
        u, v = values[: n * n].reshape(n, n), values[n * n :].reshape(n, n)
        out = np.empty((2, n, n))
        spread_v = lap(v, h)
        if name == "turing":
            spread_u = lap(u, h)
            for y in range(n):
                for x in range(n):
                    made = u[y, x] * u[y, x] * v[y, x]
                    out[0, y, x] = spread_u[y, x] + 0.1 - u[y, x] + made
                    out[1, y, x] = 40 * spread_v[y, x] + 0.9 - made
        else:
            for y in range(n):
                for x in range(n):
                    drunk = u[y, x] * v[y, x] * v[y, x]
                    rise = u[y, x + 1 if x + 1 < n else 0] - u[y, x - 1]
                    out[0, y, x] = 1.2 - u[y, x] - drunk + 182.5 / (2 * h) * rise
                    out[1, y, x] = drunk - 0.45 * v[y, x] + spread_v[y, x]
        return out.ravel()

    def cahn_hilliard(values: Doubles) -> Doubles:
        u = values.reshape(n, n)
        rates: Doubles = lap(u * u * u - u - lap(u, h), h)
        return rates.ravel()

    return numba.njit(fastmath=True)(cahn_hilliard if name == "cahn-hilliard" else two_chemicals)


def scipy_methods(name: str, start: Doubles, h: float, end: float) -> dict[str, Method]:
    integrate: Any = importlib.import_module("scipy.integrate")
    sparse: Any = importlib.import_module("scipy.sparse")
    count, n = len(start), len(start[0])
    rates = compiled_rates(name, n, h)
    rates(start.ravel())
    reach = 2 if name == "cahn-hilliard" else 1
    ring = sparse.csr_array(sum(np.roll(np.eye(n), k, axis=0) for k in range(-reach, reach + 1)))
    links = sparse.kron(np.eye(count), sparse.kron(ring, ring)) + sparse.kron(
        np.ones((count, count)), sparse.eye(n * n)
    )

    def solve(method: str, tolerance: float, limit: float) -> Doubles:
        deadline = time.perf_counter() + limit

        def watched(_: float, values: Doubles) -> Doubles:
            if time.perf_counter() > deadline:
                raise TooSlowError
            return rates(values)

        options = {"jac_sparsity": links} if method in ("BDF", "Radau") else {}
        solution = integrate.solve_ivp(
            watched, (0, end), start.ravel(), method, [end], rtol=tolerance, atol=tolerance / 10,
            **options,
        )  # fmt: skip
        return np.asarray(solution.y[: n * n, -1] if solution.success else np.full(n * n, np.nan))

    # LSODA is left out, because it cannot use a sparse Jacobian on a torus.
    return {each: partial(solve, each) for each in ("RK23", "RK45", "DOP853", "BDF", "Radau")}


def py_pde_methods(name: str, start: Doubles, h: float, end: float) -> dict[str, Method]:
    pde: Any = importlib.import_module("pde")
    pde.config["operators.cartesian.laplacian_2d_corner_weight"] = 1 / 3
    n = len(start[0])
    grid = pde.CartesianGrid([(0, n * h)] * 2, n, periodic=True)
    equation = pde.PDE(PY_PDE_RATES[name])

    def state() -> Any:
        # Its first axis is x.
        return pde.FieldCollection([pde.ScalarField(grid, each.T.copy()) for each in start])

    steppers: dict[tuple[str, float], Any] = {}

    def solve(kind: str, tolerance: float, _: float) -> Doubles:
        # Each tolerance is compiled in. The search runs every method twice, and times the second.
        if (kind, tolerance) not in steppers:
            solver = getattr(pde.solvers, kind)(equation, adaptive=True, tolerance=tolerance)
            steppers[kind, tolerance] = solver.make_stepper(state(), dt=1e-5)
        fields = state()
        steppers[kind, tolerance](fields, 0.0, end)
        return np.asarray(fields[0].data.T.ravel())

    return {each: partial(solve, each) for each in ("EulerSolver", "RungeKuttaSolver")}


def main() -> None:
    peer, name, h, end, allowed, right_file, *start_files = sys.argv[1:]
    right = read_square(right_file).ravel()
    start = np.array([read_square(file) for file in start_files])
    methods = (scipy_methods if peer == "SciPy" else py_pde_methods)(name, start, float(h), float(end))
    quickest, best, found = FIRST_LIMIT_SECONDS, None, ""
    for label, method in methods.items():
        for tolerance in TOLERANCES if peer == "SciPy" else TOLERANCES[1::2]:
            try:
                if peer != "SciPy":
                    method(tolerance, np.inf)
                before = time.perf_counter()
                result = method(tolerance, quickest)
            except TooSlowError:
                break
            seconds = time.perf_counter() - before
            if np.abs(result - right).max() <= float(allowed):
                if best is None or seconds < quickest:
                    quickest, best = seconds, partial(method, tolerance, np.inf)
                    found = f"{name}: {peer} {label} at {tolerance:.1g}\n"
                break
    if best is None:
        sys.exit(f"No method of {peer} reached the error in time.")
    with Path("target/solver-methods.txt").open("a", encoding="utf-8") as notes:
        notes.write(found)
    serve(best)


if __name__ == "__main__":
    main()
