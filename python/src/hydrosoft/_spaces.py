"""Gymnasium's classes where it is installed, and otherwise stand-ins for the little that an environment needs."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats


class _Box:
    def __init__(self, low: float, high: float, shape: tuple[int, ...]) -> None:
        self.shape, self.dtype = shape, np.dtype(np.float32)
        self.low, self.high = np.full(shape, low, self.dtype), np.full(shape, high, self.dtype)
        self.seed()

    def seed(self, seed: int | None = None) -> None:
        self._random = np.random.default_rng(seed)

    def sample(self) -> Floats:
        bounded = np.isfinite(self.low).all()
        values = self._random.uniform(self.low, self.high) if bounded else self._random.normal(size=self.shape)
        return np.asarray(values, self.dtype)

    def contains(self, value: ArrayLike) -> bool:
        array = np.asarray(value)
        return array.shape == self.shape and bool(((self.low <= array) & (array <= self.high)).all())

    __contains__ = contains


class _Base:
    def reset(self, *, seed: int | None) -> None:
        if seed is not None:
            self.np_random = np.random.default_rng(seed)


Base: Any
Box: Any
NEXT_STEP: object
try:
    import gymnasium

    Base, Box = gymnasium.vector.VectorEnv, gymnasium.spaces.Box
    modes = getattr(gymnasium.vector, "AutoresetMode", None)  # Since 1.1.
    NEXT_STEP = modes.NEXT_STEP if modes else "NextStep"
except ImportError:
    Base, Box, NEXT_STEP = _Base, _Box, "NextStep"
