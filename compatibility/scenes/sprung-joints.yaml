# A gripper from an MJCF file closes until its force limit, and lifts a box by friction.
version: 2
object: {shape: {type: box, size: [0.03, 0.03, 0.04]}, mass: 0.1, position: [0, 0, 0.01999]}
robots:
  - {file: gripper.xml, start: {grip: 0.0121}, stiffness: {lift: 1000, grip: 2000}, limits: 0.004}
bodies:
  - &pad {name: left, link: hand/left, shape: {type: link}, normal_stiffness: 5e7, shear_stiffness: 2.5e7, friction: 1}
  - {<<: *pad, name: right, link: hand/right}
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
goal: {position: [0, 0, 0.04]}
planner: {method: cem, samples: 16, horizon: 2, iterations: 1, elites: 4, find_contact: false}
