#!/usr/bin/python3
"""Times a rollout through the Python package against its time in Java, and then one step of one simulation."""

import argparse
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from harness import programs
from harness.rounds import Series, interleave, table
from numpy.typing import NDArray

ROOT = programs.BENCH.parent
sys.path.insert(0, str(ROOT / "python" / "src"))

import hydrosoft  # noqa: E402

SCENE = programs.BENCH / "scenes" / "planar-push.yaml"
BATCH, HORIZON, CALLS, TARGET = 4096, 8, 9, 1.15
EPISODES, EPISODE_STEPS = 100, 40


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


def random_actions(simulator: hydrosoft.Simulator, size: int, horizon: int) -> NDArray[np.float32]:
    """The workload of `hydrosoft bench`."""
    lower, upper = simulator.action_bounds
    draws = np.random.default_rng(0).normal(0, 0.4, (size, horizon, *upper.shape))
    return np.asarray(np.clip(draws * upper, lower, upper), np.float32)


def step_milliseconds(server: hydrosoft.Server, rounds: int) -> dict[str, Series]:
    """The median step of the built-in task, under random actions and with the scene's own solver."""
    simulator = hydrosoft.Simulator("planar-push", server=server)
    simulations = hydrosoft.Simulations("planar-push", 1, server=server)
    simulator.warm_up()
    episodes = random_actions(simulator, EPISODES, EPISODE_STEPS)

    def median(start: Callable[[], Any], step: Callable[[Any, Any], Any]) -> float:
        seconds = []
        for episode in episodes:
            state = start()
            for action in episode:
                began = time.perf_counter()
                state = step(state, action)
                seconds.append(time.perf_counter() - began)
        return 1000 * statistics.median(seconds)

    trials = {
        "`Simulations.step`": lambda: median(simulations.reset, lambda _, action: simulations.step(action[None])),
        "`Simulator.step`": lambda: median(simulator.start, simulator.step),
    }
    return interleave(trials, rounds)


def measure(simulator: hydrosoft.Simulator, rounds: int) -> dict[str, Series]:
    actions = random_actions(simulator, BATCH, HORIZON)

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
        steps = step_milliseconds(server, rounds)
    rows = [(name, ratio, "met" if ratio.median <= TARGET else "missed") for name, ratio in ratios.items()]
    print(table(f"A {BATCH:,} x {HORIZON} rollout through Python", ["Time", "Ratio", f"At most {TARGET}"], rows))
    print(table("One step of one simulation", ["Call", "Milliseconds"], list(steps.items())))


if __name__ == "__main__":
    main()
