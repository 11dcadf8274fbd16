import socket

import numpy as np
import pytest
from support import PUSH, random_actions

import hydrosoft
from hydrosoft._line import Line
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


def test_short_steps_go_round_grpc_with_the_same_results_and_errors(simulator, monkeypatch):
    monkeypatch.setattr("hydrosoft._simulations._SHORT_SECONDS", 1000)
    actions = random_actions(1, 3)
    expected = simulator.rollout(actions).wrench[:, -1]
    with hydrosoft.Simulations(PUSH, 1) as simulations:
        simulations.step(actions[:, 0])
        with monkeypatch.context() as patch:
            patch.setattr(simulations.server, "_channel", None)
            simulations.step(actions[:, 1])
            np.testing.assert_array_equal(simulations.step(actions[:, 2]).wrench, expected)

        with pytest.raises(hydrosoft.InvalidInput, match="actions"):
            simulations.step()
        np.testing.assert_array_equal(simulations.update().wrench, expected)


def test_an_interrupted_step_leaves_its_reply_to_no_other():
    own, theirs = socket.socketpair()
    with own, theirs:
        line = Line(own)
        own.settimeout(0.01)
        with pytest.raises(TimeoutError):
            line.step(b"first")
        theirs.sendall(b"\0\0\0\4late")
        assert line.step(b"second") == b""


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


def randomised(count, **options):
    env = VectorEnv(PUSH, count, **options)
    env.goals = env.draw_goals
    env.parameters = lambda random, count: env.simulations.parameters * random.uniform(0.5, 1, (count, 7))
    return env


def test_a_seed_in_a_list_decides_its_own_episodes_whatever_the_others_do():
    with randomised(3, max_episode_steps=1) as env, randomised(1, max_episode_steps=1) as alone:
        seen, info = env.reset(seed=[7, None, np.int64(7)])
        lone, lone_info = alone.reset(seed=[7])
        np.testing.assert_array_equal(seen[[0, 2]], lone[[0, 0]])
        np.testing.assert_array_equal(info["parameters"][2], lone_info["parameters"][0])
        assert seen[1, 7] != seen[0, 7]

        env.reset(seed=[1, 2, 3], options={"reset_mask": np.array([True, True, False])})
        for _ in range(2):  # The episodes end, and begin again.
            seen, lone = env.step(np.zeros((3, 4)))[0], alone.step(np.zeros((1, 4)))[0]
        np.testing.assert_array_equal(seen[2], lone[0])
        assert seen[0, 7] != seen[2, 7]

        with randomised(3) as fresh:
            np.testing.assert_array_equal(env.reset(seed=5)[0], fresh.reset(seed=5)[0])
        for wrong, cause in (([1, 2], "2 seeds for 3"), ([1, 2, -3], "0 or more"), (0.5, "whole number")):
            with pytest.raises(hydrosoft.InvalidInput, match=cause):
                env.reset(seed=wrong)


def test_seeds_in_a_list_draw_goals_by_name():
    with VectorEnv(PUSH, 2) as env:
        env.goals = lambda random, _: {env.simulations.object_names[0]: [random.random(), 0, 0, 1, 0, 0, 0]}
        seen, _ = env.reset(seed=(3, 4))
        assert list(seen[:, 7]) == [np.float32(np.random.default_rng(seed).random()) for seed in (3, 4)]


def test_max_episode_steps_truncates():
    with VectorEnv(PUSH, 1, max_episode_steps=2) as env:
        env.reset()
        assert [env.step(np.zeros((1, 4)))[3][0] for _ in range(2)] == [False, True]
        env.max_episode_steps = -1
        assert not any(env.step(np.zeros((1, 4)))[3][0] for _ in range(4))
    for wrong in ({"max_episode_steps": 0}, {"max_episode_steps": 2, "max_steps": 3}):
        with pytest.raises(hydrosoft.InvalidInput, match="max_episode_steps"):
            VectorEnv(PUSH, 1, **wrong)


def test_a_partial_reset_marks_only_what_it_reset():
    with VectorEnv(PUSH, 3) as env:
        assert env.reset()[1]["_status"].all()
        _, info = env.reset(options={"reset_mask": np.array([False, True, False])})
        assert [list(info[key]) for key in ("_status", "_parameters", "_residual")] == [[False, True, False]] * 3
        assert env.step(np.zeros((3, 4)))[4]["_status"].all()
