# A bubble starts 5 mm from the side of a box and pushes it 20 mm. Out of contact nh has no gradient;
# nh-smooth at beta 1000 feels 8 mm ahead. The planner uses it, and the plant stays nh.
version: 2
object:
  shape: {type: box, size: [0.1, 0.06, 0.03]}
  mass: 0.1
  position: [0, 0, 0.014984]
bodies:
  - name: bubble
    shape: {type: sphere, radius: 0.014}
    model: nh-smooth
    beta: 1000
    normal_stiffness: 4e6
    shear_stiffness: 2e6
    friction: 1.0
    position: [-0.069, 0, 0.015]
    limits: [0.0012, 0.0012, 0, 0, 0, 0]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.25
goal: {position: [0.02, 0, 0.014984]}
cost: {pose: 1, effort: 1e-7}
