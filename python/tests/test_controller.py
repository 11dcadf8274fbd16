import json
import subprocess

import numpy as np
import pytest
from support import COMMAND, PUSH

import hydrosoft


def error_mm(state, goal):
    return 1000 * np.linalg.norm(state.object_pose[:2] - goal[:2])


def test_a_closed_loop_equals_the_run_command(tmp_path):
    scene = tmp_path / "scene.json"
    scene.write_text(json.dumps(PUSH))
    subprocess.run([COMMAND, "run", scene, "--steps", "3", "--out", tmp_path, "--backend", "scalar"], check=True)
    controller, plant = hydrosoft.Controller(scene), hydrosoft.Simulator(scene, plant=True)
    state = plant.start()
    with np.load(tmp_path / "episode.npz") as episode:
        for expected in episode["actions"][0]:
            action = controller.plan(state).action
            np.testing.assert_array_equal(action, expected)
            state = plant.step(state, action)


@pytest.mark.parametrize("reading", ["markers", "deformations"])
def test_tactile_observations_steer_to_a_new_goal(simulator, reading):
    controller, sensor = hydrosoft.Controller(PUSH), hydrosoft.TactileSensor(PUSH, "bubble")
    goal = [-0.015, 0.01, 0.01483, 1, 0, 0, 0]
    controller.set_goal(goal)
    state = simulator.start()
    for step in range(10):
        touch = {"bubble": getattr(sensor, reading)(state)}
        plan = controller.plan(hydrosoft.Observation(state.object_pose, state.body_pose, touch))
        if step == 1:
            true, estimated = (simulator.forces_of(each)[0].sum(axis=0) for each in (state, plan.state))
            np.testing.assert_allclose(estimated, true, atol=0.15 * true[0])
        state = simulator.step(state, plan.action)
    assert error_mm(state, goal) < 0.1 * error_mm(simulator.start(), goal)


def test_a_reading_overrules_the_prediction(simulator):
    controller, sensor, state = hydrosoft.Controller(PUSH), hydrosoft.TactileSensor(PUSH, "bubble"), simulator.start()
    half = {"bubble": sensor.deformations(state) / 2}
    estimate = controller.plan(hydrosoft.Observation(state.object_pose, state.body_pose, half)).state
    # Not exactly half: the estimator then lets the forces on the object balance.
    assert simulator.forces_of(estimate)[0].sum() == pytest.approx(simulator.forces_of(state)[0].sum() / 2, rel=0.1)
    assert hydrosoft.TactileSensor(PUSH, "bubble", resolution=8).image(state).shape == (8, 8, 3)
    with pytest.raises(hydrosoft.InvalidInput, match="finger"):
        controller.plan(hydrosoft.Observation(state.object_pose, state.body_pose, {"finger": half["bubble"]}))


def test_settings_take_effect(simulator):
    controller, state = hydrosoft.Controller(PUSH, planner="cem", horizon=3, iterations=4), simulator.start()
    first = controller.plan(state)
    assert (first.actions.shape, first.iterations, first.gradients, first.outcome) == ((3, 2, 6), 4, 0, "complete")
    controller.set_budget(1e-4)
    assert controller.plan(state).outcome == "out-of-time"
    controller.set_budget(None)
    controller.reset()
    assert controller.plan(state).cost == first.cost
    controller.reset()
    controller.set_parameters(controller.parameters * [1, 1, 1, 0.01, 1, 1, 1])
    assert controller.plan(state).cost > first.cost
