# A 70 mm cube lies on a palm, and four fingers close round it. Every link touches.
version: 2
object: {shape: {type: box, size: [0.07, 0.07, 0.07]}, mass: 0.108, position: [0, 0, 0.035]}
robots:
  - file: box-hand.xml
    stiffness: 1
    limits: 0.05
    start:
      east_base: 0.05
      east_end: 1.2
      north_base: 0.05
      north_end: 1.2
      west_base: 0.05
      west_end: 1.2
      south_base: 0.05
      south_end: 1.2
bodies:
  - &link {name: palm, link: hand/palm, shape: {type: link}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.7}
  - {<<: *link, name: east_1, link: hand/east_1}
  - {<<: *link, name: east_2, link: hand/east_2}
  - {<<: *link, name: east_3, link: hand/east_3}
  - {<<: *link, name: north_1, link: hand/north_1}
  - {<<: *link, name: north_2, link: hand/north_2}
  - {<<: *link, name: north_3, link: hand/north_3}
  - {<<: *link, name: west_1, link: hand/west_1}
  - {<<: *link, name: west_2, link: hand/west_2}
  - {<<: *link, name: west_3, link: hand/west_3}
  - {<<: *link, name: south_1, link: hand/south_1}
  - {<<: *link, name: south_2, link: hand/south_2}
  - {<<: *link, name: south_3, link: hand/south_3}
goal: {position: [0, 0, 0.035], orientation: [0.9848078, 0, 0, 0.1736482]}
