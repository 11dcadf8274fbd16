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
_FURTHER = ("object_poses", "object_wrenches", "joint_position", "joint_effort")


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
    joint_position: torch.Tensor
    """[B, K + 1, J]"""
    joint_effort: torch.Tensor
    """[B, K + 1, J]"""


def rollout(
    simulator: Simulator,
    actions: torch.Tensor | ArrayLike | None = None,
    parameters: torch.Tensor | ArrayLike | None = None,
    *,
    joint_actions: torch.Tensor | ArrayLike | None = None,
    start: State | Sequence[State] | None = None,
    goal: Goal | None = None,
    path: ArrayLike | None = None,
) -> Trajectories:
    """Simulates actions [B, K, M, 6] and joint actions [B, K, J]. A loss on the results backpropagates to them and to
    `parameters`, which are [P] or [B, P]. The simulator computes in float32, and has first derivatives only."""
    given = [None if each is None else torch.as_tensor(each) for each in (actions, parameters, joint_actions)]
    options = {"start": start, "goal": goal, "path": path}
    residuals: list[torch.Tensor] = []
    tensors = Rollout.apply(simulator, given[0], given[1], options, residuals.append, given[2])
    results = Trajectories(*tensors[:5])
    vars(results).update(zip(_FURTHER, tensors[5:]), residual=residuals[0])
    return results


class Rollout(torch.autograd.Function):
    """The function behind `rollout`. The server keeps no tape: the backward pass simulates again.

    It returns the five tensors of `Trajectories`, and with `take_residual` those of every object and joint too.
    """

    @staticmethod
    def forward(
        context: Any,
        simulator: Simulator,
        actions: torch.Tensor | None,
        parameters: torch.Tensor | None,
        options: dict[str, Any],
        take_residual: Callable[[torch.Tensor], None] | None = None,
        joint_actions: torch.Tensor | None = None,
    ) -> tuple[torch.Tensor, ...]:
        results = simulator.rollout(
            _array(actions), joint_actions=_array(joint_actions), parameters=_array(parameters), **options
        )
        context.simulator, context.options = simulator, options
        context.save_for_backward(actions, parameters, joint_actions)
        context.set_materialize_grads(False)
        like = next(each for each in (actions, joint_actions) if each is not None)
        status = torch.from_numpy(results.status).to(like.device)
        context.mark_non_differentiable(status)
        dtype = like.dtype if like.is_floating_point() else torch.float32

        def tensor(name: str) -> torch.Tensor:
            return torch.from_numpy(getattr(results, name)).to(like.device, dtype)

        if take_residual is None:
            return (*map(tensor, _FIRST), status)
        take_residual(tensor("residual"))
        return (*map(tensor, _FIRST), status, *map(tensor, _FURTHER))

    @staticmethod
    @torch.autograd.function.once_differentiable
    def backward(context: Any, *slopes: torch.Tensor | None) -> tuple[torch.Tensor | None, ...]:
        actions, parameters, joint_actions = context.saved_tensors
        wants_actions, wants_parameters = context.needs_input_grad[1:3]
        results = context.simulator.pullback(
            _array(actions),
            joint_actions=_array(joint_actions),
            parameters=_array(parameters),
            outputs=("parameter_gradient",) if wants_parameters else (),
            **dict(zip(_FIRST + _FURTHER, map(_array, slopes[:4] + slopes[5:]))),
            **context.options,
        )
        by_action = torch.from_numpy(results.gradient).to(actions) if wants_actions else None
        by_joint = None if joint_actions is None else torch.from_numpy(results.joint_gradient).to(joint_actions)
        by_parameter = None
        if wants_parameters:
            by_parameter = torch.from_numpy(results.parameter_gradient).to(parameters).sum_to_size(parameters.shape)
        return (None, by_action, by_parameter, None, None, by_joint)[: len(context.needs_input_grad)]


def _array(tensor: torch.Tensor | None) -> Any:
    return None if tensor is None else tensor.detach().to("cpu", torch.float32).numpy()
