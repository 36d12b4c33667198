"""The top two eigenvalues of a Matrix Market file by SciPy's eigsh, as a user would ask for them.

usage: top_eigenvalues.py FILE TOLERANCE LAMBDA1 LAMBDA2

It prints the audit's reply: the error against the values given, the products, the time and the memory.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.io import mmread
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh


def peak_megabytes() -> float | None:
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    kibibytes = [int(line.split()[1]) for line in lines if line.startswith("VmHWM:")]
    return kibibytes[0] * 1024 / 1e6 if kibibytes else None


def reply(path: str, tolerance: float, truth: list[float]) -> dict[str, object]:
    matrix = mmread(path).tocsr().astype(float)
    products = 0

    def multiply(vector: NDArray[np.float64]) -> NDArray[np.float64]:
        nonlocal products
        products += 1
        return matrix @ vector

    operator = LinearOperator(matrix.shape, matvec=multiply, dtype=float)
    start = np.random.default_rng(0).uniform(-1, 1, matrix.shape[0])
    started = time.perf_counter()
    try:
        values, _ = eigsh(operator, k=2, which="LA", tol=tolerance, v0=start)
    except ArpackError as error:
        return {"Failed": str(error)}
    solved = {
        "ran": "eigsh",
        "error": float(np.abs(values[::-1] - truth).max() / truth[0]),
        # Its vectors are any of their eigenspaces, so they are not compared.
        "fingerprints": [],
        "fell_back": False,
        "products": products,
        "seconds": time.perf_counter() - started,
        "megabytes": peak_megabytes(),
    }
    return {"Solved": solved}


if __name__ == "__main__":
    print(json.dumps(reply(sys.argv[1], float(sys.argv[2]), [float(value) for value in sys.argv[3:]])))
