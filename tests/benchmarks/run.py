#!/usr/bin/python3
"""Runs ClusterSolver beside its peers and prints the table of docs/performance.md. It needs Linux and an idle machine."""
import argparse
import csv
import itertools
import math
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import calculix
import peers
import product
from product import run

Row = tuple[str, str, str, str]
Measure = Callable[[], float]
STEPPED = "stepped-unsymmetric beta=1..50@{} alpha=0..1@10000"
DALAL_ENDS = "pinned-pinned,fixed-free,fixed-pinned,fixed-fixed"
ONE_THREAD = "--summary --threads 1"


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def ns(seconds: float) -> str:
    return f"{seconds * 1e9:,.0f} ns" if seconds > 1e-7 else f"{seconds * 1e9:.1f} ns"


class Benchmark:
    def __init__(self, tool: Path, folder: Path, repeats: int) -> None:
        self.tool, self.folder, self.repeats = tool, folder, repeats
        self.probe = product.build_probe(folder)
        self.serial = itertools.count(1)

    def medians(self, *measures: Measure) -> list[float]:
        """The measures take turns, so that a slow spell of the machine falls on all of them."""
        rounds = [[measure() for measure in measures] for _ in range(self.repeats)]
        return [statistics.median(column) for column in zip(*rounds)]

    def command(self, line: str, **variables: str) -> product.Run:
        # A cluster would answer the same request from its ledger, so each one differs a little.
        return run(self.tool, *line.replace("UNIQUE", f"{1 + next(self.serial) * 1e-9:.9f}").split(), **variables)

    def point(self, line: str, size: int, points_each: int, **variables: str) -> Measure:
        """Seconds for each point of a command, less the same command with its first axis cut to two values."""
        def seconds(count: int) -> float:
            return self.command(line.format(count), **variables).seconds
        return lambda: (seconds(size) - seconds(2)) / ((size - 2) * points_each)

    def stepped(self, options: str = ONE_THREAD, size: int = 10000, **variables: str) -> Measure:
        return self.point(f"sweep {STEPPED.replace('=1..', '=UNIQUE..')} {options}", size, 10000, **variables)

    def cell(self, line: str, column: str) -> float:
        return float(next(csv.DictReader(self.command(line).output.splitlines()))[column])

    def kernels(self) -> Iterator[Row]:
        mean = self.cell("sweep stepped-unsymmetric beta=1..50@200 alpha=0..1@200 --outputs p_ratio --summary", "mean")
        for peer in peers.by_newton, peers.by_brent:
            if not math.isclose(peer(*peers.grid(200)).mean(), mean, rel_tol=1e-10):
                raise RuntimeError(f"{peer.__name__} and ClusterSolver solve different problems.")
        ours, narrow, newton, brent, column, tapered, weight = self.medians(
            self.stepped(), self.stepped(size=5000, CLUSTERSOLVER_VECTOR_BITS="256"),
            lambda: timed(lambda: peers.by_newton(*peers.grid(3000))) / 3000**2,
            lambda: timed(lambda: peers.by_brent(*peers.grid(500))) / 500**2,
            self.point(f"sweep column beta=1..10@{{}} alpha=0..1@41 k=0..500@26 R=0..50@26 {ONE_THREAD}", 2000, 41 * 26 * 26),
            self.point(f"sweep tapered power=1..4:1 beta=1..10@{{}} {ONE_THREAD}", 600_000, 4),
            self.point(f"sweep distributed-load ends={DALAL_ENDS} n=-4..10@{{}} {ONE_THREAD}", 600_000, 4),
        )
        yield "Speed against Numba, widest vectors", f"{newton / ours:.1f}x", "5x", f"{ns(ours)} and {ns(newton)} a point"
        yield "The same with 256-bit vectors", f"{newton / narrow:.1f}x", "2.5x", f"{ns(narrow)} a point"
        yield "Speed against SciPy's `brentq`", f"{brent / ours:.0f}x", "90x", f"{ns(brent)} a point in SciPy"
        yield "Cost of `column`, in stepped points", f"{column / ours:.1f}", "at most 2.5", f"{ns(column)} a point"
        yield "Cost of `tapered`", f"{tapered / ours:.0f}", "at most 60", f"{ns(tapered)} a point"
        yield "Cost of `distributed-load`", f"{weight / ours:.0f}", "at most 60", f"{ns(weight)} a point"
        operations, peak = (float(run(self.probe, what).output) for what in ("operations", "peak"))
        yield ("Share of one core's arithmetic peak", f"{operations / ours / peak:.0%}", "",
               f"{operations:.0f} operations a point; peak {peak / 1e9:.0f} GFLOP/s")

        exact = math.pi**2 * peers.by_brent(peers.np.array([calculix.BETA]), peers.np.array([calculix.ALPHA]))[0]
        load = self.cell(f"sweep stepped-unsymmetric beta={calculix.BETA} alpha={calculix.ALPHA}", "p_cr")
        case, = self.medians(lambda: timed(lambda: calculix.critical_load(self.folder)))
        yield ("Speed against CalculiX `*BUCKLE`", f"{round(case / ours, -5):,.0f}x", "",
               f"{case * 1e3:.0f} ms a case; errors "
               f"{abs(calculix.critical_load(self.folder) / exact - 1):.0e} there and {abs(load / exact - 1):.0e} here")

    def spans(self) -> Iterator[Row]:
        sizes, unlike = (10, 100, 1000), f"{Path(__file__).with_name('spans.yaml')} spans={{spans}} k=1..100"
        for name, sweep, output, work in (
            ("Cost of a span at 1,000 spans, over that at 10", "braced braces={braces} k={soft}..{stiff}", "p_cr", 40_000_000),
            ("The same on unequal spans", unlike, "p_cr", 20_000_000),
            ("The same for their greatest moment", unlike, "moment", 1_000_000),
        ):
            lines = {n: sweep.format(spans=n, braces=n - 1, soft=n**3, stiff=100 * n**3) for n in sizes}
            costs = self.medians(*(
                self.point(f"sweep {line}@{{}} --outputs {output} {ONE_THREAD}", work // n, n) for n, line in lines.items()))
            yield (name, f"{costs[2] / costs[0]:.1f}", "near 1",
                   ", ".join(f"{ns(cost)} at {n:,}" for n, cost in zip(sizes, costs)))

    def threads(self) -> Iterator[Row]:
        def two_processes() -> float:
            with ThreadPoolExecutor(2) as pool:
                return max(pool.map(lambda measure: measure(), [self.stepped(), self.stepped()])) / 2

        one, two, apart = self.medians(self.stepped(), self.stepped("--summary --threads 2", 20000), two_processes)
        yield "Two threads against one", f"{one / two:.2f}x", "1.85x", f"two separate processes reach {one / apart:.2f}x"

    def files(self) -> Iterator[Row]:
        summary, parquet, csv_one, csv_two = self.medians(
            self.stepped("--summary", 5000), self.stepped(f"-o {self.folder}/rows.parquet", 5000),
            self.stepped(f"-o {self.folder}/rows.csv --threads 1", 800),
            self.stepped(f"-o {self.folder}/rows.csv --threads 2", 800))
        yield "Time for Parquet, over the summary's", f"{parquet / summary:.1f}", "at most 2", f"{ns(parquet)} a row"
        yield "CSV on two threads against one", f"{csv_one / csv_two:.2f}x", "1.7x", f"{ns(csv_two)} a row"

    def studies(self) -> Iterator[Row]:
        ranges = "beta=1..10 alpha=0..1 k=0..500 R=0..50"
        plain, study = self.medians(
            self.point("sweep column beta=1..10@{} alpha=0..1@41 k=0..500@26 R=0..50@26 --summary", 3600, 41 * 26 * 26),
            lambda: (self.command(f"sensitivity column {ranges} --samples {1 << 24}").seconds
                     - self.command(f"sensitivity column {ranges} --samples 1024").seconds) / (6 << 24))
        yield "Rate of a Sobol study, over a summary's", f"{plain / study:.0%}", "60%", f"{ns(study)} for each of 1e8 evaluations"

    def start(self) -> Iterator[Row]:
        empty = product.build_empty_program(self.folder)
        ours, theirs = self.medians(
            lambda: statistics.median(self.command("table column beta=1..5:1 k=0..200:20").seconds for _ in range(5)),
            lambda: statistics.median(run(empty).seconds for _ in range(5)))
        yield ("Time for a small table, over an empty program's", f"{ours / theirs:.1f}", "at most 4",
               f"{ours * 1e3:.0f} ms and {theirs * 1e3:.0f} ms")

    def cluster(self) -> Iterator[Row]:
        def empty_jobs(url: str) -> Measure:
            return self.point(f"sweep stability-functions u=UNIQUE..2@{{}} --summary --job-points 1 --server {url}", 100_000, 1)

        def probe(url: str, what: str, betas: int, alphas: int) -> float:
            return float(run(self.probe, what, url, f"{1 + next(self.serial) * 1e-9:.9f}..50@{betas}", f"0..1@{alphas}").output)

        with product.cluster(self.tool, self.folder / "embedded") as (url, _):
            self.stepped(f"--summary --server {url}")()
            local, remote, stream, job, small, large = self.medians(
                self.stepped("--summary --threads 2", 30000), self.stepped(f"--summary --server {url}", 30000),
                lambda: probe(url, "stream", 6000, 6000) / 6000**2, empty_jobs(url),
                lambda: probe(url, "first-row", 10, 100), lambda: probe(url, "first-row", 100_000, 10_000))
        with product.cluster(self.tool, self.folder / "jetstream", jetstream=True) as (url, _):
            replicated, = self.medians(empty_jobs(url))
        with peers.dask() as client:
            peers.by_dask(client, *peers.grid(1000))
            gathered, task = self.medians(
                lambda: timed(lambda: peers.by_dask(client, *peers.grid(6000))) / 6000**2,
                lambda: timed(lambda: peers.empty_tasks(client, 2000)) / 2000)
        yield "A summary on two workers, against two threads", f"{local / remote:.0%}", "90%", f"{ns(remote)} a point"
        yield ("Values streamed to a client, against Dask", f"{gathered / stream:.1f}x", "2.5x",
               f"{ns(stream)} and {ns(gathered)} a value")
        yield "An empty job against Dask's, embedded", f"{task / job:.0f}x", "20x", f"{job * 1e6:.0f} µs and {task * 1e6:,.0f} µs"
        yield "The same on JetStream", f"{task / replicated:.0f}x", "10x", f"{replicated * 1e6:.0f} µs"
        yield ("First row of 1e9 points, over that of 1e3", f"{large / small:.1f}", "near 1",
               f"{large * 1e3:.0f} ms and {small * 1e3:.0f} ms")

    def memory(self) -> Iterator[Row]:
        local = [self.command(f"sweep {STEPPED.format(size)} --summary").megabytes for size in (1000, 10_000, 100_000)]
        yield "Memory at 1e8 points, over that at 1e7", f"{local[1] / local[0]:.2f}", "at most 1.2", f"{local[1]:.0f} MB"
        peaks = []
        for size in 10_000, 100_000:
            with product.cluster(self.tool, self.folder / f"memory{size}") as (url, pids):
                client = self.command(f"sweep {STEPPED.format(size)} --summary --server {url}").megabytes
                peaks.append([client, *map(product.megabytes, pids[:2])])
        names = "locally", "client", "coordinator", "worker"
        for name, before, after in zip(names, [local[1], *peaks[0]], [local[2], *peaks[1]]):
            yield f"Memory at 1e9 over 1e8: {name}", f"{after / before:.2f}", "at most 1.1", f"{after:.0f} MB"
        rows = self.command(f"sweep {STEPPED.format(10_000)} -o {self.folder}/rows.parquet").megabytes
        yield "Memory for 1e8 rows to Parquet", f"{rows:.0f} MB", "at most 500 MB", ""


def main() -> None:
    parts = ["kernels", "spans", "threads", "files", "studies", "start", "cluster", "memory"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--tool", type=Path, help="an installed clustersolver; by default one is packed and installed afresh")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="clustersolver-benchmark-") as name:
        benchmark = Benchmark(options.tool or product.install(Path(name)), Path(name), options.repeats)
        print("| Measure | Result | Target | Detail |\n|---|--:|--:|---|")
        for part in options.only:
            for row in getattr(benchmark, part)():
                print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
