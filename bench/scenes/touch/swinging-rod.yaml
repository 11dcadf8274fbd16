# Two gels that can only open and close let a level rod swing down to 60 degrees.
version: 2
object: {shape: {type: box, size: [0.12, 0.012, 0.012]}, mass: 0.05, position: [0.04, 0, 0]}
bodies:
  - &pad {name: left, shape: {type: box, size: [0.02, 0.004, 0.025]}, position: [0, 0.00785, 0], normal_stiffness: 2.7e8, shear_stiffness: 1e8, friction: 1.0, limits: [0, 0.0005, 0, 0, 0, 0]}
  - {<<: *pad, name: right, position: [0, -0.00785, 0]}
goal: {position: [0.02, 0, -0.03464], orientation: [0.8660254, 0, 0.5, 0]}
