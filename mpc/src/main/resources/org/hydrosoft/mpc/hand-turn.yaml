# A hand of sixteen sprung joints holds a 50 mm cube in four soft tips, and turns it.
version: 2
object:
  shape: {type: box, size: [0.05, 0.05, 0.05]}
  mass: 0.05
  position: [0, 0, 0.085]
robots:
  - name: hand
    file: hydrosoft:hand
    stiffness: 5
    reach:
      - {link: east_tip, position: [0.033, 0, 0.085]}
      - {link: north_tip, position: [0, 0.033, 0.085]}
      - {link: west_tip, position: [-0.033, 0, 0.085]}
      - {link: south_tip, position: [0, -0.033, 0.085]}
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
goal: {position: [0, 0, 0.085], orientation: [0.9848078, 0, 0, 0.1736482]}
goals: {degrees: [10, 25], axis: [0, 0, 1]}
planner: {samples: 256, steps: 20}
