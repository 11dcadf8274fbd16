# An object from a mesh, away from the origin, with a path, every cost term and the planning sections.
version: 1
object:
  shape: {type: mesh, file: wedge.obj, units: mm}
  samples: 200
  mass: 0.1
  position: [2, -1, -0.0002]
  workspace: {max: [1.999, null, null]}
bodies:
  - name: pad
    shape: {type: box, size: [0.03, 0.03, 0.03]}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [2.028, -0.98, 0.031]
    limits: {min: [-0.003, -0.004, -0.001, 0, 0, -0.05], max: [0.004, 0.004, 0.001, 0, 0, 0.05]}
    rate_limits: [0.003, 0.003, 0.001, 0, 0, 0.05]
    normal_force: [0, 2]
    slip_margin: 0.9
  - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.25}
gravity: [0.2, 0, -9.8]
dynamics: {time_step: 0.08, epsilon: 2, substeps: 4, iterations: 2}
path:
  - {position: [2.002, -1, -0.0002]}
  - {position: [2.004, -0.999, -0.0002], orientation: [0.9997, 0, 0, 0.0245]}
cost: {pose: 1, terminal_pose: 2, effort: 1e-3, smoothness: 1e-3, normal_force: 1e-3, slip: 1e-3, workspace: 1, ignored_axes: [z]}
goals: {distance: [0.01, 0.02], plane: [0, 0, 1]}
planner: {method: cem, samples: 16, horizon: 2, iterations: 1, elites: 4}
plant: {substeps: 8, iterations: 4}
