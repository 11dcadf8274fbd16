import warnings

import numpy as np
import pytest
from support import PUSH, random_actions

import hydrosoft
from hydrosoft.env import VectorEnv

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


def ball(iterations):
    """Two iterations make a ball that starts exactly on a table chatter for ever."""
    thing = {"shape": {"type": "sphere", "radius": 0.02}, "mass": 0.03, "position": [0, 0, 0.02]}
    return {
        **PUSH,
        "object": thing,
        "bodies": [{**PUSH["bodies"][0], "position": [0, 0, 1]}, PUSH["bodies"][1]],
        "dynamics": {"iterations": iterations},
    }


def residual_calls(scene):
    simulator, still = hydrosoft.Simulator(scene), np.zeros((1, 2, 2, 6))
    env = VectorEnv(scene, 1)
    assert env.reset()[1]["residual"] == 0
    return (
        lambda: simulator.rollout(still, outputs=[]).residual,
        lambda: simulator.gradient(still).residual,
        lambda: hydrosoft.Simulations(scene, 1).step(still[:, 0]).residual,
        lambda: hydrosoft.Controller(scene).plan(simulator.start()).residual,
        lambda: env.step(np.zeros(env.action_space.shape))[4]["residual"],
    )


def test_an_unconverged_result_warns():
    for call in residual_calls(ball(2)):
        with pytest.warns(hydrosoft.ConvergenceWarning, match="iterations: auto") as caught:
            assert call() > 0.05
        assert [each.filename for each in caught] == [__file__]


@pytest.mark.filterwarnings("error::hydrosoft.ConvergenceWarning")
def test_a_converged_or_failed_result_does_not(simulator):
    for call in residual_calls(ball("auto")):
        assert call() <= 0.05
    assert simulator.rollout(np.full((1, 1, 2, 6), np.nan)).residual == np.inf


def test_autograd_has_the_residual_beside_its_five_tensors():
    torch = pytest.importorskip("torch")
    from hydrosoft.autograd import rollout

    actions = torch.zeros(1, 2, 2, 6, requires_grad=True)
    with pytest.warns(hydrosoft.ConvergenceWarning) as caught:
        results = rollout(hydrosoft.Simulator(ball(2)), actions)
    assert caught[0].filename == __file__
    assert len(results) == 5 and results.residual > 0.05 and not results.residual.requires_grad
