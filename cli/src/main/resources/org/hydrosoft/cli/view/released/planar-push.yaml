# As release 0.2.0 had this task, to repeat the rollouts that it made.
version: 1
object:
  shape: { type: box, size: [0.1, 0.06, 0.03] }
  samples: 864
  mass: 0.1
  position: [0, 0, 0.01483]
bodies:
  - name: bubble
    shape: { type: sphere, radius: 0.05 }
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0, 0.0718]
    limits: [0.008, 0.008, 0.001, 0, 0, 0.05]
  - name: table
    shape: { type: plane }
    normal: body
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.25
dynamics: { integrator: implicit, time_step: 0.1, epsilon: 2.5, substeps: 4, iterations: auto }
goal: { position: [0.08, 0.06, 0.01483] }
cost: { pose: 1, effort: 8e-4 }
