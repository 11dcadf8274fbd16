# As release 0.2.0 had this task, to repeat the rollouts that it made.
version: 1
object:
  shape: { type: cylinder, radius: 0.02, length: 0.08 }
  samples: 832
  mass: 0.1
  position: [0, 0, 0.01919]
  orientation: [0.7071068, 0.7071068, 0, 0] # lying along y
bodies:
  - name: bubble
    shape: { type: sphere, radius: 0.05 }
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0, 0.082]
    limits: [0.005, 0.001, 0.002, 0, 0.05, 0.02]
  - name: table
    shape: { type: plane }
    normal: body
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.5
dynamics: { integrator: implicit, time_step: 0.1, epsilon: 2.5, substeps: 4, iterations: auto }
goal: { position: [0.04, 0, 0.01919], orientation: [0.3820514, 0.3820514, 0.5950098, -0.5950098] }
cost: { pose: 1, effort: 2.5e-4 }
