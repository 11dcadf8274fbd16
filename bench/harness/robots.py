"""The speed of robots."""

from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import yaml

from . import programs
from .figures import RATE, Setup
from .rounds import Trial, table

HAND = programs.BENCH.parent / "host/src/main/resources/org/hydrosoft/host/robotfile/hand.xml"
ARM_LIMIT = 0.008
HAND_LIMIT = 0.03
"""Radians. With these the bubble moves about as in planar-push, and the hand keeps its cube."""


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


def hand(setup: Setup) -> str:
    scene = yaml.safe_load(programs.run(programs.HYDROSOFT, "scene", "hand-turn"))
    scene["robots"][0]["limits"] = HAND_LIMIT
    file = setup.scratch / "hand.yaml"
    file.write_text(yaml.safe_dump(scene))
    start = programs.client().Simulator(file).start().joint_position
    program = programs.compiled("mujoco_rollouts", setup.scratch, "-lmujoco")
    sized = replace(setup, batch=max(16, setup.batch // 4))
    sizes = max(16, sized.batch // 8), sized.horizon, sized.threads
    command = program, like_hand(scene, start, setup.scratch / "hand.xml"), *sizes, *[HAND_LIMIT] * len(start)
    ours, theirs = sized.measure(
        "hand", ours=sized.ours(file), mujoco=lambda: float(programs.run_json(*command)["steps_per_second"])
    )
    columns = ["Hydrosoft", "MuJoCo", "Hydrosoft / MuJoCo"]
    return table(f"A sprung hand with a cube ({RATE})", columns, [[ours, theirs, ours / theirs]])


def like_hand(scene: programs.Json, start: Any, file: Path) -> Path:
    """The same hand, springs and cube for MuJoCo. Only the tips touch, as in ours."""
    root = ElementTree.parse(HAND).getroot()
    add = ElementTree.SubElement
    (default,), (world,) = root.findall("default"), root.findall("worldbody")
    default[0].attrib = {"axis": "0 -1 0", "limited": "true", "damping": "0.1", "armature": "0.001"}
    default[1].attrib |= {"contype": "0", "conaffinity": "0"}
    touching = {"contype": "1", "conaffinity": "1", "condim": "4", "friction": "1 0.003"}
    actuators = add(root, "actuator")
    for joint in world.findall(".//joint"):
        add(actuators, "position", joint=joint.attrib["name"], kp=str(scene["robots"][0]["stiffness"]))
    for tip in (body for body in world.findall(".//body") if body.attrib["name"].endswith("_tip")):
        add(tip, "geom", touching, type="sphere", size="0.01")
    cube = ElementTree.Element("body", pos="0 0 0.085")
    add(cube, "freejoint")
    add(cube, "geom", touching, type="box", size="0.025 0.025 0.025", mass=str(scene["object"]["mass"]))
    world.insert(0, cube)
    joints = " ".join(map(str, start))
    add(add(root, "keyframe"), "key", qpos=f"0 0 0.085 1 0 0 0 {joints}", ctrl=joints)
    add(root, "compiler", boundmass="0.005", boundinertia="1e-6")
    add(root, "size", nconmax="20", njmax="200")
    ElementTree.ElementTree(root).write(file)
    return file
