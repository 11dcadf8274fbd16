# A bubble rolls a ball, with one solve a substep.
version: 1
object: {shape: {type: sphere, radius: 0.03}, samples: 400, mass: 0.1, position: [0, 0, 0.0283]}
bodies:
  - {name: bubble, shape: {type: sphere, radius: 0.05}, normal_stiffness: 1e6, shear_stiffness: 5e5, friction: 1.0,
     position: [0, 0, 0.101], limits: [0.003, 0.003, 0.001, 0, 0, 0.05]}
  - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.5}
dynamics: {substeps: 8, iterations: 1}
goal: {position: [0.02, 0.01, 0.0283]}
