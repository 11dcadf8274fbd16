"""The measurements that compare.py can make. Each returns a Markdown table."""

import os
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from . import chart, programs, scenes
from .rounds import Series, Trial, interleave, table

PUSH = scenes.path("planar-push")
RATE = "control steps a second"


@dataclass(frozen=True)
class Setup:
    """The workload, and how often to measure it."""

    names: tuple[str, ...]
    batch: int
    horizon: int
    threads: int
    rounds: int
    scratch: Path

    def sizes(self) -> tuple[object, ...]:
        return "--batch", self.batch, "--horizon", self.horizon, "--threads", self.threads

    def ours(self, scene: Path, *options: object, avx2: bool = False, key: str = "steps_per_second") -> Trial:
        return lambda: float(programs.bench(scene, *self.sizes(), *options, avx2=avx2)[key])

    def native(self, scene: Path, compiler: Path | None = None) -> Trial:
        return lambda: float(programs.baselines(scene, *self.sizes(), compiler_folder=compiler)["native_rollout"])

    def measure(self, subject: str, **trials: Trial) -> list[Series]:
        named = {f"{subject} {name}": trial for name, trial in trials.items()}
        return list(interleave(named, self.rounds).values())


def rollouts(setup: Setup, avx2: bool = False) -> str:
    compiler = programs.avx2_compiler(setup.scratch) if avx2 else None
    rows = []
    for name in setup.names:
        scene = scenes.path(name)
        ours, native = setup.measure(name, ours=setup.ours(scene, avx2=avx2), native=setup.native(scene, compiler))
        rows.append([name, ours, native, ours / native])
    title = f"Rollouts{', both limited to AVX2' if avx2 else ''} ({RATE})"
    return table(title, ["Scene", "Hydrosoft", "C++", "Hydrosoft / C++"], rows)


def torch(setup: Setup) -> str:
    """PyTorch is hundreds of times slower, so one round of it is enough."""
    once = replace(setup, rounds=1)
    rows = []
    for name in setup.names:
        scene = scenes.path(name)
        theirs = programs.baselines(scene, *setup.sizes(), "--torch")
        ours = once.measure(name, rollout=setup.ours(scene), gradient=setup.ours(scene, "--gradient", "reverse"))
        for work, rate in zip(["rollout", "gradient"], ours):
            baseline = Series((theirs[f"torch_{work}"],))
            rows.append([name, work, rate, baseline, rate / baseline])
    return table(f"Against PyTorch ({RATE})", ["Scene", "Work", "Hydrosoft", "PyTorch", "Hydrosoft / PyTorch"], rows)


def threads(setup: Setup) -> str:
    rows = []
    for name in setup.names:
        trials = {f"threads={n}": replace(setup, threads=n).ours(scenes.path(name)) for n in (1, 2)}
        one, two = setup.measure(name, **trials)
        rows.append([name, one, two, two / one])
    return table(f"Threads ({RATE})", ["Scene", "One", "Two", "Two / one"], rows)


def reverse(setup: Setup) -> str:
    rows = []
    for name in setup.names:
        for sized in (setup, replace(setup, horizon=10 * setup.horizon, batch=max(16, setup.batch // 4))):
            trial = sized.ours(scenes.path(name), "--gradient", "reverse", key="cost_ratio")
            rows.append([name, sized.horizon, sized.batch, *sized.measure(name, reverse=trial)])
    return table("Cost with reverse gradient", ["Scene", "Horizon", "Batch", "Time in rollouts"], rows)


def forward(setup: Setup) -> str:
    """A whole gradient takes one direction for each free component, which is zero before its own control step."""
    sized = replace(setup, batch=max(16, setup.batch // 8))
    rows = []
    for name in setup.names:
        trial = sized.ours(scenes.path(name), "--gradient", "forward", key="cost_ratio_per_direction")
        rows.append([name, sized.batch, *sized.measure(name, forward=trial)])
    return table("Cost with forward gradient", ["Scene", "Batch", "Time in rollouts, for each direction"], rows)


def smooth(setup: Setup) -> str:
    rows = []
    for name in setup.names:
        ours = partial(setup.ours, scenes.path(name), "--model")
        sharp, smoothed = setup.measure(name, nh=ours("nh"), smooth=ours("nh-smooth"))
        rows.append([name, sharp, smoothed, sharp / smoothed])
    return table(f"Laws ({RATE})", ["Scene", "nh", "nh-smooth", "Time of nh-smooth / nh"], rows)


def scaling(setup: Setup) -> str:
    small = replace(setup, batch=max(16, setup.batch // 4))
    base, batch, horizon, distant, sparse, dense = small.measure(
        "planar-push",
        base=small.ours(PUSH),
        batch=replace(small, batch=10 * small.batch).ours(PUSH),
        horizon=replace(small, horizon=10 * small.horizon).ours(PUSH),
        distant=small.ours(scenes.with_distant_points(10, setup.scratch / "distant.yaml")),
        sparse=small.ours(scenes.with_denser_box(1, setup.scratch / "sparse.yaml")),
        dense=small.ours(scenes.with_denser_box(10, setup.scratch / "dense.yaml")),
    )
    rows = [
        ["batch", base / batch * 10],
        ["horizon", base / horizon * 10],
        ["points, spread evenly", sparse / dense],
        ["points, all added away from the contact", base / distant],
    ]
    return table(f"Scaling on planar-push, from batch {small.batch}", ["Ten times the", "Times the time"], rows)


def startup(setup: Setup) -> str:
    """Each round has a cache of its own, which its first process fills."""

    def seconds(*command: object, cache: str = "") -> float:
        began = time.perf_counter()
        programs.run(*command, environment={"XDG_CACHE_HOME": cache})
        return time.perf_counter() - began

    rows = []
    for task in ("planar-push", "hand-turn"):
        times = []
        for _ in range(setup.rounds):
            cache = tempfile.mkdtemp(dir=setup.scratch)
            command = programs.HYDROSOFT, "bench", task, "--batch", 16, "--horizon", 1, "--gradient", "reverse"
            times.append([seconds(programs.HYDROSOFT, "--version"), *(seconds(*command, cache=cache) for _ in "12")])
        rows.append([task, *(Series(column) for column in zip(*times))])
    columns = ["Task", "`--version`", "First process", "Second process"]
    return table("Seconds from launch to exit of a small `bench` with gradients", columns, rows)


def peak(setup: Setup, point_rate: float | None) -> str:
    """`point_rate` is the point loop's operations a nanosecond on one thread."""
    program = programs.compiled("peak", setup.scratch)
    (rate,) = setup.measure("peak", fma=lambda: float(programs.run_json(program)["fma_per_second"]) / 1e9)
    rows: list[list[object]] = [["Peak: float32 fused multiply-adds a nanosecond", rate]]
    if point_rate is not None:
        rows.append(["Point loop: operations a nanosecond", f"{point_rate:.1f}"])
        rows.append(["Share of the peak", f"{point_rate / rate.median:.0%}"])
    return table("Arithmetic rate of one thread (a fused multiply-add is one operation)", ["Figure", "Value"], rows)


def mujoco(setup: Setup, scene: str) -> str:
    """One row of versus_mujoco.py, run by the Python that MUJOCO_PYTHON names."""
    python = os.environ.get("MUJOCO_PYTHON", sys.executable)
    return programs.run(python, programs.BENCH / "versus_mujoco.py", scene, *setup.sizes(), "--rounds", setup.rounds)


def batches(setup: Setup, page: Path) -> str:
    sizes = [16 * 4**power for power in range(8) if 16 * 4**power <= 4 * setup.batch]
    rows = []
    for size in sizes:
        sized = replace(setup, batch=size)
        gradient = sized.ours(PUSH, "--gradient", "reverse")
        rows.append(sized.measure(f"batch {size}", ours=sized.ours(PUSH), native=sized.native(PUSH), reverse=gradient))
    names = ["Hydrosoft", "C++ baseline", "Hydrosoft with gradient"]
    caption = f"planar-push, horizon {setup.horizon}, {setup.threads} threads; median and range of {setup.rounds} runs"
    page.write_text(chart.page(sizes, dict(zip(names, zip(*rows))), caption), encoding="utf-8")
    return table(f"Batch size ({RATE})", ["Batch", *names], [[size, *row] for size, row in zip(sizes, rows)])
