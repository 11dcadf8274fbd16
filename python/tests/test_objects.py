"""Version 2 scenes with several objects, through the server and the commands."""

import json
import subprocess

import numpy as np
import pytest
import torch
from support import COMMAND

import hydrosoft
from hydrosoft.autograd import rollout
from hydrosoft.env import VectorEnv


def cube(name, x, **more):
    return {"name": name, "shape": {"type": "box", "size": [0.03] * 3}, "mass": 0.1, "position": [x, 0, 0.015], **more}


def body(name, shape, stiffness, **more):
    return {"name": name, "shape": shape, "normal_stiffness": stiffness, "shear_stiffness": stiffness / 2, **more}


TRAIN = {
    "version": 2,
    "objects": [cube("near", 0), cube("far", 0.03, goal={"position": [0.036, 0, 0.015]})],
    "bodies": [
        body(
            "tip",
            {"type": "sphere", "radius": 0.01},
            1e8,
            friction=0.5,
            position=[-0.025, 0, 0.011],
            limits=[0.003, 0.001, 0, 0, 0, 0],
        ),
        body("table", {"type": "plane"}, 1e8, friction=0.3),
    ],
    "cost": {"pose": 1},
    "planner": {"samples": 8, "horizon": 2, "iterations": 1, "elites": 2, "refined": 1, "gradient_steps": 2},
}
PUSH = np.zeros((1, 3, 2, 6), np.float32)
PUSH[:, :, 0, 0] = 0.002


@pytest.fixture(scope="module")
def train():
    with hydrosoft.Simulator(TRAIN) as opened:
        yield opened


def test_a_push_reaches_the_second_object(train):
    results = train.rollout(PUSH, outputs=["poses", "wrenches", "states"])
    assert train.object_names == ("near", "far")
    assert results.object_poses[0, -1, :, 0] == pytest.approx([0.0054, 0.0354], abs=5e-4)
    assert results.object_wrenches[0, -1, :, 1, 2].sum() == pytest.approx(2 * 0.981, rel=0.1)
    assert np.array_equal(results.object_pose, results.object_poses[:, :, 0])
    assert results.state(0).object_poses == pytest.approx(results.object_poses[0, -1], abs=1e-7)


def test_goals_go_by_name(train):
    still = np.zeros((1, 1, 2, 6))
    assert train.rollout(still).cost[0] == pytest.approx(0.006, abs=5e-5)
    assert train.rollout(still, goal={"near": [0, 0.01, 0.015, 1, 0, 0, 0]}).cost[0] == pytest.approx(0.016, abs=5e-5)
    with pytest.raises(hydrosoft.InvalidInput, match="nearr"):
        train.rollout(still, goal={"nearr": [0, 0, 0, 1, 0, 0, 0]})


def test_a_loss_on_the_second_object_backpropagates(train):
    actions = torch.tensor(PUSH, requires_grad=True)
    physics = torch.tensor(train.parameters, requires_grad=True)
    rollout(train, actions, physics).object_poses[0, -1, 1, 0].backward()
    assert actions.grad[0, 0, 0, 0] == pytest.approx(1, abs=0.1)
    assert physics.grad[train.parameter_names.index("far.mass")] < 0


def test_an_environment_observes_every_object():
    with VectorEnv(TRAIN, num_envs=2) as env:
        observations, _ = env.reset(seed=0)
    assert observations.shape == (2, 2 * (14 + 12) + 14)
    assert observations[0, [40, 47]] == pytest.approx([0.03, 0.036])


def test_a_controller_plans_from_markers(train):
    state = train.rollout(PUSH[:, :1], outputs=["states"]).state(0)
    with hydrosoft.TactileSensor(TRAIN, "tip") as sensor, hydrosoft.Controller(TRAIN) as controller:
        seen = sensor.markers(state)
        markers = hydrosoft.Markers(seen.positions, seen.displacements)
        plan = controller.plan(hydrosoft.Observation(state.object_poses, state.body_pose, {"tip": markers}))
    assert np.linalg.norm(seen.displacements, axis=1).max() == pytest.approx(5.5e-4, rel=0.3)
    assert plan.action[0, 0] > 0.001


def test_identify_fits_a_finger_that_has_the_points(tmp_path):
    def write(name, stiffness):
        pad = body("pad", {"type": "sphere", "radius": 0.01}, stiffness, friction=0.8, position=[0, 0, 0.04])
        scene = {"version": 2, "objects": [cube("left", 0), cube("right", 0.031)], "bodies": [pad]}
        (tmp_path / name).write_text(json.dumps({**scene, "dynamics": {"integrator": "fixed"}}))

    def run(*words):
        return subprocess.run([COMMAND, *words], cwd=tmp_path, check=True, capture_output=True, text=True).stdout

    write("true.yaml", 3e7)
    write("guess.yaml", 1e7)
    actions = np.zeros((1, 20, 1, 6))
    actions[0, :8, 0, 2], actions[0, 8:, 0, 0] = -2e-4, 3e-4
    np.save(tmp_path / "actions.npy", actions)
    run("rollout", "true.yaml", "--actions", "actions.npy", "--out", "log.npz")
    fitted = json.loads(run("identify", "guess.yaml", "log.npz", "--json"))
    assert fitted["normal_stiffness"] == pytest.approx(3e7, rel=0.02)


def test_materials_and_the_work_of_each_trajectory():
    tip = {key: value for key, value in TRAIN["bodies"][0].items() if not key.endswith("stiffness")}
    layer = {"youngs_modulus": 3e5, "thickness": 0.004}
    scene = {
        "version": 2,
        "object": cube("near", 0),
        "bodies": [{**tip, "material": layer}, TRAIN["bodies"][1]],
        "dynamics": {"integrator": "fixed"},
    }
    actions = np.concatenate([PUSH, PUSH * np.nan])
    with hydrosoft.Simulator(scene) as simulator:
        assert simulator.parameters[1:3].tolist() == [7.5e7, 2.5e7]
        results = simulator.rollout(actions, outputs=[])
    np.testing.assert_array_equal(results.passes_per_substep, [1, np.nan])
    assert results.points_per_pass[0] > 4
    assert np.isnan(results.points_per_pass[1])
