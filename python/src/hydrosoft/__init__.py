"""Differentiable soft contact and planning for tactile robots, through a Hydrosoft server.

Shapes count B trajectories, K control steps, M bodies, O objects, N points and P physical parameters. A pose is
x, y, z and a quaternion w, x, y, z. An action is a translation and a rotation vector. Units are SI.

`hydrosoft.autograd` (PyTorch) and `hydrosoft.env` (Gymnasium) are imported separately.
"""

from . import cost
from ._controller import Controller, Plan
from ._errors import (
    ConvergenceWarning,
    DeadlineExceeded,
    HandleClosed,
    HydrosoftError,
    InvalidInput,
    LimitExceeded,
    SceneWarning,
    ServerUnavailable,
)
from ._identify import Calibration, Log, identify
from ._results import Gradients, Rollouts, Status
from ._scene import Scene
from ._server import Server, ServerInfo
from ._simulations import Simulations, Snapshot
from ._simulator import Simulator
from ._state import State
from ._tactile import DepthMap, Markers, Observation, TactileSensor, Wrench

__all__ = [
    "Calibration",
    "Controller",
    "ConvergenceWarning",
    "DeadlineExceeded",
    "DepthMap",
    "Gradients",
    "HandleClosed",
    "HydrosoftError",
    "InvalidInput",
    "LimitExceeded",
    "Log",
    "Markers",
    "Observation",
    "Plan",
    "Rollouts",
    "Scene",
    "SceneWarning",
    "Server",
    "ServerInfo",
    "ServerUnavailable",
    "Simulations",
    "Simulator",
    "Snapshot",
    "State",
    "Status",
    "TactileSensor",
    "Wrench",
    "cost",
    "identify",
]
