#!/usr/bin/env python3
"""The square peg's insertion with MuJoCo 3 as the plant, from a wrist wrench and joint positions, on a budget."""

import argparse
import importlib
from typing import Any

import numpy as np

from harness import programs

SCENE = programs.BENCH / "scenes/touch/square-peg.yaml"
STEPS = 200
PERIOD = 0.1
RAMP = 0.7
"""The share of a period in which the servos' targets move. The wrench is read at its end."""
JOINTS = ("x", "y", "z", "roll", "pitch", "yaw")
UNCERTAINTY = 0.002
NOISE = {"position": 2e-4, "rotation": 4e-3, "force": 0.05, "torque": 0.002}
DEPTH_MM = 14
MOST_FORCE = 15

# MuJoCo's contacts store no shear, so each gel is a rigid pad on springs, as stiff as the gel is over its patch.
PAD = """
<body name="{name}" pos="0 {y} 0" gravcomp="1">
  <joint type="slide" axis="1 0 0" stiffness="3e4" damping="60" armature="0.02"/>
  <joint type="slide" axis="0 1 0" stiffness="8.1e4" damping="100" armature="0.02" springref="{squeeze}"/>
  <joint type="slide" axis="0 0 1" stiffness="3e4" damping="60" armature="0.02"/>
  <joint axis="1 0 0" stiffness="4.2" damping="0.01" armature="2e-6"/>
  <joint axis="0 1 0" stiffness="1.9" damping="0.01" armature="2e-6"/>
  <joint axis="0 0 1" stiffness="0.97" damping="0.01" armature="2e-6"/>
  {dots}
</body>"""
DOT = '<geom type="sphere" size="0.002" pos="{x} 0 {z}" mass="0.002" friction="1" priority="1"/>'
MODEL = """
<mujoco>
  <option timestep="1e-4" integrator="implicitfast" cone="elliptic" impratio="50"/>
  <default>
    <geom friction="0.3" solref="3e-4 1" solimp="0.99 0.999 1e-5"/>
    <position kp="2e6" kv="3e3"/>
  </default>
  <worldbody>
    <body name="block" pos="{hole[0]} {hole[1]} -0.01">
      <geom type="box" size="0.01 0.0265 0.01" pos="0.0165 0 0"/>
      <geom type="box" size="0.01 0.0265 0.01" pos="-0.0165 0 0"/>
      <geom type="box" size="0.0065 0.01 0.01" pos="0 0.0165 0"/>
      <geom type="box" size="0.0065 0.01 0.01" pos="0 -0.0165 0"/>
    </body>
    <body name="peg" pos="0 0 0.035"><freejoint/><geom type="box" size="0.006 0.006 0.03" mass="0.02"/></body>
    <body name="ram" gravcomp="1">
      <joint name="x" type="slide" axis="1 0 0"/><joint name="y" type="slide" axis="0 1 0"/>
      <joint name="z" type="slide" axis="0 0 1"/>
      <joint name="roll" axis="1 0 0"/><joint name="pitch" axis="0 1 0"/><joint name="yaw" axis="0 0 1"/>
      <inertial pos="0 0 0" mass="1" diaginertia="1e-3 1e-3 1e-3"/>
      <body name="hand" gravcomp="1"><site name="wrist" pos="0 0 0.05"/>{pads}</body>
    </body>
  </worldbody>
  <actuator>
    <position joint="x"/><position joint="y"/><position joint="z"/>
    <position joint="roll" kp="2e3" kv="3"/><position joint="pitch" kp="2e3" kv="3"/>
    <position joint="yaw" kp="2e3" kv="3"/>
  </actuator>
  <sensor><force site="wrist"/><torque site="wrist"/></sensor>
</mujoco>"""


def pad(name: str, side: int) -> str:
    """Its dots stand at the Gauss points of the 12 x 25 mm patch."""
    dots = "".join(DOT.format(x=x, z=z) for x in (-0.0035, 0.0035) for z in (-0.0097, 0, 0.0097))
    return PAD.format(name=name, y=0.008 * side, squeeze=-0.00015 * side, dots=dots)


class Plant:
    def __init__(self, mujoco: Any, random: Any) -> None:
        self.mujoco, self.random = mujoco, random
        hole = random.uniform(-UNCERTAINTY, UNCERTAINTY, 2)
        self.model = mujoco.MjModel.from_xml_string(MODEL.format(hole=hole, pads=pad("left", 1) + pad("right", -1)))
        self.data = mujoco.MjData(self.model)
        self.data.joint("z").qpos[0] = self.data.ctrl[2] = 0.05
        self.peak = 0.0
        self.move(np.zeros(len(JOINTS)))
        # The sensor is zeroed with the peg in the hand, so the peg's own weight is put back.
        self.bias = self.data.sensordata - [0, 0, 0.02 * 9.81, 0, 0, 0]

    def move(self, change: Any) -> None:
        start, count = self.data.ctrl.copy(), round(PERIOD / self.model.opt.timestep)
        for done in range(0, count, 5):
            self.data.ctrl = start + change * min(1, (done + 5) / (RAMP * count))
            self.mujoco.mj_step(self.model, self.data, 5)
        self.peak = max(self.peak, float(np.linalg.norm(self.data.body("block").cfrc_ext[3:])))

    def observe(self, hydrosoft: Any, with_peg: bool) -> Any:
        wrist, turn = self.data.site("wrist"), np.empty(4)
        self.mujoco.mju_mat2Quat(turn, wrist.xmat)
        wrench = (
            self.bias - self.data.sensordata + self.random.normal(0, np.repeat([NOISE["force"], NOISE["torque"]], 3))
        )
        grip = 0.00585
        return hydrosoft.Observation(
            self.sighting() if with_peg else None,
            joint_position=[*(self.data.joint(name).qpos[0] for name in JOINTS), grip],
            joint_target=[*self.data.ctrl, grip],
            wrenches=[hydrosoft.Wrench(["left", "right"], [*wrist.xpos, *turn], wrench)],
        )

    def sighting(self) -> Any:
        peg = self.data.body("peg")
        turn = peg.xquat.copy()
        self.mujoco.mju_quatIntegrate(turn, self.random.normal(0, NOISE["rotation"], 3), 1)
        return [*(peg.xpos + self.random.normal(0, NOISE["position"], 3)), *turn]

    def depth_mm(self) -> float:
        return 1000 * (0.03 - float(self.data.body("peg").xpos[2]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=20)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--budget", type=float, default=PERIOD)
    options = parser.parse_args()
    mujoco, hydrosoft = importlib.import_module("mujoco"), programs.client()
    successes, steps, peaks, overruns = 0, [], [], 0
    with hydrosoft.Controller(SCENE, budget=options.budget) as controller:
        controller.warm_up()
        for trial in range(options.trials):
            plant = Plant(mujoco, np.random.default_rng([options.seed, trial]))
            controller.reset()
            for step in range(STEPS):
                plan = controller.plan(plant.observe(hydrosoft, with_peg=step == 0))
                overruns += plan.overran
                if plan.phase in ("holding", "stuck"):
                    break
                plant.move(plan.joint_action[: len(JOINTS)])
            successes += plant.depth_mm() > DEPTH_MM and plant.peak < MOST_FORCE
            steps.append(step + 1)
            peaks.append(plant.peak)
            print(
                f"{plant.depth_mm():5.1f} mm deep in {step + 1} steps, with {plant.peak:.1f} N. {plan.reason or ''}",
                flush=True,
            )
    print(
        f"MuJoCo {mujoco.__version__}: {successes} of {options.trials}, in a median of {np.median(steps):.0f} steps, "
        f"with at most {max(peaks):.1f} N. {overruns} of {sum(steps)} plans overran."
    )


if __name__ == "__main__":
    main()
