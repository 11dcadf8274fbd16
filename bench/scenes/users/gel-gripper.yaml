# Two flat gels, squeezed by 0.15 mm, hold a 12 mm peg that is 10 mm down a 13 mm hole.
version: 2
object: {shape: {type: box, size: [0.012, 0.012, 0.06]}, mass: 0.02, position: [0, 0, 0.02]}
robots:
  - file: gantry.xml
    start: {z: 0.035, left: 0.00585, right: 0.00585}
    limits: {x: 0.001, y: 0.001, z: 0.001, roll: 0.01, pitch: 0.01, left: 0, right: 0}
bodies:
  - &gel {name: left, link: gantry/left, shape: {type: box, size: [0.02, 0.004, 0.025]}, position: [0, 0.002, 0], normal_stiffness: 2.7e8, shear_stiffness: 1e8, friction: 1.0}
  - {<<: *gel, name: right, link: gantry/right, position: [0, -0.002, 0]}
  - &wall {name: east, shape: {type: box, size: [0.02, 0.053, 0.02]}, position: [0.0165, 0, -0.01], normal_stiffness: 1e10, shear_stiffness: 5e9, friction: 0.3}
  - {<<: *wall, name: west, position: [-0.0165, 0, -0.01]}
  - {<<: *wall, name: north, shape: {type: box, size: [0.013, 0.02, 0.02]}, position: [0, 0.0165, -0.01]}
  - {<<: *wall, name: south, shape: {type: box, size: [0.013, 0.02, 0.02]}, position: [0, -0.0165, -0.01]}
goal: {position: [0, 0, 0.015]}
