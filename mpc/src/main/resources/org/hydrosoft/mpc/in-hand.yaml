# Two bubbles hold an upright cylinder (radius 15 mm, length 80 mm) and turn it about its axis.
version: 2
object:
  shape: {type: cylinder, radius: 0.015, length: 0.08}
  mass: 0.05
  position: [0, 0, 0]
bodies:
  - name: left
    shape: {type: sphere, radius: 0.05}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0.057, 0]
    limits: [0.002, 0.001, 0.001, 0, 0, 0]
  - name: right
    shape: {type: sphere, radius: 0.05}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, -0.057, 0]
    limits: [0.002, 0.001, 0.001, 0, 0, 0]
goal: {position: [0, 0, 0], orientation: [0.9396926, 0, 0, 0.3420201]}
cost: {pose: 1, effort: 1e-4}
# `run` aims at `goal`; `evaluate` draws its goals from `goals`.
goals: {degrees: [20, 60], axis: [0, 0, 1]}
planner: {method: cem-gradient, samples: 2048, horizon: 4}
