from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DERIVATIVE_FORWARD: Derivative
DERIVATIVE_NONE: Derivative
DERIVATIVE_REVERSE: Derivative
DESCRIPTOR: _descriptor.FileDescriptor

class AdjustRequest(_message.Message):
    __slots__ = ["budget_seconds", "cost_parameters", "handle", "object_goals", "parameters", "path", "previous_action", "previous_joint_action", "reset"]
    class ObjectGoalsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: bytes
        def __init__(self, key: _Optional[str] = ..., value: _Optional[bytes] = ...) -> None: ...
    BUDGET_SECONDS_FIELD_NUMBER: _ClassVar[int]
    COST_PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    OBJECT_GOALS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    PATH_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_ACTION_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_JOINT_ACTION_FIELD_NUMBER: _ClassVar[int]
    RESET_FIELD_NUMBER: _ClassVar[int]
    budget_seconds: float
    cost_parameters: _containers.RepeatedScalarFieldContainer[float]
    handle: str
    object_goals: _containers.ScalarMap[str, bytes]
    parameters: bytes
    path: bytes
    previous_action: bytes
    previous_joint_action: bytes
    reset: bool
    def __init__(self, handle: _Optional[str] = ..., reset: bool = ..., path: _Optional[bytes] = ..., parameters: _Optional[bytes] = ..., previous_action: _Optional[bytes] = ..., budget_seconds: _Optional[float] = ..., object_goals: _Optional[_Mapping[str, bytes]] = ..., previous_joint_action: _Optional[bytes] = ..., cost_parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class ArrayShape(_message.Message):
    __slots__ = ["lengths"]
    LENGTHS_FIELD_NUMBER: _ClassVar[int]
    lengths: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, lengths: _Optional[_Iterable[int]] = ...) -> None: ...

class CloseRequest(_message.Message):
    __slots__ = ["handles"]
    HANDLES_FIELD_NUMBER: _ClassVar[int]
    handles: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, handles: _Optional[_Iterable[str]] = ...) -> None: ...

class CostNode(_message.Message):
    __slots__ = ["index", "names", "op", "operands", "values"]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    OPERANDS_FIELD_NUMBER: _ClassVar[int]
    OP_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    index: int
    names: _containers.RepeatedScalarFieldContainer[str]
    op: str
    operands: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, op: _Optional[str] = ..., operands: _Optional[_Iterable[int]] = ..., names: _Optional[_Iterable[str]] = ..., values: _Optional[_Iterable[float]] = ..., index: _Optional[int] = ...) -> None: ...

class Cotangents(_message.Message):
    __slots__ = ["body_pose", "cost", "joint_effort", "joint_position", "object_pose", "object_poses", "object_wrenches", "wrench"]
    BODY_POSE_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    JOINT_EFFORT_FIELD_NUMBER: _ClassVar[int]
    JOINT_POSITION_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSES_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSE_FIELD_NUMBER: _ClassVar[int]
    OBJECT_WRENCHES_FIELD_NUMBER: _ClassVar[int]
    WRENCH_FIELD_NUMBER: _ClassVar[int]
    body_pose: bytes
    cost: bytes
    joint_effort: bytes
    joint_position: bytes
    object_pose: bytes
    object_poses: bytes
    object_wrenches: bytes
    wrench: bytes
    def __init__(self, cost: _Optional[bytes] = ..., object_pose: _Optional[bytes] = ..., body_pose: _Optional[bytes] = ..., wrench: _Optional[bytes] = ..., object_poses: _Optional[bytes] = ..., object_wrenches: _Optional[bytes] = ..., joint_position: _Optional[bytes] = ..., joint_effort: _Optional[bytes] = ...) -> None: ...

class DepthMap(_message.Message):
    __slots__ = ["columns", "depths", "first_pixel", "pixel_size"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    DEPTHS_FIELD_NUMBER: _ClassVar[int]
    FIRST_PIXEL_FIELD_NUMBER: _ClassVar[int]
    PIXEL_SIZE_FIELD_NUMBER: _ClassVar[int]
    columns: int
    depths: bytes
    first_pixel: bytes
    pixel_size: float
    def __init__(self, depths: _Optional[bytes] = ..., columns: _Optional[int] = ..., first_pixel: _Optional[bytes] = ..., pixel_size: _Optional[float] = ...) -> None: ...

class Directions(_message.Message):
    __slots__ = ["descriptions"]
    DESCRIPTIONS_FIELD_NUMBER: _ClassVar[int]
    descriptions: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, descriptions: _Optional[_Iterable[str]] = ...) -> None: ...

class DrawGoalsRequest(_message.Message):
    __slots__ = ["count", "handle", "seed"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    count: int
    handle: str
    seed: int
    def __init__(self, handle: _Optional[str] = ..., count: _Optional[int] = ..., seed: _Optional[int] = ...) -> None: ...

class Empty(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class FileNames(_message.Message):
    __slots__ = ["names", "wanted_names"]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    WANTED_NAMES_FIELD_NUMBER: _ClassVar[int]
    names: _containers.RepeatedScalarFieldContainer[str]
    wanted_names: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, names: _Optional[_Iterable[str]] = ..., wanted_names: _Optional[_Iterable[str]] = ...) -> None: ...

class Goals(_message.Message):
    __slots__ = ["poses"]
    POSES_FIELD_NUMBER: _ClassVar[int]
    poses: bytes
    def __init__(self, poses: _Optional[bytes] = ...) -> None: ...

class Identified(_message.Message):
    __slots__ = ["bias", "delay", "force_rmse", "friction", "normal_stiffness", "object_poses", "relative_errors", "shear_stiffness", "warnings"]
    class RelativeErrorsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: float
        def __init__(self, key: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...
    BIAS_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    FORCE_RMSE_FIELD_NUMBER: _ClassVar[int]
    FRICTION_FIELD_NUMBER: _ClassVar[int]
    NORMAL_STIFFNESS_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSES_FIELD_NUMBER: _ClassVar[int]
    RELATIVE_ERRORS_FIELD_NUMBER: _ClassVar[int]
    SHEAR_STIFFNESS_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    bias: bytes
    delay: float
    force_rmse: float
    friction: float
    normal_stiffness: float
    object_poses: bytes
    relative_errors: _containers.ScalarMap[str, float]
    shear_stiffness: float
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, normal_stiffness: _Optional[float] = ..., shear_stiffness: _Optional[float] = ..., friction: _Optional[float] = ..., relative_errors: _Optional[_Mapping[str, float]] = ..., bias: _Optional[bytes] = ..., delay: _Optional[float] = ..., object_poses: _Optional[bytes] = ..., force_rmse: _Optional[float] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class IdentifyRequest(_message.Message):
    __slots__ = ["body", "columns", "delay", "fit_object_pose", "handle", "logs", "quaternions", "torque_about", "wrench_axes", "wrench_mount", "wrench_on"]
    class ColumnsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    class Log(_message.Message):
        __slots__ = ["content", "name"]
        CONTENT_FIELD_NUMBER: _ClassVar[int]
        NAME_FIELD_NUMBER: _ClassVar[int]
        content: bytes
        name: str
        def __init__(self, name: _Optional[str] = ..., content: _Optional[bytes] = ...) -> None: ...
    BODY_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    DELAY_FIELD_NUMBER: _ClassVar[int]
    FIT_OBJECT_POSE_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    LOGS_FIELD_NUMBER: _ClassVar[int]
    QUATERNIONS_FIELD_NUMBER: _ClassVar[int]
    TORQUE_ABOUT_FIELD_NUMBER: _ClassVar[int]
    WRENCH_AXES_FIELD_NUMBER: _ClassVar[int]
    WRENCH_MOUNT_FIELD_NUMBER: _ClassVar[int]
    WRENCH_ON_FIELD_NUMBER: _ClassVar[int]
    body: str
    columns: _containers.ScalarMap[str, str]
    delay: float
    fit_object_pose: bool
    handle: str
    logs: _containers.RepeatedCompositeFieldContainer[IdentifyRequest.Log]
    quaternions: str
    torque_about: str
    wrench_axes: str
    wrench_mount: bytes
    wrench_on: str
    def __init__(self, handle: _Optional[str] = ..., logs: _Optional[_Iterable[_Union[IdentifyRequest.Log, _Mapping]]] = ..., body: _Optional[str] = ..., columns: _Optional[_Mapping[str, str]] = ..., quaternions: _Optional[str] = ..., wrench_axes: _Optional[str] = ..., wrench_on: _Optional[str] = ..., torque_about: _Optional[str] = ..., wrench_mount: _Optional[bytes] = ..., delay: _Optional[float] = ..., fit_object_pose: bool = ...) -> None: ...

class MakeStateReply(_message.Message):
    __slots__ = ["forces", "state"]
    FORCES_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    forces: bytes
    state: State
    def __init__(self, state: _Optional[_Union[State, _Mapping]] = ..., forces: _Optional[bytes] = ...) -> None: ...

class MakeStateRequest(_message.Message):
    __slots__ = ["body_poses", "data", "forces", "handle", "joint_position", "joint_target", "object_pose", "object_poses", "return_forces"]
    BODY_POSES_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    FORCES_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    JOINT_POSITION_FIELD_NUMBER: _ClassVar[int]
    JOINT_TARGET_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSES_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSE_FIELD_NUMBER: _ClassVar[int]
    RETURN_FORCES_FIELD_NUMBER: _ClassVar[int]
    body_poses: bytes
    data: bytes
    forces: bytes
    handle: str
    joint_position: bytes
    joint_target: bytes
    object_pose: bytes
    object_poses: bytes
    return_forces: bool
    def __init__(self, handle: _Optional[str] = ..., data: _Optional[bytes] = ..., object_pose: _Optional[bytes] = ..., body_poses: _Optional[bytes] = ..., forces: _Optional[bytes] = ..., return_forces: bool = ..., object_poses: _Optional[bytes] = ..., joint_position: _Optional[bytes] = ..., joint_target: _Optional[bytes] = ...) -> None: ...

class Markers(_message.Message):
    __slots__ = ["depth_map", "displacements", "image_axes", "positions"]
    DEPTH_MAP_FIELD_NUMBER: _ClassVar[int]
    DISPLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    IMAGE_AXES_FIELD_NUMBER: _ClassVar[int]
    POSITIONS_FIELD_NUMBER: _ClassVar[int]
    depth_map: DepthMap
    displacements: bytes
    image_axes: bytes
    positions: bytes
    def __init__(self, positions: _Optional[bytes] = ..., displacements: _Optional[bytes] = ..., image_axes: _Optional[bytes] = ..., depth_map: _Optional[_Union[DepthMap, _Mapping]] = ...) -> None: ...

class Observation(_message.Message):
    __slots__ = ["body_poses", "joint_effort", "joint_position", "joint_target", "lost_objects", "object_pose", "object_poses", "readings", "wrenches"]
    BODY_POSES_FIELD_NUMBER: _ClassVar[int]
    JOINT_EFFORT_FIELD_NUMBER: _ClassVar[int]
    JOINT_POSITION_FIELD_NUMBER: _ClassVar[int]
    JOINT_TARGET_FIELD_NUMBER: _ClassVar[int]
    LOST_OBJECTS_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSES_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSE_FIELD_NUMBER: _ClassVar[int]
    READINGS_FIELD_NUMBER: _ClassVar[int]
    WRENCHES_FIELD_NUMBER: _ClassVar[int]
    body_poses: bytes
    joint_effort: bytes
    joint_position: bytes
    joint_target: bytes
    lost_objects: _containers.RepeatedScalarFieldContainer[str]
    object_pose: bytes
    object_poses: bytes
    readings: _containers.RepeatedCompositeFieldContainer[Reading]
    wrenches: _containers.RepeatedCompositeFieldContainer[WrenchReading]
    def __init__(self, object_pose: _Optional[bytes] = ..., body_poses: _Optional[bytes] = ..., readings: _Optional[_Iterable[_Union[Reading, _Mapping]]] = ..., object_poses: _Optional[bytes] = ..., joint_position: _Optional[bytes] = ..., joint_target: _Optional[bytes] = ..., lost_objects: _Optional[_Iterable[str]] = ..., wrenches: _Optional[_Iterable[_Union[WrenchReading, _Mapping]]] = ..., joint_effort: _Optional[bytes] = ...) -> None: ...

class OpenControllerRequest(_message.Message):
    __slots__ = ["adapt", "budget_seconds", "find_contact", "horizon", "iterations", "noise", "open", "planner", "pose_tolerance", "samples", "seed", "tolerance"]
    class NoiseEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: float
        def __init__(self, key: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...
    ADAPT_FIELD_NUMBER: _ClassVar[int]
    BUDGET_SECONDS_FIELD_NUMBER: _ClassVar[int]
    FIND_CONTACT_FIELD_NUMBER: _ClassVar[int]
    HORIZON_FIELD_NUMBER: _ClassVar[int]
    ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    NOISE_FIELD_NUMBER: _ClassVar[int]
    OPEN_FIELD_NUMBER: _ClassVar[int]
    PLANNER_FIELD_NUMBER: _ClassVar[int]
    POSE_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    SAMPLES_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    adapt: bool
    budget_seconds: float
    find_contact: bool
    horizon: int
    iterations: int
    noise: _containers.ScalarMap[str, float]
    open: OpenRequest
    planner: str
    pose_tolerance: float
    samples: int
    seed: int
    tolerance: float
    def __init__(self, open: _Optional[_Union[OpenRequest, _Mapping]] = ..., planner: _Optional[str] = ..., samples: _Optional[int] = ..., horizon: _Optional[int] = ..., iterations: _Optional[int] = ..., seed: _Optional[int] = ..., budget_seconds: _Optional[float] = ..., pose_tolerance: _Optional[float] = ..., find_contact: bool = ..., tolerance: _Optional[float] = ..., adapt: bool = ..., noise: _Optional[_Mapping[str, float]] = ...) -> None: ...

class OpenRequest(_message.Message):
    __slots__ = ["cost", "cost_parameters", "model", "plant", "scene"]
    COST_FIELD_NUMBER: _ClassVar[int]
    COST_PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    MODEL_FIELD_NUMBER: _ClassVar[int]
    PLANT_FIELD_NUMBER: _ClassVar[int]
    SCENE_FIELD_NUMBER: _ClassVar[int]
    cost: _containers.RepeatedCompositeFieldContainer[CostNode]
    cost_parameters: _containers.RepeatedScalarFieldContainer[float]
    model: str
    plant: bool
    scene: SceneFile
    def __init__(self, scene: _Optional[_Union[SceneFile, _Mapping]] = ..., model: _Optional[str] = ..., plant: bool = ..., cost: _Optional[_Iterable[_Union[CostNode, _Mapping]]] = ..., cost_parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class OpenSensorRequest(_message.Message):
    __slots__ = ["body", "facing", "markers", "open", "resolution", "spread"]
    BODY_FIELD_NUMBER: _ClassVar[int]
    FACING_FIELD_NUMBER: _ClassVar[int]
    MARKERS_FIELD_NUMBER: _ClassVar[int]
    OPEN_FIELD_NUMBER: _ClassVar[int]
    RESOLUTION_FIELD_NUMBER: _ClassVar[int]
    SPREAD_FIELD_NUMBER: _ClassVar[int]
    body: str
    facing: bytes
    markers: bytes
    open: OpenRequest
    resolution: int
    spread: float
    def __init__(self, open: _Optional[_Union[OpenRequest, _Mapping]] = ..., body: _Optional[str] = ..., resolution: _Optional[int] = ..., facing: _Optional[bytes] = ..., markers: _Optional[bytes] = ..., spread: _Optional[float] = ...) -> None: ...

class OpenSimulationsRequest(_message.Message):
    __slots__ = ["open", "size"]
    OPEN_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    open: OpenRequest
    size: int
    def __init__(self, open: _Optional[_Union[OpenRequest, _Mapping]] = ..., size: _Optional[int] = ...) -> None: ...

class Opened(_message.Message):
    __slots__ = ["backend", "body_names", "episode_steps", "goal", "handle", "joint_limits", "joint_names", "lower_limits", "max_residual", "object_names", "parameter_names", "parameters", "point_count", "time_step", "unconverged_remedy", "upper_limits", "warnings"]
    BACKEND_FIELD_NUMBER: _ClassVar[int]
    BODY_NAMES_FIELD_NUMBER: _ClassVar[int]
    EPISODE_STEPS_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    JOINT_LIMITS_FIELD_NUMBER: _ClassVar[int]
    JOINT_NAMES_FIELD_NUMBER: _ClassVar[int]
    LOWER_LIMITS_FIELD_NUMBER: _ClassVar[int]
    MAX_RESIDUAL_FIELD_NUMBER: _ClassVar[int]
    OBJECT_NAMES_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    PARAMETER_NAMES_FIELD_NUMBER: _ClassVar[int]
    POINT_COUNT_FIELD_NUMBER: _ClassVar[int]
    TIME_STEP_FIELD_NUMBER: _ClassVar[int]
    UNCONVERGED_REMEDY_FIELD_NUMBER: _ClassVar[int]
    UPPER_LIMITS_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    backend: str
    body_names: _containers.RepeatedScalarFieldContainer[str]
    episode_steps: int
    goal: bytes
    handle: str
    joint_limits: bytes
    joint_names: _containers.RepeatedScalarFieldContainer[str]
    lower_limits: bytes
    max_residual: float
    object_names: _containers.RepeatedScalarFieldContainer[str]
    parameter_names: _containers.RepeatedScalarFieldContainer[str]
    parameters: bytes
    point_count: int
    time_step: float
    unconverged_remedy: str
    upper_limits: bytes
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, handle: _Optional[str] = ..., backend: _Optional[str] = ..., warnings: _Optional[_Iterable[str]] = ..., body_names: _Optional[_Iterable[str]] = ..., point_count: _Optional[int] = ..., time_step: _Optional[float] = ..., episode_steps: _Optional[int] = ..., parameters: _Optional[bytes] = ..., lower_limits: _Optional[bytes] = ..., upper_limits: _Optional[bytes] = ..., goal: _Optional[bytes] = ..., max_residual: _Optional[float] = ..., unconverged_remedy: _Optional[str] = ..., object_names: _Optional[_Iterable[str]] = ..., parameter_names: _Optional[_Iterable[str]] = ..., joint_names: _Optional[_Iterable[str]] = ..., joint_limits: _Optional[bytes] = ...) -> None: ...

class PlanReply(_message.Message):
    __slots__ = ["actions", "belief_poses", "belief_weights", "contacts", "cost", "estimate", "failures", "gradients", "iterations", "joint_actions", "outcome", "overran", "parameter_deviations", "parameters", "phase", "reason", "residual", "rollouts", "seconds", "slip", "unobserved", "unseen_points"]
    class UnobservedEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: Directions
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[Directions, _Mapping]] = ...) -> None: ...
    ACTIONS_FIELD_NUMBER: _ClassVar[int]
    BELIEF_POSES_FIELD_NUMBER: _ClassVar[int]
    BELIEF_WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    CONTACTS_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    ESTIMATE_FIELD_NUMBER: _ClassVar[int]
    FAILURES_FIELD_NUMBER: _ClassVar[int]
    GRADIENTS_FIELD_NUMBER: _ClassVar[int]
    ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    JOINT_ACTIONS_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    OVERRAN_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    PARAMETER_DEVIATIONS_FIELD_NUMBER: _ClassVar[int]
    PHASE_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    RESIDUAL_FIELD_NUMBER: _ClassVar[int]
    ROLLOUTS_FIELD_NUMBER: _ClassVar[int]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    SLIP_FIELD_NUMBER: _ClassVar[int]
    UNOBSERVED_FIELD_NUMBER: _ClassVar[int]
    UNSEEN_POINTS_FIELD_NUMBER: _ClassVar[int]
    actions: bytes
    belief_poses: bytes
    belief_weights: bytes
    contacts: bytes
    cost: float
    estimate: State
    failures: int
    gradients: int
    iterations: int
    joint_actions: bytes
    outcome: str
    overran: bool
    parameter_deviations: bytes
    parameters: bytes
    phase: str
    reason: str
    residual: float
    rollouts: int
    seconds: float
    slip: bytes
    unobserved: _containers.MessageMap[str, Directions]
    unseen_points: int
    def __init__(self, actions: _Optional[bytes] = ..., cost: _Optional[float] = ..., outcome: _Optional[str] = ..., overran: bool = ..., seconds: _Optional[float] = ..., iterations: _Optional[int] = ..., rollouts: _Optional[int] = ..., gradients: _Optional[int] = ..., failures: _Optional[int] = ..., estimate: _Optional[_Union[State, _Mapping]] = ..., unseen_points: _Optional[int] = ..., residual: _Optional[float] = ..., joint_actions: _Optional[bytes] = ..., phase: _Optional[str] = ..., reason: _Optional[str] = ..., contacts: _Optional[bytes] = ..., parameters: _Optional[bytes] = ..., parameter_deviations: _Optional[bytes] = ..., slip: _Optional[bytes] = ..., unobserved: _Optional[_Mapping[str, Directions]] = ..., belief_weights: _Optional[bytes] = ..., belief_poses: _Optional[bytes] = ...) -> None: ...

class PlanRequest(_message.Message):
    __slots__ = ["handle", "observation", "state"]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    OBSERVATION_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    handle: str
    observation: Observation
    state: bytes
    def __init__(self, handle: _Optional[str] = ..., state: _Optional[bytes] = ..., observation: _Optional[_Union[Observation, _Mapping]] = ...) -> None: ...

class Reading(_message.Message):
    __slots__ = ["body", "deformations", "markers"]
    BODY_FIELD_NUMBER: _ClassVar[int]
    DEFORMATIONS_FIELD_NUMBER: _ClassVar[int]
    MARKERS_FIELD_NUMBER: _ClassVar[int]
    body: str
    deformations: bytes
    markers: Markers
    def __init__(self, body: _Optional[str] = ..., markers: _Optional[_Union[Markers, _Mapping]] = ..., deformations: _Optional[bytes] = ...) -> None: ...

class ResetRequest(_message.Message):
    __slots__ = ["goals", "handle", "indices", "keep_states", "object_goals", "parameters"]
    class ObjectGoalsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: bytes
        def __init__(self, key: _Optional[str] = ..., value: _Optional[bytes] = ...) -> None: ...
    GOALS_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    INDICES_FIELD_NUMBER: _ClassVar[int]
    KEEP_STATES_FIELD_NUMBER: _ClassVar[int]
    OBJECT_GOALS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    goals: bytes
    handle: str
    indices: bytes
    keep_states: bool
    object_goals: _containers.ScalarMap[str, bytes]
    parameters: bytes
    def __init__(self, handle: _Optional[str] = ..., indices: _Optional[bytes] = ..., goals: _Optional[bytes] = ..., parameters: _Optional[bytes] = ..., keep_states: bool = ..., object_goals: _Optional[_Mapping[str, bytes]] = ...) -> None: ...

class RestoreRequest(_message.Message):
    __slots__ = ["handle", "indices", "states"]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    INDICES_FIELD_NUMBER: _ClassVar[int]
    STATES_FIELD_NUMBER: _ClassVar[int]
    handle: str
    indices: bytes
    states: _containers.RepeatedScalarFieldContainer[bytes]
    def __init__(self, handle: _Optional[str] = ..., indices: _Optional[bytes] = ..., states: _Optional[_Iterable[bytes]] = ...) -> None: ...

class RolloutReply(_message.Message):
    __slots__ = ["action_gradient", "body_pose", "cost", "force", "joint_effort", "joint_gradient", "joint_position", "object_pose", "object_poses", "object_wrenches", "parameter_gradient", "passes_per_substep", "peak_effort", "peak_forces", "points_per_pass", "residual", "seconds", "states", "status", "substeps_needed", "wrench"]
    class PeakForcesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: bytes
        def __init__(self, key: _Optional[str] = ..., value: _Optional[bytes] = ...) -> None: ...
    ACTION_GRADIENT_FIELD_NUMBER: _ClassVar[int]
    BODY_POSE_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    FORCE_FIELD_NUMBER: _ClassVar[int]
    JOINT_EFFORT_FIELD_NUMBER: _ClassVar[int]
    JOINT_GRADIENT_FIELD_NUMBER: _ClassVar[int]
    JOINT_POSITION_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSES_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSE_FIELD_NUMBER: _ClassVar[int]
    OBJECT_WRENCHES_FIELD_NUMBER: _ClassVar[int]
    PARAMETER_GRADIENT_FIELD_NUMBER: _ClassVar[int]
    PASSES_PER_SUBSTEP_FIELD_NUMBER: _ClassVar[int]
    PEAK_EFFORT_FIELD_NUMBER: _ClassVar[int]
    PEAK_FORCES_FIELD_NUMBER: _ClassVar[int]
    POINTS_PER_PASS_FIELD_NUMBER: _ClassVar[int]
    RESIDUAL_FIELD_NUMBER: _ClassVar[int]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    STATES_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    SUBSTEPS_NEEDED_FIELD_NUMBER: _ClassVar[int]
    WRENCH_FIELD_NUMBER: _ClassVar[int]
    action_gradient: bytes
    body_pose: bytes
    cost: bytes
    force: bytes
    joint_effort: bytes
    joint_gradient: bytes
    joint_position: bytes
    object_pose: bytes
    object_poses: bytes
    object_wrenches: bytes
    parameter_gradient: bytes
    passes_per_substep: bytes
    peak_effort: bytes
    peak_forces: _containers.ScalarMap[str, bytes]
    points_per_pass: bytes
    residual: bytes
    seconds: float
    states: _containers.RepeatedCompositeFieldContainer[State]
    status: bytes
    substeps_needed: int
    wrench: bytes
    def __init__(self, cost: _Optional[bytes] = ..., status: _Optional[bytes] = ..., object_pose: _Optional[bytes] = ..., body_pose: _Optional[bytes] = ..., wrench: _Optional[bytes] = ..., force: _Optional[bytes] = ..., states: _Optional[_Iterable[_Union[State, _Mapping]]] = ..., action_gradient: _Optional[bytes] = ..., parameter_gradient: _Optional[bytes] = ..., substeps_needed: _Optional[int] = ..., seconds: _Optional[float] = ..., residual: _Optional[bytes] = ..., object_poses: _Optional[bytes] = ..., object_wrenches: _Optional[bytes] = ..., joint_position: _Optional[bytes] = ..., joint_effort: _Optional[bytes] = ..., joint_gradient: _Optional[bytes] = ..., peak_forces: _Optional[_Mapping[str, bytes]] = ..., peak_effort: _Optional[bytes] = ..., passes_per_substep: _Optional[bytes] = ..., points_per_pass: _Optional[bytes] = ...) -> None: ...

class RolloutRequest(_message.Message):
    __slots__ = ["actions", "cost_parameters", "cotangents", "derivative", "forces", "goals", "handle", "horizon", "joint_actions", "locked", "object_goals", "parameter_gradient", "parameters", "path", "peaks", "poses", "previous_action", "previous_joint_action", "shapes", "size", "starts", "states", "wrenches"]
    class ObjectGoalsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: bytes
        def __init__(self, key: _Optional[str] = ..., value: _Optional[bytes] = ...) -> None: ...
    class ShapesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: ArrayShape
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[ArrayShape, _Mapping]] = ...) -> None: ...
    ACTIONS_FIELD_NUMBER: _ClassVar[int]
    COST_PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    COTANGENTS_FIELD_NUMBER: _ClassVar[int]
    DERIVATIVE_FIELD_NUMBER: _ClassVar[int]
    FORCES_FIELD_NUMBER: _ClassVar[int]
    GOALS_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    HORIZON_FIELD_NUMBER: _ClassVar[int]
    JOINT_ACTIONS_FIELD_NUMBER: _ClassVar[int]
    LOCKED_FIELD_NUMBER: _ClassVar[int]
    OBJECT_GOALS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    PARAMETER_GRADIENT_FIELD_NUMBER: _ClassVar[int]
    PATH_FIELD_NUMBER: _ClassVar[int]
    PEAKS_FIELD_NUMBER: _ClassVar[int]
    POSES_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_ACTION_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_JOINT_ACTION_FIELD_NUMBER: _ClassVar[int]
    SHAPES_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    STATES_FIELD_NUMBER: _ClassVar[int]
    WRENCHES_FIELD_NUMBER: _ClassVar[int]
    actions: bytes
    cost_parameters: _containers.RepeatedScalarFieldContainer[float]
    cotangents: Cotangents
    derivative: Derivative
    forces: bool
    goals: bytes
    handle: str
    horizon: int
    joint_actions: bytes
    locked: bool
    object_goals: _containers.ScalarMap[str, bytes]
    parameter_gradient: bool
    parameters: bytes
    path: bytes
    peaks: bool
    poses: bool
    previous_action: bytes
    previous_joint_action: bytes
    shapes: _containers.MessageMap[str, ArrayShape]
    size: int
    starts: _containers.RepeatedScalarFieldContainer[bytes]
    states: bool
    wrenches: bool
    def __init__(self, handle: _Optional[str] = ..., size: _Optional[int] = ..., horizon: _Optional[int] = ..., actions: _Optional[bytes] = ..., starts: _Optional[_Iterable[bytes]] = ..., goals: _Optional[bytes] = ..., path: _Optional[bytes] = ..., parameters: _Optional[bytes] = ..., previous_action: _Optional[bytes] = ..., poses: bool = ..., wrenches: bool = ..., forces: bool = ..., states: bool = ..., derivative: _Optional[_Union[Derivative, str]] = ..., cotangents: _Optional[_Union[Cotangents, _Mapping]] = ..., parameter_gradient: bool = ..., object_goals: _Optional[_Mapping[str, bytes]] = ..., joint_actions: _Optional[bytes] = ..., previous_joint_action: _Optional[bytes] = ..., cost_parameters: _Optional[_Iterable[float]] = ..., locked: bool = ..., shapes: _Optional[_Mapping[str, ArrayShape]] = ..., peaks: bool = ...) -> None: ...

class SaveRequest(_message.Message):
    __slots__ = ["handle", "indices"]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    INDICES_FIELD_NUMBER: _ClassVar[int]
    handle: str
    indices: bytes
    def __init__(self, handle: _Optional[str] = ..., indices: _Optional[bytes] = ...) -> None: ...

class SceneFile(_message.Message):
    __slots__ = ["files", "name", "text"]
    class FilesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: bytes
        def __init__(self, key: _Optional[str] = ..., value: _Optional[bytes] = ...) -> None: ...
    FILES_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    files: _containers.ScalarMap[str, bytes]
    name: str
    text: bytes
    def __init__(self, name: _Optional[str] = ..., text: _Optional[bytes] = ..., files: _Optional[_Mapping[str, bytes]] = ...) -> None: ...

class SenseRequest(_message.Message):
    __slots__ = ["deformations", "handle", "image", "markers", "state"]
    DEFORMATIONS_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    MARKERS_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    deformations: bool
    handle: str
    image: bool
    markers: bool
    state: bytes
    def __init__(self, handle: _Optional[str] = ..., state: _Optional[bytes] = ..., markers: bool = ..., deformations: bool = ..., image: bool = ...) -> None: ...

class Sensed(_message.Message):
    __slots__ = ["deformations", "image", "image_width", "markers"]
    DEFORMATIONS_FIELD_NUMBER: _ClassVar[int]
    IMAGE_FIELD_NUMBER: _ClassVar[int]
    IMAGE_WIDTH_FIELD_NUMBER: _ClassVar[int]
    MARKERS_FIELD_NUMBER: _ClassVar[int]
    deformations: bytes
    image: bytes
    image_width: int
    markers: Markers
    def __init__(self, markers: _Optional[_Union[Markers, _Mapping]] = ..., deformations: _Optional[bytes] = ..., image: _Optional[bytes] = ..., image_width: _Optional[int] = ...) -> None: ...

class ServerInfo(_message.Message):
    __slots__ = ["built_in_scenes", "idle_seconds", "max_batch", "max_calls", "max_handles", "max_memory_bytes", "max_message_bytes", "open_handles", "reserved_bytes", "revision", "version"]
    BUILT_IN_SCENES_FIELD_NUMBER: _ClassVar[int]
    IDLE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    MAX_BATCH_FIELD_NUMBER: _ClassVar[int]
    MAX_CALLS_FIELD_NUMBER: _ClassVar[int]
    MAX_HANDLES_FIELD_NUMBER: _ClassVar[int]
    MAX_MEMORY_BYTES_FIELD_NUMBER: _ClassVar[int]
    MAX_MESSAGE_BYTES_FIELD_NUMBER: _ClassVar[int]
    OPEN_HANDLES_FIELD_NUMBER: _ClassVar[int]
    RESERVED_BYTES_FIELD_NUMBER: _ClassVar[int]
    REVISION_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    built_in_scenes: _containers.RepeatedScalarFieldContainer[str]
    idle_seconds: int
    max_batch: int
    max_calls: int
    max_handles: int
    max_memory_bytes: int
    max_message_bytes: int
    open_handles: int
    reserved_bytes: int
    revision: int
    version: str
    def __init__(self, version: _Optional[str] = ..., built_in_scenes: _Optional[_Iterable[str]] = ..., max_message_bytes: _Optional[int] = ..., max_batch: _Optional[int] = ..., max_memory_bytes: _Optional[int] = ..., max_handles: _Optional[int] = ..., max_calls: _Optional[int] = ..., idle_seconds: _Optional[int] = ..., open_handles: _Optional[int] = ..., reserved_bytes: _Optional[int] = ..., revision: _Optional[int] = ...) -> None: ...

class Snapshot(_message.Message):
    __slots__ = ["body_pose", "cost", "goal", "joint_effort", "joint_position", "object_goals", "object_pose", "object_poses", "object_wrenches", "parameters", "residual", "status", "wrench"]
    BODY_POSE_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    JOINT_EFFORT_FIELD_NUMBER: _ClassVar[int]
    JOINT_POSITION_FIELD_NUMBER: _ClassVar[int]
    OBJECT_GOALS_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSES_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSE_FIELD_NUMBER: _ClassVar[int]
    OBJECT_WRENCHES_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    RESIDUAL_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    WRENCH_FIELD_NUMBER: _ClassVar[int]
    body_pose: bytes
    cost: bytes
    goal: bytes
    joint_effort: bytes
    joint_position: bytes
    object_goals: bytes
    object_pose: bytes
    object_poses: bytes
    object_wrenches: bytes
    parameters: bytes
    residual: bytes
    status: bytes
    wrench: bytes
    def __init__(self, object_pose: _Optional[bytes] = ..., body_pose: _Optional[bytes] = ..., wrench: _Optional[bytes] = ..., cost: _Optional[bytes] = ..., status: _Optional[bytes] = ..., goal: _Optional[bytes] = ..., parameters: _Optional[bytes] = ..., residual: _Optional[bytes] = ..., object_poses: _Optional[bytes] = ..., object_wrenches: _Optional[bytes] = ..., object_goals: _Optional[bytes] = ..., joint_position: _Optional[bytes] = ..., joint_effort: _Optional[bytes] = ...) -> None: ...

class State(_message.Message):
    __slots__ = ["body_poses", "data", "joint_position", "joint_target", "object_pose", "object_poses"]
    BODY_POSES_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    JOINT_POSITION_FIELD_NUMBER: _ClassVar[int]
    JOINT_TARGET_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSES_FIELD_NUMBER: _ClassVar[int]
    OBJECT_POSE_FIELD_NUMBER: _ClassVar[int]
    body_poses: bytes
    data: bytes
    joint_position: bytes
    joint_target: bytes
    object_pose: bytes
    object_poses: bytes
    def __init__(self, data: _Optional[bytes] = ..., object_pose: _Optional[bytes] = ..., body_poses: _Optional[bytes] = ..., object_poses: _Optional[bytes] = ..., joint_position: _Optional[bytes] = ..., joint_target: _Optional[bytes] = ...) -> None: ...

class States(_message.Message):
    __slots__ = ["states"]
    STATES_FIELD_NUMBER: _ClassVar[int]
    states: _containers.RepeatedCompositeFieldContainer[State]
    def __init__(self, states: _Optional[_Iterable[_Union[State, _Mapping]]] = ...) -> None: ...

class StepRequest(_message.Message):
    __slots__ = ["actions", "handle", "joint_actions", "shapes"]
    class ShapesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: ArrayShape
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[ArrayShape, _Mapping]] = ...) -> None: ...
    ACTIONS_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    JOINT_ACTIONS_FIELD_NUMBER: _ClassVar[int]
    SHAPES_FIELD_NUMBER: _ClassVar[int]
    actions: bytes
    handle: str
    joint_actions: bytes
    shapes: _containers.MessageMap[str, ArrayShape]
    def __init__(self, handle: _Optional[str] = ..., actions: _Optional[bytes] = ..., joint_actions: _Optional[bytes] = ..., shapes: _Optional[_Mapping[str, ArrayShape]] = ...) -> None: ...

class WarmUpRequest(_message.Message):
    __slots__ = ["derivative", "handle"]
    DERIVATIVE_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    derivative: Derivative
    handle: str
    def __init__(self, handle: _Optional[str] = ..., derivative: _Optional[_Union[Derivative, str]] = ...) -> None: ...

class WrenchReading(_message.Message):
    __slots__ = ["bodies", "sensor_pose", "wrench"]
    BODIES_FIELD_NUMBER: _ClassVar[int]
    SENSOR_POSE_FIELD_NUMBER: _ClassVar[int]
    WRENCH_FIELD_NUMBER: _ClassVar[int]
    bodies: _containers.RepeatedScalarFieldContainer[str]
    sensor_pose: bytes
    wrench: bytes
    def __init__(self, bodies: _Optional[_Iterable[str]] = ..., sensor_pose: _Optional[bytes] = ..., wrench: _Optional[bytes] = ...) -> None: ...

class Derivative(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
