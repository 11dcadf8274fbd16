"""A scene of one object, made again in MuJoCo 3 from the same shapes, masses, frictions and springs."""

import importlib
from pathlib import Path
from typing import Any

import numpy as np

from .programs import BENCH, Json

mujoco: Any = importlib.import_module("mujoco")
rollout: Any = importlib.import_module("mujoco.rollout")

TIME_STEP = 0.01
"""Seconds, as hydrax and judo plan."""
ROBOTS = BENCH.parent / "host/src/main/resources/org/hydrosoft/host/robotfile"
SERVO_RADIANS_A_SECOND = 100
"""How fast the servos are that stand in for what Hydrosoft moves by position."""
CONTACT_IMPEDANCE = [0.99, 0.999, 0.001, 0.5, 2]
"""With MuJoCo's default, a gripper's fingers sink a centimetre into a light peg."""
SETTLING_STEPS = 50
OBJECT, BODY = 1, 2
"""Bits of contype. As in Hydrosoft, bodies touch only the object."""


class Twin:
    """Its controls are the components of our actions that are not locked: the bodies', and then the joints'."""

    def __init__(self, scene: Json, folder: Path, ours: Any):
        self.substeps = round(scene.get("dynamics", {}).get("time_step", 0.1) / TIME_STEP)
        self.folder = folder
        robot = scene.get("robots", [{}])[0]
        self.spec = self.robot_spec(robot["file"]) if robot else mujoco.MjSpec()
        self.spec.option.timestep = TIME_STEP
        self.spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
        self.spec.compiler.boundmass, self.spec.compiler.boundinertia = 0.005, 1e-6
        start = ours.start()
        self.columns: list[int] = []
        for index, body in enumerate(scene["bodies"]):
            self.add_body(index, body, start.body_pose[index])
        targets = [0.0] * len(self.columns)
        efforts = ours.rollout(**split(ours, np.zeros((1, 1, action_width(ours))))).joint_effort
        joints = [name.split("/")[-1] for name in ours.joint_names]
        for index, name in enumerate(joints):
            gain = self.drive(self.spec.joint(name), robot.get("stiffness"), 6 * ours.body_count + index)
            preload = 0 if "stiffness" in robot else efforts[0, 1, index] / gain
            targets.append(start.joint_position[index] + preload)
        self.add_object(scene["object"], start.object_pose)
        self.model = self.spec.compile()
        self.targets = np.array(targets)
        data = mujoco.MjData(self.model)
        for index, name in enumerate(joints):
            data.joint(name).qpos = start.joint_position[index]
        data.ctrl = self.targets
        # Our contacts start pressed in by a millimetre or so, which would throw MuJoCo's apart.
        for _ in range(SETTLING_STEPS):
            mujoco.mj_step(self.model, data)
            data.qvel = 0
        self.start = np.zeros(mujoco.mj_stateSize(self.model, mujoco.mjtState.mjSTATE_FULLPHYSICS))
        mujoco.mj_getState(self.model, data, self.start, mujoco.mjtState.mjSTATE_FULLPHYSICS)

    def robot_spec(self, file: str) -> Any:
        """Without what is only seen, and with nothing touching or driven yet."""
        built_in = file.startswith("hydrosoft:")
        spec = mujoco.MjSpec.from_file(str(ROBOTS / f"{file[10:]}.xml" if built_in else self.folder / file))
        for unused in [*spec.actuators, *(geom for geom in spec.geoms if not geom.contype | geom.conaffinity)]:
            spec.delete(unused)
        used = {geom.meshname for geom in spec.geoms}
        for mesh in [mesh for mesh in spec.meshes if mesh.name not in used]:
            spec.delete(mesh)
        for geom in spec.geoms:
            geom.contype = geom.conaffinity = 0
        for body in spec.bodies[1:]:
            body.gravcomp = 1
        return spec

    def add_body(self, index: int, body: Json, pose: Any) -> None:
        if "link" in body:
            link = self.spec.body(body["link"].split("/")[1])
            is_whole = body["shape"]["type"] == "link"
            geoms = link.geoms if is_whole else [self.add_geom(link, body["shape"], pos=body.get("position"))]
        else:
            link = self.spec.worldbody.add_body(pos=pose[:3], quat=pose[3:])
            for axis in np.flatnonzero(body.get("limits", [])):
                kind = mujoco.mjtJoint.mjJNT_SLIDE if axis < 3 else mujoco.mjtJoint.mjJNT_HINGE
                joint = link.add_joint(name=f"{body['name']} {axis}", type=kind, axis=np.eye(3)[axis % 3])
                link.gravcomp = 1
                self.drive(joint, None, 6 * index + axis)
            geoms = [self.add_geom(link, body["shape"])]
        for geom in geoms:
            geom.contype, geom.conaffinity, geom.priority = BODY, OBJECT, 1
            geom.friction[0], geom.solimp = body["friction"], CONTACT_IMPEDANCE
            if geom.type == mujoco.mjtGeom.mjGEOM_SPHERE:
                # A soft ball resists twisting.
                geom.condim, geom.friction[1] = 4, 0.3 * geom.size[0] * body["friction"]

    def add_object(self, given: Json, pose: Any) -> None:
        body = self.spec.worldbody.add_body(name="object", pos=pose[:3], quat=pose[3:])
        body.add_freejoint(name="object")
        self.add_geom(body, given["shape"], mass=given["mass"], contype=OBJECT, conaffinity=BODY)

    def add_geom(self, body: Any, shape: Json, **more: object) -> Any:
        kind = shape["type"]
        size = {"plane": [1, 1, 1], "sphere": [shape.get("radius"), 0, 0]}.get(kind)
        if kind == "mesh":
            more["meshname"] = self.spec.add_mesh(name=shape["file"], file=str(self.folder / shape["file"])).name
        else:
            more["size"] = size or np.array(shape["size"]) / 2
        return body.add_geom(type=getattr(mujoco.mjtGeom, f"mjGEOM_{kind.upper()}"), **more)

    def drive(self, joint: Any, spring: float | None, column: int) -> float:
        """Gives a joint our spring, or else a critically damped servo, and returns the gain."""
        if spring is None:
            joint.armature = 1 if joint.type == mujoco.mjtJoint.mjJNT_SLIDE else 0.01
            gain, damping = joint.armature * SERVO_RADIANS_A_SECOND**2, 2 * joint.armature * SERVO_RADIANS_A_SECOND
        else:
            joint.armature, gain, damping = 0.001, spring, 0.02 * spring
        servo = self.spec.add_actuator(target=joint.name, trntype=mujoco.mjtTrn.mjTRN_JOINT)
        servo.set_to_position(kp=gain, kv=damping)
        self.columns.append(column)
        return float(gain)

    def controls(self, actions: Any) -> Any:
        """Each action [B, K, A] is spread evenly over its steps."""
        return self.targets + np.repeat(actions[..., self.columns] / self.substeps, self.substeps, axis=1).cumsum(1)

    def runner(self, threads: int) -> Any:
        """A function from controls to states, by MuJoCo's own pool of threads."""
        pool = rollout.Rollout(nthread=threads)
        workspaces = [mujoco.MjData(self.model) for _ in range(threads)]
        return lambda controls: pool.rollout(self.model, workspaces, self.start, controls)[0]

    def object_positions(self, states: Any) -> Any:
        first = 1 + self.model.joint("object").qposadr[0]
        return states[..., first : first + 3]

    def share_touching(self, states: Any) -> float:
        """Of the control steps, those that end with the object in contact with something that moves."""
        data = mujoco.MjData(self.model)
        touching = []
        for state in states[:, self.substeps - 1 :: self.substeps].reshape(-1, states.shape[-1]):
            mujoco.mj_setState(self.model, data, state, mujoco.mjtState.mjSTATE_FULLPHYSICS)
            mujoco.mj_fwdPosition(self.model, data)
            touching.append(self.model.body_weldid[self.model.geom_bodyid[data.contact.geom]].all(-1).any())
        return float(np.mean(touching))


def action_width(ours: Any) -> int:
    return int(6 * ours.body_count + ours.joint_count)


def split(ours: Any, actions: Any) -> Json:
    """The two arrays that our simulator takes."""
    bodies = 6 * ours.body_count
    joints = {"joint_actions": actions[..., bodies:]} if ours.joint_count else {}
    return {"actions": actions[..., :bodies].reshape(*actions.shape[:2], -1, 6), **joints}
