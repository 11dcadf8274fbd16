#!/usr/bin/env python3
"""Fits the table's friction to the wrenches that a finger feels, by torch.optim. The measurements are synthetic."""

import torch

import hydrosoft
from hydrosoft.autograd import rollout

TRUE_FRICTION = 0.25
FIRST_GUESS = 0.6
NOISE_NEWTONS = 0.02


def fit() -> float:
    simulator = hydrosoft.Simulator("planar-push")
    parameters = torch.tensor(simulator.parameters)
    is_friction = torch.tensor([name == "table.friction" for name in simulator.parameter_names])

    # The finger drags the box 3 mm a step: along x in one trajectory, and along y in the other.
    actions = torch.zeros(2, 6, simulator.body_count, 6)
    actions[0, :, 0, 0] = actions[1, :, 0, 1] = 0.003

    def finger_force(friction: torch.Tensor) -> torch.Tensor:
        return rollout(simulator, actions, torch.where(is_friction, friction, parameters)).wrench[:, :, 0, :3]

    torch.manual_seed(0)
    measured = finger_force(torch.tensor(TRUE_FRICTION))
    measured += NOISE_NEWTONS * torch.randn_like(measured)

    # Fitting the logarithm keeps the friction positive.
    log_friction = torch.tensor(FIRST_GUESS).log().requires_grad_()
    optimiser = torch.optim.Adam([log_friction], lr=0.1, betas=(0.6, 0.999))
    for step in range(40):
        optimiser.zero_grad()
        loss = (finger_force(log_friction.exp()) - measured).square().mean()
        loss.backward()
        optimiser.step()
        if step % 5 == 0:
            print(f"step {step:2}  loss {loss.item():8.5f} N^2  friction {log_friction.exp().item():.4f}")
    return float(log_friction.exp())


if __name__ == "__main__":
    print(f"fitted {fit():.4f}, true {TRUE_FRICTION}")
