# An object from a point list, pinched between two bubbles.
version: 1
object: {shape: {type: points, file: plate.csv}, mass: 0.05, inertia: [6e-6, 8e-6, 6e-6]}
bodies:
  - &finger
    name: left
    shape: {type: sphere, radius: 0.05}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0.055, 0]
    limits: [0.002, 0.001, 0.001, 0, 0.05, 0]
  - {<<: *finger, name: right, model: nh-smooth, beta: 3000, position: [0, -0.055, 0]}
dynamics: {iterations: 4}
goal: {position: [0.002, 0, 0.001]}
