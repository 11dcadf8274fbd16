# A bubble rolls a cylinder.
version: 1
object: {shape: {type: cylinder, radius: 0.02, length: 0.08}, samples: 400, mass: 0.1, position: [0, 0, 0.01919], orientation: [0.7071068, 0.7071068, 0, 0]}
bodies:
  - {name: bubble, shape: {type: sphere, radius: 0.05}, normal_stiffness: 1e6, shear_stiffness: 5e5, friction: 1.0,
     position: [0, 0, 0.082], limits: [0.005, 0.001, 0.002, 0, 0.05, 0.02]}
  - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.5}
dynamics: {iterations: 2}
goal: {position: [0.02, 0.01, 0.01919]}
