# A gripper with no wrist holds a bar level, 35 mm from its middle. It eases its grip, so that the bar swings down.
version: 2
object:
  shape: {type: box, size: [0.1, 0.014, 0.014]}
  mass: 0.06
  position: [0.035, 0, 0.1]
robots:
  - file: hydrosoft:gantry
    limits: {y: 0, roll: 0, pitch: 0, yaw: 0}
    stiffness: {grip: 2000}
    start: {z: 0.1, grip: 0.007}
    target: {grip: 0.002}   # 5 N on each side
bodies:
  - &gel
    name: left
    link: gantry/left
    shape: {type: box, size: [0.02, 0.004, 0.02]}
    position: [0, 0.002, 0]
    material: {youngs_modulus: 1e5, thickness: 0.004}
    friction: 1.0
  - {<<: *gel, name: right, link: gantry/right, position: [0, -0.002, 0]}
goal: {position: [0.025, 0, 0.075], orientation: [0.9238795, 0, 0.3826834, 0]}   # 45 degrees down
goals: {from: goal, degrees: [0, 15], axis: [0, 1, 0]}
planner: {samples: 256}
