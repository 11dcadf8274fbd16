# The same with a round peg, which the gels touch only along a line, and so with a sixth of the force.
version: 2
object: {shape: {type: cylinder, radius: 0.006, length: 0.06}, mass: 0.02, position: [0, 0, 0.035]}
robots:
  - file: hydrosoft:gantry
    start: {z: 0.05, grip: 0.00585}
    limits: {yaw: 0, grip: 0}
bodies:
  - &pad
    name: left
    link: gantry/left
    shape: {type: box, size: [0.02, 0.004, 0.025]}
    position: [0, 0.002, 0]
    normal_stiffness: 2.7e8
    shear_stiffness: 1e8
    friction: 1.0
  - {<<: *pad, name: right, link: gantry/right, position: [0, -0.002, 0]}
  - name: block
    shape:
      type: parts
      parts:
        - {type: box, size: [0.02, 0.053, 0.02], position: [0.0165, 0, -0.01]}
        - {type: box, size: [0.02, 0.053, 0.02], position: [-0.0165, 0, -0.01]}
        - {type: box, size: [0.013, 0.02, 0.02], position: [0, 0.0165, -0.01]}
        - {type: box, size: [0.013, 0.02, 0.02], position: [0, -0.0165, -0.01]}
    material: rigid
    friction: 0.3
    uncertainty: {position: [0.002, 0.002, 0]}
goal: {position: [0, 0, 0.015], relative_to: block}
