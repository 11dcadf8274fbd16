# A gripper with no wrist tilts a peg by 30 degrees, by dragging its end on the table.
version: 2
object: {shape: {type: box, size: [0.015, 0.015, 0.08]}, mass: 0.04, position: [0, 0, 0.05]}
robots:
  - {file: 'hydrosoft:gantry', limits: {y: 0, roll: 0, pitch: 0, yaw: 0}, stiffness: {grip: 3000}, start: {z: 0.07, grip: 0.0075}, target: {grip: 0.004}}
bodies:
  - &gel {name: left, link: gantry/left, shape: {type: box, size: [0.02, 0.004, 0.02]}, position: [0, 0.002, 0], material: gelsight-mini, friction: 0.9}
  - {<<: *gel, name: right, link: gantry/right, position: [0, -0.002, 0]}
  - {name: table, shape: {type: plane}, normal_stiffness: 1e9, shear_stiffness: 5e8, friction: 0.6}
goal: {position: [-0.015, 0, 0.0385], orientation: [0.9659258, 0, 0.258819, 0]}
planner: {samples: 256}
