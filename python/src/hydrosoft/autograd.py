"""Rollouts that PyTorch can backpropagate through."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from ._handle import Goal
from ._simulator import Simulator
from ._state import State

try:
    import torch
except ImportError as missing:
    raise ImportError("hydrosoft.autograd needs PyTorch: pip install torch") from missing

__all__ = ["Rollout", "Trajectories", "rollout"]

_FIRST = ("object_pose", "body_pose", "wrench", "cost")
_FURTHER = ("object_poses", "object_wrenches")


class _Tensors(NamedTuple):
    object_pose: torch.Tensor
    body_pose: torch.Tensor
    wrench: torch.Tensor
    cost: torch.Tensor
    status: torch.Tensor


class Trajectories(_Tensors):
    """As in `hydrosoft.Rollouts`, with the type and device of the actions. It unpacks to five tensors."""

    residual: torch.Tensor
    """[B], with no gradient. It is not one of the five, nor are those below."""
    object_poses: torch.Tensor
    """[B, K + 1, O, 7]"""
    object_wrenches: torch.Tensor
    """[B, K + 1, O, M, 6]"""


def rollout(
    simulator: Simulator,
    actions: torch.Tensor | ArrayLike,
    parameters: torch.Tensor | ArrayLike | None = None,
    *,
    start: State | Sequence[State] | None = None,
    goal: Goal | None = None,
    path: ArrayLike | None = None,
) -> Trajectories:
    """Simulates actions [B, K, M, 6]. A loss on the results backpropagates to them and to `parameters`, which are
    [P] or [B, P]. The simulator computes in float32, and has first derivatives only."""
    parameters = None if parameters is None else torch.as_tensor(parameters)
    options = {"start": start, "goal": goal, "path": path}
    residuals: list[torch.Tensor] = []
    *five, poses, wrenches = Rollout.apply(simulator, torch.as_tensor(actions), parameters, options, residuals.append)
    results = Trajectories(*five)
    (results.residual,), results.object_poses, results.object_wrenches = residuals, poses, wrenches
    return results


class Rollout(torch.autograd.Function):
    """The function behind `rollout`. The server keeps no tape: the backward pass simulates again.

    It returns the five tensors of `Trajectories`, and with `take_residual` those of every object too.
    """

    @staticmethod
    def forward(
        context: Any,
        simulator: Simulator,
        actions: torch.Tensor,
        parameters: torch.Tensor | None,
        options: dict[str, Any],
        take_residual: Callable[[torch.Tensor], None] | None = None,
    ) -> tuple[torch.Tensor, ...]:
        results = simulator.rollout(_array(actions), parameters=_array(parameters), **options)
        context.simulator, context.options = simulator, options
        context.save_for_backward(actions, parameters)
        context.set_materialize_grads(False)
        status = torch.from_numpy(results.status).to(actions.device)
        context.mark_non_differentiable(status)
        dtype = actions.dtype if actions.is_floating_point() else torch.float32

        def tensor(name: str) -> torch.Tensor:
            return torch.from_numpy(getattr(results, name)).to(actions.device, dtype)

        if take_residual is None:
            return (*map(tensor, _FIRST), status)
        take_residual(tensor("residual"))
        return (*map(tensor, _FIRST), status, *map(tensor, _FURTHER))

    @staticmethod
    @torch.autograd.function.once_differentiable
    def backward(context: Any, *slopes: torch.Tensor | None) -> tuple[torch.Tensor | None, ...]:
        actions, parameters = context.saved_tensors
        wants_actions, wants_parameters = context.needs_input_grad[1:3]
        results = context.simulator.pullback(
            _array(actions),
            parameters=_array(parameters),
            outputs=("parameter_gradient",) if wants_parameters else (),
            **dict(zip(_FIRST + _FURTHER, map(_array, slopes[:4] + slopes[5:]))),
            **context.options,
        )
        by_action = torch.from_numpy(results.gradient).to(actions) if wants_actions else None
        if not wants_parameters:
            return None, by_action, None, None, None
        by_parameter = torch.from_numpy(results.parameter_gradient).to(parameters).sum_to_size(parameters.shape)
        return None, by_action, by_parameter, None, None


def _array(tensor: torch.Tensor | None) -> Any:
    return None if tensor is None else tensor.detach().to("cpu", torch.float32).numpy()
