"""What an engineer would write for the pinned column with one step, without ClusterSolver.

With u = sqrt(P) and r = sqrt(beta), the load solves  r sin(u a) cos(u r (1 - a)) + cos(u a) sin(u r (1 - a)) = 0.
Each peer returns p_ratio over beta from 1 to 50 and alpha from 0 to 1.
"""
import math
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import numba
import numpy as np
from distributed import Client
from scipy.optimize import brentq


def grid(side: int) -> tuple[np.ndarray, np.ndarray]:
    return np.linspace(1, 50, side), np.linspace(0, 1, side)


def characteristic(u: float, ratio: float, lower: float, upper: float) -> float:
    return ratio * math.sin(u * lower) * math.cos(u * upper) + math.cos(u * lower) * math.sin(u * upper)


def by_brent(betas: np.ndarray, alphas: np.ndarray) -> np.ndarray:
    loads = []
    for ratio in np.sqrt(betas).tolist():
        for lower in alphas.tolist():
            upper = ratio * (1 - lower)
            half_wave = math.pi / (lower + upper)
            loads.append(brentq(characteristic, 0.5 * half_wave, 1.5 * half_wave, (ratio, lower, upper), xtol=1e-14))
    return np.square(np.array(loads) / math.pi)


@numba.njit(fastmath=True, inline="always")
def newton(ratio: float, lower: float, upper: float) -> float:
    """Newton's method from one half-wave, falling back on bisection."""
    u = math.pi / (lower + upper)
    left, right = 0.5 * u, 1.5 * u
    for _ in range(60):
        sin_lower, cos_lower = math.sin(u * lower), math.cos(u * lower)
        sin_upper, cos_upper = math.sin(u * upper), math.cos(u * upper)
        residual = ratio * sin_lower * cos_upper + cos_lower * sin_upper
        slope = (ratio * lower + upper) * cos_lower * cos_upper - (ratio * upper + lower) * sin_lower * sin_upper
        left, right = (u, right) if residual > 0 else (left, u)
        change = residual / slope
        u -= change
        if abs(change) < 1e-9 * u:
            break
        if u <= left or u >= right:
            u = 0.5 * (left + right)
    return u


@numba.njit(fastmath=True, nogil=True)
def by_newton(betas: np.ndarray, alphas: np.ndarray) -> np.ndarray:
    loads = np.empty((betas.size, alphas.size))
    for row, beta in enumerate(betas):
        ratio = math.sqrt(beta)
        for column, lower in enumerate(alphas):
            loads[row, column] = (newton(ratio, lower, ratio * (1 - lower)) / math.pi) ** 2
    return loads


@contextmanager
def dask() -> Iterator[Client]:
    """Two one-thread worker processes on loopback."""
    with tempfile.TemporaryDirectory() as folder:
        with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
                    local_directory=folder) as client:
            yield client


def rows_on_worker(betas: np.ndarray, alphas: np.ndarray) -> np.ndarray:
    """Sent by name, so that each worker compiles the solver only once."""
    return by_newton(betas, alphas)


def by_dask(client: Client, betas: np.ndarray, alphas: np.ndarray) -> np.ndarray:
    return np.concatenate(client.gather(client.map(rows_on_worker, np.array_split(betas, 40), alphas=alphas, pure=False)))


def empty_tasks(client: Client, count: int) -> None:
    client.gather(client.map(int, range(count), pure=False))
