import warnings

import numpy as np
import pytest
from support import PUSH, random_actions

import hydrosoft

AXIS_AND_ANGLE = [0, 0, 0.01483, 0, 0, 1, 30]
HINT = r"For an axis and an angle in degrees, write \[0.96593, 0, 0, 0.25882\]"


def test_a_scene_with_an_axis_and_angle_warns():
    with pytest.warns(hydrosoft.SceneWarning, match=r"scene:\d+: goal.orientation: .*" + HINT):
        hydrosoft.Simulator({**PUSH, "goal": {"orientation": AXIS_AND_ANGLE[3:]}}).close()


def test_every_pose_with_an_axis_and_angle_warns(simulator):
    actions, bodies = random_actions(2, 1), simulator.start().body_pose
    with hydrosoft.Controller(PUSH) as controller, hydrosoft.Simulations(PUSH, 2) as simulations:
        for call in (
            lambda: simulator.rollout(actions, goal=[simulator.goal, AXIS_AND_ANGLE]),
            lambda: simulator.rollout(actions, path=[AXIS_AND_ANGLE]),
            lambda: simulator.start(AXIS_AND_ANGLE),
            lambda: simulator.edit(simulator.start(), body_pose=[AXIS_AND_ANGLE, bodies[1]]),
            lambda: simulations.reset(goal=AXIS_AND_ANGLE),
            lambda: controller.set_goal(AXIS_AND_ANGLE),
            lambda: controller.plan(hydrosoft.Observation(AXIS_AND_ANGLE, bodies)),
        ):
            with pytest.warns(hydrosoft.SceneWarning, match=HINT) as caught:
                call()
            assert caught[0].filename == __file__


def test_a_rounded_quaternion_is_no_warning(simulator):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        state = simulator.start([0, 0, 0.01483, 0.7, 0, 0, 0.7])
    assert state.object_pose[3] == pytest.approx(np.sqrt(0.5))
