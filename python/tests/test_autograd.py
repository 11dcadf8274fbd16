import runpy

import numpy as np
import pytest
from support import ROOT, random_actions

torch = pytest.importorskip("torch")
autograd = pytest.importorskip("hydrosoft.autograd")


def test_the_costs_gradient_is_the_simulators(simulator):
    actions = torch.tensor(random_actions(2, 3), requires_grad=True)
    parameters = torch.tensor(np.stack([simulator.parameters] * 2), requires_grad=True)
    autograd.rollout(simulator, actions, parameters).cost.sum().backward()
    expected = simulator.gradient(random_actions(2, 3), outputs=["parameter_gradient"])
    np.testing.assert_array_equal(actions.grad, expected.gradient)
    np.testing.assert_array_equal(parameters.grad, expected.parameter_gradient)


@pytest.mark.parametrize("result", ["object_pose", "body_pose", "wrench"])
def test_a_loss_agrees_with_finite_differences(simulator, result):
    # Small moves: a difference that straddles a point coming into contact is no derivative.
    actions = 0.3 * torch.tensor(random_actions(2, 2), dtype=torch.float64).abs()

    def loss(scales):
        parameters = torch.tensor(simulator.parameters) * torch.cat([torch.ones(2), scales[1:], torch.ones(4)])
        return getattr(autograd.rollout(simulator, actions * scales[0], parameters), result)[..., :2].square().sum()

    scales = torch.ones(2, dtype=torch.float64, requires_grad=True)
    loss(scales).backward()
    differences = [float(loss(scales + step) - loss(scales - step)) / 0.02 for step in 0.01 * torch.eye(2)]
    assert differences[0] != 0
    np.testing.assert_allclose(scales.grad, differences, rtol=0.01)


def test_the_example_fits_friction():
    example = runpy.run_path(ROOT / "examples" / "fit_friction.py")
    assert example["fit"]() == pytest.approx(example["TRUE_FRICTION"], rel=0.01)
