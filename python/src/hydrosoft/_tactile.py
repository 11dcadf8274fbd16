"""What a robot senses, and a simulated sensor. Displacements are the membrane's, in its body's frame, in metres."""

import dataclasses
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, checked, doubles, object_poses, pack, unpack
from ._handle import Handle
from ._scene import SceneLike
from ._server import Server
from ._state import State
from .v1 import hydrosoft_pb2 as pb


@dataclasses.dataclass(frozen=True, eq=False)
class Markers:
    """The markers of one membrane."""

    positions: Doubles
    """[J, 3], at rest."""
    displacements: Doubles
    """[J, 3], with NaN for a marker that is lost."""


@dataclasses.dataclass(frozen=True, eq=False)
class Observation:
    """What a robot senses at one instant. The forces of a body with no reading are predicted by the model."""

    object_pose: ArrayLike
    """[7], or [O, 7] for several objects."""
    body_pose: ArrayLike
    """[M, 7], fixed bodies too."""
    tactile: Mapping[str, Markers | ArrayLike] = dataclasses.field(default_factory=dict)
    """By the body's name: its markers, or its displacement at each point of its pairs [N, 3]."""
    joint_position: ArrayLike | None = None
    """[J], which a scene with robots needs. They decide the poses of the bodies on links."""
    joint_target: ArrayLike | None = None
    """[J]: where the joints have been told to be. A rigid joint's is its position."""


def pack_observation(observation: Observation, objects: int, bodies: int, points: int) -> pb.Observation:
    first, every = object_poses(observation.object_pose, objects)
    message = pb.Observation(
        object_pose=first,
        object_poses=every,
        body_poses=doubles(observation.body_pose, "body_pose", (bodies, 7)),
        joint_position=doubles(observation.joint_position, "joint_position", ("J",)),
        joint_target=doubles(observation.joint_target, "joint_target", ("J",)),
    )
    for body, reading in observation.tactile.items():
        if isinstance(reading, Markers):
            positions = checked(reading.positions, np.float64, f"the marker positions of '{body}'", ("J", 3))
            moves = checked(reading.displacements, np.float64, f"the marker displacements of '{body}'", positions.shape)
            message.readings.add(body=body, markers=pb.Markers(positions=pack(positions), displacements=pack(moves)))
        else:
            message.readings.add(body=body, deformations=doubles(reading, f"the deformations of '{body}'", (points, 3)))
    return message


class TactileSensor(Handle):
    """A simulated camera inside one body. It adds no noise."""

    def __init__(
        self,
        scene: SceneLike,
        body: str,
        *,
        resolution: int = 32,
        facing: ArrayLike | None = None,
        markers: ArrayLike | None = None,
        plant: bool = False,
        server: Server | None = None,
    ) -> None:
        """`facing` [3] and `markers` [J, 3] are in the body's frame. By default the camera looks along the axis that
        points at the object, and there is a marker wherever a pixel sees the membrane."""
        direction, positions = doubles(facing, "facing", (3,)), doubles(markers, "markers", ("J", 3))
        super().__init__(
            "OpenSensor",
            lambda common: pb.OpenSensorRequest(
                open=common, body=body, resolution=resolution, facing=direction, markers=positions
            ),
            scene,
            None,
            plant,
            server,
        )

    def markers(self, state: State) -> Markers:
        """The markers in a state."""
        field = self._call("Sense", pb.SenseRequest(state=state.data, markers=True), pb.Sensed).markers
        return Markers(unpack(field.positions, np.float64, -1, 3), unpack(field.displacements, np.float64, -1, 3))

    def deformations(self, state: State) -> Doubles:
        """The displacement at each point of its pairs [N, 3], which is zero out of contact."""
        reply = self._call("Sense", pb.SenseRequest(state=state.data, deformations=True), pb.Sensed)
        return unpack(reply.deformations, np.float64, -1, 3)

    def image(self, state: State) -> Doubles:
        """The pressure and two components of shear [H, W, 3], in pascals."""
        reply = self._call("Sense", pb.SenseRequest(state=state.data, image=True), pb.Sensed)
        return unpack(reply.image, np.float64, -1, reply.image_width, 3)
