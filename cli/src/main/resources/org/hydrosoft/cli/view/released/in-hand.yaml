# As release 0.2.0 had this task, to repeat the rollouts that it made.
version: 1
object:
  shape: { type: cylinder, radius: 0.015, length: 0.08 }
  samples: 864
  mass: 0.05
  position: [0, 0, 0]
bodies:
  - name: left
    shape: { type: sphere, radius: 0.05 }
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0.057, 0]
    limits: [0.002, 0.001, 0.001, 0, 0, 0]
  - name: right
    shape: { type: sphere, radius: 0.05 }
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, -0.057, 0]
    limits: [0.002, 0.001, 0.001, 0, 0, 0]
dynamics: { integrator: implicit, time_step: 0.1, epsilon: 2.5, substeps: 4, iterations: auto }
goal: { position: [0, 0, 0], orientation: [0.9396926, 0, 0, 0.3420201] }
cost: { pose: 1, effort: 1e-4 }
