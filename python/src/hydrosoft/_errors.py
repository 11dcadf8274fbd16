"""What can go wrong."""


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
