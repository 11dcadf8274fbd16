import numpy as np
import pytest
from support import PUSH, random_actions

import hydrosoft
from hydrosoft.env import VectorEnv


def test_simulations_step_reset_and_restore(simulator):
    actions = random_actions(3, 2)
    with hydrosoft.Simulations(PUSH, 3) as simulations:
        simulations.step(actions[:, 0])
        saved = simulations.states([2])
        moved = simulations.step(actions[:, 1])
        np.testing.assert_array_equal(moved.wrench, simulator.rollout(actions).wrench[:, -1])

        simulations.restore(saved, [0])
        snapshot = simulations.reset([False, True, False], goal=[0.5, 0, 0, 1, 0, 0, 0])
        np.testing.assert_array_equal(snapshot.object_pose[1:], [simulator.start().object_pose, moved.object_pose[2]])
        assert list(snapshot.goal[:, 0]) == [0.02, 0.5, 0.02]
        np.testing.assert_array_equal(simulations.step(actions[[2, 1, 0], 1]).wrench[0], moved.wrench[2])

        with pytest.raises(hydrosoft.InvalidInput, match="mass"):
            simulations.reset(goal=[9, 0, 0, 1, 0, 0, 0], parameters=np.zeros(7))
        np.testing.assert_array_equal(simulations.update().goal, snapshot.goal)


def test_episodes_end_and_restart_on_the_next_step():
    with VectorEnv(PUSH, 3, max_steps=3) as env:
        first, _ = env.reset(seed=0)
        assert (first.shape, env.action_space.shape) == ((3, 40), (3, 4))
        assert env.observation_space.contains(first) and env.action_space.contains(env.action_space.sample())
        forward = np.tile([0.5, 0, 0, 0], (3, 1))
        broken = forward * [[1], [np.nan], [1]]

        _, reward, terminated, truncated, info = env.step(broken)
        assert list(terminated) == [False, True, False] and not truncated.any()
        assert reward[1] == -100 < reward[0] < 0 and info["status"][1] == hydrosoft.Status.BAD_ACTION
        seen, reward, terminated, _, _ = env.step(broken)
        np.testing.assert_array_equal(seen[1], first[1])
        assert reward[1] == 0 and not terminated.any() and seen[0, 0] > 0.004
        assert list(env.step(forward)[3]) == [True, False, True]
        np.testing.assert_array_equal(env.step(forward)[0][0], first[0])


def test_a_seed_decides_goals_and_parameters():
    with VectorEnv(PUSH, 2) as env:
        env.goals = env.draw_goals
        env.parameters = lambda random, count: env.simulations.parameters * random.uniform(0.5, 1, (count, 7))
        (one, info), (same, _), (other, _) = env.reset(seed=1), env.reset(seed=1), env.reset(seed=2)
        np.testing.assert_array_equal(one, same)
        assert one[0, 7] != other[0, 7] != other[1, 7] and info["parameters"][0, 0] != info["parameters"][1, 0]

        moved = env.step(np.full((2, 4), 100))[0]
        assert moved[0, 14] == pytest.approx(0.008)  # Clipped to the limit.
        partly, _ = env.reset(options={"reset_mask": np.array([False, True])})
        assert (partly[0, 14], partly[1, 14]) == (moved[0, 14], 0)
