#!/usr/bin/python3
"""Prints Hydrosoft's throughput beside the baselines', as Markdown tables.

With no figure named, it compares rollouts with the C++ baseline. The programs take turns, round after round; a ratio
is the median of the rounds' ratios, with their range. Run it on an idle machine.
"""

import argparse
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness import figures, pairs, planning, programs, robots, scenes, solver
from harness.figures import Setup

Figure = Callable[[Setup], str]

FIGURES: dict[str, tuple[Figure, str]] = {
    "rollouts": (figures.rollouts, "rollouts against the C++ baseline"),
    "auto": (solver.speed, "iterations: auto against the workloads' fixed count, here and in C++"),
    "accuracy": (solver.errors, "the error of each against converged rollouts"),
    "pairs": (pairs.speed, "a small tip against planar-push, eight objects against one, and far bodies"),
    "arm": (robots.arm, "a rigid arm against a free bubble that moves alike"),
    "hand": (partial(figures.mujoco, scene="hand-turn"), "versus_mujoco.py on hand-turn, by $MUJOCO_PYTHON"),
    "plan": (planning.plans, "a default plan against the baseline's time for 1,024 x 8 steps"),
    "budget": (planning.budgets, "each built-in task and a gel gripper, with 0.1 s for a plan"),
    "torch": (figures.torch, "the same, then rollouts and gradients against PyTorch"),
    "parallel": (figures.threads, "two threads against one"),
    "reverse": (figures.reverse, "the reverse gradient in rollouts, at the horizon and at ten times it"),
    "forward": (figures.forward, "the forward gradient in rollouts, for each direction"),
    "smooth": (figures.smooth, "nh-smooth against nh"),
    "scaling": (figures.scaling, "ten times the batch, the horizon, the points, and the points out of contact"),
    "startup": (figures.startup, "the wait for full speed, in a first process and a second"),
    "avx2": (partial(figures.rollouts, avx2=True), "rollouts with both programs limited to AVX2"),
    "mujoco": (partial(figures.mujoco, scene="planar-push"), "the same on planar-push"),
}


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    group = parser.add_argument_group("figures")
    for name, (_, purpose) in FIGURES.items():
        group.add_argument(f"--{name}", action="store_true", help=purpose)
    group.add_argument("--peak", action="store_true", help="this CPU's peak rate of fused multiply-adds")
    group.add_argument("--all", action="store_true", help="all of the above")
    group.add_argument("--chart", type=Path, metavar="PAGE.html", help="draw throughput against batch size")
    group.add_argument("--against", type=Path, metavar="HYDROSOFT", help="rollouts against another build's command")
    parser.add_argument("--scene", action="append", choices=scenes.NAMES, help="only this scene (may be repeated)")
    parser.add_argument("--batch", type=positive, default=4096, help="a multiple of 16 (default: %(default)s)")
    parser.add_argument("--horizon", type=positive, default=8, help="default: %(default)s")
    parser.add_argument("--threads", type=positive, default=2, help="default: %(default)s")
    parser.add_argument("--rounds", type=positive, default=3, help="default: %(default)s")
    parser.add_argument(
        "--point-loop",
        type=float,
        nargs=2,
        metavar=("OPERATIONS", "NS"),
        help="with --peak: one point update's operations, and its time from `bench/jmh PointUpdate`",
    )
    parser.add_argument("--first-step", type=Path, metavar="HYDROSOFT", help="the first plan's wait, against a build")
    options = parser.parse_args()
    if options.batch % 16:
        parser.error("--batch must be a multiple of 16, which the C++ baseline assumes")
    if options.chart and not options.chart.parent.is_dir():
        parser.error(f"--chart: there is no folder {options.chart.parent}")
    return options


def chosen(options: argparse.Namespace) -> list[Figure]:
    options.rollouts |= options.torch
    wanted = [figure for name, (figure, _) in FIGURES.items() if options.all or getattr(options, name)]
    if options.all or options.peak or options.point_loop:
        rate = options.point_loop[0] / options.point_loop[1] if options.point_loop else None
        wanted.append(partial(figures.peak, point_rate=rate))
    if options.against:
        wanted.append(partial(solver.against, other=options.against))
    if options.first_step:
        wanted.append(partial(planning.first_step, other=options.first_step))
    if options.chart:
        wanted.append(partial(figures.batches, page=options.chart))
    return wanted or [figures.rollouts]


def main() -> int:
    options = arguments()
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        names = tuple(options.scene or scenes.NAMES)
        setup = Setup(names, options.batch, options.horizon, options.threads, options.rounds, Path(scratch))
        # This also builds Hydrosoft, before anything is timed.
        backend = programs.bench(figures.PUSH, *setup.sizes())["description"]
        print(f"Backend: {backend}. Batch {setup.batch}, horizon {setup.horizon}, {setup.rounds} rounds.\n")
        for figure in chosen(options):
            try:
                print(figure(setup), flush=True)
            except programs.ProgramFailed as failure:
                print(f"error: {failure}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    try:
        sys.exit(main())
    except programs.ProgramFailed as failure:
        sys.exit(f"error: {failure}")
