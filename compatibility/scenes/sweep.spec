version: 1
scene: rigid-joints.yaml
episodes: 2
seed: 5
record_steps: true
marker_resolution: 4
set: {planner.steps: 3, planner.iterations: 3}
vary:
  planner.method: [cem, mppi]
  bodies.table.friction: {uniform: [0.2, 0.4]}
