# The paper's push, by a bubble on an arm of seven rigid joints.
version: 2
object:
  shape: {type: box, size: [0.1, 0.06, 0.03]}
  mass: 0.1
  position: [0, 0, 0.01483]
robots:
  - name: arm
    file: hydrosoft:arm
    position: [-0.42, 0, 0]
    limits: 0.02
    start: {shoulder: 0.7, elbow: 1.6, wrist: 0.8}  # where the search for `reach` begins
    reach: {link: tool, position: [0, 0, 0.0718], orientation: [0, 0, 1, 0]}
bodies:
  - name: bubble
    link: arm/tool
    shape: {type: sphere, radius: 0.05}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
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
