"""What can go wrong."""

import inspect
import warnings


class HydrosoftError(Exception):
    """The base of all this package's errors."""


class InvalidInput(HydrosoftError, ValueError):
    """A scene, an array or a setting was refused. The message names the cause."""


class LimitExceeded(HydrosoftError):
    """The call would pass one of the server's limits, which the message names."""


class HandleClosed(HydrosoftError):
    """The object was closed, or the server released it after it was left idle."""


class DeadlineExceeded(HydrosoftError, TimeoutError):
    """The call ran out of time, and the server stopped working on it."""


class ServerUnavailable(HydrosoftError, ConnectionError):
    """The server could not be found, started or reached, or it refused the token."""


class SceneWarning(UserWarning):
    """Something in a scene or a pose is allowed but probably not meant."""


class ConvergenceWarning(RuntimeWarning):
    """A result's `residual` is so large that its forces and motion may be wrong. The message says what to do."""


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the line that called this package, through PyTorch or not."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("hydrosoft", "torch"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
