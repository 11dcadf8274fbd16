import subprocess

import numpy as np
import pytest
from support import PUSH, ROOT, random_actions

import hydrosoft as hs
from hydrosoft import cost as c
from hydrosoft.v1 import hydrosoft_pb2 as pb

IN_JAVA = """
import module java.base;
import org.hydrosoft.*;
import org.hydrosoft.trace.*;

void main() {
    CustomCost own = step -> {
        Vec3 gap = step.object().position().minus(step.body(0).position());
        Vec3 heading = step.object().direction(1, 0, 0);
        Real smooth = gap.length().log().times(step.parameter(0))
                .plus(heading.y().atan2(heading.x()).plus(1).sin())
                .plus(step.force(0).cross(gap).dot(heading).cos());
        return smooth.plus(step.isLast().choose(step.normalForce(0).minus(3).max(0).squared(), 0));
    };
    Scene scene = org.hydrosoft.mpc.Task.builtIn("planar-push").scene();
    scene = scene.withCost(scene.cost().withCustom(own).withCustomParameters(List.of(0.7)));
    Batch batch = Actions.of(scene, 1, 2).translate("bubble", 0, 0, new Vector3(0.004, 0.002, 0))
            .rotate("bubble", 0, 1, new Vector3(0, 0, 0.04)).batch();
    Gradients found = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))
            .gradient(batch, DerivativeMode.REVERSE);
    IO.println(found.rollouts().costs()[0]);
    for (float slope : found.actions()) IO.println(slope);
}
"""


def own(step):
    gap = step.object().position - step.body("bubble").position
    heading = step.object().direction(1, 0, 0)
    smooth = (
        c.log(gap.length()) * step.parameter(0)
        + c.sin(c.atan2(heading.y, heading.x) + 1)
        + c.cos(step.force("bubble").cross(gap).dot(heading))
    )
    return smooth + c.where(step.is_last, c.maximum(step.normal_force("bubble") - 3, 0) ** 2, 0)


def test_the_same_cost_in_java_gives_the_same_bits(tmp_path):
    (tmp_path / "Same.java").write_text(IN_JAVA)
    script = '. scripts/lib/java.sh; find_jdk; launch scripts/lib/jvm.options -cp "cli/target/lib/*" "$0"'
    printed = subprocess.run(["sh", "-c", script, tmp_path / "Same.java"], cwd=ROOT, stdout=subprocess.PIPE, check=True)
    expected = np.array(printed.stdout.split(), np.float32)
    actions = np.zeros((1, 2, 2, 6))
    actions[0, 0, 0, :2], actions[0, 1, 0, 5] = (0.004, 0.002), 0.04
    with hs.Simulator("planar-push", cost=own, cost_parameters=[0.7]) as simulator:
        found = simulator.gradient(actions)
    assert np.count_nonzero(expected) > 12
    np.testing.assert_array_equal(np.append(found.cost, found.gradient), expected)


def test_operators_mean_what_they_do_in_numpy(simulator):
    def mixed(m, x, y, p):
        inside = (x >= -1) & ~(y > 1) | (p < 0)
        return m.where(inside, 2 / (3 - x) - abs(-y) ** 1.5 + (1 + x) ** -2 + np.float32(2) * m.exp(y * p), 9)

    actions = random_actions(3, 1)
    plain = simulator.rollout(actions)
    x, y = 100 * plain.object_pose[:, 1, :2].T
    position = lambda step: (100 * (step.object().position + [0, 0, 1]))  # noqa: E731
    traced = lambda step: mixed(c, position(step).x, position(step)[1], step.parameter(0))  # noqa: E731
    with hs.Simulator(PUSH, cost=traced, cost_parameters=[1]) as with_cost:
        added = with_cost.rollout(actions, cost_parameters=[4]).cost - plain.cost
    np.testing.assert_allclose(added, mixed(np, x, y, 4), rtol=1e-5)


def test_a_controller_follows_a_cost_whose_parameters_change():
    # A gentle planner would take two steps to reach such a speed, and more to reverse.
    scene = {**PUSH, "cost": {"pose": 0, "effort": 0}, "planner": {**PUSH.get("planner", {}), "gentle": False}}
    with hs.Controller(
        scene, cost=lambda step: step.parameter(0) * step.body("bubble").position.y, cost_parameters=[1]
    ) as controller:
        assert controller.plan(controller.start()).action[0, 1] < -0.004
        controller.set_cost_parameters([-1])
        assert controller.plan(controller.start()).action[0, 1] > 0.004


@pytest.mark.parametrize(
    "cost, error, cause",
    [
        (lambda step: max(step.normal_force("bubble"), 1), hs.InvalidInput, "use where, maximum"),
        (lambda step: step.force("buble").x, hs.InvalidInput, "did you mean 'bubble'"),
        (lambda step: step.force("bubble"), hs.InvalidInput, "a traced or a finite number"),
        (lambda step: step.parameter(0), hs.InvalidInput, "0 cost parameters"),
        (lambda step: sum(step.normal_force("bubble") * k for k in range(5000)), hs.LimitExceeded, "limit of 2000"),
    ],
)
def test_a_bad_cost_is_refused_by_its_cause(cost, error, cause):
    with pytest.raises(error, match=cause):
        hs.Simulator(PUSH, cost=cost)


@pytest.mark.parametrize(
    "node", [{"op": "getClass"}, {"op": "sqrt", "operands": [0]}, {"op": "constant"}, {"op": "is_last"}]
)
def test_malformed_nodes_are_refused(node):
    request = pb.OpenRequest(scene=pb.SceneFile(name="planar-push"), cost=[pb.CostNode(**node)])
    with pytest.raises(hs.InvalidInput, match="cost"):
        hs.Server.shared()._call("OpenSimulator", request, pb.Opened)
