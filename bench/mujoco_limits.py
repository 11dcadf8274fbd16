#!/usr/bin/env python3
"""Compares force limits with MuJoCo 3, whose Python it needs: in grippers of its own, or in the MJCF files given."""

import argparse
import importlib
import json
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from harness import programs
from harness.programs import Json
from harness.rounds import table

mujoco: Any = importlib.import_module("mujoco")

TOLERANCE = 0.01
"""Of a force. Hydrosoft solves to 0.5%, and `inspect` prints four digits."""

FAR = 1e6
"""A control that saturates any actuator with a limit."""

GRIPPER = """<mujoco><option gravity="0 0 0" timestep="0.0005" integrator="implicitfast"/>
<worldbody><body name="palm">
  <body name="l" pos="-0.025 0 0"><joint name="left" type="slide" damping="200" armature="1" {left}/>
    <geom type="box" size="0.005 0.01 0.01"/></body>
  <body name="r" pos="0.025 0 0"><joint name="right" type="slide" damping="200" armature="1" {right}/>
    <geom type="box" size="0.005 0.01 0.01"/></body>
</body></worldbody>{rest}</mujoco>"""
BLOCK = (
    '<worldbody><geom type="box" size="0.015 0.02 0.02"/></worldbody><option><flag filterparent="disable"/></option>'
)

TIED = '<equality><joint joint1="left" joint2="right"/></equality>'
SERVO = 'kp="5000" forcerange="-10 10"'


def tendon(left: float, right: float, more: str = "") -> str:
    joints = f'<joint joint="left" coef="{left}"/><joint joint="right" coef="{right}"/>'
    return f'<tendon><fixed name="t" {more}>{joints}</fixed></tendon>'


def gripper(couplings: str, actuators: str, left: str = "", right: str = 'axis="-1 0 0"') -> str:
    rest = f"{couplings}<actuator>{actuators}</actuator>"
    return GRIPPER.format(left=f'axis="1 0 0" {left}', right=right, rest=rest)


GRIPPERS = {
    "servo on joint2": gripper(TIED, f'<position joint="right" {SERVO}/>'),
    "servo on joint1": gripper(TIED, f'<position joint="left" {SERVO}/>'),
    "mirrored": gripper(
        '<equality><joint joint1="left" joint2="right" polycoef="0 -1"/></equality>',
        f'<position joint="left" {SERVO}/>',
        right='axis="1 0 0"',
    ),
    "ratio and offset": gripper(
        '<equality><joint joint1="left" joint2="right" polycoef="-0.008 2"/></equality>',
        f'<position joint="left" {SERVO}/>',
    ),
    "both actuated": gripper(TIED, f'<position joint="left" {SERVO}/><motor joint="right" ctrlrange="-4 4"/>'),
    "geared motor": gripper(TIED, '<motor joint="left" gear="4" ctrlrange="-3 3" forcerange="-5 5"/>'),
    "general": gripper(TIED, '<general joint="left" gainprm="6" gear="2" ctrlrange="-1.5 1.5"/>'),
    "by class": gripper(
        TIED + '<default><default class="c"><general gainprm="7" ctrlrange="-2 2"/></default></default>',
        '<general class="c" joint="left"/>',
    ),
    "velocity servo": gripper(TIED, '<velocity joint="left" kv="80" ctrlrange="-0.1 0.1"/>'),
    "cylinder": gripper(TIED, '<cylinder joint="left" timeconst="0.01" diameter="0.01" ctrlrange="-2e5 2e5"/>'),
    "limit on the joint": gripper(TIED, '<position joint="left" kp="5000"/>', left='actuatorfrcrange="-7 7"'),
    "tendon": gripper(TIED + tendon(0.5, 0.5), f'<position tendon="t" {SERVO}/>'),
    "uneven tendon": gripper(TIED + tendon(1, 0.25), f'<position tendon="t" gear="2" {SERVO}/>'),
    "limit on the tendon": gripper(
        TIED + tendon(0.5, 0.5, 'actuatorfrclimited="true" actuatorfrcrange="-3 3"'),
        f'<position tendon="t" gear="2" {SERVO}/>',
    ),
    "tendon, limit on a joint": gripper(
        TIED + tendon(0.5, 0.5), f'<position tendon="t" {SERVO}/>', left='actuatorfrcrange="-2 2"'
    ),
    "tendon alone": gripper(tendon(0.5, 0.5), f'<position tendon="t" {SERVO}/>'),
    "tendon equality": gripper(
        tendon(1, -1) + '<equality><tendon tendon1="t"/></equality>', f'<position joint="left" {SERVO}/>'
    ),
}


def their_grip(text: str) -> float:
    """The sum of both fingers' forces on a clamped block."""
    model = mujoco.MjModel.from_xml_string(text.replace("</mujoco>", BLOCK + "</mujoco>"))
    model.eq_solref[:] = model.geom_solref[:] = [0.002, 1]
    data = mujoco.MjData(model)
    data.ctrl[:] = FAR
    mujoco.mj_step(model, data, 4000)
    return float(data.efc_force[data.efc_type == mujoco.mjtConstraint.mjCNSTR_CONTACT_PYRAMIDAL].sum())


def our_grip(text: str, scratch: Path) -> float:
    (scratch / "gripper.xml").write_text(text)
    pad: Json = {"shape": {"type": "link"}, "normal_stiffness": 1e10, "shear_stiffness": 5e9, "friction": 0.5}
    scene = {
        "version": 2,
        "dynamics": {"integrator": "fixed"},
        "object": {"shape": {"type": "box", "size": [0.03, 0.04, 0.04]}, "mass": 0.05},
        "robots": [{"name": "g", "file": "gripper.xml", "stiffness": 5000}],
        "bodies": [{"name": link, "link": f"g/{link}", **pad} for link in "lr"],
    }
    (scratch / "scene.json").write_text(json.dumps(scene))
    np.savez(scratch / "actions.npz", joint_actions=np.full((1, 15, 1 if "<equality>" in text else 2), 0.001))
    options = "--actions", scratch / "actions.npz", "--out", scratch / "out.npz", "--backend", "scalar"
    programs.run(programs.HYDROSOFT, "rollout", scratch / "scene.json", *options)
    return float(np.abs(np.load(scratch / "out.npz")["wrench"][0, -1, :, 0]).sum())


def their_limits(file: Path, joints: list[str]) -> list[float]:
    """The work of the saturated actuators, for a unit motion of each joint that keeps the equalities."""
    spec = mujoco.MjSpec.from_file(str(file))
    for part in [*spec.pairs, *spec.sensors, *spec.geoms, *spec.meshes]:
        spec.delete(part)
    spec.compiler.boundmass = spec.compiler.boundinertia = 1e-3
    spec.option.jacobian = mujoco.mjtJacobian.mjJAC_DENSE
    model = spec.compile()
    # A servo's force grows with its error, so the range of its target is no limit on it.
    model.actuator_ctrllimited[model.actuator_biasprm[:, 1] != 0] = False
    data = mujoco.MjData(model)
    efforts = []
    for control in FAR, -FAR:
        data.ctrl[:] = control * FAR**0.5
        mujoco.mj_forward(model, data)
        efforts.append(data.qfrc_actuator.copy())
    equalities = data.efc_J.reshape(data.nefc, model.nv)[: data.ne]
    leaders = np.eye(model.nv)[[model.joint(name).dofadr[0] for name in joints]]
    wanted = np.vstack([np.zeros((data.ne, len(joints))), np.eye(len(joints))])
    motions = np.linalg.lstsq(np.vstack([equalities, leaders]), wanted, rcond=None)[0]
    return [float(most) if most < FAR else np.inf for most in np.abs(np.array(efforts) @ motions).max(axis=0)]


def compare_file(file: Path) -> tuple[list[object], bool]:
    try:
        shown = programs.run(programs.HYDROSOFT, "inspect", file)
    except programs.ProgramFailed as refusal:
        return [file, "", "refused: " + str(refusal).rpartition(f"{file.name}:")[2]], True
    ours = {name: float(most) for name, most in re.findall(r"^joint (\S+) .* effort up to (\S+)$", shown, re.M)}
    wrong = [
        f"{name}: {ours[name]:g}, not {theirs:g}"
        for name, theirs in zip(ours, their_limits(file, list(ours)))
        if not np.isclose(ours[name], theirs, rtol=TOLERANCE)
    ]
    limited = f"{np.isfinite(list(ours.values())).sum()} of {len(ours)}"
    return [file, limited, "; ".join(wrong) or "as MuJoCo"], not wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="MJCF robots whose joints' limits are compared")
    files = parser.parse_args().files
    if files:
        results = [compare_file(file) for file in files]
        print(table("Limits of effort", ["File", "Joints with a limit", "Result"], [row for row, _ in results]))
        return 0 if all(agrees for _, agrees in results) else 1
    with tempfile.TemporaryDirectory() as scratch:
        grips = {name: (our_grip(text, Path(scratch)), their_grip(text)) for name, text in GRIPPERS.items()}
    rows = [[name, f"{ours:.3f}", f"{theirs:.3f}"] for name, (ours, theirs) in grips.items()]
    print(table("Newtons of both fingers together", ["Gripper", "Hydrosoft", f"MuJoCo {mujoco.__version__}"], rows))
    return 0 if all(np.isclose(ours, theirs, rtol=TOLERANCE) for ours, theirs in grips.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
