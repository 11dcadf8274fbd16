# The peg task of ManiSkill-ViTac 2025, rebuilt from its published figures. The mass, the frictions and the height of the
# grasp are ours. `bench/tables vitac` draws the squeeze, and lowers the hand by 0.125 mm a step whatever is planned.
version: 2
object: {shape: {type: box, size: [0.03, 0.04, 0.05]}, mass: 0.06, position: [0, 0, 0.02501]}
robots:
  - file: hydrosoft:gantry
    start: {z: 0.037, grip: 0.0192}
    limits: {x: 0.002, y: 0.002, z: 0.000125, roll: 0, pitch: 0, yaw: 0.0698, grip: 0}
    rate_limits: {x: 0.004, y: 0.004, z: 0.00025, yaw: 0.14}   # the task has none
bodies:
  - &gel
    name: left
    link: gantry/left
    shape: {type: box, size: [0.02075, 0.004, 0.02525]}
    position: [0, 0.002, 0]
    material: {youngs_modulus: 3e5, thickness: 0.004}
    friction: 1.0
  - {<<: *gel, name: right, link: gantry/right, position: [0, -0.002, 0]}
  - name: block
    shape:
      type: parts
      parts:
        - {type: box, size: [0.02, 0.083, 0.02], position: [0.0265, 0, -0.01]}
        - {type: box, size: [0.02, 0.083, 0.02], position: [-0.0265, 0, -0.01]}
        - {type: box, size: [0.033, 0.02, 0.02], position: [0, 0.0315, -0.01]}
        - {type: box, size: [0.033, 0.02, 0.02], position: [0, -0.0315, -0.01]}
    material: rigid
    friction: 0.3
    uncertainty: {position: [0.005, 0.005, 0], degrees: [0, 0, 10]}
goal: {position: [0, 0, 0.02], relative_to: block}
planner: {steps: 7}
