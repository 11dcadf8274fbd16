"""Arrays as the protocol packs them. Bytes carry no shape, so shapes are checked here."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidInput

Floats = NDArray[np.float32]
Doubles = NDArray[np.float64]
Ints = NDArray[np.int32]
Bools = NDArray[np.bool_]
Shape = tuple[int | str, ...]
"""A letter stands for any length."""

_Number = TypeVar("_Number", bound=np.generic)


def checked(value: ArrayLike, dtype: type[_Number], name: str, *shapes: Shape) -> NDArray[_Number]:
    """The value as an array, if it has one of the shapes."""
    try:
        array = np.asarray(value)
    except ValueError as failure:
        raise InvalidInput(f"{name} must be an array: {failure}") from None
    if array.dtype.kind not in "fiu":
        raise InvalidInput(f"{name} must hold real numbers, but has type {array.dtype}")
    if not any(_fits(array.shape, shape) for shape in shapes):
        allowed = " or ".join(str(shape).replace("'", "") for shape in shapes)
        raise InvalidInput(f"{name} must have shape {allowed}, but has {array.shape}")
    return array.astype(dtype, copy=False)


def pack(array: NDArray[Any]) -> bytes:
    return _little_endian(array).tobytes()


def with_field(message: bytes, number: int, array: NDArray[Any]) -> bytes:
    """A serialised message with an array appended as a `bytes` field. That copies it once, where protobuf's own way
    copies it three times."""
    header, length = bytearray([number << 3 | 2]), array.nbytes
    while length > 127:
        header.append(length & 127 | 128)
        length >>= 7
    return b"".join([message, header, bytes([length]), _little_endian(array).data])


def floats(value: ArrayLike | None, name: str, *shapes: Shape) -> bytes:
    return _optional(value, np.float32, name, shapes)


def doubles(value: ArrayLike | None, name: str, *shapes: Shape) -> bytes:
    return _optional(value, np.float64, name, shapes)


def numbers(value: ArrayLike | None, name: str) -> list[float]:
    return unpack(doubles(value, name, ("n",)), np.float64, -1).tolist()  # type: ignore[no-any-return]


def object_poses(value: ArrayLike | None, objects: int) -> tuple[bytes, bytes]:
    """As the protocol's `object_pose` if it is one pose, or else as its `object_poses`."""
    data = doubles(value, "object_pose", (7,), (objects, 7))
    return (data, b"") if len(data) <= 7 * np.dtype(np.float64).itemsize else (b"", data)


def unpack(data: bytes, dtype: type[_Number], *shape: int) -> NDArray[_Number]:
    """A writable array of its own."""
    return np.frombuffer(data, np.dtype(dtype).newbyteorder("<")).astype(dtype).reshape(shape)


def per_trajectory(data: bytes, size: int) -> Floats:
    """One number for each, or NaN from a server that is too old to report it."""
    return unpack(data, np.float32, size) if data else np.full(size, np.nan, np.float32)


def _little_endian(array: NDArray[Any]) -> NDArray[Any]:
    return np.ascontiguousarray(array, array.dtype.newbyteorder("<"))


def _optional(value: ArrayLike | None, dtype: type[np.generic], name: str, shapes: tuple[Shape, ...]) -> bytes:
    if value is None:
        return b""
    array = checked(value, dtype, name, *shapes)
    if not array.size:  # The server would take it as not given.
        raise InvalidInput(f"{name} is empty")
    return pack(array)


def _fits(actual: tuple[int, ...], wanted: Shape) -> bool:
    return len(actual) == len(wanted) and all(isinstance(want, str) or got == want for got, want in zip(actual, wanted))
