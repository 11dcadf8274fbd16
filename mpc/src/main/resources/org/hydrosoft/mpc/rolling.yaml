# A bubble rolls a cylinder (radius 20 mm, length 80 mm) along a table.
version: 2
object:
  shape: {type: cylinder, radius: 0.02, length: 0.08}
  mass: 0.1
  position: [0, 0, 0.01919]
  orientation: [0.7071068, 0.7071068, 0, 0]  # lying along y
bodies:
  - name: bubble
    shape: {type: sphere, radius: 0.05}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0, 0.082]
    limits: [0.005, 0.001, 0.002, 0, 0.05, 0.02]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.5
goal: {position: [0.04, 0, 0.01919], orientation: [0.3820514, 0.3820514, 0.5950098, -0.5950098]}
cost: {pose: 1, effort: 2.5e-4}
# `run` aims at `goal`; `evaluate` draws its goals from `goals`.
goals: {distance: [0.02, 0.06], direction: [1, 0, 0], axis: [0, 1, 0], rolling_radius: 0.02}
planner: {method: cem-gradient, samples: 2048, horizon: 4}
