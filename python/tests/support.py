"""Scenes and helpers that the tests share."""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
COMMAND = ROOT / "scripts" / "hydrosoft"
PUSH = {
    "version": 1,
    "object": {
        "shape": {"type": "box", "size": [0.1, 0.06, 0.03]},
        "samples": 864,
        "mass": 0.1,
        "position": [0, 0, 0.01483],
    },
    "bodies": [
        {
            "name": "bubble",
            "shape": {"type": "sphere", "radius": 0.05},
            "normal_stiffness": 1e6,
            "shear_stiffness": 5e5,
            "friction": 1,
            "position": [0, 0, 0.0718],
            "limits": [0.008, 0.008, 0.001, 0, 0, 0.05],
        },
        {
            "name": "table",
            "shape": {"type": "plane"},
            "normal": "body",
            "normal_stiffness": 1e7,
            "shear_stiffness": 5e6,
            "friction": 0.25,
        },
    ],
    "goal": {"position": [0.02, 0.01, 0.01483]},
    "cost": {"pose": 1, "effort": 8e-4},
    "planner": {"samples": 16, "horizon": 2, "iterations": 1, "elites": 4, "refined": 2, "gradient_steps": 4},
}
# Hours of work in a small request.
ENDLESS = {**PUSH, "dynamics": {"substeps": 1000}}


def random_actions(size, horizon, seed=0):
    actions = np.zeros((size, horizon, 2, 6), np.float32)
    actions[:, :, 0] = np.random.default_rng(seed).uniform(-0.4, 0.4, (size, horizon, 6)) * PUSH["bodies"][0]["limits"]
    return actions


def python(code, *arguments, **options):
    """Starts a program that can import the package and this module."""
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(str(ROOT / "python" / part) for part in ("src", "tests")),
    }
    environment.update(options.pop("env", {}))
    words = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.Popen(words, env=environment, stdout=subprocess.PIPE, text=True, **options)


def await_that(condition, seconds=30):
    for _ in range(seconds * 20):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError(f"it did not happen within {seconds} s")
