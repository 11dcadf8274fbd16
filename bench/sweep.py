#!/usr/bin/python3
"""The figures of docs/sweeps.md: what a second executor gains, what Spark costs, and the driver's memory."""

import argparse
import json
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from harness.programs import BENCH, HYDROSOFT, Json, ProgramFailed, run
from harness.rounds import table

PROGRESS = re.compile(r"^([\d,]+) of ([\d,]+) episodes$")
LIGHT = {"planner.method": "cem", "planner.samples": 8, "planner.steps": 1, "planner.horizon": 1, "object.samples": 50}


@dataclass
class Sweep:
    result: Json
    seconds: float
    progress: list[tuple[float, int]]
    heap_bytes: int

    @property
    def rate(self) -> float:
        """Episodes a second, after the first quarter."""
        (began, first), *_, (ended, last) = [each for each in self.progress if 4 * each[1] >= self.result["episodes"]]
        return (last - first) / (ended - began)


def spec(folder: Path, episodes: int, settings: Json) -> Path:
    drawn = {"object.mass": {"uniform": [0.04, 0.06]}}
    file = Path(tempfile.mkdtemp(dir=folder), "spec.json")
    file.write_text(
        json.dumps({"version": 1, "scene": "in-hand", "episodes": episodes, "set": settings, "vary": drawn})
    )
    return file


def live_heap(process: int) -> int:
    jcmd = Path(f"/proc/{process}/exe").resolve().with_name("jcmd")
    return int(run(jcmd, process, "GC.class_histogram").split()[-1])


def sweep(file: Path, executors: int, weighs: bool = False) -> Sweep:
    master = f"local-cluster[{executors},1,1024]"
    words = [str(HYDROSOFT), "sweep", str(file), "--out", str(file.with_name("out")), "--master", master, "--json"]
    began, progress, heap, other = time.monotonic(), [], 0, ""
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout and process.stderr
        for line in process.stderr:
            if counts := PROGRESS.match(line):
                done, total = (int(count.replace(",", "")) for count in counts.groups())
                progress.append((time.monotonic(), done))
                if weighs and not heap and 0.7 * total <= done < total:
                    heap = live_heap(process.pid)
            else:
                other += line
        output = process.stdout.read()
    if process.returncode:
        raise ProgramFailed(other)
    return Sweep(json.loads(output), time.monotonic() - began, progress, heap)


def submitted(file: Path) -> Json:
    """Through spark-submit's own class, with nothing of Hydrosoft's on the class path."""
    script = """. scripts/lib/java.sh; find_jdk; lib=$PWD/sweep/target/lib
        export SPARK_HOME=$lib SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1
        launch sweep/spark.options -cp "$lib/jars/*" org.apache.spark.deploy.SparkSubmit \
            --master 'local-cluster[1,1,1024]' "$lib/hydrosoft-sweep.jar" "$@" --json"""
    words = ["sh", "-c", script, "sh", str(file), "--out", str(file.with_name("out"))]
    done = subprocess.run(words, cwd=BENCH.parent, capture_output=True, text=True)
    if done.returncode:
        raise ProgramFailed(done.stderr)
    result: Json = json.loads(done.stdout.splitlines()[-1])
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--episodes", type=int, default=100, help="enough to keep one executor busy for five minutes")
    episodes = parser.parse_args().episodes
    run(HYDROSOFT, "sweep", "--version")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        backends = submitted(spec(folder, 2, LIGHT))["backends"]
        few, many = (sweep(spec(folder, count, LIGHT), 2, weighs=True) for count in (1000, 10_000))
        one, two = (sweep(spec(folder, episodes, {}), executors) for executors in (1, 2))
    if one.result["error_mm"] != two.result["error_mm"]:
        raise ProgramFailed("one executor and two gave different errors")
    rows = [
        ["spark-submit ran on", "; ".join(backends)],
        ["Seconds with one executor, and two", f"{one.seconds:.0f}, {two.seconds:.0f}"],
        ["Two over one, launch to exit", f"{one.seconds / two.seconds:.2f}"],
        ["Two over one, after the first quarter", f"{two.rate / one.rate:.2f}"],
        ["Time outside episodes, with one", f"{one.seconds / one.result['episode_seconds'] - 1:.1%}"],
        ["Driver's MB at 1,000 and 10,000 episodes", f"{few.heap_bytes / 1e6:.1f}, {many.heap_bytes / 1e6:.1f}"],
    ]
    print(table(f"{episodes} episodes of in-hand", ["Quantity", "Value"], rows))


if __name__ == "__main__":
    main()
