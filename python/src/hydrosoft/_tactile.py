"""What a robot senses, and a simulated sensor. Displacements are the membrane's, in its body's frame, in metres."""

import dataclasses
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, checked, doubles, object_poses, pack, unpack
from ._handle import Handle
from ._scene import SceneLike
from ._server import Server
from ._state import State
from .v1 import hydrosoft_pb2 as pb


@dataclasses.dataclass(frozen=True, eq=False)
class DepthMap:
    """How far a membrane is pressed in, in the image of its markers."""

    depths: ArrayLike
    """[rows, columns]. A row runs along the image's first axis."""
    first_pixel: ArrayLike
    """[3]: a place in the body's frame that the middle of the first pixel sees."""
    pixel_size: float


@dataclasses.dataclass(frozen=True, eq=False)
class Markers:
    """The markers of one membrane."""

    positions: Doubles
    """[J, 3], at rest."""
    displacements: Doubles
    """[J, 3], with NaN for a marker that is lost. With `image_axes`, [J, 2] along those."""
    image_axes: ArrayLike | None = None
    """[2, 3], for markers that a camera tracks in two components. Their cross product points out of the membrane."""
    depth_map: DepthMap | None = None
    """Their third component. Without it, depths follow from the object's pose."""


@dataclasses.dataclass(frozen=True, eq=False)
class Wrench:
    """What a force sensor reads of some bodies' contacts, less its bias and the tool's weight."""

    bodies: str | Sequence[str]
    sensor_pose: ArrayLike
    """[7], in the world."""
    wrench: ArrayLike
    """[6]: the force and torque on the sensor, in its axes and about its origin."""


@dataclasses.dataclass(frozen=True, eq=False)
class Observation:
    """What a robot senses at one instant. The forces of a body with no reading are predicted by the model."""

    object_pose: ArrayLike | None
    """[7], or [O, 7] for several objects. With None the camera has lost them, and they are followed by touch."""
    body_pose: ArrayLike | None = None
    """[M, 7], fixed bodies too. It is not needed if every body is on a link, or fixed where the scene puts it."""
    tactile: Mapping[str, Markers | ArrayLike] = dataclasses.field(default_factory=dict)
    """By the body's name: its markers, or its displacement at each point of its pairs [N, 3]."""
    joint_position: ArrayLike | None = None
    """[J], which a scene with robots needs. They decide the poses of the bodies on links."""
    joint_target: ArrayLike | None = None
    """[J]: where the joints have been told to be. A rigid joint's is its position."""
    joint_effort: ArrayLike | None = None
    """[J]: what each actuator exerts beyond the robot's own weight, or NaN."""
    wrenches: Sequence[Wrench] = ()
    lost: Sequence[str] = ()
    """The names of objects whose poses are not to be used."""


def pack_observation(observation: Observation, scene: Handle) -> pb.Observation:
    scene.server._require_revision(
        lost=observation.lost, wrenches=observation.wrenches, joint_effort=observation.joint_effort is not None
    )
    first, every = object_poses(observation.object_pose, scene.object_count)
    message = pb.Observation(
        object_pose=first,
        object_poses=every,
        lost_objects=observation.lost,
        body_poses=doubles(observation.body_pose, "body_pose", (scene.body_count, 7)),
        joint_position=doubles(observation.joint_position, "joint_position", ("J",)),
        joint_target=doubles(observation.joint_target, "joint_target", ("J",)),
        joint_effort=doubles(observation.joint_effort, "joint_effort", ("J",)),
    )
    for body, reading in observation.tactile.items():
        if isinstance(reading, Markers):
            message.readings.add(body=body, markers=_pack_markers(reading, body))
        else:
            field = doubles(reading, f"the deformations of '{body}'", (scene.point_count, 3))
            message.readings.add(body=body, deformations=field)
    for sensed in observation.wrenches:
        message.wrenches.add(
            bodies=[sensed.bodies] if isinstance(sensed.bodies, str) else sensed.bodies,
            sensor_pose=doubles(sensed.sensor_pose, "sensor_pose", (7,)),
            wrench=doubles(sensed.wrench, "wrench", (6,)),
        )
    return message


def _pack_markers(markers: Markers, body: str) -> pb.Markers:
    positions = checked(markers.positions, np.float64, f"the marker positions of '{body}'", ("J", 3))
    shape = (len(positions), 3 if markers.image_axes is None else 2)
    message = pb.Markers(
        positions=pack(positions),
        displacements=doubles(markers.displacements, f"the marker displacements of '{body}'", shape),
        image_axes=doubles(markers.image_axes, "image_axes", (2, 3)),
    )
    if markers.depth_map:
        depths = checked(markers.depth_map.depths, np.float64, "the depth map", ("rows", "columns"))
        message.depth_map.depths, message.depth_map.columns = pack(depths), depths.shape[1]
        message.depth_map.first_pixel = doubles(markers.depth_map.first_pixel, "first_pixel", (3,))
        message.depth_map.pixel_size = markers.depth_map.pixel_size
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
        spread: float | None = None,
        plant: bool = False,
        server: Server | None = None,
    ) -> None:
        """`facing` [3] and `markers` [J, 3] are in the body's frame. By default the camera looks along the axis that
        points at the object, and there is a marker wherever a pixel sees the membrane. Past the contact, their
        motion fades in `spread` metres: by default 0.15 of the contact's radius."""
        server = server or Server.shared()
        server._require_revision(spread=spread)
        direction, positions = doubles(facing, "facing", (3,)), doubles(markers, "markers", ("J", 3))
        super().__init__(
            "OpenSensor",
            lambda common: pb.OpenSensorRequest(
                open=common, body=body, resolution=resolution, facing=direction, markers=positions, spread=spread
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
