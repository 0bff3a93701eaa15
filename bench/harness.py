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

    def measure(self, command: list[str], statuses: tuple[int, ...] = (0,), runs: int = 0) -> Cost:
        best = Cost(float("inf"), 0)
        for _ in range(runs or self.runs):
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%M", *command], stdout=subprocess.DEVNULL,
                                  stderr=subprocess.PIPE, text=True)
            seconds = time.perf_counter() - start
            if done.returncode not in statuses:
                sys.exit(f"{' '.join(command[:4])}: exit {done.returncode}\n{done.stderr}")
            best = Cost(min(best.seconds, seconds), max(best.megabytes, int(done.stderr.split()[-1]) * 1024 / 1e6))
        return best

    def run(self, *words: object, statuses: tuple[int, ...] = (0,), runs: int = 0) -> Cost:
        return self.measure([self.srkit, *map(str, words)], statuses, runs)

    def yanglint(self, files: list[Path], runs: int = 0) -> Cost:
        modules = sorted((ROOT / "yang").glob("*.yang"))
        return self.measure(["yanglint", "-t", "config", "-p", str(ROOT / "yang"), *map(str, modules + files)], runs=runs)

    def row(self, job: str, cost: Cost, against: str, reference: Cost, most: float | None,
            most_megabytes: float | None = None) -> None:
        ratio = cost.seconds / reference.seconds
        missed = bool(most and ratio > most or most_megabytes and cost.megabytes > most_megabytes)
        limits = ([f"{most:g}"] if most else []) + ([f"{most_megabytes:.0f} MB"] if most_megabytes else [])
        self.misses += missed
        print(f"| {job} | {cost.seconds:.3f} | {cost.megabytes:.0f} | {against} | {reference.seconds:.3f} "
              f"| {ratio:.2f} | {', '.join(limits)}{' MISSED' if missed else ''} |", flush=True)
