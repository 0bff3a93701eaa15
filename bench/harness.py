"""Makes networks, times commands on them, and prints the rows of the benchmark's table."""
import json
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parents[1]
Config = dict[str, Any]


@dataclass
class Cost:
    seconds: float
    megabytes: float


@dataclass
class Limits:
    """The most that a job may take; 0 is no limit."""
    ratio: float = 0
    megabytes: float = 0
    memory_ratio: float = 0


@dataclass
class Job:
    command: list[str]
    statuses: tuple[int, ...] = (0,)

    def measure(self) -> Cost:
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", *self.command], stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, text=True)
        seconds = time.perf_counter() - start
        if done.returncode not in self.statuses:
            sys.exit(f"{' '.join(self.command[:4])}: exit {done.returncode}\n{done.stderr}")
        return Cost(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6)


def yanglint(files: list[Path]) -> Job:
    modules = sorted((ROOT / "yang").glob("*.yang"))
    return Job(["yanglint", "-t", "config", "-p", str(ROOT / "yang"), *map(str, modules + files)])


class Bench:
    def __init__(self, srkit: str, work: Path, runs: int) -> None:
        self.srkit, self.work, self.runs, self.misses = srkit, work, runs, 0

    def network(self, name: str, make: Callable[[Path], object]) -> Path:
        directory = self.work / name
        if not directory.exists():
            partial = self.work / f"{name}.partial"
            partial.mkdir(parents=True, exist_ok=True)
            make(partial)
            partial.rename(directory)
        return directory

    def generated(self, routers: int, form: str = "json", shape: str = "mesh", without_sr: int = 0) -> Path:
        command = [sys.executable, str(ROOT / "bench/gen-network"), "--format", form, "--shape", shape,
                   "--without-sr", str(without_sr), str(routers)]
        return self.network(f"{form}-{shape}-{routers}-{without_sr}", lambda out: subprocess.run([*command, out], check=True))

    def as_xml(self, routers: int) -> Path:
        command = [self.srkit, "convert", str(self.generated(routers)), "--output"]
        return self.network(f"xml-{routers}", lambda out: subprocess.run([*command, out], check=True))

    def edited(self, name: str, files: list[Path], edit: Callable[[Config, int], None]) -> Path:
        def make(out: Path) -> None:
            for number, file in enumerate(files):
                config = json.loads(file.read_text())
                edit(config, number)
                (out / file.name).write_text(json.dumps(config, indent=2))
        return self.network(name, make)

    def job(self, *words: object, statuses: tuple[int, ...] = (0,)) -> Job:
        return Job([self.srkit, *map(str, words)], statuses)

    def row(self, name: str, job: Job, against: str, reference: Job, limits: Limits, runs: int = 0) -> None:
        # In turns, so that a machine whose speed drifts slows both alike.
        turns = [(job.measure(), reference.measure()) for _ in range(runs or self.runs)]
        cost, base = (Cost(min(run.seconds for run in side), max(run.megabytes for run in side)) for side in zip(*turns))
        ratio = cost.seconds / base.seconds
        megabytes = limits.megabytes or limits.memory_ratio * base.megabytes
        missed = 0 < limits.ratio < ratio or 0 < megabytes < cost.megabytes
        stated = ([f"{limits.ratio:g}"] if limits.ratio else []) + ([f"{megabytes:.0f} MB"] if megabytes else [])
        self.misses += missed
        print(f"| {name} | {cost.seconds:.3f} | {cost.megabytes:.0f} | {against} | {base.seconds:.3f} "
              f"| {ratio:.2f} | {', '.join(stated)}{' MISSED' if missed else ''} |", flush=True)
