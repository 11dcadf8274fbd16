#!/usr/bin/python3
"""Times a rollout through the Python package, from NumPy arrays to NumPy arrays, against its time in Java."""

import argparse
import statistics
import sys
import time
from collections.abc import Callable

import numpy as np
from harness import programs
from harness.rounds import Series, interleave, table

ROOT = programs.BENCH.parent
sys.path.insert(0, str(ROOT / "python" / "src"))

import hydrosoft  # noqa: E402

SCENE = programs.BENCH / "scenes" / "planar-push.yaml"
BATCH, HORIZON, CALLS, TARGET = 4096, 8, 9, 1.15


class Timer:
    """The milliseconds of a call in Python, and each round's ratio to the simulator's part of the same calls."""

    def __init__(self, call: Callable[[], hydrosoft.Rollouts]) -> None:
        self.call = call
        self.ratios: list[float] = []
        for _ in range(CALLS):
            call()

    def __call__(self) -> float:
        whole, ratios = [], []
        for _ in range(CALLS):
            began = time.perf_counter()
            results = self.call()
            whole.append(time.perf_counter() - began)
            ratios.append(whole[-1] / results.seconds)
        self.ratios.append(statistics.median(ratios))
        return 1000 * statistics.median(whole)


def java_milliseconds() -> float:
    report = programs.bench(SCENE, "--batch", BATCH, "--horizon", HORIZON)
    return 1000 * BATCH * HORIZON / float(report["steps_per_second"])


def measure(simulator: hydrosoft.Simulator, rounds: int) -> dict[str, Series]:
    lower, upper = simulator.action_bounds
    draws = np.random.default_rng(0).normal(0, 0.4, (BATCH, HORIZON, *upper.shape))
    actions = np.clip(draws * upper, lower, upper).astype(np.float32)  # The workload of `hydrosoft bench`.

    def everything() -> hydrosoft.Rollouts:
        results = simulator.rollout(actions)
        _ = results.object_pose, results.body_pose, results.wrench  # They are unpacked on first use.
        return results

    simulator.warm_up()
    costs, whole = Timer(lambda: simulator.rollout(actions, outputs=[])), Timer(everything)
    times = interleave({"Java ms": java_milliseconds, "Python ms": costs, "Python ms, all results": whole}, rounds)
    return {
        "costs, over `hydrosoft bench`": times["Python ms"] / times["Java ms"],
        "costs, over the simulator's time in the same calls": Series(tuple(costs.ratios)),
        "costs, poses and wrenches, over the same": Series(tuple(whole.ratios)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, choices=range(1, 100), metavar="N")
    rounds = parser.parse_args().rounds
    with hydrosoft.Server.start(ROOT) as server:
        ratios = measure(hydrosoft.Simulator(SCENE, server=server), rounds)
    rows = [(name, ratio, "met" if ratio.median <= TARGET else "missed") for name, ratio in ratios.items()]
    print(table(f"A {BATCH:,} x {HORIZON} rollout through Python", ["Time", "Ratio", f"At most {TARGET}"], rows))


if __name__ == "__main__":
    main()
