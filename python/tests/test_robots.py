"""A robot's files, and its joints in each part of the package and in the commands."""

import json
import subprocess

import numpy as np
import pytest
import torch
from support import COMMAND

import hydrosoft
from hydrosoft.autograd import rollout
from hydrosoft.env import VectorEnv

FILES = {
    "robot/slide.xml": '<mujoco><compiler meshdir="../meshes"/><include file="parts.xml"/></mujoco>',
    "robot/parts.xml": """<mujoco><asset><mesh file="tet.obj"/><mesh file="gone.stl"/></asset><worldbody>
        <body name="ram" pos="0 0 0.028"><joint name="z" type="slide"/><joint name="x" type="slide" axis="1 0 0"/>
        <geom mesh="tet" pos="0 0 0.05"/><geom mesh="gone" contype="0" conaffinity="0"/></body></worldbody></mujoco>""",
    "meshes/tet.obj": "v 0 0 0\nv 0.02 0 0\nv 0 0.02 0\nv 0 0 0.02\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
    "scene.yaml": """
version: 1
object: {shape: {type: box, size: [0.04, 0.04, 0.02]}, mass: 0.1}
robots: [{name: r, file: robot/slide.xml, stiffness: 400, limits: 0.002}]
bodies:
  - {name: tip, link: r/ram, shape: {type: sphere, radius: 0.02}, normal_stiffness: 1e7, shear_stiffness: 5e6,
     friction: 1}
dynamics: {integrator: fixed}
planner: {method: cem, samples: 8, horizon: 2}
""",
}
DOWN = np.tile([-0.002, 0], (1, 3, 1))


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    folder = tmp_path_factory.mktemp("robot")
    for name, text in FILES.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    return folder / "scene.yaml"


@pytest.mark.filterwarnings("error")
def test_the_files_travel_and_the_spring_bears_the_contact(scene):
    simulator = hydrosoft.Simulator(scene)
    results = simulator.rollout(joint_actions=DOWN, outputs=("poses", "wrenches", "states"))
    assert simulator.joint_names == ("r/z", "r/x")
    assert results.joint_effort[0, -1, 0] == pytest.approx(400 * (-0.006 - results.joint_position[0, -1, 0]), rel=1e-4)
    assert results.joint_effort[0, -1, 0] == pytest.approx(results.wrench[0, -1, 0, 2], rel=0.01)
    assert results.state(0).joint_target == pytest.approx([-0.006, 0])
    assert simulator.start(joint_position=[0.01, 0.02]).body_pose[0, :3] == pytest.approx([0.02, 0, 0.038])


def test_peaks_are_those_of_the_wrenches_and_efforts(scene):
    limited = scene.with_name("limited.yaml")
    limited.write_text(FILES["scene.yaml"].replace("stiffness: 400,", "stiffness: 400, max_effort: 8,"))
    simulator = hydrosoft.Simulator(limited)
    actions = np.concatenate([DOWN * [[1], [1], [-1]], DOWN * np.nan])
    peaks = simulator.rollout(joint_actions=actions, outputs=["peaks"])
    whole = simulator.rollout(joint_actions=actions)
    assert peaks.peak_forces["tip"][0] == pytest.approx(np.linalg.norm(whole.wrench[0, :, 0, :3], axis=-1).max())
    assert peaks.peak_effort[0] == pytest.approx(np.abs(whole.joint_effort[0]).max() / 8)
    assert 0.1 < peaks.peak_effort[0] < 1
    assert np.isnan([peaks.peak_forces["tip"][1], peaks.peak_effort[1]]).all()
    with pytest.raises(AttributeError, match="add 'peaks'"):
        whole.peak_forces


def test_the_server_reads_no_file_of_its_own(scene):
    with pytest.raises(hydrosoft.InvalidInput, match="was not given"):
        hydrosoft.Simulator(hydrosoft.Scene(FILES["scene.yaml"].replace("robot/", f"{scene.parent}/robot/")))


def test_torch_differentiates_the_effort(scene):
    simulator = hydrosoft.Simulator(scene)
    actions = torch.tensor(DOWN, requires_grad=True)
    rollout(simulator, joint_actions=actions).joint_effort[0, -1, 0].backward()
    ends = [simulator.rollout(joint_actions=DOWN * share).joint_effort[0, -1, 0] for share in (0.95, 1.05)]
    assert actions.grad[0, :, 0].sum() * -0.0002 == pytest.approx(ends[1] - ends[0], rel=0.05)


def test_environments_and_controllers_take_joints(scene):
    with VectorEnv(scene, 2) as env:
        env.reset()
        observations, *_ = env.step([[1, 0.5], [1, -1]])
        assert observations.shape == env.observation_space.shape
        assert observations[:, -3] == pytest.approx([0.001, -0.002], abs=2e-4)
    controller = hydrosoft.Controller(scene)
    start = controller.start()
    plan = controller.plan(hydrosoft.Observation(start.object_pose, start.body_pose, joint_position=[0.01, 0]))
    assert plan.joint_actions.shape == (2, 2)
    assert plan.state.body_pose[0, 2] == pytest.approx(0.038)


def test_impossible_observations_are_refused_and_unlikely_ones_warned_of():
    with hydrosoft.Controller("arm-push", samples=8, planner="cem", horizon=1, find_contact=False) as controller:
        start = controller.start()
        with pytest.raises(hydrosoft.InvalidInput, match=r"joint 'arm/\w+' is at .* its range is .* in degrees"):
            controller.plan(hydrosoft.Observation(start.object_pose, joint_position=np.degrees(start.joint_position)))
        plan = controller.plan(hydrosoft.Observation(start.object_pose, joint_position=start.joint_position))
        assert plan.state.body_pose == pytest.approx(start.body_pose, abs=1e-6)
        far = start.object_pose + [1, 0, 0, 0, 0, 0, 0]
        with pytest.warns(hydrosoft.SceneWarning, match="the object is seen 1.00 m from the last estimate"):
            controller.plan(hydrosoft.Observation(far, joint_position=start.joint_position))


def test_the_commands_inspect_roll_out_and_draw(scene):
    def command(*words):
        return subprocess.run([COMMAND, *words, "--json"], cwd=scene.parent, capture_output=True, text=True, check=True)

    shown = command("inspect", "robot/slide.xml", "--joints", "x=0.5")
    assert json.loads(shown.stdout)["links"]["ram"] == pytest.approx([0.5, 0, 0.028, 1, 0, 0, 0])
    assert "gone.stl" in shown.stderr
    np.savez(scene.parent / "a.npz", joint_actions=DOWN)
    command("rollout", "scene.yaml", "--actions", "a.npz", "--out", "r.npz")
    assert np.load(scene.parent / "r.npz")["joint_effort"][0, -1, 0] < -1
    command("view", "r.npz", "--scene", "scene.yaml", "--model", "nh")
    assert '"partPoses"' in (scene.parent / "r.html").read_text()
