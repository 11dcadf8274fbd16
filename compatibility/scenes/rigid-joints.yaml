# An arm from a URDF file pushes a box.
version: 2
object: {shape: {type: box, size: [0.05, 0.06, 0.024]}, mass: 0.2, position: [0.2, 0.004, 0.01199]}
robots:
  - {file: two-links.urdf, reach: {link: finger, position: [0.1673, 0, 0.01]}}
bodies:
  - {name: tip, link: arm/finger, shape: {type: link}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.8}
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
goal: {position: [0.22, 0.004, 0.012]}
planner: {method: cem, samples: 16, horizon: 2, iterations: 1, elites: 4, find_contact: false}
