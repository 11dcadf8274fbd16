# A bubble pressed on top of a 100 x 60 x 30 mm box twists it on a table.
version: 2
object:
  shape: {type: box, size: [0.1, 0.06, 0.03]}
  mass: 0.1
  position: [0, 0, 0.01483]
bodies:
  - name: bubble
    shape: {type: sphere, radius: 0.05}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0, 0.0718]
    limits: [0.002, 0.002, 0.001, 0, 0, 0.1]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.25
goal: {position: [0, 0, 0.01483], orientation: [0.8191520, 0, 0, 0.5735764]}
cost: {pose: 1, effort: 2e-4}
# `run` aims at `goal`; `evaluate` draws its goals from `goals`.
goals: {degrees: [45, 95], axis: [0, 0, 1]}
planner: {method: cem-gradient, samples: 2048, horizon: 4}
