# One finger stands a 100 g box up against a wall.
version: 2
object: {shape: {type: box, size: [0.08, 0.05, 0.03]}, mass: 0.1, position: [-0.04, 0, 0.015]}
bodies:
  - {name: finger, shape: {type: sphere, radius: 0.01}, position: [-0.0895, 0, 0.015], normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 1.0, limits: [0.004, 0.004, 0.004, 0, 0, 0]}
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
  - {name: wall, shape: {type: plane}, orientation: [0.7071068, 0, -0.7071068, 0], normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
goal: {position: [-0.015, 0, 0.04], orientation: [0.7071068, 0, 0.7071068, 0]}
