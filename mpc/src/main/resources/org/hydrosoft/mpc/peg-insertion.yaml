# Two gels hold a 16 x 14 mm peg above a blind hole that is 1 mm wider, and whose place is known only to 2 mm.
# Run it with `--feedback touch`: with exact feedback the planner is told where the hole is.
version: 2
object:
  shape: {type: box, size: [0.016, 0.014, 0.05]}
  mass: 0.03
  position: [0, 0, 0.033]
robots:
  - file: hydrosoft:gantry
    stiffness: {grip: 4000}
    start: {z: 0.046, grip: 0.007}   # the gels just touch
    target: {grip: 0.002}            # and the spring closes them with 10 N each
bodies:
  - &gel
    name: left
    link: gantry/left
    shape: {type: box, size: [0.02, 0.004, 0.02]}
    position: [0, 0.002, 0]
    material: gelsight-mini
    friction: 1.0
  - {<<: *gel, name: right, link: gantry/right, position: [0, -0.002, 0]}
  - name: block
    shape:
      type: parts
      parts:
        - {type: box, size: [0.02, 0.055, 0.015], position: [0.0185, 0, -0.0075]}
        - {type: box, size: [0.02, 0.055, 0.015], position: [-0.0185, 0, -0.0075]}
        - {type: box, size: [0.017, 0.02, 0.015], position: [0, 0.0175, -0.0075]}
        - {type: box, size: [0.017, 0.02, 0.015], position: [0, -0.0175, -0.0075]}
        - {type: box, size: [0.057, 0.055, 0.005], position: [0, 0, -0.0175]}
    material: rigid
    friction: 0.3
    max_force: 15
    uncertainty: {position: [0.002, 0.002, 0]}
goal: {position: [0, 0, 0.013], relative_to: block}   # 12 mm deep
planner: {samples: 256}
