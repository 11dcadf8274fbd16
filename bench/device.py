#!/usr/bin/python3
"""Measures the device kernels without a GPU: by GPUs' compilers, in a simulator, and on a driver for CPUs."""

import argparse
import json
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

from harness import gpu_compilers, oclgrind, programs, scenes
from harness.rounds import interleave, table

PUSH = scenes.path("planar-push")
LAYOUTS = ("thread", "wide")
SCENES = {
    "planar-push": "planar-push",
    "hand-turn": "hand-turn",
    "gel-gripper": str(programs.BENCH / "scenes" / "users" / "gel-gripper.yaml"),
}

# Trajectories that Oclgrind runs: a warp of the thread layout.
COUNTED = {"thread": 32, "wide": 8}

# NVIDIA GeForce RTX 4090: 128 SMs at 2.52 GHz. Each holds two work-groups of the wide layout, and has four schedulers.
GPU, SMS, HERTZ, WIDE_GROUPS_IN_SM = "RTX 4090", 128, 2.52e9, 2
# Cycles from one of a warp's instructions to the next: if none waits for another, and if each waits for the last.
CYCLES = (1, 4)
CANDIDATES, HORIZON = 16384, 4


def on_opencl(*words: object, cache: Path, layout: str = "auto", flags: str = "", **environment: str) -> str:
    flags += f" -Dhydrosoft.cache={cache} -Dhydrosoft.device.layout={layout}"
    settings = {"HYDROSOFT_JAVA_OPTS": flags, "POCL_CACHE_DIR": str(cache / "pocl"), **environment}
    return programs.run(programs.HYDROSOFT, *words, "--backend", "opencl", environment=settings)


def source_of(scene: str, work: str, layout: str, scratch: Path) -> str:
    """With the sub-group sums that both makes have."""
    mode = [] if work == "values" else ["--gradient", work]
    flags = "-Dhydrosoft.device.subGroups=on"
    report = json.loads(on_opencl("kernels", scene, *mode, "--json", cache=scratch, layout=layout, flags=flags))
    return str(list(report["device_kernels"].values())[-1])


def registers(scratch: Path, names: list[str], layout: str) -> str:
    rows: list[list[object]] = []
    for name in names:
        for work in ("values", "reverse"):
            source = source_of(SCENES[name], work, layout, scratch)
            nvidia, amd = gpu_compilers.for_sm_89(source, scratch), gpu_compilers.for_gfx90a(source, scratch)
            rows.append([name, work, nvidia, amd, f"{nvidia.local_bytes:,}", gpu_compilers.warps_in_sm(source, nvidia)])
    columns = ["Scene", "Kernel", "sm_89", "gfx90a", "Local bytes", "Warps an SM"]
    return table(f"Registers / bytes spilt, in the {layout} layout", columns, rows)


def plan_milliseconds(work: oclgrind.Work, layout: str) -> str:
    """Few warps share a scheduler, so each batch that the GPU holds takes the time of a trajectory's longest path."""
    if layout == "wide":
        instructions = work.path * CANDIDATES / (SMS * WIDE_GROUPS_IN_SM)
    else:
        instructions = work.issued * gpu_compilers.WARP
    return " to ".join(f"{1e3 * HORIZON * instructions * cycles / HERTZ:.0f}" for cycles in CYCLES)


def instructions(scratch: Path, names: list[str], layout: str) -> str:
    rows = []
    for name, sub_groups in product(names, (True, False) if layout == "wide" else (False,)):
        work = oclgrind.work_per_step(SCENES[name], layout, COUNTED[layout], sub_groups, scratch)
        shares = (
            work.executed_by_teams / (work.executed_by_teams + work.executed_alone),
            work.issued_by_teams / (work.issued_by_teams + work.issued_alone),
            work.issued_by_entry / work.issued,
        )
        counts = (f"{count:,.0f}" for count in (work.global_bytes, work.issued, work.path, work.barriers))
        percents = (f"{share:.0%}" for share in shares)
        rows.append([name, "yes" if sub_groups else "no", *counts, *percents, plan_milliseconds(work, layout)])
    counts_named = ["Global bytes", "Issued", "Longest path", "Barriers"]
    shares_named = ["Teams' share, executed", "Issued", "Script's share"]
    estimate = f"{GPU} estimate: ms for {CANDIDATES:,} x {HORIZON} steps"
    title = f"A control step of one trajectory in the {layout} layout. Oclgrind found no fault."
    return table(title, ["Scene", "Sub-groups", *counts_named, *shares_named, estimate], rows)


def speed(scratch: Path) -> str:
    workload = ("--batch", 1024, "--horizon", 8)

    def measured(key: str, scene: Path, cache: Path, layout: str = "auto") -> float:
        report = json.loads(on_opencl("bench", scene, *workload, "--json", cache=cache, layout=layout))
        return float(report[key])

    first, second = (measured("warmup_seconds", PUSH, scratch / "cache") for _ in range(2))
    rate = partial(measured, "steps_per_second", cache=scratch / "cache")
    trials: dict[str, Callable[[], float]] = {
        "scalar": lambda: float(programs.bench(PUSH, *workload, "--backend", "scalar")["steps_per_second"]),
        "auto": partial(rate, PUSH),
        "distant": partial(rate, scenes.with_distant_points(10, scratch / "distant.yaml")),
        **{layout: partial(rate, PUSH, layout=layout) for layout in LAYOUTS},
    }
    rates = interleave(trials, 3)
    rows: list[list[object]] = [
        *(
            [f"Speed over the scalar backend's, layout {name}", rates[name] / rates["scalar"]]
            for name in ("auto", *LAYOUTS)
        ),
        ["Time with ten times the points, all added away from the contact", rates["auto"] / rates["distant"]],
        ["A second process's warm-up over the first's", f"{second / first:.2f} ({second:.1f} s and {first:.1f} s)"],
    ]
    return table("planar-push on the first OpenCL device, 1,024 trajectories of 8 steps", ["Figure", "Ratio"], rows)


def main() -> None:
    needs = "It needs clang-16, nvcc, oclgrind, liboclgrind-dev, PoCL and the Python client's packages."
    parser = argparse.ArgumentParser(description=__doc__, epilog=needs)
    parser.add_argument("--only", choices=["registers", "instructions", "speed"], help="print one of the tables")
    parser.add_argument("--scene", choices=list(SCENES), action="append", help="default: all")
    parser.add_argument("--layout", choices=LAYOUTS, default="wide", help="of the first two tables; default: wide")
    asked = parser.parse_args()
    chosen = {"names": asked.scene or list(SCENES), "layout": asked.layout}
    parts: dict[str, Callable[[Path], str]] = {
        "registers": partial(registers, **chosen),
        "instructions": partial(instructions, **chosen),
        "speed": speed,
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name in [asked.only] if asked.only else parts:
            print(parts[name](Path(scratch)), flush=True)


if __name__ == "__main__":
    try:
        main()
    except programs.ProgramFailed as failure:
        sys.exit(f"error: {failure}")
