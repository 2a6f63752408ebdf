"""Installs, runs and times the product."""
import os
import re
import select
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLEAN = {name: value for name, value in os.environ.items() if not name.startswith("CLUSTERSOLVER_")}


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


def run(*command: object) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(
        [str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, env=CLEAN
    ) as process:
        assert process.stdout
        output, peak = "", 0.0
        os.set_blocking(process.stdout.fileno(), False)
        while True:
            # A child's own rusage would include this large process, which it was forked from.
            peak = max(peak, megabytes(process.pid))
            select.select([process.stdout], [], [], 0.1)
            chunk = read_some(process.stdout.fileno())
            if chunk == "":
                break
            output += chunk or ""
    if process.returncode:
        raise RuntimeError(f"{command} exited with {process.returncode}: {output}")
    return Run(time.perf_counter() - start, peak, output)


def read_some(descriptor: int) -> str | None:
    try:
        return os.read(descriptor, 1 << 16).decode(errors="replace")
    except BlockingIOError:
        return None


def megabytes(pid: int) -> float:
    """The most memory that a process has held so far."""
    found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def install(folder: Path, source: Path = ROOT) -> Path:
    run("dotnet", "pack", source / "src/ClusterSolver.Cli", "-o", folder / "packages", "-p:RunAnalyzers=false")
    run("dotnet", "tool", "install", "ClusterSolver", "--source", folder / "packages", "--tool-path", folder / "tool")
    return folder / "tool/clustersolver"


def install_release(folder: Path) -> Path:
    """Version 0.1.0, from the git history."""
    source = folder / "release/source"
    source.mkdir(parents=True)
    run("git", "-C", ROOT, "archive", "-o", source / "source.tar", "43e9f13")
    run("tar", "-xf", source / "source.tar", "-C", source)
    return install(source.parent, source)


def build_native(folder: Path) -> Path:
    run("dotnet", "publish", ROOT / "src/ClusterSolver.Cli", "-p:Native=true", "-o", folder / "native")
    return folder / "native/clustersolver"


def build_probe(folder: Path) -> Path:
    run("dotnet", "build", ROOT / "tests/benchmarks/Probe", "-c", "Release", "-o", folder / "probe")
    return folder / "probe/ClusterSolver.Probe"


def build_empty_program(folder: Path) -> Path:
    (folder / "empty").mkdir()
    (folder / "empty/Program.cs").write_text("return 0;\n")
    (folder / "empty/empty.csproj").write_text(
        '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType>'
        "<TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"
    )
    run("dotnet", "build", folder / "empty", "-c", "Release", "-o", folder / "empty/out")
    return folder / "empty/out/empty"


@contextmanager
def server(log: Path, ready: str, *command: object) -> Iterator[tuple[int, str]]:
    """Runs a process for the length of the block. Gives its id, and the first group of the line that says it is ready."""
    with log.open("w") as file, subprocess.Popen([str(word) for word in command], stdout=file, stderr=file, env=CLEAN) as process:
        try:
            deadline = time.monotonic() + 60
            while not (found := re.search(ready, log.read_text())):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command} did not start: {log.read_text()}")
                time.sleep(0.02)
            yield process.pid, found[1]
        finally:
            process.kill()


@contextmanager
def cluster(tool: Path, folder: Path, jetstream: bool = False) -> Iterator[tuple[str, list[int]]]:
    """A coordinator and two one-thread workers on loopback. Gives the address and the three process ids."""
    folder.mkdir()
    with ExitStack() as running:
        ledger: list[object] = ["--data", folder / "data"]
        if jetstream:
            with socket.create_server(("127.0.0.1", 0)) as free:
                port = free.getsockname()[1]
            nats = ["nats-server", "-js", "-a", "127.0.0.1", "-p", port, "-sd", folder / "nats"]
            running.enter_context(server(folder / "nats.log", "(Server is ready)", *nats))
            ledger = ["--nats", f"nats://127.0.0.1:{port}"]
        coordinator = [tool, "coordinator", "--listen", "http://127.0.0.1:0", "--web", "off", *ledger]
        pid, url = running.enter_context(server(folder / "coordinator.log", r"gRPC: (\S+)\s", *coordinator))
        worker = [tool, "worker", "--server", url, "--threads", 1]
        yield url, [pid] + [running.enter_context(server(folder / f"worker{n}.log", "([Jj]oined)", *worker))[0] for n in (1, 2)]
