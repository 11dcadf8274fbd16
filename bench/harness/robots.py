"""The speed of robots."""

from typing import Any

import numpy as np

from . import programs
from .figures import RATE, Setup
from .rounds import Trial, table

ARM_LIMIT = 0.008
"""Radians. With this the bubble moves about as in planar-push."""


def arm(setup: Setup) -> str:
    """The free bubble repeats the motion that random joint actions give the arm's."""
    hydrosoft = programs.client()
    robot, free = hydrosoft.Simulator("arm-push"), hydrosoft.Simulator("planar-push")
    draws = np.random.default_rng(0).normal(0, 0.4, (setup.batch, setup.horizon, robot.joint_count))
    joints = ARM_LIMIT * np.clip(draws, -1, 1) * [1, 0.2, 1, 0.2, 1, 1, 5]
    twists = moves(robot.rollout(joint_actions=joints).body_pose)
    robot.warm_up()
    free.warm_up()

    def rate(simulator: Any, **actions: object) -> Trial:
        steps = setup.batch * setup.horizon
        return lambda: steps / min(float(simulator.rollout(outputs=(), **actions).seconds) for _ in range(3))

    ours, alone = setup.measure("arm", arm=rate(robot, joint_actions=joints), free=rate(free, actions=twists))
    return table(f"A rigid arm ({RATE})", ["Arm", "Free bubble", "Time of arm / free"], [[ours, alone, alone / ours]])


def moves(poses: Any) -> Any:
    """The actions between poses [B, K + 1, M, 7], for small turns."""
    before, after = poses[:, :-1], poses[:, 1:]
    w0, v0, w1, v1 = before[..., 3:4], before[..., 4:], after[..., 3:4], after[..., 4:]
    scalar = w0 * w1 + (v0 * v1).sum(-1, keepdims=True)
    turn = 2 * (w0 * v1 - w1 * v0 - np.cross(v1, v0)) / scalar
    return np.concatenate([after[..., :3] - before[..., :3], turn], -1)
