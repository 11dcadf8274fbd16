# The Allegro hand, palm up, turns a 50 mm cube that it holds in four soft tips.
# Its files are not part of Hydrosoft. Copy robots/hands/allegro_hand of github.com/dexsuite/dex-urdf beside this file.
version: 2
object:
  shape: {type: box, size: [0.05, 0.05, 0.05]}
  mass: 0.05
  position: [-0.015, 0, 0.09]
robots:
  - name: hand
    file: allegro_hand/allegro_hand_right.urdf
    orientation: [0.7071068, 0, -0.7071068, 0]
    stiffness: 5
    max_effort: 0.7
    limits: 0.1
    start: {joint_1.0: 0.8, joint_5.0: 0.5, joint_9.0: 0.8, joint_12.0: 1.2, joint_14.0: 0.5}
    reach:
      - {link: link_3.0_tip, position: [-0.015, 0.035, 0.09]}
      - {link: link_7.0_tip, position: [-0.05, 0, 0.09]}
      - {link: link_11.0_tip, position: [-0.015, -0.035, 0.09]}
      - {link: link_15.0_tip, position: [0.02, 0, 0.09]}
bodies:
  - &tip
    name: index
    link: hand/link_3.0_tip
    shape: {type: sphere, radius: 0.012}
    normal_stiffness: 2e7
    shear_stiffness: 1e7
    friction: 1.0
  - {<<: *tip, name: middle, link: hand/link_7.0_tip}
  - {<<: *tip, name: ring, link: hand/link_11.0_tip}
  - {<<: *tip, name: thumb, link: hand/link_15.0_tip}
goal: {position: [-0.015, 0, 0.09], orientation: [0.9848078, 0, 0, 0.1736482]}
goals: {degrees: 20, axis: [0, 0, 1]}
planner: {samples: 256, steps: 12}
