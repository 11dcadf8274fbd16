# The hand turns a cube that lies on its palm by 90 degrees, which is farther than one grasp can.
version: 2
object:
  shape: {type: box, size: [0.05, 0.05, 0.05]}
  mass: 0.05
  position: [0, 0, 0.07]
robots:
  - name: hand
    file: hydrosoft:hand
    stiffness: 5
    reach:
      - {link: east_tip, position: [0.05, 0, 0.07]}
      - {link: north_tip, position: [0, 0.05, 0.07]}
      - {link: west_tip, position: [-0.05, 0, 0.07]}
      - {link: south_tip, position: [0, -0.05, 0.07]}
bodies:
  - &tip
    name: east
    link: hand/east_tip
    shape: {type: sphere, radius: 0.01}
    normal_stiffness: 2e7
    shear_stiffness: 1e7
    friction: 1.0
  - {<<: *tip, name: north, link: hand/north_tip}
  - {<<: *tip, name: west, link: hand/west_tip}
  - {<<: *tip, name: south, link: hand/south_tip}
  - {<<: *tip, name: palm, link: hand/palm, shape: {type: cylinder, radius: 0.04, length: 0.05}, position: [0, 0, 0.02]}
goal: {position: [0, 0, 0.07], orientation: [0.7071068, 0, 0, 0.7071068]}
goals:
  degrees: [90, 90]
  starts: {distance: [0, 0.003], degrees: [0, 10]}
planner: {samples: 256}
