import copy
import json
import os
import pickle
import subprocess

import numpy as np
import pytest
from support import COMMAND, PUSH, ROOT, random_actions

import hydrosoft
from hydrosoft._arrays import with_field
from hydrosoft.v1 import hydrosoft_pb2 as pb


@pytest.mark.parametrize("scene, mode", [(ROOT / "bench/scenes/planar-push.yaml", "reverse"), ("rolling", "forward")])
def test_results_equal_the_command_lines(scene, mode, tmp_path):
    simulator = hydrosoft.Simulator(scene)
    actions = np.random.default_rng(1).uniform(-0.4, 0.4, (3, 2, 1, 6)) * simulator.action_bounds[1]
    actions[1, 1, 0, 0] = np.nan
    np.save(tmp_path / "a.npy", actions)
    options = ["--actions", "a.npy", "--out", "r.npz", "--gradient", mode, "--forces"]
    subprocess.run([COMMAND, "rollout", scene, *options], cwd=tmp_path, check=True)

    results = simulator.gradient(np.asfortranarray(actions), mode=mode, outputs=["poses", "wrenches", "forces"])
    with np.load(tmp_path / "r.npz") as expected:
        results_only = set(expected) - {"actions", "cells", "pairs", "points"}
        assert results_only == {
            "object_poses",
            "object_wrenches",
            "object_pose",
            "body_pose",
            "wrench",
            "cost",
            "status",
            "residual",
            "gradient",
            "force",
        }
        for name in results_only:
            np.testing.assert_array_equal(getattr(results, name), expected[name], name, strict=True)
        assert list(results.status) == list(expected["status"]) == [0, hydrosoft.Status.BAD_ACTION, 0]
    assert np.abs(results.gradient[0]).max() > 0


def test_other_commands_load_no_class_of_the_servers_libraries(tmp_path):
    environment = {**os.environ, "HYDROSOFT_JAVA_OPTS": "-Xlog:class+load:file=classes"}
    subprocess.run([COMMAND, "--version"], cwd=tmp_path, env=environment, check=True)
    classes = (tmp_path / "classes").read_text()
    assert "ServeCommand" in classes and " io.grpc." not in classes and " com.google.protobuf." not in classes


def test_a_saved_state_continues_bit_for_bit(simulator, tmp_path):
    actions = random_actions(1, 4)
    whole = simulator.rollout(actions, outputs=["states"]).state(0)
    half = simulator.rollout(actions[:, :2], outputs=["states"]).state(0)
    assert np.abs(simulator.forces_of(half)[0, :, 1:]).max() > 0
    half.save(tmp_path / "half")

    state = pickle.loads(pickle.dumps(simulator.load_state(tmp_path / "half")))
    for action in actions[0, 2:]:
        state = simulator.step(state, action)
    assert state == whole != half
    assert [file.name for file in tmp_path.iterdir()] == ["half"]

    (tmp_path / "half").write_bytes(half.data[:-9])
    with pytest.raises(hydrosoft.InvalidInput, match="half: .*cut short"):
        simulator.load_state(tmp_path / "half")


def test_states_can_be_made_and_edited(simulator):
    start = simulator.start()
    lifted = start.body_pose.copy()
    lifted[0, 2] += 0.1
    assert not simulator.forces_of(simulator.start(body_pose=lifted))[0].any()
    doubled = simulator.edit(start, forces=2 * simulator.forces_of(start), object_pose=[0.001, 0, 0.015, 1, 0, 0, 0])
    np.testing.assert_array_equal(simulator.forces_of(doubled), 2 * simulator.forces_of(start))
    assert doubled.object_pose[0] == pytest.approx(0.001)


def test_each_trajectory_has_its_own_start_goal_and_parameters(simulator):
    actions = random_actions(2, 2)
    starts = [simulator.start(), simulator.step(simulator.start(), actions[0, 0])]
    goals = simulator.draw_goals(2, seed=3)
    parameters = simulator.parameters * [[1], [0.7]]
    together = simulator.rollout(actions, start=starts, goal=goals, parameters=parameters).cost
    alone = simulator.rollout(actions[1:], start=starts[1], path=goals[1:], parameters=parameters[1]).cost
    assert together[1] == alone[0] != simulator.rollout(actions[1:], start=starts[1], goal=goals[1]).cost[0]


def test_a_scenes_files_travel_with_it(simulator, tmp_path):
    corners = [(x, y, z) for x in (-50, 50) for y in (-30, 30) for z in (-15, 15)]
    faces = ["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"]
    mesh = tmp_path / "parts" / "boîte.obj"
    mesh.parent.mkdir()
    mesh.write_text("".join(f"v {x} {y} {z}\n" for x, y, z in corners) + "".join(f"f {face}\n" for face in faces))
    scene = copy.deepcopy(PUSH)
    scene["object"]["shape"] = {"type": "mesh", "file": "parts\\boîte.obj", "units": "mm"}
    (tmp_path / "scene.json").write_text(json.dumps(scene), encoding="utf-16")
    wrench = hydrosoft.Simulator(tmp_path / "scene.json").rollout(random_actions(1, 0)).wrench
    assert wrench[0, 0, 0, 2] == pytest.approx(simulator.rollout(random_actions(1, 0)).wrench[0, 0, 0, 2], rel=0.1)

    scene["object"]["shape"]["file"] = str(mesh)
    with pytest.raises(hydrosoft.InvalidInput, match="was not given with the scene"):
        hydrosoft.Simulator(hydrosoft.Scene(json.dumps(scene)))  # The server can see this file, and must not read it.
    mesh.unlink()
    with pytest.raises(hydrosoft.InvalidInput, match="scene.json: .*boîte.obj: cannot be read"):
        hydrosoft.Simulator(tmp_path / "scene.json")


def test_the_client_sends_only_files_that_the_scene_names(tmp_path):
    (tmp_path / "other.txt").write_text("private")
    with pytest.raises(hydrosoft.InvalidInput, match="does not spell out"):
        hydrosoft._scene._named_file("other.txt", b"file: box.obj", tmp_path, "scene")


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda s: s.rollout(np.zeros((2, 6, 3, 2))), r"actions must have shape \(B, K, 2, 6\)"),
        (lambda s: s.rollout(np.zeros((1, 1, 2, 6), complex)), "real numbers"),
        (lambda s: s.rollout(random_actions(0, 1)), "batch size"),
        (lambda s: s.rollout(random_actions(1, 1), parameters=-s.parameters), "the mass, must be positive"),
        (lambda s: s.rollout(random_actions(1, 1), goal=np.zeros(7)), "goals: .*(quaternion|orientation)"),
        (lambda s: s.rollout(random_actions(1, 1), path=np.zeros((0, 7))), "path is empty"),
        (lambda s: s.rollout(random_actions(2, 1), start=[s.start()]), "1 start states for 2"),
        (lambda s: s.rollout(random_actions(1, 1), outputs=["pose"]), "outputs must be"),
        (lambda s: s.gradient(random_actions(1, 1), mode="back"), "'reverse' or 'forward'"),
        (lambda s: hydrosoft.Simulator("planar-psh"), "no such file, nor one of planar-push"),
        (lambda s: hydrosoft.Simulator(PUSH, model="soft"), "model"),
        (lambda s: hydrosoft.Simulator(hydrosoft.Scene("version: 1\nobjekt: {}", name="my.yaml")), "my.yaml:2"),
    ],
)
def test_bad_input_names_its_cause(simulator, call, message):
    with pytest.raises(hydrosoft.InvalidInput, match=message):
        call(simulator)


def test_a_scenes_warnings_reach_python():
    with pytest.warns(hydrosoft.SceneWarning, match="samples"):
        hydrosoft.Simulator({**PUSH, "object": {**PUSH["object"], "samples": 24}})


@pytest.mark.parametrize("count", [0, 31, 32, 4096, 1 << 20])
def test_appended_actions_are_what_protobuf_writes(count):
    actions = np.arange(2 * count, dtype=">f4")[::2]
    expected = pb.RolloutRequest(size=3, actions=actions.astype("<f4").tobytes())
    data = with_field(pb.RolloutRequest(size=3).SerializeToString(), expected.ACTIONS_FIELD_NUMBER, actions)
    assert pb.RolloutRequest.FromString(data) == expected


def test_a_state_of_other_shapes_is_converted_or_refused(simulator, tmp_path):
    simulator.start().save(tmp_path / "a.state")
    bubble, table = PUSH["bodies"]
    smaller = {**bubble, "shape": {"type": "sphere", "radius": 0.048}}
    with hydrosoft.Simulator({**PUSH, "bodies": [smaller, table]}) as other:
        converted = other.forces_of(other.load_state(tmp_path / "a.state"))
        assert np.array_equal(converted, other.forces_of(other.start()))
        assert not np.allclose(converted, simulator.forces_of(simulator.start()))
    with hydrosoft.Simulator({**PUSH, "bodies": [table, bubble]}) as other:
        with pytest.raises(hydrosoft.InvalidInput, match="a.state: the state has its bodies in another order"):
            other.load_state(tmp_path / "a.state")
