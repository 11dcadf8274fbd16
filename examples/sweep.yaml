# How the in-hand task copes with other frictions and masses: hydrosoft sweep examples/sweep.yaml --out grip
version: 1
scene: in-hand
episodes: 3
seed: 31
set: {planner.samples: 32, planner.steps: 15, feedback.kind: pose}
vary:
  plant.friction_factor: [0.7, 1.0]
  object.mass: {uniform: [0.04, 0.06]}
