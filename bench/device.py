#!/usr/bin/python3
"""Measures the device kernels without a GPU: by a GPU's compiler, in a simulator, and on a driver for CPUs."""

import argparse
import json
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import yaml
from harness import programs, scenes
from harness.rounds import interleave, table

PUSH = scenes.path("planar-push")
LAYOUTS = ("thread", "wide")
TARGETS = ("gfx90a", "gfx1030")
OCLGRIND = Path("/usr/lib/oclgrind/liboclgrind-rt-icd.so")
# Two work-groups of the wide layout.
COUNTED_BATCH, COUNTED_STEPS = 8, 2

# AMD Instinct MI210, a gfx90a: 104 compute units of 64 lanes at 1.7 GHz, and 1.6 TB/s.
GPU, INSTRUCTIONS_PER_SECOND, BYTES_PER_SECOND = "MI210", 104 * 64 * 1.7e9, 1.6e12


@dataclass(frozen=True)
class Work:
    instructions: float
    global_bytes: float


def variants(scratch: Path) -> dict[str, Path]:
    automatic = scenes.changed("planar-push", lambda scene: scene["dynamics"].pop("iterations"), scratch / "auto.yaml")
    return {"2": PUSH, "auto": automatic}


def on_opencl(*words: object, cache: Path, layout: str = "auto", flags: str = "", **environment: str) -> str:
    flags += f" -Dhydrosoft.cache={cache} -Dhydrosoft.device.layout={layout}"
    settings = {"HYDROSOFT_JAVA_OPTS": flags, "POCL_CACHE_DIR": str(cache / "pocl"), **environment}
    return programs.run(programs.HYDROSOFT, *words, "--backend", "opencl", environment=settings)


def compiled_for(target: str, source: str, scratch: Path) -> list[str]:
    """Vector registers, bytes of scratch memory, and waves that a SIMD can hold."""
    clang = shutil.which("clang-16") or "clang"
    (scratch / "kernel.cl").write_text(source)
    language = ["-x", "cl", "-cl-std=CL1.2", "-cl-fp32-correctly-rounded-divide-sqrt"]
    machine = ["-target", "amdgcn-amd-amdhsa", f"-mcpu={target}", "-nogpulib", "-O3"]
    built_ins = programs.BENCH / "native" / "amdgcn.h"
    assembly = programs.run(clang, *language, *machine, "-include", built_ins, "-S", scratch / "kernel.cl", "-o", "-")
    figures = dict(re.findall(r"^; (\w+): (\d+)$", assembly, re.MULTILINE))
    return [figures.get("TotalNumVgprs", figures["NumVgprs"]), figures["ScratchSize"], figures["Occupancy"]]


def compiled_by_nvcc(source: str, scratch: Path) -> list[str]:
    """Registers, and the bytes of a thread's stack, which holds only spills."""
    (scratch / "kernel.cu").write_text((programs.BENCH / "native" / "cuda.h").read_text() + source)
    options = ["-arch=sm_89", "-cubin", "-fmad=false", "-w", "--resource-usage", "-o", scratch / "kernel.cubin"]
    # It reports on its standard error.
    usage = programs.run("sh", "-c", 'nvcc "$@" 2>&1', "nvcc", *options, scratch / "kernel.cu")
    figures = {name: count for count, name in re.findall(r"(\d+) (registers|bytes stack frame)", usage)}
    return [figures["registers"], figures["bytes stack frame"]]


def source_of(scene: object, work: str, layout: str, scratch: Path) -> str:
    mode = [] if work == "values" else ["--gradient", work]
    report = json.loads(on_opencl("kernels", scene, *mode, "--json", cache=scratch, layout=layout))
    return str(list(report["device_kernels"].values())[-1])


def registers_of_defaults(scratch: Path) -> str:
    rows = []
    for scene in ("planar-push", "hand-turn", programs.BENCH / "scenes" / "users" / "gel-gripper.yaml"):
        for work in ("values", "reverse"):
            source = source_of(scene, work, "wide", scratch)
            figures = compiled_by_nvcc(source, scratch), compiled_for("gfx90a", source, scratch)[:2]
            rows.append([Path(str(scene)).stem, work, *(" / ".join(each) for each in figures)])
    return table("Registers / bytes spilt, on default scenes in wide", ["Scene", "Kernel", "sm_89", "gfx90a"], rows)


def registers(scratch: Path) -> str:
    rows = []
    for iterations, scene in variants(scratch).items():
        for work in ("values", "forward", "reverse"):
            for layout in LAYOUTS:
                source = source_of(scene, work, layout, scratch)
                figures = [" / ".join(compiled_for(target, source, scratch)) for target in TARGETS]
                rows.append([iterations, work, layout, *figures])
    title = "Registers / scratch bytes / waves a SIMD, on planar-push"
    return table(title, ["Iterations", "Kernel", "Layout", *TARGETS], rows)


def counted(scene: Path, layout: str, steps: int, scratch: Path) -> Work:
    limits = [body.get("limits", [0] * 6) for body in yaml.safe_load(scene.read_text())["bodies"]]
    moves = np.random.default_rng(0).uniform(-1, 1, (COUNTED_BATCH, 1 + COUNTED_STEPS, len(limits), 6)) * limits
    np.save(scratch / "actions.npy", moves[:, :steps].astype(np.float32))
    (scratch / "oclgrind.icd").write_text(f"{OCLGRIND}\n")
    words = ["rollout", scene, "--actions", scratch / "actions.npy", "--out", scratch / "out.npz"]
    # A GPU would make few launches, however long the simulator takes.
    uncut = "-Dhydrosoft.device.launchMillis=1000000"
    text = on_opencl(
        *words, cache=scratch, layout=layout, flags=uncut, OCL_ICD_VENDORS=str(scratch), OCLGRIND_INST_COUNTS="1"
    )
    lines = re.findall(r"^ +(\d+) - (.*)$", text.replace(",", ""), re.MULTILINE)
    if not lines:
        raise programs.ProgramFailed("Oclgrind counted nothing")
    moved = [re.fullmatch(r"(?:load|store) global \((\d+) bytes\)", name) for _, name in lines]
    return Work(sum(int(count) for count, _ in lines), sum(int(match[1]) for match in moved if match))


def work_per_step(scene: Path, layout: str, scratch: Path) -> Work:
    """The difference of two horizons leaves out the self-check and the start."""
    short, long = (counted(scene, layout, steps, scratch) for steps in (1, 1 + COUNTED_STEPS))
    steps = COUNTED_BATCH * COUNTED_STEPS
    return Work((long.instructions - short.instructions) / steps, (long.global_bytes - short.global_bytes) / steps)


def instructions(scratch: Path) -> str:
    rows = []
    for iterations, scene in variants(scratch).items():
        works = {layout: work_per_step(scene, layout, scratch) for layout in LAYOUTS}
        for layout, work in works.items():
            bounds = (INSTRUCTIONS_PER_SECOND / work.instructions, BYTES_PER_SECOND / work.global_bytes)
            ratio = work.instructions / works["thread"].instructions
            counts = [f"{work.instructions:,.0f}", f"{ratio:.2f}", f"{work.global_bytes:,.0f}"]
            rows.append([iterations, layout, *counts, *(f"{bound / 1e6:.1f}" for bound in bounds)])
    roofs = [f"{GPU} estimate, M steps/s: by instructions", "by bytes, with no cache"]
    columns = ["Iterations", "Layout", "Instructions", "Over thread", "Global bytes", *roofs]
    return table("A control step of one trajectory of planar-push, in Oclgrind", columns, rows)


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


PARTS = {"registers": registers, "defaults": registers_of_defaults, "instructions": instructions, "speed": speed}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="It needs clang-16, nvcc, oclgrind and PoCL.")
    parser.add_argument("--only", choices=list(PARTS), help="print one of the tables")
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as scratch:
        for name in [only] if only else PARTS:
            print(PARTS[name](Path(scratch)), flush=True)


if __name__ == "__main__":
    try:
        main()
    except programs.ProgramFailed as failure:
        sys.exit(f"error: {failure}")
