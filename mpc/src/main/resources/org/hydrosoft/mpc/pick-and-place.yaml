# An arm with an open soft gripper, 100 mm above a box, sets it on a shelf 50 mm high.
version: 2
object:
  shape: {type: box, size: [0.04, 0.04, 0.04]}
  mass: 0.05
  position: [0, 0, 0.02]
robots:
  - name: arm
    file: hydrosoft:gripper-arm
    position: [-0.42, 0, 0]
    limits: {waist: 0.03, shoulder: 0.03, upper_arm: 0.03, elbow: 0.04, forearm: 0.06, wrist: 0.06, flange: 0.1, grip: 0.005}
    stiffness: {grip: 2000}
    start: {shoulder: 0.7, elbow: 1.6, wrist: 0.8, grip: 0.04}
    reach: {link: tool, position: [0, 0, 0.14], orientation: [0, 0, 1, 0]}
bodies:
  - &pad
    name: left
    link: arm/left
    shape: {type: ellipsoid, semi_axes: [0.012, 0.005, 0.012]}
    position: [0, 0.005, 0.04]
    normal_stiffness: 2e7
    shear_stiffness: 1e7
    friction: 1.0
  - {<<: *pad, name: right, link: arm/right, position: [0, -0.005, 0.04]}
  - &table {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
  - {<<: *table, name: shelf, shape: {type: box, size: [0.16, 0.12, 0.05]}, position: [0, 0.16, 0.025]}
goal: {position: [0, 0.16, 0.07]}
goals:
  from: goal
  distance: [0, 0.03]
  degrees: [0, 45]
  starts: {distance: [0, 0.04], degrees: [0, 180]}
