"""How long planning takes: a default plan beside the baseline, and the wait for the first one."""

import subprocess
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from . import programs, scenes
from .figures import Setup
from .rounds import table


def plans(setup: Setup) -> str:
    def millis(name: str) -> float:
        return float(programs.run_json(programs.HYDROSOFT, "evaluate", name, "--goals", 3, "--json")["plan_mean_ms"])

    rows = []
    for name in setup.names:
        rate = replace(setup, horizon=8).native(scenes.path(name))
        ours, native = setup.measure(name, plan=partial(millis, name), native=lambda: 1000 * 1024 * 8 / rate())
        rows.append([name, ours, native, ours / native])
    return table("A default plan (ms)", ["Task", "Mean plan", "C++, 1,024 × 8 steps", "Plan / C++"], rows)


def seconds_to_first_step(command: Path, task: str) -> float:
    began = time.perf_counter()
    with subprocess.Popen([command, "run", task], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        assert process.stderr
        for line in process.stderr:
            if line.startswith(b"step"):
                process.terminate()
                return time.perf_counter() - began
    raise programs.ProgramFailed(f"{command} run {task} planned no step")


def first_step(setup: Setup, other: Path) -> str:
    rows = []
    for name in setup.names:
        ours, theirs = setup.measure(
            name,
            ours=partial(seconds_to_first_step, programs.HYDROSOFT, name),
            theirs=partial(seconds_to_first_step, other, name),
        )
        rows.append([name, ours, theirs, ours / theirs])
    return table("From launch to the first planned step (s)", ["Task", "This build", "The other", "Ratio"], rows)


def budgets(setup: Setup) -> str:
    tasks = ["planar-push", "planar-rotate", "rolling", "in-hand", "arm-push", "hand-turn", "push-t", "push-two"]
    tasks += ["pick-and-place", "hand-cube", "peg-insertion", "pivot"]
    tasks += [str(programs.BENCH / "scenes" / "users" / "gel-gripper.yaml")]
    rows = []
    for task in tasks:
        run = programs.run_json(programs.HYDROSOFT, "run", task, "--budget", 0.1, "--threads", setup.threads, "--json")
        times = (f"{run[key] or 0:.0f}" for key in ("plan_contact_ms", "plan_p99_ms"))
        rows.append([Path(task).stem, f"{run['error_mm']:.3f}", run["steps"], *times, run["starved_plans"]])
    columns = ["Task", "Error, mm", "Steps", "Median plan in contact, ms", "p99, ms", "Starved"]
    return table("One episode with --budget 0.1", columns, rows)
