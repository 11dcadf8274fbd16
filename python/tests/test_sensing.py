import numpy as np
import pytest

import hydrosoft as hs

RIG = {
    "version": 1,
    "object": {"shape": {"type": "box", "size": [0.08, 0.08, 0.01]}, "samples": 400, "mass": 0.1},
    "bodies": [
        {
            "name": "ball",
            "shape": {"type": "sphere", "radius": 0.04},
            "normal_stiffness": 1e6,
            "shear_stiffness": 4e5,
            "friction": 0.5,
            "position": [0, 0, 0.046],
            "limits": [0.001, 0.001, 0.001, 0, 0, 0],
        }
    ],
    "dynamics": {"integrator": "fixed"},
}


@pytest.fixture
def motion():
    """A press, a slide and a release, with the wrench on the sensor."""
    actions = np.zeros((1, 40, 1, 6))
    actions[0, :10, 0, 2], actions[0, 10:30, 0, 0], actions[0, 30:, 0, 2] = -0.0008, 0.0006, 0.0008
    with hs.Simulator(RIG) as simulator:
        result = simulator.rollout(actions)
    return result.body_pose[0, :, 0], -result.wrench[0, :, 0, :3]


def test_identify_fits_arrays_with_a_delay(motion):
    pose, force = motion
    time = 0.1 * np.arange(len(pose))
    found = hs.identify(RIG, [hs.Log(pose, force, time, time + 0.13)])
    assert found.delay == pytest.approx(0.13, abs=0.003)
    assert (found.normal_stiffness, found.shear_stiffness, found.friction) == pytest.approx((1e6, 4e5, 0.5), rel=0.03)


def test_identify_names_the_users_own_file(tmp_path):
    (tmp_path / "mine.csv").write_text("x,y,z,qw,qx,qy,qz,fx,fy,fz\n0,0,0,9,0,0,0,0,0,0\n")
    with pytest.raises(hs.InvalidInput, match=r"mine\.csv:2: .*unit quaternion"):
        hs.identify(RIG, [tmp_path / "mine.csv"])


def test_a_controller_adapts_to_a_wrench_and_goes_on_by_touch():
    softer = {**RIG, "bodies": [{**RIG["bodies"][0], "normal_stiffness": 6e5}]}
    with (
        hs.Simulator(softer) as plant,
        hs.TactileSensor(softer, "ball") as sensor,
        hs.Controller(RIG, planner="cem", samples=8, adapt=True, noise={"position": 1e-5}) as controller,
    ):
        state = plant.start()
        for _ in range(7):
            moved = plant.rollout([[[[0, 0, -0.001, 0, 0, 0]]]], start=state, outputs=("states", "wrenches"))
            state = moved.state(0)
            felt = hs.Wrench("ball", [0, 0, 0, 1, 0, 0, 0], -moved.wrench[0, 1, 0])
            plan = controller.plan(hs.Observation(state.object_pose, state.body_pose, wrenches=[felt]))
        assert plan.parameters["ball.normal_stiffness"] == pytest.approx(6e5, rel=0.08)
        assert plan.parameter_deviations["ball.normal_stiffness"] < 0.1 < plan.parameter_deviations["mass"]

        seen = sensor.markers(state)
        flat = hs.Markers(seen.positions, seen.displacements[:, :2] * [1, -1], image_axes=[[1, 0, 0], [0, -1, 0]])
        plan = controller.plan(hs.Observation(None, state.body_pose, {"ball": flat}))
        assert "sliding along x" in plan.unobserved["object"]
        assert plan.slip["ball"] < 0.2
