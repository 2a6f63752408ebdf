#!/usr/bin/python3
"""Runs ClusterSolver beside its peers and prints the table of docs/performance.md. It needs Linux and an idle machine."""
import argparse
import csv
import itertools
import math
import statistics
import sys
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
MODELS = Path(__file__).with_name("models")
STEPPED = f"{MODELS}/stepped.yaml beta=1..50@{{}} alpha=0..1@10000"
DALAL_ENDS = "pinned-pinned,fixed-free,fixed-pinned,fixed-fixed"
ONE_THREAD = "--summary --threads 1"
BEAM = f"{MODELS}/beam-column.yaml P=0..800@{{}} k=0..5000@1000 --outputs"

# A name, a sweep with a gap for a count, that count, the points for each, and the target.
AGAINST_RELEASE = [
    ("Fine grid", STEPPED, 2000, 10000, "2x"),
    ("Coarse grids, 41 by 41", f"{MODELS}/stepped.yaml EI=1..2@{{}} beta=1..50@41 alpha=0..1@41", 10000, 41 * 41, ""),
    ("Scattered points", f"{MODELS}/stepped.yaml beta=1..50 alpha=0..1 --sample sobol --samples {{}}", 1 << 24, 1, "1.4x"),
    ("`column`", "column beta=1..10@{} alpha=0..1@41 k=0..500@26 R=0..50@26", 400, 41 * 26 * 26, ""),
    ("`tapered`", "tapered power=1..4:1 beta=1..10@{}", 150_000, 4, "2x"),
    ("`distributed-load`", f"distributed-load ends={DALAL_ENDS} n=-4..10@{{}}", 200_000, 4, "2x"),
    ("A pile in soil", f"{MODELS}/pile.yaml soil=100..5000@{{}} embedded=0.2..0.9@1000", 400, 1000, "2x"),
    ("A deflection", f"{BEAM} sag", 2000, 1000, "5x"),
    ("A moment", f"{BEAM} support_moment", 2000, 1000, "5x"),
    ("`max_moment`", f"{BEAM} peak_moment", 1500, 1000, "4x"),
]


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def ns(seconds: float) -> str:
    return f"{seconds * 1e9:,.0f} ns" if seconds > 1e-7 else f"{seconds * 1e9:.1f} ns"


class Benchmark:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options, self.folder, self.repeats = options, folder, options.repeats
        self.tool = options.tool or product.install(folder)
        self.probe = product.build_probe(folder)
        self.serial = itertools.count(1)

    def medians(self, *measures: Measure) -> list[float]:
        """The measures take turns, so that a slow spell of the machine falls on all of them."""
        rounds = [[measure() for measure in measures] for _ in range(self.repeats)]
        return [statistics.median(column) for column in zip(*rounds)]

    def command(self, line: str) -> product.Run:
        # A cluster would answer the same request from its ledger, so each one differs a little.
        return run(self.tool, *line.replace("UNIQUE", f"{1 + next(self.serial) * 1e-9:.9f}").split())

    def point(self, line: str, size: int, points_each: int) -> Measure:
        """Seconds for each point of a command, less the same command with its first axis cut to two values."""
        def seconds(count: int) -> float:
            return self.command(line.format(count)).seconds
        return lambda: (seconds(size) - seconds(2)) / ((size - 2) * points_each)

    def stepped(self, options: str = ONE_THREAD, size: int = 4000) -> Measure:
        return self.point(f"sweep {STEPPED.replace('=1..', '=UNIQUE..')} {options}", size, 10000)

    def cell(self, line: str, column: str) -> float:
        return float(next(csv.DictReader(self.command(line).output.splitlines()))[column])

    def kernels(self) -> Iterator[Row]:
        mean = self.cell(f"sweep {MODELS}/stepped.yaml beta=1..50@200 alpha=0..1@200 --summary", "mean")
        for peer in peers.by_newton, peers.by_brent:
            if not math.isclose(peer(*peers.grid(200)).mean(), mean, rel_tol=1e-10):
                raise RuntimeError(f"{peer.__name__} and ClusterSolver solve different problems.")
        ours, newton, brent = self.medians(
            self.stepped(), lambda: timed(lambda: peers.by_newton(*peers.grid(3000))) / 3000**2,
            lambda: timed(lambda: peers.by_brent(*peers.grid(500))) / 500**2)
        bits, target = (512, "10x") if "avx512f" in Path("/proc/cpuinfo").read_text() else (256, "4x")
        yield f"Fine grid against Numba, {bits}-bit vectors", f"{newton / ours:.1f}x", target, f"{ns(ours)} and {ns(newton)}"
        yield "The same against SciPy's `brentq`", f"{brent / ours:.0f}x", "", f"{ns(brent)} a point in SciPy"
        operations, peak = (float(run(self.probe, what).output) for what in ("operations", "peak"))
        yield ("Share of one core's arithmetic peak", f"{operations / ours / peak:.0%}", "",
               f"{operations:.0f} operations a point; peak {peak / 1e9:.0f} GFLOP/s")

        exact = math.pi**2 * peers.by_brent(peers.np.array([calculix.BETA]), peers.np.array([calculix.ALPHA]))[0]
        load = self.cell(f"sweep stepped-unsymmetric beta={calculix.BETA} alpha={calculix.ALPHA}", "p_cr")
        case, = self.medians(lambda: timed(lambda: calculix.critical_load(self.folder)))
        yield ("Speed against CalculiX `*BUCKLE`", f"{round(case / ours, -5):,.0f}x", "",
               f"{case * 1e3:.0f} ms a case; errors "
               f"{abs(calculix.critical_load(self.folder) / exact - 1):.0e} there and {abs(load / exact - 1):.0e} here")

    def release(self) -> Iterator[Row]:
        released = self.options.release or product.install_release(self.folder)

        def seconds(tool: Path, line: str, count: int) -> Measure:
            return lambda: run(tool, "sweep", *line.format(count).split(), *ONE_THREAD.split()).seconds

        for name, line, size, points_each, target in AGAINST_RELEASE:
            times = self.medians(*(seconds(tool, line, count) for tool in (self.tool, released) for count in (size, 2)))
            ours, theirs = ((whole - start) / ((size - 2) * points_each) for whole, start in (times[:2], times[2:]))
            yield f"{name}, against 0.1.0", f"{theirs / ours:.1f}x", target, f"{ns(ours)} and {ns(theirs)}"

    def spans(self) -> Iterator[Row]:
        sizes, unlike = (10, 100, 1000), f"{Path(__file__).with_name('spans.yaml')} spans={{spans}} k=1..100"
        for name, sweep, output, work in (
            ("Cost of a span at 1,000 spans, over that at 10", "braced braces={braces} k={soft}..{stiff}", "p_cr", 12_000_000),
            ("The same on unequal spans", unlike, "p_cr", 6_000_000),
            ("The same for their greatest moment", unlike, "moment", 600_000),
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

        one, two, apart = self.medians(self.stepped(), self.stepped("--summary --threads 2", 8000), two_processes)
        yield "Two threads against one", f"{one / two:.2f}x", "1.85x", f"two separate processes reach {one / apart:.2f}x"

    def files(self) -> Iterator[Row]:
        """Whole commands for 1e7 rows, with start-up."""
        packed, text = self.folder / "rows.parquet", self.folder / "rows.csv"

        def write(options: str) -> float:
            return self.command(f"sweep {STEPPED.format(1000)} --threads 2 {options}").seconds

        rounds = []
        for _ in range(self.repeats):
            ours = [write("--summary"), write(f"-o {packed}"), write(f"-o {text}")]
            text.unlink()
            theirs = run(self.options.python, Path(__file__).with_name("writers.py"), packed).output.split()
            rounds.append([*ours, packed.stat().st_size, *map(float, theirs)])
            packed.unlink()
        summary, parquet, rows, size, polars, duckdb, pyarrow = map(statistics.median, zip(*rounds))
        yield ("Solving and writing 1e7 rows of CSV, against writing alone", f"{min(polars, duckdb) / rows:.1f}x", "1x",
               f"{rows:.2f} s; Polars {polars:.2f} s, DuckDB {duckdb:.2f} s")
        yield ("Time for 1e7 rows of Parquet, over the summary's", f"{parquet / summary:.1f}", "at most 2.5",
               f"{parquet:.2f} s and {summary:.2f} s")
        yield "Size of that file, over pyarrow's", f"{size / pyarrow:.2f}", "at most 1", f"{size / 1e6:.0f} MB"

    def studies(self) -> Iterator[Row]:
        ranges = "beta=1..10 alpha=0..1 k=0..500 R=0..50"
        plain, study = self.medians(
            self.point("sweep column beta=1..10@{} alpha=0..1@41 k=0..500@26 R=0..50@26 --summary", 1000, 41 * 26 * 26),
            lambda: (self.command(f"sensitivity column {ranges} --samples {1 << 22}").seconds
                     - self.command(f"sensitivity column {ranges} --samples 1024").seconds) / (6 << 22))
        yield "Rate of a Sobol study, over a summary's", f"{plain / study:.0%}", "60%", f"{ns(study)} an evaluation"

    def start(self) -> Iterator[Row]:
        empty, native = product.build_empty_program(self.folder), self.options.native or product.build_native(self.folder)
        table = "table column beta=1..5:1 k=0..200:20".split()
        if run(native, *table).output != run(self.tool, *table).output:
            raise RuntimeError("The native build and the tool print different tables.")

        def seconds(*command: object) -> Measure:
            return lambda: statistics.median(run(*command).seconds for _ in range(5))

        tool, compiled, nothing = self.medians(seconds(self.tool, *table), seconds(native, *table), seconds(empty))
        yield ("Time for a small table, over an empty program's", f"{tool / nothing:.1f}", "at most 4",
               f"{tool * 1e3:.0f} ms and {nothing * 1e3:.0f} ms")
        yield "The same with the native build", f"{compiled / nothing:.1f}", "at most 4", f"{compiled * 1e3:.0f} ms"

    def cluster(self) -> Iterator[Row]:
        def empty_jobs(url: str) -> Measure:
            return self.point(f"sweep stability-functions u=UNIQUE..2@{{}} --summary --job-points 1 --server {url}", 100_000, 1)

        def probe(url: str, what: str, betas: int, alphas: int) -> float:
            return float(run(self.probe, what, url, f"{1 + next(self.serial) * 1e-9:.9f}..50@{betas}", f"0..1@{alphas}").output)

        with product.cluster(self.tool, self.folder / "embedded") as (url, _):
            self.stepped(f"--summary --server {url}")()
            local, remote, stream, job, small, large = self.medians(
                self.stepped("--summary --threads 2", 12000), self.stepped(f"--summary --server {url}", 12000),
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
        yield ("Values streamed to a client, against Dask", f"{gathered / stream:.1f}x", "4x",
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
    parts = ["kernels", "release", "spans", "threads", "files", "studies", "start", "cluster", "memory"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--tool", type=Path, help="an installed clustersolver; by default one is packed and installed afresh")
    parser.add_argument("--release", type=Path, help="the same for version 0.1.0")
    parser.add_argument("--native", type=Path, help="the same for the native build")
    parser.add_argument("--python", default=sys.executable, help="a Python that has polars, duckdb and pyarrow")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="clustersolver-benchmark-") as name:
        benchmark = Benchmark(options, Path(name))
        print("| Measure | Result | Target | Detail |\n|---|--:|--:|---|")
        for part in options.only:
            for row in getattr(benchmark, part)():
                print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
