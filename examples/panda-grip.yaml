# The Panda's gripper closes on a bar with 10 N, and centres it. One joint drives both fingers, so each presses with 5 N.
# Its files are not part of Hydrosoft. Copy robots/grippers/panda_gripper of github.com/dexsuite/dex-urdf beside this file.
version: 2
object:
  shape: {type: box, size: [0.06, 0.03, 0.04]}
  mass: 0.1
  position: [0, 0.008, 0.02]
robots:
  - name: gripper
    file: panda_gripper/panda_gripper_glb.urdf
    position: [0, 0, 0.125]
    orientation: [0, 1, 0, 0]
    start: 0.026
    stiffness: 2000
    max_effort: 10
bodies:
  - &pad
    name: left
    link: gripper/panda_leftfinger
    shape: {type: box, size: [0.016, 0.004, 0.016]}
    position: [0, 0, 0.045]
    normal_stiffness: 5e7
    shear_stiffness: 2e7
    friction: 1.0
  - {<<: *pad, name: right, link: gripper/panda_rightfinger}
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
goal: {position: [0, 0, 0.02]}
planner: {samples: 64, steps: 10}
