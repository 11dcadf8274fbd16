# A bubble pressed on top of a 100 x 60 x 30 mm box drags it over a table.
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
    limits: [0.008, 0.008, 0.001, 0, 0, 0.05]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.25
goal: {position: [0.08, 0.06, 0.01483]}
cost: {pose: 1, effort: 8e-4}
# `run` aims at `goal`; `evaluate` draws its goals from `goals`.
goals: {distance: [0.095, 0.105], plane: [0, 0, 1]}
planner: {method: cem-gradient, samples: 2048, horizon: 8}  # far enough to see the box come to rest
