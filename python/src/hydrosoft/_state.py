"""A simulation's whole memory."""

import dataclasses
import os
import secrets
from pathlib import Path

import numpy as np

from ._arrays import Doubles, unpack
from .v1 import hydrosoft_pb2 as pb


@dataclasses.dataclass(frozen=True)
class State:
    """The poses and the force on every point. Going on from a saved state gives the same bits as never stopping.

    It fits any simulator with the same objects and bodies, on any server, and can be pickled. A scene with other shapes
    converts it or refuses it.
    """

    data: bytes = dataclasses.field(repr=False)
    """The content of a state file."""
    object_pose: Doubles = dataclasses.field(compare=False)
    """[7]"""
    body_pose: Doubles = dataclasses.field(compare=False)
    """[M, 7]"""
    other_poses: Doubles = dataclasses.field(compare=False, repr=False, default_factory=lambda: np.empty((0, 7)))
    """Of the objects after the first [O - 1, 7]."""
    joints: tuple[tuple[float, ...], tuple[float, ...]] = dataclasses.field(compare=False, repr=False, default=((), ()))
    """The joints' positions, and their targets."""

    @property
    def joint_position(self) -> Doubles:
        """[J]"""
        return np.array(self.joints[0], np.float64)

    @property
    def joint_target(self) -> Doubles:
        """[J]"""
        return np.array(self.joints[1], np.float64)

    @property
    def object_poses(self) -> Doubles:
        """Every object's [O, 7]."""
        # A state that an earlier release pickled has one object, and lacks the field.
        return np.vstack([self.object_pose, *getattr(self, "other_poses", ())])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a file for `load_state` or Java's `State.load`. If that fails, what was in the file is still there."""
        target = Path(path).resolve()
        draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
        try:
            with draft.open("xb") as file:
                file.write(self.data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        except OSError as failure:
            raise OSError(failure.errno, failure.strerror, os.fspath(path)) from None  # It would name the draft.
        finally:
            if draft.exists():
                draft.unlink()


def unpack_state(message: pb.State) -> State:
    others = unpack(message.object_poses, np.float64, -1, 7)[1:]
    poses = unpack(message.object_pose, np.float64, 7), unpack(message.body_poses, np.float64, -1, 7), others
    for pose in poses:
        pose.flags.writeable = False  # Writing to them would not change the state.
    joints = [tuple(unpack(data, np.float64, -1)) for data in (message.joint_position, message.joint_target)]
    return State(message.data, *poses, (joints[0], joints[1]))
