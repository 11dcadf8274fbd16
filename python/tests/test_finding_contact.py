"""A change of contact, as the package and the commands report it."""

import json
import subprocess

import numpy as np
from support import COMMAND

import hydrosoft

SOFT = {"normal_stiffness": 1e7, "shear_stiffness": 5e6, "friction": 0.5}
SCENE = {
    "version": 1,
    "object": {"shape": {"type": "box", "size": [0.05, 0.04, 0.03]}, "mass": 0.05, "position": [0, 0, 0.015]},
    "bodies": [
        {
            "name": "finger",
            "shape": {"type": "sphere", "radius": 0.015},
            "position": [0.08, 0, 0.0151],
            "limits": [0.007, 0.007, 0, 0, 0, 0],
            **SOFT,
        },
        {"name": "table", "shape": {"type": "plane"}, "normal": "body", **SOFT},
    ],
    "goal": {"position": [0.03, 0, 0.015]},
    "planner": {"method": "cem", "samples": 16},
}


def test_a_plan_says_where_it_is_going_or_why_not():
    with hydrosoft.Simulator(SCENE) as plant, hydrosoft.Controller(SCENE) as controller:
        plan = controller.plan(plant.start())
        assert (plan.phase, plan.reason) == ("approaching", None)
        (chosen,) = plan.contacts[plan.contacts[:, 4] == 1]
        assert chosen[0] < 0 < chosen[3]
        controller.set_goal([0, 0, 0.1, 1, 0, 0, 0])
        assert "clear of anything to rest on" in controller.plan(plant.start()).reason
        with hydrosoft.Controller(SCENE, find_contact=False) as local:
            assert local.plan(plant.start()).phase == "local"


def test_an_episode_keeps_its_phases_and_says_why_it_fell_short(tmp_path):
    (tmp_path / "scene.yaml").write_text(json.dumps(SCENE))
    command = [COMMAND, "run", tmp_path / "scene.yaml", "--steps", "3", "--out", tmp_path, "--json"]
    result = json.loads(subprocess.run(command, capture_output=True, check=True, text=True).stdout)
    assert (result["phase"], result["reason"]) == ("approaching", "its 3 steps ran out")
    episode = np.load(tmp_path / "episode.npz")
    assert episode["phase"].tolist() == [2, 2, 2]
    assert (episode["tried_contact"][:, 5:] == [0, 3]).all()


def test_a_plan_has_a_belief_about_an_uncertain_body():
    with hydrosoft.Simulator("peg-insertion", plant=True) as plant, hydrosoft.Controller("peg-insertion") as controller:
        state = plant.start()
        seen = hydrosoft.Observation(
            state.object_pose, joint_position=state.joint_position, joint_target=state.joint_target
        )
        plan = controller.plan(seen)
        block = plan.belief_poses[:, 2, :3]
        assert plan.phase == "probing"
        assert np.isclose(plan.belief_weights.sum(), 1)
        assert np.allclose(np.abs(block).max(0), [0.002, 0.002, 0], atol=1e-4)
        assert 0 < np.abs(state.body_pose[2, :3]).max() < 0.002
        assert controller.plan(state).belief_poses.shape == (0, 3, 7)
